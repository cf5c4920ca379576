// Copies the page's HTML text as SVG text, a line to an element, so that it can be edited.

import { font, node, paint } from "./sheet.js";

const MATHS_FONT = "'STIX Two Text', 'Times New Roman', serif";
const JOINING_GAP = 8; // pixels, within which one run of text follows on from another

let ruler;
export function measure(style, text) {
  ruler ??= document.createElement("canvas").getContext("2d");
  ruler.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  return ruler.measureText(text);
}

// Returns `write(textNode)`, which gives a list of nodes. Bold words and subscripts join the line
// that they are in, so that they do not collide in a program that has other fonts.
export function writer(sheet) {
  let last = null;
  return (text) => {
    const style = getComputedStyle(text.parentElement);
    const look = { ...font(style), ...paint("fill", style.color) ?? { fill: "none" } };
    const ascent = measure(style, "x").fontBoundingBoxAscent;
    const block = blockOf(text.parentElement);
    return lines(text).flatMap(({ words, box }) => {
      const shown = style.textTransform === "uppercase" ? words.toUpperCase() : words;
      const [before, baseline] = [last, box.top + ascent];
      const gap = box.left - before?.box.right;
      const joins = block === before?.block && box.top < before.box.bottom && gap > -1 &&
        gap < JOINING_GAP;
      if (!joins && !words.trim()) return [];
      sheet.cover(box);
      const line = joins ? before.line : node("text", { x: box.left, y: baseline });
      const shift = joins && { dx: gap > 0.1 && gap, dy: baseline - before.baseline || false };
      line.append(node("tspan", { ...look, ...shift }, shown));
      last = { line, block, box, baseline };
      return joins ? [] : [line];
    });
  };
}

function blockOf(el) {
  return getComputedStyle(el).display === "inline" ? blockOf(el.parentElement) : el;
}

// A text node as it is wrapped, with the spaces that take no room left out.
function lines(text) {
  const range = document.createRange();
  const found = [];
  for (const { 0: piece, index } of text.data.matchAll(/\s+|[^\s]/gu)) {
    range.setStart(text, index);
    range.setEnd(text, index + piece.length);
    const box = [...range.getClientRects()].find(({ width }) => width > 0.1);
    const line = found.at(-1);
    if (!box && !(line && piece.trim())) continue;
    const words = piece.trim() || " ";
    if (!line || box?.top > line.box.top + 1) found.push({ words, box });
    else Object.assign(line, { words: line.words + words, box: joined(line.box, box ?? line.box) });
  }
  return found;
}

function joined(a, b) {
  const left = Math.min(a.left, b.left);
  return new DOMRect(left, a.top, Math.max(a.right, b.right) - left, a.height);
}

// One letter of a formula. MathJax draws it with a style, in a font that other programs lack.
export function copyMathsLetter(sheet, el) {
  const code = el.className.match(/\bmjx-c([0-9A-F]+)\b/)?.[1];
  const box = el.getBoundingClientRect();
  if (!code || !box.width) return [];
  const letter = String.fromCodePoint(parseInt(code, 16));
  const plain = letter.normalize("NFKC");
  const style = getComputedStyle(el, "::before");
  sheet.cover(box);
  return [node("text", {
    x: box.left + box.width / 2,
    y: box.top + parseFloat(style.paddingTop),
    "text-anchor": "middle",
    "font-family": MATHS_FONT,
    "font-size": parseFloat(style.fontSize),
    "font-style": plain !== letter && "italic",
    ...paint("fill", style.color),
  }, plain)];
}
