// A chart, drawn from the traits of charts.py at whatever size its element has. It uses bqplot's
// class names, so that charts.css styles both.

import { element, KINDS, rounded } from "./chart_marks.js";

const UNSEEN_WIDTH = 600; // for a chart that is hidden, and so has no size

export default function draw(part, el) {
  el.classList.add("bqplot", "ct-chart");
  const svg = element("svg", { "aria-hidden": "true" });
  el.replaceChildren(svg);

  let shown = [];
  function show() {
    const [box, axes, looks] = ["box", "axes", "looks"].map((name) => part.get(name));
    const marks = looks.map((_, number) => part.get(`mark${number}`));
    el.style.height = `${box.height}px`;
    const size = [el.clientWidth || UNSEEN_WIDTH, el.clientHeight || box.height];
    const now = [...size, box, axes, looks, ...marks];
    if (now.every((value, i) => value === shown[i])) return;
    shown = now;
    svg.setAttribute("viewBox", `0 0 ${size.join(" ")}`);
    svg.replaceChildren(plot(size, box, axes, looks, marks));
  }

  part.watch(["box", "axes"], show);
  let watched = 0;
  part.watch(["looks"], () => {
    while (watched < part.get("looks").length) part.watch([`mark${watched++}`], show);
    show();
  });
  const resizing = new ResizeObserver(show);
  resizing.observe(el);
  part.signal.addEventListener("abort", () => resizing.disconnect());
  // No observer is told of the size that it has on paper.
  matchMedia("print").addEventListener("change", show, { signal: part.signal });
}

function plot(size, { margin, grid }, axes, looks, marks) {
  const width = Math.max(1, size[0] - margin.left - margin.right);
  const height = Math.max(1, size[1] - margin.top - margin.bottom);
  const x = (position) => rounded(position * width / grid);
  const y = (position) => rounded(position * height / grid);
  const layers = looks.flatMap((look, number) => {
    const drawn = KINDS[look.kind](look, marks[number], x, y);
    // An inner <svg> clips what it holds, and unlike a clip path needs no id.
    return look.clip && drawn.length ? element("svg", { width, height }, ...drawn) : drawn;
  });
  return element(
    "g",
    { transform: `translate(${margin.left},${margin.top})` },
    element("rect", { class: "plotarea_background", width, height }),
    ...axes.map((each) => axis(each, each.side === "left" ? y : x, width, height)),
    ...layers,
  );
}

function axis({ side, label, offset, ticks }, toPixels, width, height) {
  const isLeft = side === "left";
  const tick = ([position, text]) => {
    const at = toPixels(position) + 0.5;
    return element(
      "g",
      { class: "tick", transform: `translate(${isLeft ? [0, at] : [at, height]})` },
      element("line", isLeft ? { x2: width } : { y2: -height }),
      element("text", isLeft ? { x: -3, dy: "0.32em" } : { y: 3, dy: "0.71em" }, text),
    );
  };
  const place = isLeft
    ? { transform: "rotate(-90)", x: -height / 2, y: -offset }
    : { x: width / 2, y: height + offset, dy: "0.25ex" };
  return element(
    "g",
    { class: "axis", "text-anchor": isLeft ? "end" : "middle" },
    ...ticks.map(tick),
    element("text", { class: "axislabel", style: { textAnchor: "middle" }, ...place }, label),
  );
}
