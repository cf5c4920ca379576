// The choice of a disease, and its file. On paper there is no choosing, so every file is shown.

import drawOptions from "../../core/controls/options.js";
import { box, element, text } from "../../quiz/controls.js";
import { table } from "./table.js";

export default function draw(part, el) {
  function file(parent) {
    const [words, numbers] = [text(parent), text(parent, { tone: "table" })];
    return (name) => {
      if (!Object.hasOwn(part.get("files"), name)) return;
      const { dossier, facts } = part.get("files")[name];
      words(dossier);
      numbers(table(facts.map(([label]) => label), [facts.map(([, value]) => value)]));
    };
  }
  text(el, { html: part.get("heading"), tone: "heading" });
  if (part.page.paper) {
    for (const name of part.get("options")) file(box(el, "ct-mission-sheet"))(name);
  } else {
    drawOptions(part, element(el, "jupyter-widgets"));
    const show = file(el);
    part.watch(["value"], () => show(part.get("value")));
  }
}
