// Whether the page is shown as slides. Nothing that is done there is a reader's own work.
export const isPresenting = () => Boolean(globalThis.ctwidgetsPresenting);
