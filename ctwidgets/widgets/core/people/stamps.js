// Hundreds of people are too slow to animate as SVG. So each kind of person is copied once from
// the SVG glyph, and then stamped on a canvas that lies under the picture.

import { person } from "./glyphs.js";

// Making a stamp forces a layout, so they are kept from one scene to the next.
const made = new Map();
const MOST_STAMPS = 200;

// So many canvases under a stage's SVG. They serve every scene, as a new one takes a frame to make.
// `redraw` is called when the theme changes, since stamps keep theirs.
export function backdrop(part, svg, redraw, count = 1) {
  const layer = document.createElement("div");
  layer.className = "ct-backdrop";
  layer.append(...Array.from({ length: count }, () => blank(0, 0)));
  svg.before(layer);
  const themes = new MutationObserver(redraw);
  themes.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  part.signal.addEventListener("abort", () => themes.disconnect());
  return [...layer.children];
}

// Place such a canvas, for people `size` pixels high who look as they would inside `parent`.
// Returns a function that shows a list of { x, y, state, phone }, in place of the last.
export function stamps(canvas, parent, { left, top, width, height, size }) {
  const zoom = Math.max(2, devicePixelRatio); // so that it is sharp on paper and on a slide
  const margin = Math.ceil(0.7 * size);
  for (const [side, length] of Object.entries({ width, height })) {
    const pixels = Math.floor(zoom * (length + 2 * margin));
    if (canvas[side] !== pixels) canvas[side] = pixels;
  }
  canvas.style = `left:${left - margin}px; top:${top - margin}px; width:${canvas.width / zoom}px`;
  const pen = canvas.getContext("2d");
  const glyph = ({ state, phone }) => person(parent, { x: 0, y: 0, size, state, phone }).node;
  const setting = [size, zoom, document.body.dataset.jpThemeLight].join();
  function stampFor(one) {
    const kind = `${one.state} ${one.phone} ${setting}`;
    if (!made.has(kind)) {
      if (made.size > MOST_STAMPS) made.clear();
      const node = glyph(one);
      made.set(kind, copyOf(node, zoom * margin, zoom * size / 24));
      node.remove();
    }
    return made.get(kind);
  }
  return (people) => {
    canvas.stamped = { people, glyph }; // for a snapshot, which draws them as shapes
    pen.clearRect(0, 0, canvas.width, canvas.height);
    for (const one of people) {
      pen.drawImage(stampFor(one), Math.round(zoom * one.x), Math.round(zoom * one.y));
    }
  };
}

function blank(width, height) {
  return Object.assign(document.createElement("canvas"), { width, height });
}

function copyOf(node, reach, scale) {
  const stamp = blank(2 * reach, 2 * reach);
  stamp.dataset.state = node.dataset.state;
  const pen = Object.assign(stamp.getContext("2d"), { lineCap: "round", lineJoin: "round" });
  for (const shape of node.querySelectorAll("path")) {
    const { fill, stroke, strokeWidth, paintOrder } = getComputedStyle(shape);
    const { a, b, c, d, e, f } = node.getCTM().inverse().multiply(shape.getCTM());
    pen.setTransform(scale, 0, 0, scale, reach, reach);
    pen.transform(a, b, c, d, e, f);
    Object.assign(pen, {
      fillStyle: fill,
      strokeStyle: stroke,
      lineWidth: parseFloat(strokeWidth),
    });
    const outline = new globalThis.Path2D(shape.getAttribute("d"));
    const paints = { fill, stroke };
    for (const paint of paintOrder.startsWith("stroke") ? ["stroke", "fill"] : ["fill", "stroke"]) {
      if (paints[paint] !== "none") pen[paint](outline);
    }
  }
  return stamp;
}
