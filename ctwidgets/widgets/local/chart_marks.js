// The marks of a chart as SVG elements. Each kind takes its look, its rows (see charts.py), and
// `x` and `y`, which turn a position into pixels.

const DASHES = { dashed: "4 3", dotted: "0.1 4", dash_dotted: "10 5 2 5" };

export function element(name, attributes = {}, ...children) {
  const el = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) {
    // A colour may be a variable of the theme, which only a style can name.
    if (key === "style") Object.assign(el.style, value);
    else el.setAttribute(key, value);
  }
  el.append(...children);
  return el;
}

export const rounded = (pixels) => Math.round(pixels * 100) / 100;

function line(look, strokes, x, y) {
  let d = "";
  for (const steps of strokes) {
    for (let i = 0, across = 0, down = 0; i < steps.length; i += 2) {
      d += `${i ? "L" : "M"}${x(across += steps[i])},${y(down += steps[i + 1])}`;
    }
  }
  const style = {
    stroke: look.colour,
    strokeWidth: look.width,
    strokeDasharray: DASHES[look.dashes] ?? "",
    strokeLinecap: look.dashes === "dotted" ? "round" : "",
    opacity: look.opacity,
    fill: look.fill,
    fillOpacity: look.fillOpacity,
  };
  return d ? [element("path", { class: "line", d, style })] : [];
}

const polygon = (...corners) => `M${corners.map((corner) => corner.map(rounded)).join("L")}Z`;
const box = (w, h) => polygon([-w, -h], [w, -h], [w, h], [-w, h]);
function triangle(area, down) {
  const w = Math.sqrt(area / Math.sqrt(3));
  const h = down * w * Math.sqrt(3) / 2;
  return polygon([0, h], [w, -h], [-w, -h]);
}

// Each has bqplot's proportions, and the given area in square pixels.
const SHAPES = {
  circle(area) {
    const r = rounded(Math.sqrt(area / Math.PI));
    return `M0,${r}A${r},${r} 0 1,1 0,${-r}A${r},${r} 0 1,1 0,${r}Z`;
  },
  cross(area) {
    const a = Math.sqrt(area / 5) / 2;
    const half = [[-3 * a, -a], [-a, -a], [-a, -3 * a], [a, -3 * a], [a, -a], [3 * a, -a]];
    return polygon(...half, ...half.map(([x, y]) => [-x, -y]));
  },
  diamond(area) {
    const h = Math.sqrt(area * Math.sqrt(3) / 2);
    return polygon([0, -h], [h / Math.sqrt(3), 0], [0, h], [-h / Math.sqrt(3), 0]);
  },
  rectangle: (area, skew) =>
    box(Math.sqrt(area / 10 ** skew) / 2, Math.sqrt(area * 10 ** skew) / 2),
  square: (area) => SHAPES.rectangle(area, 0),
  "triangle-down": (area) => triangle(area, 1),
  "triangle-up": (area) => triangle(area, -1),
};

const dots = (look, rows, x, y) =>
  rows.map(([across, down, area, colour = look.colour, opacity = 1]) =>
    element("path", {
      class: "dot",
      transform: `translate(${x(across)},${y(down)})`,
      d: SHAPES[look.shape](area, look.skew),
      style: { fill: colour, stroke: look.edge ?? colour, strokeWidth: look.width, opacity },
    })
  );

const labels = ({ shift: [right, lower], ...look }, rows, x, y) =>
  rows.map(([across, down, text, colour = look.colour, opacity = 1]) =>
    element("text", {
      class: "label",
      transform: `translate(${x(across) + right},${y(down) + lower})rotate(${look.angle})`,
      "dominant-baseline": "central",
      style: { fontSize: `${look.size}px`, textAnchor: look.align, fill: colour, opacity },
    }, text)
  );

const map = (_, rows, x, y) =>
  rows.map(([left, top, right, bottom, href]) =>
    element("image", {
      x: x(left),
      y: y(top),
      width: x(right - left),
      height: y(bottom - top),
      preserveAspectRatio: "none",
      href,
    })
  );

export const KINDS = { line, dots, labels, map };
