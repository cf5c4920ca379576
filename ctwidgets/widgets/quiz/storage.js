import { saveDownloads } from "../page/download.js";

const CHANGED = "ctwidgets:storage";

// On a hub each user's keys have a prefix of their own. Entries without one still count as theirs.
function shelf(user) {
  const own = user ? `ctwidgets:user:${encodeURIComponent(user)}:` : "";
  return {
    read(prefix) {
      const keys = Object.keys(localStorage).sort();
      const under = (start) =>
        keys.filter((key) => key.startsWith(start + prefix)).map((
          key,
        ) => [key.slice(start.length), localStorage.getItem(key)]);
      return Object.fromEntries([...under(""), ...under(own)]);
    },
    write(key, text) {
      if (text === null) { for (const start of ["", own]) localStorage.removeItem(start + key); }
      else localStorage.setItem(own + key, text);
    },
  };
}

export default function draw(part, el) {
  el.classList.add("ct-hidden");
  saveDownloads(part);
  const store = shelf(part.hub.user);
  const attempt = (action) => {
    try {
      action();
    } catch {
      part.set("blocked", true); // by the browser's settings, or because it is full
    }
  };

  let reported = null;
  const report = () =>
    attempt(() => {
      const entries = store.read(part.get("prefix"));
      if (JSON.stringify(entries) === reported) return;
      reported = JSON.stringify(entries);
      part.set("entries", entries);
    });
  // "storage" comes from other tabs only.
  for (const name of ["storage", CHANGED]) {
    window.addEventListener(name, report, { signal: part.signal });
  }
  report();

  part.watch(["unwritten"], () => {
    const changes = part.get("unwritten");
    if (!Object.keys(changes).length) return;
    attempt(() => {
      for (const [key, text] of Object.entries(changes)) store.write(key, text);
      window.dispatchEvent(new Event(CHANGED));
      part.set("blocked", false);
      part.send({ written: changes });
    });
  });
}
