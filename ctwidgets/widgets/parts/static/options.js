export default {
  render({ model, el }) {
    el.classList.add(model.get("stacked") ? "ct-options" : "ct-switch", "mathjax_ignore");
    el.innerHTML = `<fieldset><legend></legend><div></div></fieldset>`;
    const group = el.firstChild;
    group.firstChild.textContent = model.get("description");
    const name = `ct-${Math.random().toString(36).slice(2)}`;
    const inputs = model.get("options").map((option, index) => {
      const label = group.lastChild.appendChild(document.createElement("label"));
      label.innerHTML = `<input type="radio" name="${name}"><span>${model.get("labels")[index]}</span>`;
      label.firstChild.addEventListener("change", () => {
        model.set("value", option);
        model.save_changes();
      });
      return label.firstChild;
    });
    const show = () => {
      group.disabled = model.get("disabled");
      inputs.forEach((input, i) => (input.checked = model.get("options")[i] === model.get("value")));
    };
    model.on("change:value", show);
    model.on("change:disabled", show);
    show();
  },
};
