// Runs a lesson's cells, shows each output as it arrives, and says so if the kernel is lost.
// body[data-state] is "starting", then "ready", or "lost" while the figures cannot respond.

const WIDGET = "application/vnd.jupyter.widget-view+json";
const { baseUrl, kernelId } = JSON.parse(document.getElementById("jupyter-config-data").text);
const lostNotice = document.getElementById("ct-lost");
const page = {
  finished: false,
  failed: false,
  dead: false,
  offline: false,
  neverConnected: false,
  unreachable: false,
  couldNotReload: false,
};
// The first outputs may have come with the text; see widgets/local/opening.js.
const opening = window.ctwidgetsOpening;
let hasTriedToLeave = false;
// What the reader cannot see yet waits for the first widget, which then works the sooner.
let noteFirstWidget;
const firstWidget = new Promise((resolve) => (noteFirstWidget = resolve));

const pause = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

function update(change) {
  const { finished, failed, dead, offline, neverConnected, unreachable } = Object.assign(
    page,
    change,
  );
  page.couldNotReload &&= offline || unreachable;
  const words = (page.couldNotReload && "The server still cannot be reached. Trying again…") ||
    (dead && "This page’s calculations have stopped, so the figures cannot respond.") ||
    (neverConnected && "This page cannot connect, so the figures cannot start. Trying again…") ||
    ((offline || unreachable) && "The connection to the server was lost. Trying again…") ||
    (failed && "The page could not finish loading, so the figures cannot respond.");
  document.body.dataset.state = words ? "lost" : finished ? "ready" : "starting";
  lostNotice.hidden = !words;
  const place = lostNotice.firstElementChild;
  if (words && place.textContent !== words) place.textContent = words;
}

// "alive", "gone" or "unreachable". Asking must not keep an idle kernel from being culled.
async function askAfterKernel() {
  try {
    const address = `${baseUrl}api/kernels/${kernelId}?no_track_activity=1`;
    // A hub refuses a script's request without the token, even a GET.
    const headers = { "X-XSRFToken": window.xsrfToken() };
    const { status } = await fetch(address, {
      headers,
      cache: "no-store",
      signal: AbortSignal.timeout(8000),
    });
    // A hub answers 424 for a server that has been stopped.
    return [404, 424].includes(status) ? "gone" : status >= 500 ? "unreachable" : "alive";
  } catch {
    return "unreachable";
  }
}

// Nothing tells a page that its kernel was culled, or that its socket leads nowhere.
async function keepAsking(kernel) {
  for (let misses = 0; !page.dead;) {
    for (let seconds = 0; seconds < (misses || page.offline ? 2 : 10); seconds++) await pause(1000);
    const answer = await askAfterKernel();
    const isBack = answer === "alive" && (page.offline || page.unreachable);
    misses = answer === "unreachable" ? misses + 1 : 0;
    update({
      unreachable: misses > (page.unreachable ? 0 : 1),
      dead: page.dead || answer === "gone",
    });
    // The kernel's own attempts to reconnect grow rare, and then stop.
    if (isBack) await Promise.race([kernel.reconnect().catch(() => {}), pause(10_000)]);
  }
}

function watch(manager) {
  const { kernel } = manager;
  kernel.statusChanged.connect((_, status) => {
    if (/dead|restarting/.test(status)) update({ dead: true });
  });
  kernel.connectionStatusChanged.connect((_, status) => {
    const offline = status !== "connected";
    update({ offline, neverConnected: page.neverConnected && offline });
    if (status === "connected") forgetLostMessages(manager);
    else if (manager.restoredStatus && !page.finished) {
      fail(new Error("A widget may have been lost."));
    }
  });
  keepAsking(kernel);
  reportRefusals(kernel);
}

// A first connection that is refused changes no status: the kernel goes on "connecting".
async function reportRefusals(kernel) {
  while (kernel.connectionStatus === "connecting") {
    if (kernel._reconnectAttempt > 2) return update({ offline: true, neverConnected: true });
    await pause(200);
  }
}

// A stock widget sends nothing more until its last message is answered, which a lost one never is.
async function forgetLostMessages(manager) {
  for (const pending of Object.values(manager._models)) {
    const model = await pending;
    model._pending_msgs = 0;
    model._msg_buffer = null;
    model._expectedEchoMsgIds.clear();
  }
}

// A break in the network spoils a page that is still loading, so it gets a second try.
async function fail(error) {
  console.error(error);
  if (page.failed) return;
  update({ failed: true });
  if (history.state?.isSecondTry) return;
  do await pause(2000); while ((await askAfterKernel()) === "unreachable");
  if (page.dead || hasTriedToLeave) return;
  history.replaceState({ ...history.state, isSecondTry: true }, "");
  location.reload();
}

// Reloading with no server would swap the lesson's text for the browser's error page.
async function carryOn() {
  if ((await askAfterKernel()) !== "unreachable") location.reload();
  else update({ unreachable: true, couldNotReload: true });
}

// Voila has no events for the steps of its start.
async function until(found) {
  while (!found()) {
    if (window.missingScript) throw new Error(`${window.missingScript} could not be fetched.`);
    await pause(10);
  }
  return found();
}

function showFailure(place) {
  const message = document.createElement("p");
  message.className = "ct-failed";
  message.textContent = "Sorry, this part of the page could not be drawn.";
  place.append(message);
}

