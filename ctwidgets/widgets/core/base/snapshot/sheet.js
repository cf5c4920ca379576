// The SVG document that a snapshot is copied to. Its coordinates are the window's.
// It keeps to SVG 1.1 attributes, with no style sheet, so that any program draws it alike.

const SVG = "http://www.w3.org/2000/svg";
const XML = "http://www.w3.org/XML/1998/namespace";
const XLINK = "http://www.w3.org/1999/xlink";

export const rounded = (number, digits = 2) => Number(number.toFixed(digits));

// Attributes that are undefined or false are left out.
export function node(tag, attributes = {}, ...children) {
  const el = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    if (name === "href") el.setAttributeNS(XLINK, "xlink:href", value);
    else el.setAttribute(name, typeof value === "number" ? rounded(value) : value);
  }
  if (tag === "text") el.setAttributeNS(XML, "xml:space", "preserve");
  el.append(...children);
  return el;
}

// A computed colour as the attributes of a "fill" or a "stroke", or null if it cannot be seen.
export function paint(kind, colour, opacity = 1) {
  if (colour === "none" || colour.startsWith("url(")) return null;
  const isShares = colour.startsWith("color(srgb ");
  if (!isShares && !colour.startsWith("rgb")) return { [kind]: colour };
  const [red, green, blue, alpha = 1] = colour.match(/-?[\d.]+(e-\d+)?/g).map(Number);
  const byte = (value) => Math.min(255, Math.max(0, Math.round(isShares ? 255 * value : value)));
  const hex = [red, green, blue].map((value) => byte(value).toString(16).padStart(2, "0"));
  const shown = alpha * opacity;
  return shown ? { [kind]: `#${hex.join("")}`, [`${kind}-opacity`]: shown < 1 && shown } : null;
}

export const font = (style) => ({
  "font-family": style.fontFamily.replaceAll('"', "'"),
  "font-size": parseFloat(style.fontSize),
  "font-weight": style.fontWeight >= 600 && "bold",
  "font-style": style.fontStyle !== "normal" && "italic",
});

export class Sheet {
  #definitions = node("defs");
  // Of all that is drawn.
  extent = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

  cover({ left, top, right, bottom }, margin = 0) {
    const { extent } = this;
    extent.left = Math.min(extent.left, left - margin);
    extent.top = Math.min(extent.top, top - margin);
    extent.right = Math.max(extent.right, right + margin);
    extent.bottom = Math.max(extent.bottom, bottom + margin);
  }

  // Returns the address by which it can be used.
  define(el) {
    el.id = `d${this.#definitions.children.length}`;
    this.#definitions.append(el);
    return `#${el.id}`;
  }

  // The file's text and size, showing this area with a border of the background around it.
  finish(contents, { left, top, right, bottom }, { border, background, title, description }) {
    const [width, height] = [right - left + 2 * border, bottom - top + 2 * border].map(Math.ceil);
    const svg = node(
      "svg",
      { width, height, viewBox: `0 0 ${width} ${height}`, role: "img" },
      node("title", {}, title),
      node("desc", {}, description),
      this.#definitions,
      node("rect", { width, height, ...paint("fill", background) ?? { fill: "none" } }),
      node(
        "g",
        { transform: `translate(${rounded(border - left)} ${rounded(border - top)})` },
        ...contents,
      ),
    );
    svg.setAttributeNS("http://www.w3.org/2000/xmlns/", "xmlns:xlink", XLINK);
    // XML has no way to write most control characters.
    const text = new XMLSerializer().serializeToString(svg).replace(/\p{Cc}/gu, " ");
    return { text: `<?xml version="1.0" encoding="UTF-8"?>\n${text}\n`, width, height };
  }
}
