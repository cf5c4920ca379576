import { add, label, tally } from "../../core/people/glyphs.js";
import { stage } from "../../core/people/stage.js";
import { backdrop } from "../../core/people/stamps.js";
import { AFTERGLOW, crowd, lastDay } from "./crowd.js";
import { eventOn } from "./curve.js";
import { films } from "./film.js";

const HEADING = 58;

export default function draw(part, el) {
  const { svg, onScene, redraw } = stage(part, el);
  // A slider changes one town only, and a crowd is slow to draw, so the other is kept.
  let drawn = [];
  function redrawBoth() {
    drawn = [];
    redraw();
  }
  const canvases = backdrop(part, svg, redrawBoth, 2);
  const load = films(part, el);
  onScene(({ towns, seed }, fullWidth) => {
    const gap = fullWidth < 520 ? 14 : 40;
    const width = (fullWidth - gap) / 2;
    const end = Math.ceil(Math.max(...towns.map(lastDay)) + AFTERGLOW);
    drawn = towns.map((town, side) => {
      const key = JSON.stringify([town, fullWidth, devicePixelRatio]);
      if (drawn[side]?.key === key) {
        svg.append(drawn[side].node);
        return drawn[side];
      }
      const node = add(svg, "g");
      const place = { left: side * (width + gap), width };
      return { key, node, ...drawTown({ svg: node, canvas: canvases[side] }, town, place) };
    });
    const film = { end, seconds: Math.min(16, end / 2.5), step: 1 };
    load(seed, film, (day) => drawn.forEach(({ show }) => show(day)));
    return drawn[0].height;
  });
}

function drawTown({ svg, canvas }, town, { left, width }) {
  const isNarrow = width < 240;
  const start = { x: left, anchor: "start" };
  const tone = town.tone ?? (town.phones.length ? "app" : "name");
  label(svg, town.name, { ...start, y: 16, size: isNarrow ? 14 : 17, tone });
  const look = { x: left, y: 41, size: isNarrow ? 12 : 14, large: isNarrow ? 20 : 24 };
  const count = tally(svg, "", `of ${town.people} ${isNarrow ? "" : "have "}caught it`, look);
  const people = crowd({ svg, canvas }, town, { left, top: HEADING, width });

  function show(day) {
    count.textContent = town.counts.infected[eventOn(day, town.counts)];
    people.show(day);
  }
  return { height: HEADING + people.height, show };
}
