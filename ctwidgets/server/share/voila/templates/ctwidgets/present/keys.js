// What a key means on a slide. A clicker is a keyboard that sends a few of these.
if (window.ctwidgetsPresenting) {
  const MEANINGS = {
    PageDown: "forward",
    ArrowRight: "forward",
    ArrowDown: "forward",
    " ": "forward",
    PageUp: "back",
    ArrowLeft: "back",
    ArrowUp: "back",
    Home: "first",
    End: "last",
    b: "blank",
    ".": "blank",
    f: "screen",
    F5: "screen",
    t: "try",
    Escape: "dismiss",
  };
  const CLICKERS_OWN = ["PageDown", "PageUp", "F5"];
  const TEXT_BOX = "textarea, select, [contenteditable], " +
    "input:not([type=range], [type=radio], [type=checkbox], [type=button])";

  // A control that was clicked keeps the focus by accident. One reached by Tab is meant to have keys.
  let isTabbing = false;
  addEventListener("keydown", ({ key }) => (isTabbing ||= key === "Tab"), true);
  addEventListener("pointerdown", () => (isTabbing = false), true);

  // An arrow that could not move the caret is free to turn the slide.
  const isPastText = ({ target, key, repeat, shiftKey }) => {
    if (!target.matches("input[type=text], input:not([type])") || repeat || shiftKey) return false;
    if (key === "ArrowRight") return target.selectionStart === target.value.length;
    if (key === "ArrowLeft") return target.selectionEnd === 0;
    return key === "ArrowUp" || key === "ArrowDown";
  };

  const belongsToControl = (event) => {
    const { target, key, shiftKey } = event;
    if (CLICKERS_OWN.includes(key) || key === "Escape" || target === document.body) return false;
    if (target.matches(TEXT_BOX)) return !isPastText(event);
    if (key === " ") return isTabbing && target.matches("button, summary, input, [role=button]");
    const takesArrows = target.matches("input, video, audio, [tabindex]:not(main, .ct-tappable)");
    return /^(Arrow|Home|End)/.test(key) && takesArrows && (isTabbing || shiftKey);
  };

  // A slide's number is typed, and then Enter.
  let digits = "";
  const meaningOf = ({ key, shiftKey }) => {
    if (/^\d$/.test(key)) return "digit";
    if (key === "Enter") return digits && "jump";
    return key === " " && shiftKey ? "back" : MEANINGS[key] ?? MEANINGS[key.toLowerCase()];
  };
  addEventListener("pointerdown", () => (digits = ""), true);

  // Calls `act` with the meaning of each key that is the slides' to take, its event, and the
  // number that was typed before it.
  window.ctwidgetsPresenting.onKey = (act) => {
    const taken = new Set();
    addEventListener("keydown", (event) => {
      const { key, code, ctrlKey, altKey, metaKey, isComposing } = event;
      if (!key || ctrlKey || altKey || metaKey || isComposing || belongsToControl(event)) return;
      const meaning = meaningOf(event);
      if (!meaning) return;
      if (key === "Escape") document.activeElement.blur();
      event.preventDefault();
      event.stopImmediatePropagation();
      taken.add(code);
      if (meaning !== "digit") act(meaning, event, Number(digits));
      digits = meaning === "digit" ? digits + key : "";
    }, true);
    // Firefox presses a focused button when Space is let go.
    addEventListener("keyup", (event) => taken.delete(event.code) && event.preventDefault(), true);
  };
}
