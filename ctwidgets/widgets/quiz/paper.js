// A question or a guess in a handout, or with its answers in a teacher's copy. Storage is not read.

import { headed } from "./answering.js";
import { element, text } from "./controls.js";
import { chart } from "./sketch.js";
import { escape, fill, general } from "./strings.js";
import { veil } from "./veil.js";

function choice(_, { options }, words, hasAnswers, labels) {
  for (const [index, label] of hasAnswers ? labels.entries() : []) {
    const { status, html } = options[index].verdict;
    const isRight = label.firstChild.checked = status === "right";
    element(label.lastChild, "ct-reason").innerHTML = isRight
      ? headed(words.question_right, html)
      : html;
  }
}

function number(el, { unit, share, tolerance, key, mistakes }, words, hasAnswers) {
  if (!hasAnswers) {
    element(el, "ct-room").innerHTML = `${escape(words.entry)} <span></span> ${escape(unit)}`;
    return;
  }
  const amount = (value) => share ? `${general(100 * value, 3)}%` : general(value, 5);
  const points = fill(words.points, { points: general(100 * tolerance, 3) });
  const margin = tolerance
    ? fill(words.margin, { amount: share ? points : amount(tolerance) })
    : "";
  text(el, { html: `<strong>✓ ${key}</strong> ${escape(margin)}`, tone: "right" });
  for (const { value, verdict } of mistakes) {
    const opening = fill(words.mistake, { amount: amount(value) });
    text(el, { html: headed(opening, verdict.html), tone: "reason" });
  }
}

function curve(el, question, words, hasAnswers) {
  const { show } = chart(el, question, words, hasAnswers ? "" : words.draw_on_paper);
  show({ heights: null, index: 0, hasTruth: hasAnswers });
}

// `labels` are those of a choice's options, which are already drawn.
export function drawOnPaper(part, el, labels) {
  const [question, words] = [part.get("about"), part.get("words")];
  const hasAnswers = part.page.paper === "teacher";
  el.classList.add("ct-on-paper");
  ({ choice, number, curve })[question.type](el, question, words, hasAnswers, labels);
  for (const help of hasAnswers ? ["hint", "solution"] : []) {
    if (question[help]) text(el, { html: headed(words[help], question[help]), tone: "help" });
  }
  if (question.kind !== "guess") return;
  veil(part, el)(false);
  // Paper has no veil but the next page.
  if (!hasAnswers) element(el, "ct-turn-over").textContent = words.turn_over;
}
