// The town and the tree, side by side. The film counts cases, not days, so that the first few do
// not crawl and the last do not rush: case `row` is infected at the moment `row`.

import { add, between, figures, ghost, label, link, tally } from "../../core/people/glyphs.js";
import { along } from "../../core/people/motion.js";
import { stage } from "../../core/people/stage.js";
import { stateOn } from "./crowd.js";
import { films } from "./film.js";
import { inGenerations } from "./generations.js";

const HEADING = 62;
const FOOT = 52;
const SMALLEST_GHOST = 18;
const GAP = 36;
const FLIGHT = 0.6; // the part of the wait for a case in which its contact is drawn
const MOST_NUMBERED = 30;
const MOST_FIGURES = 400; // in a larger town, whoever is not infected is a dot

const written = new Intl.NumberFormat("en-GB").format;
const reveal = (node, isSeen) => (node.style.display = isSeen ? "" : "none");

export default function draw(part, el) {
  const { svg, onScene } = stage(part, el);
  let count = 0;
  const format = (moment) => `${Math.min(count, Math.floor(moment) + 1)}`;
  const load = films(part, el, { name: "Case", format });
  onScene(({ cases, n, last_day, seed }, fullWidth) => {
    count = cases.parent.length;
    const isBeside = fullWidth >= 560;
    const side = isBeside ? Math.min(360, 0.44 * fullWidth) : Math.min(330, fullWidth);
    const height = HEADING + side + FOOT;
    const at = (x, y) => add(svg, "g", { transform: `translate(${x} ${y})` });
    const shows = [
      town(at(0, 0), cases, n, isBeside ? side : fullWidth, side),
      isBeside
        ? tree(at(side + GAP, 0), cases, fullWidth - side - GAP, side)
        : tree(at(0, height), cases, fullWidth, side),
    ];
    const days = [...cases.infected_at, last_day];
    load(seed, { end: count, seconds: Math.min(14, 0.7 * count), step: 1 }, (moment) => {
      const row = Math.min(count - 1, Math.floor(moment));
      const day = days[row] + (moment - row) * (days[row + 1] - days[row]);
      for (const show of shows) show(moment, day);
    });
    return isBeside ? height : 2 * height;
  });
}

// A side's name and its count of cases. Returns a function that sets the count.
function heading(node, name) {
  label(node, name, { x: 0, y: 14, anchor: "start", size: 15 });
  const number = tally(node, "", "", { x: 0, y: 40 });
  return (count, more = "") => {
    number.textContent = count;
    number.nextSibling.textContent = ` ${count === 1 ? "case" : "cases"}${more}`;
  };
}

// Rings around some people and their numbers, and words about them under the side.
function callout(node, points, [first, second], { size, isNumbered, width, bottom }) {
  const group = add(node, "g", { class: "ct-callout" });
  const [drop, r] = isNumbered ? [4, size / 2 + 11] : [0, size / 2 + 5];
  for (const { x, y } of points) add(group, "circle", { cx: x, cy: y + drop, r });
  label(group, first, { x: width / 2, y: bottom + 17, size: 14 });
  label(group, second, { x: width / 2, y: bottom + 34, tone: "quiet" });
  return group;
}

