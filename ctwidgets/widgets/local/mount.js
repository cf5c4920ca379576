// Draws parts that have no kernel behind them. states.py says what their traits are.

export const elementsOf = (id) => [...document.querySelectorAll(`[data-model="${id}"]`)];

// Has a LocalPart's script draw it in `el`, with any `extras` as further arguments.
// Says whether it drew one: a box has only classes, and a part that fails says so in its place.
export function mount(part, el, load, ...extras) {
  try {
    followClasses(part, el);
    if (!part.get("script")) return false;
    load(part.get("script")).default(part, el, ...extras);
    el.classList.add("ct-drawn");
    return true;
  } catch (error) {
    console.error(error);
    el.textContent = "Sorry, this part of the page could not be drawn.";
    el.classList.add("ct-failed");
    return false;
  }
}

function followClasses(part, el) {
  let before = [];
  part.watch(["classes"], () => {
    // Only what has changed, since a script may have taken away one of the others.
    const now = part.get("classes") ?? [];
    el.classList.remove(...before.filter((name) => !now.includes(name)));
    el.classList.add(...now.filter((name) => !before.includes(name)));
    before = now;
  });
}
