// What the pictures of boxes share: layers, a line for each life, and an axis of days.

import { add, between, label, link, person, setAttributes } from "../../core/people/glyphs.js";

export function fade(node, opacity) {
  setAttributes(node, { opacity, display: opacity > 0 ? "inline" : "none" });
}

// Groups that stack in the order of their names.
export const layers = (svg, ...names) =>
  Object.fromEntries(names.map((name) => [name, add(svg, "g")]));

// A link whose head is drawn once and then moved. Fitting a head to its path makes the browser lay
// the page out, which is too slow to do for every link in every frame.
export function arrow(parent) {
  const node = add(parent, "g");
  const [shaft, head] = [link(node, {}), link(node, { d: "M-0.1 0H0", arrow: true })];
  head.node.setAttribute("transform", "scale(0)"); // until it has somewhere to point
  function set({ from, to, kind }) {
    shaft.set({ d: between(from, to), kind });
    const degrees = Math.atan2(to.y - from.y, to.x - from.x) * 180 / Math.PI;
    const transform = `translate(${to.x} ${to.y}) rotate(${degrees})`;
    setAttributes(head.node, { transform, "data-kind": kind });
  }
  return { node, set, head: head.node };
}

// A person, the line of their infectious period, and the link from their infector. A link may cross
// other lines, so a dot marks the one that it leaves.
export function life({ links, lines, figures }) {
  return {
    link: arrow(links),
    line: add(lines, "path", { class: "ct-lifeline" }),
    junction: add(lines, "circle", { class: "ct-junction", r: 3.4 }),
    figure: person(figures, {}),
  };
}

// An axis along the height `y`, for up to `longest` days. Returns a function that places its
// ticks, given where each day lies and the last day on show.
export function dayAxis(parent, longest, y) {
  const every = [1, 2, 5, 10, 20, 50].find((days) => longest / days <= 8) ?? Math.ceil(longest / 8);
  const rule = add(parent, "path", { class: "ct-rule" });
  const days = Array.from({ length: Math.floor(longest / every) + 1 }, (_, i) => i * every);
  const ticks = days.map((day) =>
    label(parent, day || "Day 0", { x: 0, y: y + 15, tone: "quiet" })
  );
  return (x, last) => {
    const shown = days.filter((day) => day <= last);
    const marks = shown.map((day) => `M${x(day)} ${y}v5`).join("");
    rule.setAttribute("d", `M${x(0)} ${y}H${x(last)}${marks}`);
    ticks.forEach((tick, i) => {
      tick.setAttribute("x", x(days[i]));
      fade(tick, i < shown.length ? 1 : 0);
    });
  };
}

// A line of words between the controls and the legend. Returns a function that sets its HTML.
export function caption(el) {
  const node = document.createElement("p");
  node.className = "ct-narration";
  node.setAttribute("aria-live", "polite");
  el.querySelector(".ct-legend").before(node);
  return (words) => (node.innerHTML = words);
}