function town(node, cases, n, width, side) {
  const showCount = heading(node, `The town: ${written(n)} numbered residents`);
  // The squarest grid that has no gaps.
  let columns = Math.ceil(Math.sqrt(n));
  while (n % columns) columns++;
  const [across, down] = [width / columns, side / (n / columns)];
  const isNumbered = down >= 24;
  const size = isNumbered ? (down - 13) / 1.15 : Math.max(13, down);
  const home = (resident) => ({
    x: ((resident - 1) % columns + 0.5) * across,
    y: HEADING + (Math.floor((resident - 1) / columns) + 0.5) * down - (isNumbered ? 5 : 0),
  });
  if (n <= MOST_FIGURES) {
    const homes = Array.from({ length: n }, (_, i) => home(i + 1));
    const everyone = homes.map((point) => ({ ...point, state: "susceptible" }));
    figures(add(node, "g", { "fill-opacity": 0.6 }), 0.85 * size)(everyone);
  } else {
    const rows = Array.from({ length: n / columns }, (_, row) => home(row * columns + 1));
    add(node, "path", {
      class: "ct-dots",
      d: rows.map(({ x, y }) => `M${x} ${y}H${width}`).join(""),
      "stroke-width": 0.55 * Math.min(across, down),
      "stroke-dasharray": `0.01 ${across - 0.01}`,
    });
  }
  const points = cases.resident.map(home);
  const flight = link(node, { kind: "infection", arrow: true });
  const real = [...cases.parent.keys()].filter((row) => !cases.ghost[row]);
  const showCases = casesAt(node, cases, real, { points, size, isNumbered });
  const repeat = cases.ghost.indexOf(true);
  const wasted = repeat > 0 && callout(node, [points[repeat]], [
    `Ringed: no. ${written(cases.resident[repeat])} is picked again`,
    "already infected, so there is no new case",
  ], { size, isNumbered, width, bottom: HEADING + side });

  return (moment, day) => {
    showCases(moment, day);
    showCount(real.filter((row) => row <= moment).length);
    if (wasted) reveal(wasted, moment >= repeat);
    const next = Math.floor(moment) + 1;
    const share = 1 - (next - moment) / FLIGHT;
    const from = points[cases.parent[next]];
    const isFlying = share > 0 && cases.resident[next] > 0;
    flight.set({ d: isFlying ? between(from, along(from, points[next], share)) : "" });
  };
}

function tree(node, cases, width, side) {
  const showCount = heading(node, "The tree: our model, an endless population");
  const isNumbered = cases.parent.length <= MOST_NUMBERED;
  const { points, size } = inGenerations(cases.parent, {
    top: HEADING,
    width,
    height: side,
    below: isNumbered ? 20 : 0,
  });
  // A link runs from under one case's number to the top of the next case.
  const moved = ({ x, y }, down) => ({ x, y: y + down });
  const [foot, head] = [size / 2 + (isNumbered ? 14 : 0), -0.62 * size];
  const paths = cases.parent.map((parent, row) =>
    row ? between(moved(points[parent], foot), moved(points[row], head)) : ""
  );
  const links = link(node, { kind: "infection" });
  const repeat = cases.ghost.indexOf(true);
  const showCases = casesAt(node, cases, [...cases.parent.keys()], { points, size, isNumbered });
  const twin = cases.resident.indexOf(cases.resident[repeat]);
  const note = repeat > 0 && callout(node, [points[repeat], points[twin]], [
    `Ringed: here no. ${written(cases.resident[repeat])} is counted twice`,
    "the extra case, and all it infects, are “ghosts”",
  ], { size: Math.max(size, SMALLEST_GHOST), isNumbered, width, bottom: HEADING + side });

  return (moment, day) => {
    showCases(moment, day);
    links.set({ d: paths.slice(0, Math.floor(moment) + 1).join("") });
    const seen = cases.ghost.filter((_, row) => row <= moment);
    const ghosts = seen.filter(Boolean).length;
    const more = ghosts ? `, ${ghosts} of them extra` : "";
    showCount(seen.length, more);
    if (note) reveal(note, moment >= repeat);
  };
}

// Some cases and ghosts, over the numbers that they picked. Returns a function that shows them at
// a moment.
function casesAt(node, cases, rows, { points, size, isNumbered }) {
  const showPeople = figures(node, size);
  const extras = []; // pairs of a row and an element, which no person can hide
  for (const row of rows) {
    const { x, y } = points[row];
    if (cases.ghost[row]) {
      extras.push([row, ghost(node, { x, y, size: Math.max(size, SMALLEST_GHOST) })]);
    }
    if (isNumbered && cases.resident[row]) {
      const place = { x, y: y + size / 2 + 7, size: 11 };
      const number = label(node, written(cases.resident[row]), place);
      number.classList.add("ct-haloed");
      extras.push([row, number]);
    }
  }
  return (moment, day) => {
    for (const [row, extra] of extras) reveal(extra, row <= moment);
    const seen = rows.filter((row) => row <= moment && !cases.ghost[row]);
    showPeople(seen.map((row) => ({ ...points[row], state: stateOn(day, cases, row) })));
  };
}
