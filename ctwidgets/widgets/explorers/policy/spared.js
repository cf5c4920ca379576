import { add, figures, tally } from "../../core/people/glyphs.js";
import { stage } from "../../core/people/stage.js";

const GROUPS = [
  { key: "ill", state: "past", words: "catch it anyway" },
  { key: "spared", state: "susceptible", words: "spared by tracing" },
  { key: "safe", state: "susceptible", words: "escape anyway" },
];

function drawGroup(svg, { key, state }, points, size) {
  const node = add(svg, "g", { class: `ct-${key}` });
  if (key === "spared") {
    for (const { x, y } of points) add(node, "circle", { cx: x, cy: y, r: 0.56 * size });
  }
  figures(node, size)(points.map((point) => ({ ...point, state })));
}

export default function draw(part, el) {
  const { svg, onScene } = stage(part, el);
  onScene((counts, width) => {
    const isNarrow = width < 560;
    GROUPS.forEach((group, i) => {
      const [x, y] = isNarrow ? [18, 20 + 32 * i] : [20 + i * width / 3, 26];
      drawGroup(svg, group, [{ x, y }], 26);
      tally(svg, counts[group.key], group.words, { x: x + 22, y });
    });
    const [columns, top] = isNarrow ? [10, 110] : [20, 56];
    const pitch = width / columns;
    const people = GROUPS.flatMap((group) => Array(counts[group.key]).fill(group));
    const places = people.map((_, i) => ({
      x: (i % columns + 0.5) * pitch,
      y: top + (Math.floor(i / columns) + 0.5) * pitch,
    }));
    for (const group of GROUPS) {
      drawGroup(svg, group, places.filter((_, i) => people[i] === group), 0.82 * pitch);
    }
    return top + pitch * people.length / columns;
  });
}
