// Copies what an SVG or a canvas on the page shows. Each shape carries its own look and place.

import { font, node, paint, rounded } from "./sheet.js";
import { measure } from "./words.js";

const GEOMETRY = {
  path: ["d"],
  rect: ["x", "y", "width", "height", "rx", "ry"],
  circle: ["cx", "cy", "r"],
  ellipse: ["cx", "cy", "rx", "ry"],
  line: ["x1", "y1", "x2", "y2"],
  polyline: ["points"],
  polygon: ["points"],
  image: ["x", "y", "width", "height", "preserveAspectRatio"],
};
const GROUPS = ["svg", "g", "a"];

// Returns a list of nodes. What `isClipped` does not count towards the sheet's extent.
export function copyShapes(sheet, el, isClipped = false) {
  const style = getComputedStyle(el);
  if (style.display === "none" || style.opacity === "0") return [];
  const clip = clipOf(sheet, el, style);
  const isOuter = !el.ownerSVGElement;
  let copies = [];
  if (GROUPS.includes(el.localName)) {
    const clips = isClipped || Boolean(clip && !isOuter);
    copies = [...el.children].flatMap((child) => copyShapes(sheet, child, clips));
  } else if (style.visibility === "visible") {
    copies = copyShape(el, style);
    if (copies.length && !isClipped && !clip) {
      const stroke = style.stroke === "none" ? 0 : parseFloat(style.strokeWidth);
      sheet.cover(el.getBoundingClientRect(), stroke / 2);
    }
  }
  const opacity = style.opacity < 1 && Number(style.opacity);
  const stdDeviation = style.filter.match(/^blur\(([\d.]+)/)?.[1]; // between a live map's cells
  const blur = stdDeviation && node("filter", {}, node("feGaussianBlur", { stdDeviation }));
  if (!copies.length || (copies.length === 1 && !opacity && !clip && !blur)) return copies;
  const filter = blur && `url(${sheet.define(blur)})`;
  return [node("g", { opacity, filter, "clip-path": clip && `url(${clip})` }, ...copies)];
}

function copyShape(el, style) {
  const isText = el.localName === "text";
  if (!(isText ? el.textContent.trim() && el.getNumberOfChars() : geometry(el))) return [];
  const place = { transform: matrix(el.getScreenCTM()), ...(isText ? anchor(el, style) : {}) };
  if (el.localName === "image") {
    return [node("image", { ...geometry(el), ...place, href: el.href.baseVal })];
  }
  const fill = el.localName !== "line" && paint("fill", style.fill, style.fillOpacity);
  const stroke = strokeOf(style);
  const inside = { "fill-rule": style.fillRule === "evenodd" && "evenodd", ...fill };
  const shape = (look, hasColours) =>
    isText
      ? node("text", { ...place, ...font(style), ...look }, ...spans(el, hasColours))
      : node(el.localName, { ...geometry(el), ...place, ...look });
  if (!fill) return stroke ? [shape({ fill: "none", ...stroke })] : [];
  if (!stroke || !style.paintOrder.startsWith("stroke")) {
    return [shape({ ...inside, ...stroke }, true)];
  }
  // A halo is a shape of its own, as office programs know no paint-order and would paint it on top.
  return [shape({ fill: "none", ...stroke, "aria-hidden": "true" }), shape(inside, true)];
}

function geometry(el) {
  const names = GEOMETRY[el.localName];
  if (!names || (el.localName === "path" && !/\d/.test(el.getAttribute("d")))) return null;
  const short = (text) => text.replace(/\d*\.\d{4,}(e-\d+)?/g, (digits) => (+digits).toFixed(3));
  // A length may be a share of its own SVG's size.
  const value = (name) =>
    el[name]?.baseVal?.unitType ? el[name].baseVal.value : short(el.getAttribute(name));
  const given = names.filter((name) => el.hasAttribute(name));
  return Object.fromEntries(given.map((name) => [name, value(name)]));
}

function strokeOf(style) {
  const width = parseFloat(style.strokeWidth);
  const colour = width > 0 && paint("stroke", style.stroke, style.strokeOpacity);
  if (!colour) return null;
  const dashes = style.strokeDasharray.replaceAll("px", "");
  return {
    ...colour,
    "stroke-width": width,
    "stroke-dasharray": dashes !== "none" && dashes,
    "stroke-dashoffset": parseFloat(style.strokeDashoffset) || false,
    "stroke-linecap": style.strokeLinecap !== "butt" && style.strokeLinecap,
    "stroke-linejoin": style.strokeLinejoin !== "miter" && style.strokeLinejoin,
  };
}

// Where a letter's baseline really is: few programs shift it by dominant-baseline, or by ems.
function baseline(el) {
  const { y, height } = el.getExtentOfChar(0);
  const metrics = measure(getComputedStyle(el), "x");
  const [ascent, descent] = [metrics.fontBoundingBoxAscent, metrics.fontBoundingBoxDescent];
  return y + height * ascent / (ascent + descent);
}

function anchor(text, { textAnchor }) {
  const start = text.getStartPositionOfChar(0);
  const end = text.getEndPositionOfChar(text.getNumberOfChars() - 1);
  const x = { start: start.x, middle: (start.x + end.x) / 2, end: end.x }[textAnchor];
  return {
    x,
    y: baseline(text.firstChild.getNumberOfChars?.() ? text.firstChild : text),
    "text-anchor": textAnchor !== "start" && textAnchor,
  };
}

function spans(text, hasColours) {
  let level = null;
  return [...text.childNodes].map((child) => {
    if (child instanceof Text) return child.data;
    if (!child.getNumberOfChars?.()) return "";
    const style = getComputedStyle(child);
    const look = { ...font(style), ...hasColours && paint("fill", style.fill, style.fillOpacity) };
    const dy = level !== null && baseline(child) - level;
    level = baseline(child);
    return node("tspan", { ...look, dy }, child.textContent);
  });
}

function matrix({ a, b, c, d, e, f }) {
  const turn = [a, b, c, d].map((number) => rounded(number, 4)).join(" ");
  const shift = `${rounded(e)} ${rounded(f)}`;
  return turn === "1 0 0 1" ? `translate(${shift})` : `matrix(${turn} ${shift})`;
}

function clipOf(sheet, el, style) {
  const defined = (...shapes) => sheet.define(node("clipPath", {}, ...shapes));
  if (el.localName === "svg" && style.overflow !== "visible") {
    if (!el.ownerSVGElement) return defined(node("rect", sides(el.getBoundingClientRect())));
    const [x, y, width, height] = [el.x, el.y, el.width, el.height].map((each) =>
      each.baseVal.value
    );
    const transform = matrix(el.parentNode.getScreenCTM());
    return defined(node("rect", { x, y, width, height, transform }));
  }
  const id = style.clipPath.match(/#([^")]+)/)?.[1];
  const path = id && el.ownerDocument.getElementById(id);
  if (!path) return false;
  const transform = matrix(el.getScreenCTM());
  const shapes = [...path.children].filter(geometry);
  return defined(
    ...shapes.map((shape) => node(shape.localName, { ...geometry(shape), transform })),
  );
}

export const sides = ({ x, y, width, height }) => ({ x, y, width, height });

// A crowd's canvas (see people/stamps.js) becomes shapes again. Any other stays pixels.
export function copyPixels(sheet, el) {
  const box = el.getBoundingClientRect();
  if (!box.width || !box.height) return [];
  if (!el.stamped) {
    sheet.cover(box);
    const href = el.src?.startsWith("data:") ? el.src : pixelsOf(el);
    return [node("image", { ...sides(box), preserveAspectRatio: "none", href })];
  }
  const { people, glyph } = el.stamped;
  const kinds = new Map();
  const uses = people.map((one) => {
    const kind = `${one.state} ${one.phone}`;
    if (!kinds.has(kind)) {
      const original = glyph(one);
      const href = sheet.define(node("g", {}, ...copyShapes(sheet, original, true)));
      const scale = original.parentNode.getScreenCTM().a;
      kinds.set(kind, { href, scale, place: original.getBoundingClientRect() });
      original.remove();
    }
    const { href, scale, place } = kinds.get(kind);
    const [x, y] = [scale * one.x, scale * one.y];
    sheet.cover(new DOMRect(place.x + x, place.y + y, place.width, place.height));
    return node("use", { href, x, y });
  });
  return [node("g", {}, ...uses)];
}

function pixelsOf(el) {
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [el.naturalWidth ?? el.width, el.naturalHeight ?? el.height];
  canvas.getContext("2d").drawImage(el, 0, 0);
  return canvas.toDataURL();
}
