export default {
  render({ model, el }) {
    el.classList.add("ct-entry");
    el.innerHTML = `<label><span></span><input autocomplete="off" spellcheck="false"><span></span></label>`;
    const [name, input, unit] = el.firstChild.children;
    name.textContent = model.get("description");
    unit.textContent = model.get("unit");
    const show = () => {
      if (input.value !== model.get("value")) input.value = model.get("value");
      input.disabled = model.get("disabled");
    };
    input.addEventListener("input", () => {
      model.set("value", input.value);
      model.save_changes();
    });
    input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") model.send({ event: "enter", text: input.value });
    });
    input.addEventListener("change", () => model.send({ event: "leave", text: input.value }));
    model.on("change:value", show);
    model.on("change:disabled", show);
    show();
  },
};
