// The lines that say what this edition cannot do, and where that can be done.

export function notes(liveAddress) {
  function needsKernel(what, query = "") {
    const note = Object.assign(document.createElement("p"), { className: "ct-no-kernel" });
    note.textContent = `${what} needs Python, which this edition does not run. `;
    if (liveAddress) {
      const link = note.appendChild(document.createElement("a"));
      link.href = liveAddress.includes("?") ? liveAddress : liveAddress + query;
      link.textContent = "Open the live course";
    }
    return note;
  }

  function noteUnder(explorer, { lacks, linkFields }) {
    const asked = [...new URLSearchParams(location.search).keys()];
    if (asked.some((name) => linkFields.includes(name.trim().toLowerCase()))) {
      const what = "These are the usual settings. Opening those in your link";
      explorer.prepend(needsKernel(what, location.search));
    }
    if (!lacks.length) return;
    const list = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(lacks);
    explorer.append(needsKernel(list[0].toUpperCase() + list.slice(1)));
  }
  return { needsKernel, noteUnder };
}

// Says so when the frame on show is not quite the one that the reader asked for.
export function explainFrames(explorer, film) {
  const note = explorer.appendChild(document.createElement("p"));
  note.className = "ct-gave-way";
  note.setAttribute("role", "status");
  film.addEventListener("frame", () => {
    const words = film.excuse ? inWords(film.excuse) : "";
    if (words !== note.textContent) note.textContent = words;
  });
}

function inWords({ moved, ranOut }) {
  if (ranOut === 1) return "This edition holds only one run at these settings.";
  if (ranOut) {
    return `This edition holds ${ranOut} runs at these settings, and this is the first again.`;
  }
  const names = moved.map(({ kind, name }) => (kind === "fact" ? "an earlier tap" : `“${name}”`));
  const list = new Intl.ListFormat("en-GB").format(new Set(names));
  const what = moved.length > 3 ? "other settings" : list;
  return `This edition holds only some combinations, so ${what} had to change too.`;
}
