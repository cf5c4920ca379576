// One film in three acts: boxes shrink to nodes, the nodes line up, and their arrows are counted.

import { around, between, box, label, setAttributes } from "../../core/people/glyphs.js";
import { along, ease, mix, progress } from "../../core/people/motion.js";
import { player } from "../../core/people/player.js";
import { showKeys, stage } from "../../core/people/stage.js";
import { caption, dayAxis, fade, layers, life } from "./shapes.js";
import { emblem, TABLE, table } from "./table.js";

const ACTS = [
  [
    "people in boxes",
    "Each line is a person. Each box is a <b>component</b>: those whom one diagnosis would reach.",
  ],
  ["shrink each box", "Forget who is inside. Each box becomes one node."],
  [
    "sort by generation",
    "Forget the days too. What is left is a <b>family tree of components</b>.",
  ],
  [
    "count the arrows",
    "Count the arrows per parent. One small outbreak gives only a rough estimate.",
  ],
];
const actAt = (time) => Math.max(0, Math.min(3, Math.ceil(time - 0.02)));
const FADED = 0.45;

export default function draw(part, el) {
  const { svg, onScene } = stage(part, el);
  const say = caption(el);
  const format = (time) => ACTS[actAt(time)][0];
  const clock = player(part, el, { name: "Slide:", format, autoplay: false });
  el.querySelector(".ct-title").after(clock.el);
  clock.el.classList.add("screen-only"); // its label says to slide
  onScene((scene, width) => {
    const { show, height } = film(svg, scene, width);
    let [act, keys] = [null, null];
    clock.load({ end: 3, seconds: 10, still: 0, step: 0.25 }, (time) => {
      if (act !== actAt(time)) say(ACTS[act = actAt(time)][1]);
      const wanted = time < 0.6 ? scene.keys.people : scene.keys.nodes;
      if (keys !== wanted) showKeys(el.querySelector(".ct-legend"), Object.entries(keys = wanted));
      show(time);
    });
    return height;
  });
}

// The table stands beside the tree, or below it on a narrow page.
function measure({ people, boxes }, width) {
  const most = (items, name) => Math.max(...items.map((item) => item[name] ?? 0));
  const [rows, leaves] = [most(people, "row") + 1.5, most(boxes, "row") + 1];
  const isWide = width >= 680;
  const below = isWide ? 0 : TABLE.height + 30;
  const height = Math.max(320, 17.5 * rows, 24 * leaves + below);
  const pitch = Math.min(34, height / rows);
  const lastDay = Math.max(most(people, "ended_at"), most(people, "infected_at")) || 1;
  const columns = most(boxes, "generation") + 1;
  const column = Math.min(150, (isWide ? width - TABLE.width - 20 : width) / columns);
  const nodePitch = Math.min(52, (height - below) / leaves);
  return {
    height,
    lastDay,
    pitch,
    columns,
    treeBottom: height - below,
    radius: Math.min(19, 0.45 * nodePitch, 0.3 * column),
    x: (day) => mix(22, width - 20, day / lastDay),
    y: (row) => height / 2 + pitch * (row - (rows - 1.5) / 2),
    node: ({ generation, row = 0 }) => ({
      x: column * (generation + 0.5),
      y: (height - below) / 2 + nodePitch * (row - (leaves - 1) / 2),
    }),
    table: isWide
      ? { x: width - TABLE.width, y: (height - TABLE.height) / 2, width: TABLE.width }
      : { x: 0, y: height + 24 - TABLE.height, width },
  };
}

