// The mission's scoring card, on the screen and on paper.

import { keptText } from "../../core/page/kept.js";
import { box, button, text } from "../../quiz/controls.js";
import { storeOf } from "../../quiz/saved/store.js";
import { fill } from "../../quiz/strings.js";
import { Game, plansTable, swappedTable } from "./playing.js";

export default function draw(part, el) {
  if (part.page.paper) drawOnPaper(part, el);
  else play(part, el);
}

function play(part, el) {
  const game = new Game(part, storeOf(part), keptText(part, el));
  const doing = (action) => () => {
    game[action]();
    show();
  };
  text(el, { html: game.words.heading, tone: "heading" });
  const actions = box(el, "ct-actions");
  const submit = button(actions, doing("submit"), { primary: true });
  const others = {
    next: button(actions, doing("next"), { primary: true }),
    watchBest: button(actions, doing("watchBest")),
    saved: text(actions, { tone: "aside" }),
    feedback: text(el, { tone: "note", live: true }),
    history: text(el, { tone: "table" }),
    help: text(el, { tone: "help", live: true }),
    score: text(box(el, "ct-score"), { live: true }),
    moral: text(el, { tone: "moral", live: true }),
    swapped: text(el, { tone: "table" }),
    warning: text(el, { tone: "note", live: true }),
  };
  function show() {
    const { view } = game;
    // Not hidden when it is over, or a double click on the next button would land on this one.
    submit(view.submit, view.isOver);
    for (const [name, say] of Object.entries(others)) say(view[name]);
  }
  game.start(show);
  show();
}

// Room for each disease's plans, or in the teacher's copy its answers. Storage is not read.
function drawOnPaper(part, el) {
  const [{ current, diseases, levers, most, fullMarks }, words] = [
    part.get("rules"),
    part.get("words"),
  ];
  const hasAnswers = part.page.paper === "teacher";
  const blank = { plan: levers.map(() => ""), points: "" };
  const room = Array.from({ length: most }, (_, i) => [fill(words.plan, { number: i + 1 }), blank]);
  el.classList.add("ct-on-paper");
  part.watch(["best"], () => {
    const best = part.get("best");
    el.replaceChildren();
    text(el, { html: hasAnswers ? words.heading : words.paper_heading, tone: "heading" });
    if (!hasAnswers) text(el, { html: words.paper_task });
    for (const name of current) {
      const sheet = box(el, "ct-mission-sheet");
      const answer = hasAnswers && best[name] &&
        [[words.best, { ...best[name], points: fullMarks }]];
      text(sheet, { html: fill(words.paper_disease, { name }) });
      text(sheet, { html: plansTable(words, answer || room), tone: "table" });
      for (const help of hasAnswers ? ["hint", "debrief"] : []) {
        text(sheet, { html: diseases[name][help], tone: "help" });
      }
    }
    if (!hasAnswers) return;
    const close = box(el, "ct-mission-sheet");
    text(close, { html: words.moral });
    text(close, { html: swappedTable(words, current, best), tone: "table" });
  });
}
