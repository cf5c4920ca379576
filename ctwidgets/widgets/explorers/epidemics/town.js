import { add, label, setAttributes } from "../../core/people/glyphs.js";
import { stage } from "../../core/people/stage.js";
import { backdrop } from "../../core/people/stamps.js";
import { crowd, lastDay } from "./crowd.js";
import { curve, eventOn, rule } from "./curve.js";
import { films } from "./film.js";

export default function draw(part, el) {
  const { svg, onScene, redraw } = stage(part, el);
  const [canvas] = backdrop(part, svg, redraw);
  const load = films(part, el);
  onScene(({ town, seed }, width) => {
    const isBeside = width >= 600;
    const townWidth = isBeside ? 0.48 * width : width;
    const people = crowd({ svg, canvas }, town, { left: 0, top: 6, width: townWidth });
    const frame = isBeside
      ? { left: townWidth + 56, top: 28, bottom: people.height - 16 }
      : { left: 30, top: people.height + 40, bottom: people.height + 190 };
    const { day, infectious } = town.counts;
    const end = Math.ceil(lastDay(town));
    const showChart = chart(svg, town, { ...frame, right: width - 10 }, end);
    // At rest it shows the peak, unless the outbreak was too small to have one.
    const most = Math.max(...infectious);
    const still = most >= 10 ? day[infectious.indexOf(most)] : end;
    load(seed, { end, still, seconds: Math.min(14, end / 2.5), step: 1 }, (now) => {
      people.show(now);
      showChart(now);
    });
    return frame.bottom + 26;
  });
}

function chart(svg, { counts, people, onset_at }, { left, right, top, bottom }, end) {
  // In a few big steps, so that the axis seldom moves with the slider.
  const days = 40 * 2 ** Math.max(0, Math.ceil(Math.log2(end / 40)));
  const x = (day) => left + (right - left) * day / days;
  const y = (number) => bottom - (bottom - top) * number / people;
  const tick = { tone: "quiet", size: 12 };
  for (const number of [0, 1, 2, 3].map((thirds) => thirds * people / 3)) {
    rule(svg, `M${left} ${y(number)}H${right}`);
    label(svg, number, { x: left - 6, y: y(number), anchor: "end", ...tick });
  }
  for (const day of [0, 1, 2, 3, 4].map((quarters) => quarters * days / 4)) {
    label(svg, day || "day 0", { x: x(day), y: bottom + 14, ...tick });
  }
  label(svg, "people", { x: left - 29, y: top - 17, anchor: "start", ...tick });

  // The whole run lies faintly under the part that has been played.
  const names = ["infectious", "infected"];
  const future = add(svg, "g", { opacity: 0.16 });
  for (const name of names) curve(future, counts, name, x, y)(end);
  const curves = names.map((name) => curve(svg, counts, name, x, y));
  const dots = names.map((name) => add(svg, "circle", { class: `ct-dot-${name}`, r: 4 }));
  const words = ["infectious", "name"].map((tone) => label(svg, "", { x: 0, y: 0, tone }));
  for (const node of words) node.classList.add("ct-haloed");

  return (day) => {
    const [now, soFar] = names.map((name) => counts[name][eventOn(day, counts)]);
    curves.forEach((show) => show(day));
    [now, soFar].forEach((number, i) => setAttributes(dots[i], { cx: x(day), cy: y(number) }));
    words[0].textContent = `${now} infectious ${onset_at ? "at large" : "now"}`;
    words[1].textContent = `${soFar} infected so far`;
    const isLate = x(day) > right - 160;
    const place = { x: x(day) + (isLate ? -4 : 10), "text-anchor": isLate ? "end" : "start" };
    const lower = y(now) - 11;
    setAttributes(words[0], { ...place, y: lower });
    setAttributes(words[1], { ...place, y: Math.min(y(soFar) + 14, lower - 17) });
  };
}
