export default {
  render({ model, el }) {
    el.innerHTML = `<button class="ct-button">Copy link</button> <span role="status"></span>`;
    const [button, status] = el.children;
    // JupyterLab's address is its own, so only a web app's follows the scenario.
    const isWebApp = "voila" in document.body.dataset;
    const link = () => {
      const url = isWebApp ? new URL(location.pathname, location.origin) : neighbour("sandbox.ipynb");
      url.search = model.get("query") ?? "";
      return url;
    };
    let pending;
    model.on("change:query", () => {
      status.textContent = "";
      if (!isWebApp) return;
      const url = link();
      for (const [name, value] of new URLSearchParams(location.search)) {
        if (!model.get("fields").includes(name.trim().toLowerCase())) url.searchParams.append(name, value);
      }
      url.hash = location.hash;
      // Browsers refuse a flood of address changes, as a dragged slider would make.
      clearTimeout(pending);
      pending = setTimeout(() => history.replaceState(history.state, "", url), 150);
    });
    button.addEventListener("click", async () => {
      try {
        await navigator.clipboard.writeText(link().href);
        status.textContent = "Copied";
      } catch {
        // There is no clipboard on a plain http address, such as a lecturer's laptop.
        const box = Object.assign(document.createElement("input"), { value: link().href, readOnly: true });
        box.setAttribute("aria-label", "Link to copy");
        status.replaceChildren("Copy this: ", box);
        box.select();
      }
    });
    if (model.get("arrived") === null) {
      model.set("arrived", isWebApp ? location.search : "");
      model.save_changes();
    }
  },
};
