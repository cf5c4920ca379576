// Runs a lesson's cells, shows each output as it arrives, and says so if the kernel is lost.
// body[data-state] is "starting", then "ready", or "lost" while the figures cannot respond.

const WIDGET = "application/vnd.jupyter.widget-view+json";
const { baseUrl, kernelId } = JSON.parse(document.getElementById("jupyter-config-data").text);
const lostNotice = document.getElementById("ct-lost");
const page = { finished: false, failed: false, dead: false, offline: false };

function update(change) {
  const { finished, failed, dead, offline } = Object.assign(page, change);
  const reason =
    (dead && "This page’s calculations have stopped") ||
    (offline && "The connection to the server was lost") ||
    (failed && "The page could not finish loading");
  document.body.dataset.state = reason ? "lost" : finished ? "ready" : "starting";
  lostNotice.hidden = !reason;
  if (reason) lostNotice.firstElementChild.textContent = `${reason}, so the figures cannot respond.`;
}

function watch(kernel) {
  kernel.statusChanged.connect((_, status) => {
    if (/dead|restarting/.test(status)) update({ dead: true });
  });
  // The kernel reconnects by itself after a short break, and the notice then goes.
  kernel.connectionStatusChanged.connect((_, status) => {
    update({ offline: status !== "connected" });
  });
}

// Voila has no events for the steps of its start.
async function until(found) {
  while (!found()) await new Promise((wake) => setTimeout(wake, 10));
  return found();
}

function showFailure(place) {
  const message = document.createElement("p");
  message.className = "ct-failed";
  message.textContent = "Sorry, this part of the page could not be drawn.";
  place.append(message);
}

async function showOutput(manager, output, place) {
  // A cell's own warnings never arrive: stderr is the server reporting a failure.
  if (output.output_type === "error" || output.name === "stderr") return showFailure(place);
  const data = output.data ?? { "application/vnd.jupyter.stdout": output.text };
  // The widget itself comes over the kernel's connection, which may be behind this one.
  if (data[WIDGET]) await until(() => manager.has_model(data[WIDGET].model_id));
  const { rendermime } = manager;
  const type = rendermime.preferredMimeType(data, "any");
  if (!type) return;
  const renderer = rendermime.createRenderer(type);
  renderer.constructor.attach(renderer, place);
  const { metadata } = output;
  await renderer.renderModel(rendermime.createModel({ data, metadata, trusted: true }));
}

async function runCells(manager) {
  await until(() => manager.restoredStatus);
  const address = new URL(`${baseUrl}voila/execution/${kernelId}`, location);
  const socket = new WebSocket(address.href.replace(/^http/, "ws"));
  let shown = Promise.resolve();
  return new Promise((resolve, reject) => {
    socket.onclose = reject;
    socket.onmessage = (event) => {
      const { action, payload } = JSON.parse(event.data);
      if (action === "initialized") {
        socket.send(JSON.stringify({ action: "execute", payload: { kernel_id: kernelId } }));
      } else if (action === "execution_result") {
        const place = document.querySelector(`[data-cell="${payload.cell_index}"]`);
        for (const output of place ? payload.output_cell.outputs : []) {
          shown = shown.then(() => showOutput(manager, output, place)).catch((error) => {
            console.error(error);
            showFailure(place);
          });
        }
        if (payload.cell_index + 1 === payload.total_cell) {
          resolve(shown);
          socket.close();
        }
      } else {
        reject(new Error(payload.error));
      }
    };
  });
}

async function typeset(typesetter) {
  // A cell at a time, so that the kernel's messages and the first figure need not wait for it all.
  for (const text of document.querySelectorAll(".ct-text")) {
    if (/[$\\]/.test(text.textContent)) await typesetter.typeset(text);
    if (!document.hidden) await new Promise((wake) => setTimeout(wake));
  }
  // A formula too wide for the screen scrolls, and must do so by keyboard too.
  const widths = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth + 1) target.tabIndex = 0;
      else target.removeAttribute("tabindex");
    }
  });
  for (const formula of document.querySelectorAll("mjx-container[display]")) {
    widths.observe(formula);
  }
}

// Outputs push the text down as they arrive: hold an #anchor in view until the reader moves.
function holdAnchor() {
  const hold = new ResizeObserver(() => document.querySelector(":target")?.scrollIntoView());
  hold.observe(document.querySelector("main"));
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(type, () => hold.disconnect(), { capture: true, passive: true });
  }
}

// Voila says goodbye too, but only once it has loaded, and in an event that phones do not send.
function sayGoodbye() {
  const form = new FormData();
  form.append("_xsrf", document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "");
  navigator.sendBeacon(`${baseUrl}voila/api/shutdown/${kernelId}`, form);
}

async function start() {
  const { widgetManager: manager } = await until(() => window.jupyterapp);
  if (!manager) throw new Error("The page's kernel could not be found.");
  watch(manager.kernel);
  // Fetch the plotting code while the first cells run. A figure would report any failure.
  manager.loadClass("FigureModel", "bqplot", "*").catch(() => {});
  await Promise.all([runCells(manager), typeset(manager.rendermime.latexTypesetter)]);
  update({ finished: true });
}

update({});
lostNotice.querySelector("button").onclick = () => location.reload();
// Voila drops the kernel's connection as the reader leaves, which is no cause for alarm.
addEventListener("beforeunload", () => {
  lostNotice.style.visibility = "hidden";
  setTimeout(() => (lostNotice.style.visibility = ""), 2000);
});
addEventListener("pagehide", sayGoodbye);
addEventListener("pageshow", (event) => event.persisted && location.reload());
holdAnchor();
start().catch((error) => {
  console.error(error);
  update({ failed: true });
});
