// Styles hide a veiled widget, but an explorer's blurred plots could still be focused and heard.

export default function draw(part, el) {
  const card = el.closest(".ct-card");
  const guess = card.parentElement;
  if (!guess.matches(".ct-guess")) return;
  const show = () => {
    const veiled = card.nextElementSibling;
    if (!veiled) return;
    veiled.inert = part.get("down");
    veiled.ariaHidden = part.get("down") ? "true" : null;
  };
  // The widget is drawn in its own time, before or after this view.
  const siblings = new MutationObserver(show);
  siblings.observe(guess, { childList: true });
  part.signal.addEventListener("abort", () => siblings.disconnect());
  part.watch(["down"], show);
}