function film(svg, scene, width) {
  const { people, boxes } = scene;
  const at = measure(scene, width);
  const names = ["days", "generations", "boxes", "links", "lines", "figures", "emblems", "table"];
  const layer = layers(svg, ...names);
  dayAxis(layer.days, at.lastDay, at.height)(at.x, at.lastDay);
  for (let generation = 0; generation < at.columns; generation++) {
    const words = generation || (at.columns > 5 ? "Gen. 0" : "Generation 0");
    const { x } = at.node({ generation });
    label(layer.generations, words, { x, y: at.treeBottom + 15, tone: "quiet" });
  }
  if (boxes.some(({ counted }) => !counted)) {
    const note = "Faded: counted as offspring, but not followed further.";
    label(svg, note, { x: 0, y: at.height + 42, anchor: "start", tone: "quiet", size: 12 });
  }

  const spans = people.map((one) =>
    [one.infected_at, one.ended_at ?? one.infected_at].map((day) => ({
      x: at.x(day),
      y: at.y(one.row),
    }))
  );
  const lives = people.map(() => life(layer));
  const nodes = boxes.map((each, number) => {
    const corners = spans.filter((_, i) => people[i].component === number).flat();
    const ys = corners.map(({ y }) => y);
    return {
      corners,
      shrunk: { x: spans[each.root][0].x, y: (Math.min(...ys) + Math.max(...ys)) / 2 },
      sorted: at.node(each),
      outline: box(layer.boxes, {}),
      emblem: emblem(layer.emblems, each.app, 24),
    };
  });
  const kindOf = ({ app }) => app ? 0 : 1;
  const arrows = boxes.slice(1)
    .map((child, i) => ({ child: i + 1, from: kindOf(boxes[child.parent]), to: kindOf(child) }))
    .sort((a, b) => a.from - b.from || a.to - b.to);
  const fillTable = table(layer.table, scene.table, arrows, at.table);

  function show(time) {
    const [shrink, sort] = [ease(progress(time, 0, 1)), ease(progress(time, 1, 2))];
    const inside = 1 - progress(shrink, 0.55, 0.9);
    const radius = mix(0.62 * at.pitch, at.radius, sort);
    const centres = nodes.map(({ shrunk, sorted }) => along(shrunk, sorted, sort));
    const drawnIn = (point, number) => along(point, centres[number], shrink);
    fade(layer.days, 1 - progress(time, 1, 1.3));
    fade(layer.generations, progress(time, 1.7, 2));
    fade(layer.table, progress(time, 1.8, 2));

    nodes.forEach(({ corners, outline, emblem }, number) => {
      const { x, y } = centres[number];
      const strength = boxes[number].counted ? 1 : FADED;
      outline.set({ d: around(corners.map((point) => drawnIn(point, number))), pad: radius });
      fade(outline.node, strength);
      emblem.setAttribute("transform", `translate(${x} ${y}) scale(${radius / 17})`);
      fade(emblem, strength * progress(shrink, 0.7, 1));
    });

    people.forEach((one, i) => {
      const { link, line, junction, figure } = lives[i];
      const [start, end] = spans[i].map((point) => drawnIn(point, one.component));
      line.setAttribute("d", between(start, end));
      const state = one.ended_by ?? "infectious";
      figure.set({ ...end, size: 0.95 * at.pitch, state, phone: one.app });
      fade(line, one.counted ? inside : 0);
      fade(figure.node, inside * (one.counted ? 1 : FADED));
      fade(junction, i ? inside : 0);
      if (!i) return;
      const origin = { x: spans[i][0].x, y: spans[one.parent][0].y };
      const from = drawnIn(origin, people[one.parent].component);
      setAttributes(junction, { cx: from.x, cy: from.y });
      const isArrow = one.link === "none";
      const ends = isArrow
        ? shortened(from, start, shrink * radius, radius + 4)
        : { from, to: start };
      link.set({ ...ends, kind: one.link });
      fade(link.head, isArrow ? 1 : 0);
      fade(link.node, isArrow ? 1 : inside);
    });

    // Two arrows are in the air at a time.
    const counting = (arrows.length + 1) * progress(time, 2.02, 2.85);
    const flights = arrows.map(({ child }, turn) => {
      const share = ease(progress(counting, turn, turn + 2));
      lives[boxes[child].root].link.node.classList.toggle("ct-tallied", share > 0);
      return { token: along(centres[boxes[child].parent], centres[child], 0.7), share };
    });
    fillTable(flights, progress(time, 2.85, 2.98));
  }
  return { show, height: at.height + 52 };
}

// The stretch between two points, less some pixels at each end, but never less than a sliver.
function shortened(from, to, atStart, atEnd) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const end = Math.max(0.1, 1 - atEnd / length);
  const start = Math.min(end - 0.05, atStart / length);
  return { from: along(from, to, start), to: along(from, to, end) };
}
