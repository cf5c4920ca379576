export default function draw(part, el) {
  el.classList.add(part.get("stacked") ? "ct-options" : "ct-switch", "mathjax_ignore");
  el.innerHTML = `<fieldset><legend></legend><div></div></fieldset>`;
  const group = el.firstChild;
  group.firstChild.textContent = part.get("description");
  const name = `ct-${Math.random().toString(36).slice(2)}`;
  const options = part.get("options");
  const inputs = options.map((option, index) => {
    const label = group.lastChild.appendChild(document.createElement("label"));
    label.innerHTML = `<input type="radio" name="${name}"><span>${part.get("labels")[index]}</span>`;
    label.firstChild.addEventListener("change", () => part.set("value", option));
    return label.firstChild;
  });
  part.watch(["value", "disabled"], () => {
    group.disabled = part.get("disabled");
    for (const [index, input] of inputs.entries()) input.checked = options[index] === part.get("value");
  });
}
