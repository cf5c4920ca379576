// The choice of a disease, and its file. On paper there is no choosing, so every file is shown.

import drawOptions from "../../core/controls/options.js";
import { element, text } from "../../quiz/controls.js";
import { table } from "./table.js";

export default function draw(part, el) {
  function file() {
    const [words, numbers] = [text(el), text(el, { tone: "table" })];
    return (name) => {
      if (!Object.hasOwn(part.get("files"), name)) return;
      const { dossier, facts } = part.get("files")[name];
      words(dossier);
      numbers(table(facts.map(([label]) => label), [facts.map(([, value]) => value)]));
    };
  }
  text(el, { html: part.get("heading"), tone: "heading" });
  if (part.page.paper) {
    for (const name of part.get("options")) file()(name);
  } else {
    drawOptions(part, element(el, "jupyter-widgets"));
    const show = file();
    part.watch(["value"], () => show(part.get("value")));
  }
}
