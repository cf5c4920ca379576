// An explorer's pictures as a file. One walk over the page makes an SVG, and a PNG is drawn from it.
// bqplot's own export leaves out titles, legends and neighbouring panels, which are HTML here.

import { copyPixels, copyShapes, sides } from "./snapshot/shapes.js";
import { font, node, paint, Sheet } from "./snapshot/sheet.js";
import { copyMathsLetter, measure, writer } from "./snapshot/words.js";

const CONTROLS = "button, input, .ct-entry, .ct-actions, .ct-tip, .ct-error";
// A slide keeps these, as it is what was on the screen.
const FOR_THE_SCREEN =
  ".ct-slider, .ct-stepper, .ct-narration, .ct-link-handle, .ct-link-handle + text";
const ON_WHITE = `--jp-layout-color0: #fff; --jp-ui-font-color0: #000; --jp-ui-font-color1: #222;
  --jp-content-font-color0: #000; --jp-content-font-color1: #222;`;
const FIGURE_BORDER = 6;
const SLIDE = { width: 1920, border: 24, captionSize: 11, captionLine: 15 };

// The figure alone, cropped, and on white whatever the page's theme: { text, width, height }.
export function figure(explorer, parameters) {
  const plots = explorer.querySelector(".ct-plots");
  const putBack = arrangeForPaper(explorer, plots);
  try {
    const sheet = new Sheet();
    const contents = copy(sheet, writer(sheet), plots);
    const area = contents.length ? sheet.extent : new DOMRect();
    const about = { title: titleOf(plots), description: parameters };
    return sheet.finish(contents, area, { ...about, border: FIGURE_BORDER, background: "#ffffff" });
  } finally {
    putBack();
  }
}

// The pictures and readout as they are on the screen, over their parameters, as a PNG.
export async function slide(explorer, parameters) {
  const parts = [".ct-plots", ".ct-readout"].map((part) => explorer.querySelector(part));
  const [plots, readout] = parts.map((part) => part.getBoundingClientRect());
  const style = getComputedStyle(explorer);
  const sheet = new Sheet();
  const write = writer(sheet);
  const contents = parts.flatMap((part) => copy(sheet, write, part));

  const { border, captionSize, captionLine } = SLIDE;
  const { left, top, right, width } = plots;
  const foot = Math.max(plots.bottom, readout.bottom);
  const { fontFamily } = style;
  const small = { fontFamily, fontSize: `${captionSize}px`, fontStyle: "normal", fontWeight: 400 };
  const caption = wrapped(parameters, (line) => measure(small, line).width <= width);
  for (const [number, line] of caption.entries()) {
    const place = { x: left, y: foot + 22 + captionLine * number };
    contents.push(node("text", { ...place, ...font(small), ...paint("fill", style.color) }, line));
  }
  const area = { left, top, right, bottom: foot + captionLine * caption.length };
  const look = { border, background: style.backgroundColor, title: "", description: "" };
  const svg = sheet.finish(contents, area, look);

  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg.text)}`;
  await image.decode();
  const zoom = SLIDE.width / (width + 2 * border);
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [SLIDE.width, zoom * svg.height];
  canvas.getContext("2d").drawImage(image, 0, 0, zoom * svg.width, zoom * svg.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}

// Returns a function that undoes it. The page is not painted in between, so nothing flickers.
function arrangeForPaper(explorer, plots) {
  const dark = explorer.closest('[data-jp-theme-light="false"]');
  const hidden = [...plots.querySelectorAll(`${CONTROLS}, ${FOR_THE_SCREEN}`)];
  const styles = [explorer, ...hidden].map((el) => [el, el.style.cssText]);
  // It keeps its height, or the page might scroll.
  explorer.style.cssText += `${ON_WHITE} min-height: ${explorer.offsetHeight}px`;
  for (const el of hidden) el.style.setProperty("display", "none", "important");
  if (dark) dark.dataset.jpThemeLight = "true";
  return () => {
    if (dark) dark.dataset.jpThemeLight = "false";
    for (const [el, style] of styles) el.style.cssText = style;
  };
}

function titleOf(plots) {
  const titles = [...plots.querySelectorAll(".ct-title")].map((title) => title.innerText.trim());
  return titles.filter(Boolean).join("; ");
}

// The nodes that show this element and all that is in it.
function copy(sheet, write, el) {
  const style = getComputedStyle(el);
  const isUnseen = style.display === "none" || style.visibility === "hidden";
  if (isUnseen || el.matches(`${CONTROLS}, mjx-assistive-mml`)) return [];
  if (el instanceof SVGElement) return copyShapes(sheet, el);
  if (el.matches("canvas, img")) return copyPixels(sheet, el);
  if (el.matches("mjx-c")) return copyMathsLetter(sheet, el);
  const inside = [...el.childNodes].map((child) =>
    child instanceof Element ? copy(sheet, write, child) : child instanceof Text ? write(child) : []
  );
  // Lines of text come after the boxes, since a later word's highlight may be in an earlier line.
  const copies = [...copyBox(sheet, el, style), ...inside.flat()];
  return copies.sort((a, b) => (b.localName === "rect") - (a.localName === "rect"));
}

// A word's highlight, a table's rules, and the bar of a fraction.
function copyBox(sheet, el, style) {
  const rx = parseFloat(style.borderTopLeftRadius) || false;
  const [over, under] = [style.borderTopWidth, style.borderBottomWidth].map(parseFloat);
  return [...el.getClientRects()].flatMap(({ x, y, width, height }) =>
    [
      [style.backgroundColor, new DOMRect(x, y, width, height), rx],
      [style.borderTopColor, new DOMRect(x, y, width, over)],
      [style.borderBottomColor, new DOMRect(x, y + height - under / 2, width, under)],
    ].flatMap(([colour, box, rx]) => {
      const fill = paint("fill", colour);
      if (!fill || !box.width || !box.height) return [];
      sheet.cover(box);
      return node("rect", { ...sides(box), rx, ...fill });
    })
  );
}

// The lines of a caption, which breaks only between its settings.
function wrapped(text, fits) {
  const lines = [];
  for (const setting of text.split(/(?<=[;.]) /)) {
    const longer = `${lines.at(-1)} ${setting}`;
    if (lines.length && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(setting);
  }
  return lines;
}
