// Gets the page ready for paper, and puts it back afterwards; theme.js does the same for the theme.
{
  const opened = new Set();
  const measured = new Set();
  let place = null;

  // A font is fetched when it is first laid out, and printing does not wait for it.
  const fetchFonts = () => {
    if (document.body.dataset.state !== "ready") return;
    for (const formula of document.querySelectorAll("details:not([open]) mjx-container")) {
      formula.getBoundingClientRect();
    }
  };
  new MutationObserver(fetchFonts).observe(document.body, { attributeFilter: ["data-state"] });
  addEventListener("load", fetchFonts);

  // A line may break on either side of a formula, even before a full stop.
  const tieToPunctuation = (formula) => {
    const [before, after] = [formula.previousSibling, formula.nextSibling];
    const opening = before?.nodeType === Node.TEXT_NODE && before.data.match(/[([“‘]+$/);
    const closing = after?.nodeType === Node.TEXT_NODE && after.data.match(/^[.,;:?!)\]”’]+/);
    if (!(opening || closing) || formula.parentElement.matches(".ct-tied")) return;
    const tied = Object.assign(document.createElement("span"), { className: "ct-tied" });
    if (opening) before.deleteData(opening.index, opening[0].length);
    if (closing) after.deleteData(0, closing[0].length);
    formula.replaceWith(tied);
    tied.append(opening?.[0] ?? "", formula, closing?.[0] ?? "");
  };

  addEventListener("beforeprint", () => {
    place ??= { top: scrollY };
    document.querySelectorAll("main :is(mjx-container:not([display]), ct-maths.ct-inline)")
      .forEach(tieToPunctuation);
    // The browser will not wait for a figure to be drawn again, so each keeps the width it has.
    const figures = [...document.querySelectorAll(".ct-plot, .ct-picture")];
    const widths = figures.map((figure) => figure.clientWidth);
    for (const [index, figure] of figures.entries()) {
      if (!widths[index]) continue;
      figure.style.setProperty("--ct-drawn-width", `${widths[index]}px`);
      measured.add(figure);
    }
    for (const foldOut of document.querySelectorAll("main details:not([open], .ct-toolbar *)")) {
      foldOut.open = true;
      opened.add(foldOut);
    }
  });

  addEventListener("afterprint", () => {
    for (const figure of measured) figure.style.removeProperty("--ct-drawn-width");
    for (const foldOut of opened) foldOut.open = false;
    measured.clear();
    opened.clear();
    if (place) scrollTo(place);
    place = null;
  });
}
