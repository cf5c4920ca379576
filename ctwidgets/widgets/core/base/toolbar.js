import { saveDownloads, saveFile } from "../page/download.js";
import { LocalPart } from "../page/local_part.js";
import { webAddress } from "./links.js";
import { figure, slide } from "./snapshot.js";

const NO_IMAGE = `<span class="ct-no-image" role="alert">
  This browser could not make the image. A screenshot will do instead.</span>`;

const svgFile = (...given) => new Blob([figure(...given).text], { type: "image/svg+xml" });

export default function draw(part, el) {
  el.classList.add("ct-toolbar");
  el.innerHTML = `
    <button class="ct-quiet">Reset</button>
    <details>
      <summary class="ct-quiet">Export</summary>
      <div class="ct-menu">
        <button>Data as CSV</button>
        <button class="ct-save-image">Image for a slide</button>
        <button class="ct-save-image">Figure as SVG</button>
        <a target="_blank">Open in the sandbox</a>
      </div>
    </details>`;
  const [reset, data, image, vector, sandbox] = el.querySelectorAll("button, a");
  const menu = el.querySelector("details");
  const close = () => {
    menu.open = false;
    menu.firstElementChild.focus();
  };
  saveDownloads(part);
  part.watch(["parameters"], () => (el.dataset.parameters = part.get("parameters") ?? ""));
  reset.addEventListener("click", () => part.send({ action: "reset" }));
  data.addEventListener("click", () => part.send({ action: "csv" }));
  const save = (ending, make) => async () => {
    el.parentElement.querySelector(".ct-no-image")?.remove();
    try {
      const file = await make(el.closest(".ct-explorer"), el.dataset.parameters);
      saveFile(file, `${part.get("name")}.${ending}`);
    } catch (error) {
      console.error(error);
      el.insertAdjacentHTML("beforebegin", NO_IMAGE);
    }
  };
  image.addEventListener("click", save("png", slide));
  vector.addEventListener("click", save("svg", svgFile));
  menu.lastElementChild.addEventListener("click", close);
  menu.addEventListener("keydown", (event) => event.key === "Escape" && close());
  const dismiss = (event) => {
    if (!menu.contains(event.target)) menu.open = false;
  };
  document.addEventListener("pointerdown", dismiss, { signal: part.signal });

  const link = () => {
    sandbox.href = webAddress(part, `sandbox.ipynb?${part.get("query")}`);
  };
  // With no Python behind it, as in an exported page, there are no data and no sandbox.
  const isExported = part instanceof LocalPart && !part.hasKernel;
  if (isExported) data.remove();
  if (part.get("can_reset") === false) reset.remove();
  part.watch(["has_sandbox", "query"], () => {
    if (isExported || !part.get("has_sandbox") || !part.get("query")) return sandbox.remove();
    if (!menu.contains(sandbox)) vector.after(sandbox);
    link();
  });
  // The notebook may have been moved.
  menu.addEventListener("toggle", () => menu.contains(sandbox) && link());
}
