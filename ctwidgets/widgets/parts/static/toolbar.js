export default {
  initialize: ({ model }) => saveDownloads(model),
  render({ model, el }) {
    el.classList.add("ct-toolbar");
    el.innerHTML = `
      <button class="ct-quiet">Reset</button>
      <details>
        <summary class="ct-quiet">Export</summary>
        <div class="ct-menu">
          <button>Data as CSV</button>
          <button>Image for a slide</button>
          <a target="_blank">Open in the sandbox</a>
        </div>
      </details>`;
    const [reset, data, image, sandbox] = el.querySelectorAll("button, a");
    const menu = el.querySelector("details");
    const close = () => {
      menu.open = false;
      menu.firstElementChild.focus();
    };
    reset.addEventListener("click", () => model.send({ action: "reset" }));
    data.addEventListener("click", () => model.send({ action: "csv" }));
    image.addEventListener("click", async () => {
      const picture = await snapshot(el.closest(".ct-explorer"), model.get("parameters"));
      saveFile(picture, `${model.get("name")}.png`);
    });
    menu.lastElementChild.addEventListener("click", close);
    menu.addEventListener("keydown", (event) => event.key === "Escape" && close());
    const dismiss = (event) => menu.contains(event.target) || (menu.open = false);
    document.addEventListener("pointerdown", dismiss);

    const link = () => (sandbox.href = neighbour(`sandbox.ipynb?${model.get("query")}`));
    if (!model.get("has_sandbox")) sandbox.remove();
    model.on("change:query", link);
    menu.addEventListener("toggle", link);
    link();
    return () => document.removeEventListener("pointerdown", dismiss);
  },
};
