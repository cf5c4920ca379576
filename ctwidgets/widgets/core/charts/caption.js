import { clamp } from "../people/motion.js";

export default function draw(part, el) {
  el.classList.add("ct-caption");
  el.innerHTML =
    `<div class="ct-title"></div><div class="ct-legend"></div><div role="status"></div>`;
  const [title, legend, status] = el.children;
  part.watch(["title", "legend"], () => {
    title.innerHTML = part.get("title");
    legend.innerHTML = part.get("legend");
  });

  // The figure is a sibling that is drawn in its own time, before or after this view.
  const plot = el.parentElement;
  const adopt = () => {
    const figure = plot.querySelector(".bqplot");
    if (!figure) return;
    siblings.disconnect();
    figure.setAttribute("role", "img");
    part.watch(["alt"], () => figure.setAttribute("aria-label", part.get("alt")));
    part.watch(["tip"], () => showTip(part, figure, status));
    if (part.get("gesture")) followPointer(part, figure);
  };
  const siblings = new MutationObserver(adopt);
  siblings.observe(plot, { subtree: true, childList: true, attributeFilter: ["class"] });
  adopt();
}

function plotArea(part, figure) {
  const { left, right, top, bottom } = part.get("margin");
  const width = figure.clientWidth - left - right;
  return { left, top, width, height: figure.clientHeight - top - bottom };
}

// Where the pointer is in the figure's own pixels, which a slide enlarges.
function within(figure, { clientX, clientY }) {
  const plot = figure.closest(".ct-plot");
  const { left, top, width } = plot.getBoundingClientRect();
  const scale = width / plot.offsetWidth;
  return {
    x: (clientX - left) / scale - figure.offsetLeft,
    y: (clientY - top) / scale - figure.offsetTop,
  };
}

function followPointer(part, figure) {
  const hover = part.get("gesture") === "hover";
  let presses = 0;
  const send = (event) => {
    const area = plotArea(part, figure);
    const at = event && within(figure, event);
    const x = at && clamp((at.x - area.left) / area.width);
    const y = at && clamp(1 - (at.y - area.top) / area.height);
    part.set("pointer", event && [x, y, presses], { every: part.get("gesture") === "draw" });
  };
  figure.classList.add(`ct-${part.get("gesture")}`);
  figure.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    presses += 1;
    if (!hover) figure.setPointerCapture(event.pointerId);
    // A finger may only be starting to scroll, so wait until it moves or lifts.
    if (event.pointerType !== "touch") send(event);
  });
  figure.addEventListener("pointerup", (event) => event.button === 0 && send(event));
  figure.addEventListener("pointermove", (event) => {
    if (hover || figure.hasPointerCapture(event.pointerId)) send(event);
  });
  if (!hover) return;
  figure.addEventListener("pointerleave", (event) => event.pointerType === "touch" || send(null));
  figure.tabIndex = 0;
  figure.dataset.lmSuppressShortcuts = "true";
  figure.addEventListener("blur", () => part.send({ step: 0 }));
  figure.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1, Escape: 0 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    part.send({ step });
  });
}

function showTip(part, figure, status) {
  const { text, x, y } = part.get("tip");
  status.replaceChildren();
  if (!text) return;
  const tip = status.appendChild(document.createElement("div"));
  tip.className = "ct-tip";
  tip.textContent = text;
  const area = plotArea(part, figure);
  const left = area.left + x * area.width - tip.offsetWidth - 14;
  const top = figure.offsetTop + area.top + (1 - y) * area.height;
  tip.style.left = `${Math.max(0, left)}px`;
  tip.style.top = `${y > 0.5 ? top + 14 : top - tip.offsetHeight - 14}px`;
}
