export default {
  render({ model, el }) {
    if (!model.get("label")) return el.classList.add("ct-hidden");
    el.classList.add("ct-work");
    el.innerHTML = `<button class="ct-button ct-primary"></button>
      <progress aria-label="Progress"></progress><span role="status"></span>`;
    const [button, bar, status] = el.children;
    const show = () => {
      button.textContent = model.get("running") ? "Stop" : model.get("label");
      bar.value = model.get("done");
      if (status.textContent !== model.get("value")) status.textContent = model.get("value");
    };
    button.addEventListener("click", () => model.send({ action: model.get("running") ? "stop" : "run" }));
    for (const key of ["label", "running", "done", "value"]) model.on(`change:${key}`, show);
    show();
  },
};
