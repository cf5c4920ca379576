// An outbreak on a network. Regular contacts are joined from the start. A meeting of strangers
// is drawn only if it passes the disease on.

import {
  add,
  between,
  bus,
  figures,
  label,
  link,
  person,
  trace,
} from "../../core/people/glyphs.js";
import { along, clamp } from "../../core/people/motion.js";
import { stage } from "../../core/people/stage.js";
import { stateOn } from "../epidemics/crowd.js";
import { films } from "../epidemics/film.js";
import { layout } from "./layout.js";

const HEADING = 34;
const MARGIN = 16;
// For what share of the film a passing event is drawn. In the model each takes no time.
const MOMENT = 0.05;

export default function draw(part, el) {
  const { svg, onScene } = stage(part, el);
  const load = films(part, el);
  let placed = {};
  onScene(({ via, is_stranger: isStranger, phones, cases, until, seed }, width) => {
    const height = width < 520 ? 520 : 470;
    const key = JSON.stringify([via, isStranger, width]);
    if (placed.key !== key) {
      placed = { key, ...layout(via, isStranger, width - 2 * MARGIN, height - 2 * MARGIN) };
    }
    const points = placed.points.map(({ x, y }) => ({ x: x + MARGIN, y: y + MARGIN + HEADING }));
    const size = Math.max(12, Math.min(24, 0.54 * placed.unit));
    const [ties, traces, routes, front] = [0, 1, 2, 3].map(() => add(svg, "g"));
    const tie = (parent, i) => i && !isStranger[i] ? between(points[parent], points[i]) : "";
    link(ties, { d: via.map(tie).join(""), kind: "tie" });
    const everyone = points.map((point, i) => ({
      ...point,
      state: "susceptible",
      phone: phones[i],
    }));
    figures(ties, size)(everyone.filter((_, i) => !cases.place.includes(i)));
    const [moment, at] = [MOMENT * until, (row) => points[cases.place[row]]];

    const stories = cases.place.map((place, row) => {
      const [parent, sender] = [cases.parent[row], cases.notified_by[row]];
      const arrives = cases.infected_at[row];
      const figure = person(front, { ...everyone[place], size });
      const route = parent >= 0 && passage(routes, at(parent), at(row), isStranger[place], size);
      const leaves = route && Math.max(arrives - moment, cases.infected_at[parent]);
      const d = sender >= 0 && between(at(sender), at(row));
      const warning = d && trace(traces, { d, size: 0.62 * size });
      return (day) => {
        const state = stateOn(day, cases, row);
        const swell = 0.5 * clamp(1 - (day - arrives) / moment) ** 2 * (day < until);
        figure.set({ state, size: size * (state === "susceptible" ? 1 : 1.45 + swell) });
        if (route) route(day >= arrives ? 1 : clamp((day - leaves) / (arrives - leaves)));
        const share = day >= until ? 1 : clamp((day - cases.notified_at[row]) / moment);
        if (warning && share !== warning.now.share) warning.set({ share });
        return state;
      };
    });
    const tally = label(svg, "", { x: 0, y: 18, anchor: "start", size: 15 });
    load(seed, { end: until, seconds: 12, step: until / 40 }, (day) => {
      const states = stories.map((story) => story(day));
      const count = (wanted) => states.filter((state) => state === wanted).length;
      const infected = states.length - count("susceptible");
      tally.textContent = `${infected} infected so far, ${count("infectious")} infectious now`;
    });
    return HEADING + height;
  });
}

// The disease on its way from one person to another. Returns a function of the share travelled.
function passage(parent, from, to, isByBus, size) {
  const node = add(parent, "g");
  const line = add(node, "path", { class: isByBus ? "ct-passage ct-by-bus" : "ct-passage" });
  const rider = isByBus && add(node, "g");
  if (rider) bus(rider, { x: 0, y: 0, size: 0.95 * size });
  let shown = null;
  return (share) => {
    if (share === shown) return;
    shown = share;
    node.style.display = share > 0 ? "" : "none";
    line.setAttribute("d", between(from, along(from, to, share)));
    const { x, y } = along(from, to, Math.min(share, 0.5));
    if (rider) rider.setAttribute("transform", `translate(${x} ${y})`);
  };
}
