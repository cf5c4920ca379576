// A figure's own page as an SVG. figures.py runs this in the page.

import { figure } from "../../widgets/core/base/snapshot.js";
import { settle, take } from "./steps.js";

// Takes the steps first, as far as they can be done.
export async function still(steps) {
  const explorer = document.querySelector(".ct-explorer");
  await document.fonts.ready;
  // A picture learns its width in one frame, and is drawn in the next.
  for (let frame = 0; frame < 3; frame++) await settle();
  let problem = "";
  for (const step of steps) {
    const reason = problem ? "" : await take(explorer, step);
    if (reason) problem = `'${step}' cannot be done, as ${reason}`;
  }
  const parameters = explorer.querySelector(".ct-toolbar")?.dataset.parameters ?? "";
  return { ...figure(explorer, parameters), problem };
}
