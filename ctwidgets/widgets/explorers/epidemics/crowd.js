// A town's people, on any day of an outbreak. Anyone can meet anyone, so where a person stands
// means nothing: the first case is in the middle, and the rest are scattered.

import { add, between, person, trace } from "../../core/people/glyphs.js";
import { along } from "../../core/people/motion.js";
import { stamps } from "../../core/people/stamps.js";

// For how many days a passing event is drawn. In the model each takes no time.
const FLIGHT = 0.55;
const SWELL = 0.7;
export const AFTERGLOW = 1.6;

export function stateOn(day, cases, row) {
  if (!(cases.infected_at[row] <= day)) return "susceptible";
  if (cases.onset_at) return stateOfIllness(day, cases, row);
  if ((cases.ended_at[row] ?? Infinity) <= day) return cases.ended_by[row];
  const isLatent = cases.infectious_at && (cases.infectious_at[row] ?? Infinity) > day;
  return isLatent ? "exposed" : "infectious";
}

function stateOfIllness(day, cases, row) {
  const hasCome = (times) => (times[row] ?? Infinity) <= day;
  if (hasCome(cases.diagnosed_at)) return "diagnosed";
  if (hasCome(cases.quarantined_at) && !hasCome(cases.released_at)) return "traced";
  if (hasCome(cases.ended_at)) return "past";
  return hasCome(cases.onset_at) ? "infectious" : "exposed";
}

// With an illness, people are diagnosed and released after the counts have stopped moving.
export const lastDay = ({ counts, diagnosed_at = [], released_at = [] }) =>
  Math.max(counts.day.at(-1), ...diagnosed_at, ...released_at);

// The same scatter at every visit, between 0 and 1.
const scatter = (number) => Math.abs(Math.sin(12.9898 * (number + 1)) * 43758.5453) % 1;

function places(count, width) {
  const columns = width < 240 ? 12 : width < 520 ? 20 : 25;
  const rows = Math.ceil(count / columns);
  const pitch = width / (columns + 0.5);
  const rise = 1.08 * pitch;
  const all = Array.from({ length: count }, (_, i) => {
    const row = Math.floor(i / columns);
    const x = (i % columns + 0.5 + row % 2 / 2) * pitch;
    return { x, y: (row + 0.6) * rise, turn: scatter(i) };
  });
  all[Math.floor(rows / 2) * columns + Math.floor(columns / 2)].turn = -1;
  all.sort((a, b) => a.turn - b.turn);
  return { all, size: 1.02 * pitch, height: (rows + 0.2) * rise };
}

// Returns its height, and `show(day)`. The paper's past cases look alike, however they ended.
export function crowd({ svg, canvas }, town, { left, top, width }) {
  const node = add(svg, "g", { class: "ct-crowd", transform: `translate(${left} ${top})` });
  const { all, size, height } = places(town.people, width);
  const people = all.map(({ x, y }, row) => ({ x, y, phone: Boolean(town.phones?.[row]) }));
  const stamp = stamps(canvas, node, { left, top, width, height, size });
  let stamped = null;
  const newCases = add(node, "g");
  const flights = add(node, "path", { class: "ct-flights" });
  const warnings = []; // by row, each made when it is first seen

  function flight(day, row) {
    const [from, arrives] = [town.parent[row], town.infected_at[row]];
    const leaves = Math.max(arrives - FLIGHT, town.infected_at[from]);
    if (from < 0 || day <= leaves || day >= arrives) return "";
    const head = (day - leaves) / (arrives - leaves);
    const at = (share) => along(all[from], all[row], share);
    return between(at(Math.max(0, head - 0.3)), at(head));
  }

  function show(day) {
    newCases.replaceChildren();
    people.forEach((one, row) => {
      const state = stateOn(day, town, row);
      const isPast = !["susceptible", "exposed", "infectious"].includes(state);
      one.state = isPast && !town.onset_at ? "past" : state;
      const since = (town.onset_at ?? town.infected_at)[row];
      const swell = state === "infectious" ? 1 - (day - since) / SWELL : 0;
      one.isNew = swell > 0;
      if (one.isNew) person(newCases, { ...one, size: size * (1 + 0.7 * swell ** 2) });
    });
    const states = people.map(({ state, isNew }) => isNew || state).join();
    if (states !== stamped) stamp(people.filter(({ isNew }) => !isNew));
    stamped = states;
    flights.setAttribute("d", town.parent.map((_, row) => flight(day, row)).join(""));
    town.notified_by.forEach((sender, row) => {
      const age = (day - town.notified_at[row]) / AFTERGLOW;
      const share = sender >= 0 && age > 0 && age < 1 ? 2 * age : 0;
      if (share === (warnings[row]?.now.share ?? 0)) return;
      warnings[row] ??= trace(node, { d: between(all[sender], all[row]), size: 0.42 * size });
      warnings[row].set({ share });
      warnings[row].node.setAttribute("opacity", Math.min(1, 2 - share));
    });
  }
  return { height, show };
}
