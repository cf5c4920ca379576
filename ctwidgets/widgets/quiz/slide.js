// A question or a guess on a slide, and with its answer on a later one. Storage is not touched.

import { headed } from "./answering.js";
import { element, text } from "./controls.js";
import { judge } from "./judging.js";
import { chart } from "./sketch.js";
import { escape } from "./strings.js";
import { veil } from "./veil.js";

// What is said of the room's response, if the lecturer has entered one that needs a word.
function remark(question, response, words) {
  if (question.hasOwnJudge || response === null || response === "") return "";
  const { status, html } = judge(question, response, words);
  if (status === "right") return question.type === "curve" ? html : "";
  return status === "wrong" ? headed(words[`${question.kind}_wrong`], html) : html;
}

// `labels` are those of a choice's options, which are already drawn in `response`.
export function drawOnSlide(part, el, response, labels) {
  const [question, words] = [part.get("about"), part.get("words")];
  const { type, kind, options = [] } = question;
  el.classList.add("ct-asks");
  const isKey = options.map(({ verdict }) => verdict.status === "right");
  const key = type === "choice" ? options[isKey.indexOf(true)].verdict.html : question.key;
  const reasons = [type === "number" ? `<strong>${key}</strong>` : key, question.solution];

  const truth = type === "curve" && element(el, "");
  const curve = truth && chart(truth, question, words, "");
  const [sayRemark, sayReasons] = [text(el, { live: true }), text(el, { tone: "right" })];

  function show() {
    const isAnswered = el.closest("[data-answered]") !== null;
    const value = part.get("value");
    el.querySelector(".ct-heading").innerHTML = escape(words[isAnswered ? "answered" : kind]);
    labels.forEach((label, index) =>
      label.classList.toggle("ct-is-key", isAnswered && isKey[index])
    );
    sayRemark(isAnswered ? remark(question, value, words) : "", "note");
    sayReasons(isAnswered ? reasons.filter(Boolean).join(" ") : "");
    response.classList.toggle("ct-hidden", isAnswered && Boolean(curve || value === ""));
    if (!curve) return;
    truth.classList.toggle("ct-hidden", !isAnswered);
    curve.show({ heights: value, index: null, hasTruth: isAnswered });
  }
  part.watch(["value"], show);
  addEventListener("ctwidgets:slide", show, { signal: part.signal });
  if (kind === "guess") veil(part, el)(false);
}
