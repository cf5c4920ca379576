export default {
  render({ model, el }) {
    el.classList.add("ct-slider");
    el.innerHTML = `<div><span></span><b aria-hidden="true"></b><input type="range"></div>`;
    const [name, readout, input] = el.firstChild.children;
    name.textContent = model.get("description");
    input.setAttribute("aria-label", model.get("description"));
    if (model.get("colour")) el.style.setProperty("--ct-accent", model.get("colour"));

    const show = () => {
      for (const key of ["min", "max", "step", "value"]) input[key] = model.get(key);
      const filled = (input.value - input.min) / (input.max - input.min);
      input.style.setProperty("--ct-filled", `${100 * filled}%`);
      readout.textContent = model.get("readout");
      input.setAttribute("aria-valuetext", model.get("readout"));
    };
    // The model keeps one update in flight and merges the rest, so dragging builds no backlog.
    input.addEventListener("input", () => {
      model.set("value", input.valueAsNumber);
      model.save_changes();
    });
    for (const key of ["min", "max", "step", "value", "readout"]) model.on(`change:${key}`, show);
    show();
    if (model.get("play_seconds")) return addPlayButton(model, el);
  },
};

// Each frame is asked for only once the last has come back. A merged update could arrive after
// a click on Reset, and undo it.
function addPlayButton(model, el) {
  const button = document.createElement("button");
  button.className = "ct-button ct-primary ct-play";
  el.prepend(button);
  let timer = null;
  let asked = null;
  const stop = () => {
    clearInterval(timer);
    timer = asked = null;
    button.textContent = "Play";
  };
  const start = () => {
    const [min, max] = [model.get("min"), model.get("max")];
    const from = model.get("value") >= max - model.get("step") ? min : model.get("value");
    const began = performance.now();
    button.textContent = "Pause";
    timer = setInterval(() => {
      if (asked !== null) return;
      const share = (performance.now() - began) / (1000 * model.get("play_seconds"));
      asked = Math.min(max, from + share * (max - min));
      model.send({ frame: asked });
      if (asked >= max) stop();
    }, 25);
  };
  button.addEventListener("click", () => (timer ? stop() : start()));
  // A hand on the slider or on Reset takes over from the clock.
  model.on("change:value", () => (model.get("value") === asked ? (asked = null) : stop()));
  const yieldTo = ({ target }) => target !== button && target.matches("button") && stop();
  document.addEventListener("click", yieldTo, true);
  stop();
  return () => {
    stop();
    document.removeEventListener("click", yieldTo, true);
  };
}
