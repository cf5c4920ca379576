// The note in a panel that cannot respond just now.

const WORDS = {
  starting: "Python is still starting. What you do here will take effect in a moment.",
  slow: "Waiting for an answer from Python…",
  offline: "Not connected. What you do here will take effect once the connection is back.",
  gone:
    "Python is not running, so these settings are fixed. Run the cell in a notebook to change them.",
};
const CONTROLS = ":is(input, button):enabled";
// These need only the browser.
const SELF_CONTAINED = ".ct-quiz, .ct-player, .ct-stepper, .ct-save-image, [aria-expanded]";

export function showTrouble(el, line, signal) {
  el.classList.add("ct-trouble");
  const note = document.createElement("div");
  note.setAttribute("aria-live", "polite");
  el.replaceChildren(note);
  const disabled = [];
  const show = () => {
    const panel = el.parentElement;
    const trouble = line.trouble(panel);
    const words = WORDS[trouble] ?? "";
    if (note.textContent !== words) note.textContent = words;
    el.classList.toggle("ct-still", trouble === "gone");
    // A slider that moved would no longer say what the picture shows.
    if (trouble === "gone") disabled.push(...disableControls(panel));
    else for (const control of disabled.splice(0)) control.disabled = false;
  };
  line.addEventListener("trouble", show, { signal });
  show();
}

function disableControls(panel) {
  const controls = [...panel?.querySelectorAll(CONTROLS) ?? []]
    .filter((control) => !control.closest(SELF_CONTAINED));
  for (const control of controls) control.disabled = true;
  return controls;
}
