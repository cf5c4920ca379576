// Works an exported figure's controls as a reader would.

const PRESSED = "button, [role=button], label:has(> input)";

const plain = (text) => (text ?? "").trim().replace(/\s+/g, " ");
const nameOf = (el) => plain(el.getAttribute("aria-label") ?? el.textContent);
const MOST_LISTED = 30;

function listed(names) {
  const all = [...new Set(names)].filter(Boolean).map((name) => `'${name}'`);
  if (all.length > MOST_LISTED) all.splice(4, all.length - 6, "…");
  return all.join(", ") || "none";
}

// A picture may draw itself in the next animation frame.
export const settle = () => new Promise(requestAnimationFrame);

// `step` is "NAME = READOUT" for a slider, or else the name of something to press.
// Returns why it cannot be done, or "" if it was.
export async function take(figure, step) {
  const [, name, readout] = step.match(/^(.*?)(?: = (.*))?$/s).map(plain);
  const controls = [...figure.querySelectorAll(readout ? "input[type=range]" : PRESSED)];
  const control = controls.find((el) => nameOf(el) === name) ??
    controls.find((el) => nameOf(el).startsWith(name));
  if (!control) {
    const kind = readout ? "slider" : "button or option";
    return `there is no such ${kind}. It has ${listed(controls.map(nameOf))}`;
  }
  const problem = readout ? slide(control, readout) : press(control);
  await settle();
  return problem;
}

function press(control) {
  control.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  return "";
}

// Downwards from the top, since a film's readout names a stage from its start, and its end is wanted.
function slide(slider, readout) {
  function put(value) {
    slider.value = value;
    for (const kind of ["input", "change"]) {
      slider.dispatchEvent(new Event(kind, { bubbles: true }));
    }
  }
  const [start, seen] = [slider.value, new Map()];
  for (put(slider.max);;) {
    const shown = plain(slider.getAttribute("aria-valuetext"));
    if (shown === readout) return "";
    if (seen.has(slider.value)) break;
    seen.set(slider.value, shown);
    const key = new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true, cancelable: true });
    if (slider.dispatchEvent(key)) put(slider.valueAsNumber - (Number(slider.step) || 0));
  }
  put(start);
  return `the slider never reads so. It reads ${listed([...seen.values()].reverse())}`;
}
