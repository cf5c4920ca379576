// The frame of a picture: its title, its legend, and an SVG that is measured in pixels.

import { add, box, bus, ghost, link, person, phone, STATES, trace } from "./glyphs.js";

// `onScene(draw)` empties the SVG and calls `draw(scene, width)`, which returns the height, each
// time that the scene or the width changes. `redraw()` asks for such a call.
export function stage(part, el) {
  el.classList.add("ct-picture");
  el.style.flexBasis = `${part.get("width")}px`;
  el.innerHTML = `<div class="ct-title"></div><div class="ct-legend"></div>`;
  const [title, legend] = el.children;
  const svg = add(el, "svg", { class: "ct-stage", role: "img", height: 0 });
  part.watch(["title"], () => (title.innerHTML = part.get("title")));
  part.watch(["legend"], () => showKeys(legend, part.get("legend")));
  part.watch(["alt"], () => svg.setAttribute("aria-label", part.get("alt")));

  let paint = () => {};
  function onScene(draw) {
    let width = 0;
    paint = () => {
      width ||= el.clientWidth; // `resize` keeps it up to date
      if (!width || !Object.keys(part.get("scene")).length) return;
      const focused = svg.contains(document.activeElement) && document.activeElement.dataset.key;
      svg.replaceChildren();
      svg.setAttribute("height", draw(part.get("scene"), width));
      svg.getBBox(); // lays it out while the browser is idle, and not in the frame that it awaits
      if (focused) svg.querySelector(`[data-key="${CSS.escape(focused)}"]`)?.focus(STAY);
    };
    part.watch(["scene"], paint);
    function resize() {
      if (el.clientWidth === width) return;
      width = el.clientWidth;
      paint();
    }
    // In the next frame, since drawing changes the size that is being observed.
    const sizes = new ResizeObserver(() => requestAnimationFrame(resize));
    sizes.observe(el);
    // A slide tries several widths within one frame.
    addEventListener("ctwidgets:resize", resize, { signal: part.signal });
    part.signal.addEventListener("abort", () => sizes.disconnect());
  }
  return { svg, onScene, redraw: () => paint() };
}

const STAY = { preventScroll: true };

// Fill a legend from pairs of a name and its words, which are HTML. A script whose steps change
// what is on show may call this itself, on the picture's ".ct-legend".
export function showKeys(legend, keys) {
  legend.replaceChildren();
  for (const [name, words] of keys) {
    const key = legend.appendChild(document.createElement("span"));
    key.className = "ct-key";
    drawKey(add(key, "svg", { width: 24, height: 26, "aria-hidden": true }), name);
    key.appendChild(document.createElement("span")).innerHTML = words;
  }
}

function drawKey(svg, name) {
  const centre = { x: 12, y: 14 };
  if (STATES.includes(name)) person(svg, { ...centre, size: 21, state: name });
  else if (name === "phone") phone(svg, centre);
  else if (name === "bus") bus(svg, centre);
  else if (name === "ghost") ghost(svg, centre);
  else if (name === "flight") add(svg, "path", { class: "ct-flights", d: "M3 19 21 9" });
  else if (name === "trace") trace(svg, { d: "M0 14H24", share: 0.7 });
  else if (name === "box") box(svg, { d: "M8 12h8v4H8Z", pad: 5 });
  else link(svg, { d: "M1 14H23", kind: name });
}
