// Finds the empty views of a kernel's parts as they reach the page, and has their scripts draw them.

import { Line } from "./line.js";
import { Part } from "./part.js";
import { showTrouble } from "./trouble.js";

// The hooks that anywidget calls. Neither waits, so that its deadline has nothing to cut short.
export default function hooks(load) {
  let started;
  return {
    initialize({ model }) {
      started ??= start(model, load);
    },
    render({ model, el }) {
      const removed = new AbortController();
      started ??= start(model, load);
      started.then((showTrouble) => showTrouble(el, removed.signal));
      return () => removed.abort();
    },
  };
}

const connections = new WeakMap();

// A host's one `line`, and `partOf(model, el, signal)`, which makes a Part that uses it.
export function connectionTo(host) {
  if (!connections.has(host)) {
    const parts = new Set();
    const line = new Line(host, () => [...parts].map((part) => part.id));
    const partOf = (model, el, signal) => {
      const part = new Part(model, el, line, host.get("hub"), signal);
      parts.add(part);
      signal.addEventListener("abort", () => parts.delete(part));
      return part;
    };
    connections.set(host, { line, partOf });
  }
  return connections.get(host);
}

async function start(hostView, load) {
  const manager = hostView.widget_manager;
  const host = await manager.get_model(hostView.get("name"));
  const { line, partOf } = connectionTo(host);

  async function draw(el) {
    const id = el.className.match(/\bct-id-(\w+)/)[1];
    const model = await manager.get_model(id);
    const { default: drawPart } = load(`widgets/${model.get("_script")}`);
    const views = await Promise.all(Object.values(model.views ?? {}));
    const view = views.find((candidate) => candidate.el === el);
    if (!view) return; // removed meanwhile, or shown by another notebook with the same kernel
    const removed = new AbortController();
    const part = partOf(model, el, removed.signal);
    view.once("remove", () => removed.abort());
    // JupyterLab takes the arrow keys and Enter from any focused element that lacks this mark.
    el.addEventListener("focusin", ({ target }) => {
      if (!target.matches(":read-write")) target.dataset.lmSuppressShortcuts = "true";
    });
    el.classList.add("jupyter-widgets");
    line.unprompted(() => drawPart(part, el));
    // A control may be shown outside its panel, as `interact` does, and is then its own.
    if (!el.closest(".ct") && el.querySelector("input")) {
      el.classList.add("ct", "ct-alone");
      showTrouble(el.appendChild(document.createElement("div")), line, removed.signal);
    }
    el.classList.add("ct-drawn");
    if (line.trouble() === "gone") line.announce(); // so that its controls are disabled at once
  }

  const ours = `ct-of-${host.model_id}`;
  const elements = document.getElementsByClassName(ours);
  const seen = new WeakSet();
  function drawNew() {
    for (const el of elements) {
      if (seen.has(el)) continue;
      seen.add(el);
      draw(el).catch((error) => {
        console.error(error);
        el.textContent = "Sorry, this part of the page could not be drawn.";
        el.classList.add("ct-error", "ct-drawn");
      });
    }
  }
  // Figures and words change all the time, and searching the whole page is slow.
  const holdsPart = (node) => node.matches?.(`.${ours}`) || node.querySelector?.(`.${ours}`);
  const bringsPart = ({ type, target, addedNodes }) =>
    type === "attributes" ? target.classList.contains(ours) : [...addedNodes].some(holdsPart);
  const changes = new MutationObserver((records) => records.some(bringsPart) && drawNew());
  changes.observe(document.body, { subtree: true, childList: true, attributeFilter: ["class"] });
  host.once("destroy", () => changes.disconnect());
  drawNew();
  return (el, signal) => showTrouble(el, line, signal);
}
