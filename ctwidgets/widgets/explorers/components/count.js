// An outbreak's family tree, with the offspring of each person, or of each box, written beside it.

import { add, box, figures, label, link } from "../../core/people/glyphs.js";
import { along } from "../../core/people/motion.js";
import { tween } from "../../core/people/player.js";
import { stage } from "../../core/people/stage.js";
import { fade, layers } from "./shapes.js";

const [TOP, HEIGHT, FOOT] = [66, 410, 40];
const FADED = 0.4;
const HEAD = "l-8.7 5.2v-10.4Z";

export default function draw(part, el) {
  const { svg, onScene } = stage(part, el);
  el.classList.add("ct-counting");
  // By person, so that whoever is in the next scene too can walk to their new place.
  let places = new Map();
  let stop = () => {};
  onScene(({ people, boxed, sum }, width) => {
    stop();
    label(svg, sum[0], { x: 0, y: 14, anchor: "start", tone: "quiet", size: 14 });
    label(svg, sum[1], { x: 0, y: 37, anchor: "start", size: 18 });
    const rows = Math.max(...people.map(({ row }) => row)) + 1;
    const columns = Math.max(...people.map(({ depth }) => depth)) + 1;
    const height = Math.max(HEIGHT, 17 * rows);
    const [pitch, column] = [Math.min(56, height / rows), Math.min(96, width / columns)];
    const targets = people.map(({ row, depth }) => ({
      x: column * (depth + 0.4),
      y: TOP + height / 2 + pitch * (row - (rows - 1) / 2),
    }));
    const starts = people.map((one, i) => places.get(one.person) ?? targets[i]);
    const show = tree(svg, people, boxed, Math.min(28, 0.72 * pitch, 0.44 * column));
    stop = tween(0.35, (share) => {
      const points = targets.map((target, i) => along(starts[i], target, share));
      places = new Map(people.map((one, i) => [one.person, points[i]]));
      show(points);
    });
    const note = boxed ? "Numbers: arrows leaving each box." : "Numbers: arrows from each person.";
    const foot = { x: 0, y: TOP + height + 14, anchor: "start", tone: "quiet", size: 12 };
    label(svg, note, foot);
    if (people.some(({ counted }) => !counted)) {
      label(svg, "Faded: their offspring are left out.", { ...foot, y: foot.y + 17 });
    }
    return TOP + height + FOOT;
  });
  part.signal.addEventListener("abort", () => stop());
}

// It leaves and arrives level, so it keeps to the space between two generations.
function curve(from, to, before = 0, after = 0) {
  const [start, end] = [from.x + before, to.x - after];
  const middle = (start + end) / 2;
  return `M${start} ${from.y}C${middle} ${from.y} ${middle} ${to.y} ${end - 2} ${to.y}h2`;
}

// Returns a function that puts everyone at their points.
function tree(svg, people, boxed, size) {
  const layer = layers(svg, "boxes", "links", "faded", "counted", "scores");
  const pad = 0.62 * size;
  const rows = [...people.keys()];
  const isRoot = (i) => people[i].link === "none";
  const outlined = boxed ? rows.filter(isRoot) : [];
  const outlines = outlined.map((i) => [i, box(layer.boxes, { pad })]);
  for (const [i, { node }] of outlines) if (!people[i].counted) fade(node, FADED);
  fade(layer.faded, FADED);
  const [showFaded, showCounted] = [layer.faded, layer.counted].map((each) => figures(each, size));
  const showArrows = arrows(layer.links, new Set(people.map((one) => one.link)));
  const scored = rows.filter((i) => people[i].score !== null);
  const badges = scored.map((i) => [i, badge(layer.scores, people[i].score)]);

  return (points) => {
    const everyone = people.map(({ app, counted }, i) => (
      { ...points[i], state: "infectious", phone: app, counted }
    ));
    showFaded(everyone.filter(({ counted }) => !counted));
    showCounted(everyone.filter(({ counted }) => counted));
    showArrows(
      rows.filter((i) => i > 0 && (isRoot(i) || !boxed)).map((i) => ({
        d: curve(points[people[i].parent], points[i], 0.5 * size, pad + 4),
        tip: { x: points[i].x - pad, y: points[i].y },
        kind: people[i].link,
      })),
    );
    for (const [i, node] of badges) {
      const { x, y } = points[i];
      node.setAttribute("transform", `translate(${x + 0.66 * size} ${y - 0.5 * size})`);
    }
    for (const [i, outline] of outlines) {
      const joins = people.map((one, j) =>
        j !== i && one.component === people[i].component ? curve(points[one.parent], points[j]) : ""
      );
      outline.set({ d: `M${points[i].x} ${points[i].y}h0.1${joins.join("")}` });
    }
  };
}

// Links that arrive level, of which all of one kind share their shapes. Returns a function that
// shows a list of { d, tip, kind }.
function arrows(parent, kinds) {
  const drawn = Array.from(kinds, (kind) => {
    const shafts = link(parent, { kind });
    return { kind, shafts, heads: add(shafts.node, "path", { class: "ct-head" }) };
  });
  return (list) => {
    for (const { kind, shafts, heads } of drawn) {
      const ofKind = list.filter((one) => one.kind === kind);
      shafts.set({ d: ofKind.map(({ d }) => d).join("") });
      heads.setAttribute("d", ofKind.map(({ tip }) => `M${tip.x} ${tip.y}${HEAD}`).join(""));
    }
  };
}

function badge(parent, number) {
  const node = add(parent, "g", { class: "ct-score" });
  add(node, "circle", { r: 8 });
  label(node, number, { x: 0, y: 0, size: 11 });
  return node;
}
