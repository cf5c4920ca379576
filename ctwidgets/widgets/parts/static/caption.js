export default {
  render({ model, el }) {
    el.classList.add("ct-caption");
    el.innerHTML = `<div class="ct-title"></div><div class="ct-legend"></div><div role="status"></div>`;
    const [title, legend, status] = el.children;
    let figure = null;
    const show = () => {
      title.innerHTML = model.get("title");
      legend.innerHTML = model.get("legend");
    };
    const name = () => figure?.setAttribute("aria-label", model.get("alt"));
    model.on("change:title", show);
    model.on("change:legend", show);
    model.on("change:alt", name);
    model.on("change:tip", () => figure && showTip(model, figure, status));
    show();

    // The figure is a sibling that is drawn in its own time, before or after this view.
    const adopt = () => {
      if (figure || !el.parentElement) return;
      figure = el.parentElement.querySelector(".bqplot");
      if (!figure) return siblings.observe(el.parentElement, { subtree: true, childList: true });
      stop();
      figure.setAttribute("role", "img");
      name();
      if (model.get("gesture")) followPointer(model, figure);
    };
    const siblings = new MutationObserver(adopt);
    const placed = new ResizeObserver(adopt);
    const stop = () => [siblings, placed].forEach((observer) => observer.disconnect());
    placed.observe(el);
    return stop;
  },
};

function plotArea(model, figure) {
  const { left, right, top, bottom } = model.get("margin");
  const width = figure.clientWidth - left - right;
  return { left, top, width, height: figure.clientHeight - top - bottom };
}

function followPointer(model, figure) {
  const hover = model.get("gesture") === "hover";
  const clamp = (value) => Math.min(1, Math.max(0, value));
  let presses = 0;
  const send = (event) => {
    const area = plotArea(model, figure);
    const box = figure.getBoundingClientRect();
    const x = event && clamp((event.clientX - box.left - area.left) / area.width);
    const y = event && clamp(1 - (event.clientY - box.top - area.top) / area.height);
    model.set("pointer", event && [x, y, presses]);
    model.save_changes();
  };
  figure.classList.add(`ct-${model.get("gesture")}`);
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
  figure.addEventListener("blur", () => model.send({ step: 0 }));
  figure.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1, Escape: 0 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    model.send({ step });
  });
}

function showTip(model, figure, status) {
  const { text, x, y } = model.get("tip");
  status.replaceChildren();
  if (!text) return;
  const tip = status.appendChild(document.createElement("div"));
  tip.className = "ct-tip";
  tip.textContent = text;
  const area = plotArea(model, figure);
  const left = area.left + x * area.width - tip.offsetWidth - 14;
  const top = figure.offsetTop + area.top + (1 - y) * area.height;
  tip.style.left = `${Math.max(0, left)}px`;
  tip.style.top = `${y > 0.5 ? top + 14 : top - tip.offsetHeight - 14}px`;
}
