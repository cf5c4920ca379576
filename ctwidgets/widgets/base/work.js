export default function draw(part, el) {
  if (!part.get("label")) {
    el.classList.add("ct-hidden");
    return;
  }
  el.classList.add("ct-work");
  el.innerHTML = `<button class="ct-button ct-primary"></button>
    <progress aria-label="Progress"></progress><span role="status"></span>`;
  const [button, bar, status] = el.children;
  button.addEventListener(
    "click",
    () => part.send({ action: part.get("running") ? "stop" : "run" }),
  );
  part.watch(["label", "running", "done", "value"], () => {
    button.textContent = part.get("running") ? "Stop" : part.get("label");
    bar.value = part.get("done");
    if (status.textContent !== part.get("value")) status.textContent = part.get("value");
  });
}
