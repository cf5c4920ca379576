export default function draw(part, el) {
  part.watch(["running"], () => el.toggleAttribute("data-running", part.get("running")));
  if (!part.get("label")) {
    el.classList.add("ct-hidden");
    return;
  }
  el.classList.add("ct-work");
  el.innerHTML = `<button class="ct-button ct-primary"></button>
    <progress aria-label="Progress"></progress><span role="status"></span>`;
  const [button, bar, status] = el.children;
  const stops = () => part.get("running") && part.get("can_stop");
  button.addEventListener("click", () => part.send({ action: stops() ? "stop" : "run" }));
  part.watch(["label", "running", "can_stop", "done", "value"], () => {
    button.textContent = stops() ? "Stop" : part.get("label");
    bar.value = part.get("done");
    if (status.textContent !== part.get("value")) status.textContent = part.get("value");
  });
}
