// A live page's first outputs, drawn as an exported page's are from the states of opening.py.
// They are never drawn again: the kernel takes over their parts. So the focus, a stroke, half-typed
// text and a film that is playing all carry on, and nothing moves.

import { connectionTo } from "../core/page/host.js";
import { showTrouble } from "../core/page/trouble.js";
import { enableMaths } from "../core/text/maths.js";
import { EarlyPart, modelsOf, replaceChart } from "./handover.js";
import { mount } from "./mount.js";

// Gives what the template's page.js calls.
export function open({ outputs, styles, hub }, load) {
  // Ahead of the page's own styles, and after any that Voila adds to the head.
  document.body.prepend(Object.assign(document.createElement("style"), { textContent: styles }));
  const places = document.querySelectorAll("main > .ct-output");
  const early = new Map(
    outputs.map((output, at) => [places[at], new EarlyOutput(places[at], output, { hub }, load)]),
  );
  holdStillInUse([...early.keys()]);
  const drop = (place) => {
    early.get(place)?.remove();
    early.delete(place);
  };
  return {
    typesetWith: (typesetter) => enableMaths({ page: { typesetter } }),
    // Says whether the cell's widget is now on show. If not, it is for the caller to draw.
    async takeOver(place, model) {
      const isTaken = early.has(place) && early.get(place).connect(await model);
      if (isTaken) early.delete(place);
      else drop(place);
      return isTaken;
    },
    // For a cell that has run. It does nothing if the kernel has taken over.
    drop,
  };
}

// What is above may change its height, as formulas are typeset. By opening.css the browser then
// holds still the output that the reader is using, and not the first thing in view.
function holdStillInUse(places) {
  let pointed = null;
  const mark = ({ type, target }) => {
    if (document.body.dataset.state === "ready") return;
    if (type.startsWith("pointer")) pointed = type === "pointerenter" ? target : null;
    const cells = [...places[0].parentElement.children];
    const used = cells.indexOf(pointed ?? places.find((place) => place.matches(":focus-within")));
    cells.forEach((cell, at) => cell.toggleAttribute("data-above-use", at < used));
  };
  for (const type of ["pointerenter", "pointerleave", "focusin", "focusout"]) {
    for (const place of places) place.addEventListener(type, mark);
  }
}

class EarlyOutput extends EventTarget {
  #el = document.createElement("div");
  #parts = new Map(); // by element
  #kept = []; // what has been set and sent so far, in order
  #removed = new AbortController();
  #connected = new AbortController();
  #load;

  constructor(place, { html, states }, page, load) {
    super();
    this.#load = load;
    this.#el.className = "lm-Widget ct-opening";
    this.#el.innerHTML = html;
    place.append(this.#el);
    const { signal } = this.#removed;
    for (const el of this.#el.querySelectorAll("[data-model]")) {
      const keep = (action) => {
        this.#kept.push({ el, action });
        this.dispatchEvent(new Event("trouble"));
      };
      this.#parts.set(el, new EarlyPart(states[el.dataset.model], { page, signal, keep }));
      mount(this.#parts.get(el), el, load);
    }
    for (const el of this.#notes()) showTrouble(el, this, this.#connected.signal);
    delete place.dataset.arriving;
  }

  #notes() {
    return this.#el.querySelectorAll(".ct-trouble");
  }

  // As a Line's. A card has no need of Python, and keeps nobody waiting.
  trouble(panel) {
    const isAwaited = !panel.matches(".ct-card") && this.#kept.some(({ el }) => panel.contains(el));
    return isAwaited ? "starting" : "";
  }

  // Says whether the kernel's widget is made of the same parts, and so could take these over.
  connect(root) {
    const models = modelsOf(this.#el.firstChild, root, this.#parts);
    const host = models?.get(this.#notes()[0]);
    if (!host) return false;
    const { line, partOf } = connectionTo(host);
    const { signal } = this.#removed;
    const live = new Map(
      [...this.#parts.keys()].map((el) => [el, partOf(models.get(el), el, signal)]),
    );
    // First, so that the reader's changes are laid over the kernel's state.
    for (const { el, action } of this.#kept.splice(0)) {
      const replay = () => action(live.get(el));
      if (el.closest(".ct-card")) line.unprompted(replay);
      else replay();
    }
    for (const [el, part] of this.#parts) {
      if (el.matches(".ct-chart")) this.#useBqplot(el, models.get(el));
      else part.follow(live.get(el), models.get(el).keys());
    }
    this.#connected.abort();
    for (const el of this.#notes()) showTrouble(el, line, signal);
    return true;
  }

  // The caption follows the pointer over its chart, so it is drawn again for the new one.
  #useBqplot(el, model) {
    const caption = el.previousElementSibling;
    replaceChart(el, model, () => mount(this.#parts.get(caption), caption, this.#load))
      .catch(console.error);
  }

  remove() {
    this.#removed.abort();
    this.#el.remove();
  }
}
