// A row of infectors, each under a stack of those whom they infect. Tapping a stack diagnoses the
// person on top, and shows whom tracing typically reaches if it gets back to the infector.

import { add, between, figures, label, tappable, trace } from "../../core/people/glyphs.js";
import { tween } from "../../core/people/player.js";
import { stage } from "../../core/people/stage.js";

const TOP = 44;
const ROWS = 16;

// The stack that holds the middle one of all the infected.
function middle(stacks) {
  let left = stacks.reduce((sum, count) => sum + count, 0) / 2;
  return stacks.findIndex((count) => (left -= count) < 0);
}

// Two lines on what a diagnosis finds, if each link is traced with chance p.
function story(p, reached, others) {
  if (!p) return ["With no tracing, a diagnosis", "finds nobody else"];
  const cases = `${others || "no"} other ${others === 1 ? "case" : "cases"}`;
  if (p === 1) return ["Back to the infector,", `and on to ${cases}`];
  const back = `Back to the infector ${Math.round(100 * p)}% of the time,`;
  return [back, `and on to ${others ? `about ${reached} of ` : ""}${cases}`];
}

export default function draw(part, el) {
  const { svg, onScene } = stage(part, el);
  let stop = () => {};
  part.signal.addEventListener("abort", () => stop());
  onScene(({ stacks, p }, width) => {
    stop();
    const pitch = width / stacks.length;
    const size = Math.min(19, 1.1 * pitch);
    const ground = TOP + ROWS * size;
    const rise = size * Math.min(1, ROWS / Math.max(...stacks));
    add(svg, "path", { class: "ct-guide", d: `M0 ${ground + 4}H${width}` });
    const path = trace(svg, { size: 1.25 * size });
    const lines = [14, 31].map((y) => label(svg, "", { x: 0, y, anchor: "start", tone: "traced" }));
    const columns = stacks.map((count, i) => {
      const x = (i + 0.5) * pitch;
      const infector = { x, y: ground + 22 };
      const cases = Array.from(
        { length: count },
        (_, row) => ({ x, y: ground - (row + 0.5) * rise }),
      );
      label(svg, count, { x, y: ground + 46, tone: "quiet", size: 12 });
      if (count) {
        const name = `Diagnose one of the ${count} infected by case ${i + 1}`;
        const y = ground - count * rise - 16;
        const area = { x: x - pitch / 2, y, width: pitch, height: ground + 44 - y, rx: 12 };
        tappable(add(svg, "g"), name, () => diagnose(i, 0.9), `stack-${i}`, area);
      }
      return { infector, cases };
    });
    const front = add(svg, "g", { "pointer-events": "none" });
    const [showInfectors, showCases] = [1.25 * size, size].map((each) => figures(front, each));

    function diagnose(chosen, seconds) {
      stop();
      const { infector, cases } = columns[chosen];
      const others = cases.length - 1;
      const reached = Math.round(p * others);
      story(p, reached, others).forEach((words, line) => (lines[line].textContent = words));
      function show(share) {
        path.set({ d: between(cases.at(-1), infector), share: p ? 2 * share : 0 });
        columns.forEach((column, i) => {
          const isFound = p > 0 && i === chosen && share >= 0.5;
          column.infector.state = isFound ? "traced" : "past";
          column.cases.forEach((one, row) => {
            const isReached = isFound && row < (2 * share - 1) * reached;
            const isFirst = i === chosen && row === others;
            one.state = isFirst ? "diagnosed" : isReached ? "traced" : "infectious";
          });
        });
        showInfectors(columns.map((column) => column.infector));
        showCases(columns.flatMap((column) => column.cases));
      }
      if (seconds) stop = tween(seconds, show);
      else show(1);
    }
    if (middle(stacks) >= 0) diagnose(middle(stacks), 0);
    else showInfectors(columns.map(({ infector }) => ({ ...infector, state: "past" })));
    return ground + 56;
  });
}
