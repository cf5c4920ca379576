import { isWebApp } from "../base/links.js";
import { isPresenting } from "./presenting.js";

// A text that outlasts a reload of this tab, for a part whose `el` has the class "ct-kept".
// In a notebook the kernel outlasts it too, so nothing is kept there.
export function keptText(part, el) {
  const place = [...document.querySelectorAll(".ct-kept")].indexOf(el);
  const key = `ctwidgets:kept:${location.pathname}:${place}`;
  const isNeeded = (isWebApp() || !part.hasKernel) && !isPresenting();
  const withStorage = (use) => {
    try {
      return isNeeded ? use(sessionStorage) : null;
    } catch {
      return null; // blocked or full: the page works, and a reload starts afresh
    }
  };
  return {
    read: () => withStorage((storage) => storage.getItem(key)) ?? "",
    write: (text) => withStorage((storage) => storage.setItem(key, text)),
  };
}

export default function draw(part, el) {
  if (!part.hasKernel) return;
  const kept = keptText(part, el);
  if (part.get("text") === null) part.set("arrived", kept.read());
  part.watch(["text"], () => part.get("text") === null || kept.write(part.get("text")));
}
