export default {
  render({ model, el }) {
    const block = el.appendChild(document.createElement("div"));
    if (model.get("live")) el.setAttribute("role", "status");
    el.classList.add("ct-words", "mathjax_ignore");
    const show = () => {
      block.innerHTML = model.get("value");
      block.className = `ct-${model.get("tone") || "plain"}`;
    };
    model.on("change:value", show);
    model.on("change:tone", show);
    show();
  },
};