async function showOutput(manager, painter, output, place) {
  // A cell's own warnings never arrive: stderr is the server reporting a failure.
  if (output.output_type === "error" || output.name === "stderr") return showFailure(place);
  await until(() => painter.isReady(output));
  const id = output.data?.[WIDGET]?.model_id;
  if (id && await opening?.takeOver(place, manager.get_model(id))) return;
  await painter.show(output, place);
}

// A box makes its children's views in their own time.
async function rendered(pendingView) {
  const view = await pendingView;
  await Promise.all((view.children_views?.views ?? []).map(rendered));
}

async function drawn(manager, ids, place) {
  const models = await Promise.all(ids.map((id) => manager.get_model(id)));
  await Promise.all(models.flatMap((model) => Object.values(model.views ?? {})).map(rendered));
  await until(() => !place.querySelector(".ct-part:not(.ct-drawn)"));
  // A picture takes its height once it has been told its width, which is a frame later.
  if (!document.hidden) await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
}

// Gives a cell's outputs their own height in place of the room kept for them; see arriving.css.
async function uncover(manager, ids, place) {
  opening?.drop(place);
  // A widget that never finishes is shown as far as it has got.
  if (ids.length) await Promise.race([drawn(manager, ids, place).catch(() => {}), pause(10_000)]);
  const { top, bottom } = place.getBoundingClientRect();
  delete place.dataset.arriving;
  // Only scroll if need be: it would cut short the reader's own scrolling.
  const moved = top < 0 ? place.getBoundingClientRect().bottom - bottom : 0;
  if (Math.abs(moved) >= 1) scrollBy(0, moved);
  if (ids.length) noteFirstWidget();
}

async function runCells(manager) {
  await until(() => manager.restoredStatus);
  const painter = window.outputsOf(manager);
  const address = new URL(`${baseUrl}voila/execution/${kernelId}?pause`, location);
  const socket = new WebSocket(address.href.replace(/^http/, "ws"));
  let shown = Promise.resolve();
  const uncovered = [];
  const send = (action) => {
    if (socket.readyState !== WebSocket.OPEN) return;
    socket.send(JSON.stringify({ action, payload: { kernel_id: kernelId } }));
  };
  firstWidget.then(() => send("go on"));
  return new Promise((resolve, reject) => {
    socket.onclose = reject;
    socket.onmessage = (event) => {
      const { action, payload } = JSON.parse(event.data);
      if (action === "initialized") {
        send("execute");
      } else if (action === "execution_result") {
        const place = document.querySelector(`[data-cell="${payload.cell_index}"]`);
        const outputs = place ? payload.output_cell.outputs : [];
        for (const output of outputs) {
          shown = shown.then(() => showOutput(manager, painter, output, place)).catch((error) => {
            console.error(error);
            showFailure(place);
          });
        }
        const ids = outputs.flatMap(({ data }) => data?.[WIDGET]?.model_id ?? []);
        if (place) uncovered.push(shown.then(() => uncover(manager, ids, place)));
        // A widget's views come in their own time, so only a cell with none is known to have no guess.
        if (!ids.length) place?.removeAttribute("data-may-guess");
        if (payload.cell_index + 1 === payload.total_cell) {
          resolve(Promise.all(uncovered));
          socket.close();
        }
      } else {
        reject(new Error(payload.error));
      }
    };
  });
}

function isInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

async function typeset(typesetter, later) {
  const texts = [...document.querySelectorAll(".ct-text, #ct-outline")]
    .filter((text) => /[$\\]/.test(text.textContent));
  // A cell at a time, so that the kernel's messages and the figures need not wait for it all.
  while (texts.length) {
    if (!texts.some(isInView)) await later;
    await typesetter.typeset(...texts.splice(Math.max(texts.findIndex(isInView), 0), 1));
    if (!document.hidden) await pause(0);
  }
  dispatchEvent(new Event("ctwidgets:typeset"));
}

async function start() {
  const { widgetManager: manager } = await until(() => window.jupyterapp);
  if (!manager) throw new Error("The page's kernel could not be found.");
  watch(manager);
  opening?.typesetWith(manager.rendermime.latexTypesetter);
  const cells = runCells(manager);
  const later = Promise.race([firstWidget, cells.catch(() => {}), pause(2000)]);
  // The widgets' code is fetched while the cells run.
  const code = [
    manager.loadClass("BoxModel", "@jupyter-widgets/controls", "2.0.0"),
    manager.loadClass("AnyModel", "anywidget", "*"),
    later.then(() => manager.loadClass("FigureModel", "bqplot", "*")),
  ];
  await Promise.all([...code, cells, typeset(manager.rendermime.latexTypesetter, later)]);
  await until(() => !document.querySelector(".ct-part:not(.ct-drawn)"));
  for (const cell of document.querySelectorAll("[data-may-guess]")) delete cell.dataset.mayGuess;
  update({ finished: true });
  if (!page.failed) history.replaceState({ ...history.state, isSecondTry: false }, "");
}

function beforeLeaving(event) {
  // Voila would end the kernel here, though a link to an email or a download leaves the page open.
  event.stopImmediatePropagation();
  hasTriedToLeave = true;
  // Some browsers close the sockets first, which is no cause for alarm.
  lostNotice.style.visibility = "hidden";
  setTimeout(() => lostNotice.style.removeProperty("visibility"), 2000);
}

update({});
lostNotice.querySelector("button").addEventListener("click", carryOn);
addEventListener("beforeunload", beforeLeaving, true);
setTimeout(() => {
  document.getElementById("ct-starting").textContent =
    "Still starting. If nothing more appears, reload the page.";
}, 60_000);
start().catch(fail);
