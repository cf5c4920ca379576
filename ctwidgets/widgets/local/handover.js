// The steps by which a kernel takes over the parts that opening.js has drawn.

import { LocalPart } from "../core/page/local_part.js";

const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

// A part whose kernel is on its way. Until then `keep` is given each thing that its script does,
// as a function that does the same to the kernel's Part.
export class EarlyPart extends LocalPart {
  hasKernel = true;
  #live = null;
  #keep;

  constructor(traits, { keep, ...options }) {
    super(traits, options);
    this.#keep = keep;
  }

  set(name, value, options) {
    this.#pass((live) => live.set(name, value, options));
    if (!this.#live) this.update({ [name]: value });
  }

  send(message) {
    this.#pass((live) => live.send(message));
  }

  #pass(action) {
    if (this.#live) return action(this.#live);
    this.isWaiting = true;
    this.#keep(action);
  }

  // From now on it shows what the kernel's Part does. `names` are that part's traits.
  follow(live, names) {
    this.#live = live;
    for (const name of ["hasKernel", "isWaiting"]) {
      Object.defineProperty(this, name, { get: () => live[name] });
    }
    const traits = names.filter((name) => this.get(name) !== undefined);
    // A value that is only a copy of the one on show must not have it drawn again.
    const shown = new Map(
      traits.filter((name) => isSame(live.get(name), this.get(name)))
        .map((name) => [live.get(name), this.get(name)]),
    );
    const value = (name) => shown.get(live.get(name)) ?? live.get(name);
    live.watch([...traits, "_dom_classes"], () => {
      const now = Object.fromEntries(traits.map((name) => [name, value(name)]));
      this.update({ ...now, classes: live.get("_dom_classes") });
    });
    live.onMessage((message, buffers) => this.deliver(message, buffers));
  }
}

// The model for this element and for each one inside it, or null if they are not of the same kinds.
export function modelsOf(el, model, parts, found = new Map()) {
  found.set(el, model);
  if (!parts.has(el)) return model.get("_model_name") === "AnyModel" ? found : null;
  if (el.matches(".ct-chart")) return model.get("_model_name") === "FigureModel" ? found : null;
  const script = parts.get(el).get("script");
  if (script) return script === `widgets/${model.get("_script")}` ? found : null;
  const children = model.get("children");
  const isAlike = children?.length === el.children.length &&
    children.every((child, at) => modelsOf(el.children[at], child, parts, found));
  return isAlike ? found : null;
}

// Puts bqplot's drawing in the place of ours, once it is complete, and then calls `replaced`.
export async function replaceChart(ours, model, replaced) {
  // The page is not ready while a part is undrawn.
  ours.classList.replace("ct-drawn", "ct-part");
  try {
    const view = await model.widget_manager.create_view(model);
    view.el.classList.add("ct-offstage");
    view.luminoWidget.constructor.attach(view.luminoWidget, ours.parentElement);
    await marksDrawn(view);
    view.el.classList.remove("ct-offstage");
    ours.classList.add("ct-offstage");
    // A drag that began on ours goes on there, unseen.
    while (ours.matches(":active")) await pause();
    const hasFocus = ours === document.activeElement;
    ours.remove();
    replaced();
    if (hasFocus) view.el.focus({ preventScroll: true });
  } finally {
    ours.classList.add("ct-drawn");
  }
}

const pause = () => new Promise((wake) => setTimeout(wake, 20));

// bqplot does not say when it has drawn, and does not draw while it has no size.
async function marksDrawn(view) {
  while (view.el.clientWidth && !view.mark_views?.views.length) await pause();
  await Promise.all(view.mark_views?.views ?? []);
  await pause();
}
