const CHANGED = "ctwidgets:storage";

function report(model, action) {
  try {
    action();
  } catch {
    model.set("blocked", true); // by the browser's settings, or because it is full
  }
  model.save_changes();
}

export default {
  initialize({ model }) {
    saveDownloads(model);
    model.on("msg:custom", ({ changes }) => {
      if (!changes) return;
      report(model, () => {
        for (const [key, text] of Object.entries(changes)) {
          if (text === null) localStorage.removeItem(key);
          else localStorage.setItem(key, text);
        }
        model.set("blocked", false);
      });
      window.dispatchEvent(new Event(CHANGED));
    });
  },
  render({ model, el }) {
    el.classList.add("ct-hidden");
    const read = () =>
      report(model, () => {
        const keys = Object.keys(localStorage).filter((key) => key.startsWith(model.get("prefix")));
        model.set("entries", Object.fromEntries(keys.sort().map((key) => [key, localStorage.getItem(key)])));
      });
    // "storage" comes from other tabs only.
    const events = ["storage", CHANGED];
    events.forEach((name) => window.addEventListener(name, read));
    read();
    return () => events.forEach((name) => window.removeEventListener(name, read));
  },
};
