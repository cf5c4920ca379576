// The table that the arrows fill: a row for each type of parent, a column for each type of child.

import { add, label, person, phone, setAttributes } from "../../core/people/glyphs.js";
import { along } from "../../core/people/motion.js";
import { fade } from "./shapes.js";

export const TABLE = { width: 330, height: 240 };
const [HEAD, ROW] = [80, 80];
const QUIET = { tone: "quiet", size: 12 };

// What stands for an app component or for a non-user, once people are no longer drawn.
export function emblem(parent, isApp, size) {
  const node = add(parent, "g");
  if (isApp) phone(node, { x: 0, y: 0, size });
  else person(node, { y: 0.05 * size, size, state: "infectious" });
  return node;
}

// `arrows` are { from, to }: 0 for an app component, 1 for a non-user. Returns a function that is
// given, for each, where its `token` starts and the `share` of the way that it has flown.
export function table(parent, rows, arrows, { x: left, y: top, width }) {
  const side = Math.max(98, 0.28 * width);
  const cell = (width - side) / 2;
  const centre = (from, to) => ({ x: left + side + cell * (to + 0.5), y: top + HEAD + ROW * from });
  const place = (node, x, y) => node.setAttribute("transform", `translate(${x} ${y})`);
  const lines = [0, 1, 2].map((row) => `M${left} ${top + HEAD + ROW * row}h${width}`);
  const posts = [0, 1].map((to) =>
    `M${left + side + cell * to} ${top + 14}v${HEAD - 14 + 2 * ROW}`
  );
  add(parent, "path", { class: "ct-rule", d: [...lines, ...posts].join("") });
  label(parent, "Arrows", { x: left + side / 2, y: top + 40 });
  label(parent, "per parent", { x: left + side / 2, y: top + 57 });
  [["to app", "components"], ["to", "non-users"]].forEach((words, to) => {
    const { x } = centre(0, to);
    place(emblem(parent, to === 0, 22), x, top + 28);
    words.forEach((line, i) => label(parent, line, { x, y: top + 52 + 15 * i, ...QUIET }));
  });
  const results = add(parent, "g");
  rows.forEach(({ parents, cells }, from) => {
    const [x, { y }] = [left + side / 2, centre(from, 0)];
    place(emblem(parent, from === 0, 22), x, y + 21);
    const words = `from ${parents}`.split(" ");
    label(parent, words.slice(0, -1).join(" "), { x, y: y + 47, ...QUIET });
    label(parent, words.at(-1), { x, y: y + 62, ...QUIET });
    cells.forEach(({ estimate, exact }, to) => {
      label(results, estimate, { x: centre(from, to).x, y: y + 42, size: 15 });
      label(results, exact, { x: centre(from, to).x, y: y + 63, ...QUIET });
    });
  });

  const tokens = arrows.map((arrow) => {
    const alike = arrows.filter(({ from, to }) => from === arrow.from && to === arrow.to);
    const gap = Math.min(12, (cell - 16) / alike.length);
    const { x, y } = centre(arrow.from, arrow.to);
    const home = { x: x + gap * (alike.indexOf(arrow) - (alike.length - 1) / 2), y: y + 18 };
    return { home, node: add(parent, "path", { class: "ct-token", d: "M5 0-4 5V-5Z" }) };
  });
  return (flights, resultsShown) => {
    fade(results, resultsShown);
    tokens.forEach(({ home, node }, i) => {
      const { x, y } = along(flights[i].token, home, flights[i].share);
      setAttributes(node, { transform: `translate(${x} ${y})` });
      fade(node, flights[i].share > 0 ? 1 : 0);
    });
  };
}
