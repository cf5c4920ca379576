// Brings an exported page to life. recording/recorder.js makes `lesson`.

import { LocalPart } from "../../widgets/core/page/local_part.js";
import { elementsOf, mount } from "../../widgets/local/mount.js";
import { Film } from "./film.js";
import { explainFrames, notes } from "./notes.js";
import { connect } from "./recorded.js";

export async function start(lesson, load) {
  // `paper` is set by the exporter as it prints: "handout" or "teacher".
  const page = { paper: window.ctwidgetsPaper ?? "" };
  const { needsKernel, noteUnder } = notes(lesson.live);
  showFormulas(lesson.formulas);
  const parts = new Map(
    Object.entries(lesson.states).map(([id, traits]) => [id, new LocalPart(traits, { id, page })]),
  );
  const partOf = (id) => parts.get(id) ?? new LocalPart({}, { id, page });

  const films = Object.entries(lesson.films).map(([id, about]) => {
    const film = new Film(about);
    for (const el of elementsOf(id)) {
      explainFrames(el, film);
      noteUnder(el, about);
    }
    return { film, about, adopt: connect(film, about, partOf) };
  });
  if (page.paper) {
    await Promise.all(films.map(({ film }) => film.ready));
    for (const { film, about } of films) film.show(about.onPaper);
  }
  for (const part of parts.values()) {
    for (const el of elementsOf(part.id)) {
      if (mount(part, el, load, needsKernel)) films.forEach(({ adopt }) => adopt(part, el));
    }
  }
  for (const data of Object.values(lesson.standIns ?? {})) {
    await load(data.script).default(data, partOf);
  }
  for (const part of parts.values()) elementsOf(part.id).forEach((el) => fixIfUnheard(part, el));
  await Promise.all(films.map(({ film }) => film.ready));
}

// A control to which nothing would respond must not look as if something might.
function fixIfUnheard(part, el) {
  if (el.matches(".ct-slider, .ct-switch, .ct-options") && !part.onSet) {
    el.classList.add("ct-fixed");
  }
  if (el.matches(".ct-press, .ct-entry, .ct-work") && !part.onSend) el.remove();
}

function showFormulas(formulas) {
  class Maths extends HTMLElement {
    connectedCallback() {
      const typed = this.textContent;
      if (this.firstElementChild || !Object.hasOwn(formulas, typed)) return;
      this.innerHTML = formulas[typed];
      if (this.firstElementChild) {
        this.className = /^\$\$/.test(typed) ? "ct-displayed" : "ct-inline";
      }
    }
  }
  customElements.define("ct-maths", Maths);
}
