import { add, between, figures, label, link } from "../../core/people/glyphs.js";
import { stage } from "../../core/people/stage.js";
import { stateOn } from "./crowd.js";
import { films } from "./film.js";
import { arrange } from "./generations.js";

const HEADING = 34;
const GAP = 6;

export default function draw(part, el) {
  const { svg, onScene } = stage(part, el);
  const load = films(part, el);
  onScene(({ families, seed }, fullWidth) => {
    const columns = fullWidth < 560 ? 4 : 5;
    const width = (fullWidth + GAP) / columns - GAP;
    const height = width < 120 ? 104 : 128;
    const heading = label(svg, "", { x: 0, y: 16, anchor: "start", size: 15 });
    const shows = families.map((family, i) => {
      const left = (i % columns) * (width + GAP);
      const top = HEADING + Math.floor(i / columns) * (height + GAP);
      const card = add(svg, "g", { class: "ct-family", transform: `translate(${left} ${top})` });
      return drawFamily(card, family, width, height);
    });
    const end = Math.floor(Math.max(...families.map(({ day }) => day))) + 1;
    load(seed, { end, seconds: Math.min(9, end / 1.5), step: 1 }, (day) => {
      shows.forEach((show) => show(day));
      const died = families.filter((family) => family.died_out && family.day <= day).length;
      heading.textContent = `One disease, ${families.length} tries: ${died} died out`;
    });
    return HEADING + Math.ceil(families.length / columns) * (height + GAP);
  });
}

function drawFamily(card, family, width, height) {
  add(card, "rect", { width, height, rx: 8 });
  const { places, columns, deepest } = arrange(family.parent);
  const across = Math.min(24, (width - 8) / columns);
  const down = Math.min(30, (height - 48) / Math.max(1, deepest));
  const size = Math.min(21, 1.25 * across, Math.max(10, 0.8 * down));
  const points = places.map(({ column, generation }) => ({
    x: width / 2 + (column - (columns - 1) / 2) * across,
    y: 17 + generation * down,
  }));
  const links = link(card, { kind: "infection" });
  const paths = family.parent.map((parent, row) => row ? between(points[parent], points[row]) : "");
  const showPeople = figures(card, size);
  const tone = family.died_out ? "name" : "infectious";
  const caption = { x: width / 2, y: height - 11, tone, size: width < 120 ? 11 : 12 };
  const verdict = label(card, family.died_out ? "died out" : "growing", caption);

  return (today) => {
    const day = Math.min(today, family.day + 1e-3); // the scene's other days are rounded
    const people = points.map((point, row) => ({ ...point, state: stateOn(day, family, row) }));
    showPeople(people.filter(({ state }) => state !== "susceptible"));
    links.set({ d: paths.filter((_, row) => family.infected_at[row] <= day).join("") });
    const isSettled = today >= family.day;
    verdict.style.display = isSettled ? "" : "none";
    card.dataset.fate = !isSettled ? "open" : family.died_out ? "died" : "growing";
  };
}
