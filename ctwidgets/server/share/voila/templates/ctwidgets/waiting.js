// Keeps whatever follows a guess from the reader, up to the next heading, until the guess is made.
// A box that closes the page sums it up, and so waits for every guess.
// A cell with data-may-guess counts as a guess until page.js knows better.
{
  const main = document.querySelector("main");
  const HEADING = ":scope > :is(h1, h2, h3)";
  const WORDS = {
    unknown: "The rest of this section is on its way.",
    guess: "Make your guess above, or skip it, to uncover the rest of this section.",
    summary: "These wait until you have made or skipped each guess above.",
  };
  const summary = [...main.querySelectorAll(".ct-text")].at(-1)
    ?.querySelector(':scope[data-tags~="panel"] > :is(h2, h3):first-child');
  const notes = new Map();
  let waiting = new Set();

  const reveal = (element) => {
    element.toggleAttribute("data-revealed", true);
    dispatchEvent(new Event("ctwidgets:reveal"));
    update();
  };

  // The part of a text that comes before its first heading, as one element, if there is any.
  const beforeHeading = (text) => {
    const heading = text.querySelector(HEADING);
    if (text.firstElementChild.matches(".ct-lead")) return [text.firstElementChild];
    const range = document.createRange();
    range.setStart(text, 0);
    range.setEndBefore(heading);
    if (!heading.previousElementSibling && !range.toString().trim()) return [];
    const lead = Object.assign(document.createElement("div"), { className: "ct-lead" });
    range.surroundContents(lead);
    return [lead];
  };

  // What comes after an element in its own cell, and then in the cells up to the next heading.
  const following = (element) => {
    const found = [];
    for (let inner = element; inner !== main; inner = inner.parentElement) {
      for (let next = inner.nextElementSibling; next; next = next.nextElementSibling) {
        if (next.matches("main > .ct-text") && next.querySelector(HEADING)) {
          return [...found, ...beforeHeading(next)];
        }
        if (!next.matches('[data-tags~="onward"], .ct-wait-note')) found.push(next);
      }
    }
    return found;
  };

  const noteAfter = (cell) => {
    if (!notes.has(cell)) {
      const note = Object.assign(document.createElement("div"), { className: "ct-wait-note" });
      note.innerHTML = '<span></span> <button type="button">Read on without guessing</button>';
      note.lastChild.addEventListener("click", () => reveal(cell));
      cell.after(note);
      notes.set(cell, note);
    }
    return notes.get(cell);
  };

  // Each guess that is still to be made, and each cell that may yet turn out to have one.
  const gates = () => {
    const unknown = [...main.querySelectorAll("[data-may-guess]:not(:has(.ct-guess))")];
    return [...unknown, ...main.querySelectorAll(".ct-veiling")]
      .filter((gate) => !gate.closest("[data-revealed]"));
  };

  const update = () => {
    const held = new Set();
    const wanted = new Map();
    const closed = gates();
    if (closed.length && summary && !summary.hasAttribute("data-revealed")) {
      for (const each of summary.parentElement.children) {
        if (each !== summary && each !== notes.get(summary)) held.add(each);
      }
      wanted.set(summary, WORDS.summary);
    }
    for (const gate of closed) {
      const rest = following(gate);
      for (const element of rest) held.add(element);
      const isGuess = gate.matches(".ct-guess");
      if (rest.length || (isGuess && gate.children.length > 1)) {
        wanted.set(gate.closest(".ct-output"), isGuess ? WORDS.guess : WORDS.unknown);
      }
    }
    for (const element of new Set([...waiting, ...held])) {
      if (waiting.has(element) === held.has(element)) continue;
      element.inert = element.toggleAttribute("data-waits", held.has(element));
    }
    waiting = held;
    for (const cell of new Set([...notes.keys(), ...wanted.keys()])) {
      const note = noteAfter(cell);
      const words = held.has(cell) ? "" : wanted.get(cell) ?? "";
      note.hidden = !words;
      if (note.firstChild.textContent !== words) note.firstChild.textContent = words;
    }
  };

  // Slides keep their own order.
  const isAllShown = new URLSearchParams(location.search).get("reveal") === "all";
  if (isAllShown || window.ctwidgetsPresenting) reveal(main);
  else {
    // An observer is called before the browser paints. Figures change all the time, and hold no guess.
    const changed = (records) =>
      records.some(({ target }) => !target.closest(".ct-explorer")) && update();
    new MutationObserver(changed).observe(main, {
      subtree: true,
      childList: true,
      attributeFilter: ["class", "data-may-guess"],
    });
    update();
  }
  main.classList.remove("ct-unsorted");
}
