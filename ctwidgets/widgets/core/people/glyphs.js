// How people, and what passes between them, look. Each function adds one thing to an SVG parent,
// on top of what is there: so draw boxes, then links, then people. A point is { x, y } in pixels.

const loose = (tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);

export function add(parent, tag, attributes = {}) {
  return parent.appendChild(setAttributes(loose(tag), attributes));
}

export function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

// Glyphs are drawn 24 units high, around their centre.
const placed = (x, y, size) => `translate(${x} ${y}) scale(${size / 24})`;
const path = (name, d) => `<path class="ct-${name}" d="${d}"/>`;

// In a figure's paths every step is relative, so that `figures` can repeat them from any point.
const BODY = path(
  "body",
  "m0-11a3.9 3.9 0 1 0 .01 0Zm-2 8.8h4a4 4 0 0 1 4 4v3.4q0 1.2-1.2 1.2h-.9l-.4 4q-.1 1.1-1.2 " +
    "1.1h-4.6q-1.1 0-1.2-1.1l-.4-4h-.9q-1.2 0-1.2-1.2v-3.4a4 4 0 0 1 4-4Z",
);
const RAYS = path(
  "rays",
  "m-6-7.1h-2.4m14.4 0h2.4m-12.8-4.1l-1.8-1.7m10.6 1.7l1.8-1.7m-6.2-.1v-2",
);
const TICK = path("tick", "m-2.6 3l1.9 2 3.4-4");
const HOUSE = path("house", "m-10 12.5v-20l10-7.5 10 7.5v20Z");
const indoors = (figure) => `${HOUSE}<g transform="translate(0 1.2) scale(.86)">${figure}</g>`;
// No two states differ by hue alone. Whoever is isolated stays at home.
const FIGURES = {
  susceptible: BODY,
  exposed: BODY + path("core", "m0 .8a2.4 2.4 0 1 0 .01 0Z"),
  infectious: BODY + RAYS,
  recovered: BODY + TICK,
  past: BODY + TICK, // for a picture that does not say how each case ended
  diagnosed: indoors(BODY + path("badge", "m0-.8 3 4-3 4-3-4Z")),
  traced: indoors(BODY),
};
export const STATES = Object.keys(FIGURES);
const PHONE = path(
  "phone",
  "m-3.5-12h7q3.5 0 3.5 3.5v17q0 3.5-3.5 3.5h-7q-3.5 0-3.5-3.5v-17q0-3.5 3.5-3.5Z",
) + path("screen", "m-3.8-8h7.6v13h-7.6Z");
const HELD_PHONE = `<g transform="${placed(7.5, 3.5, 10.5)}">${PHONE}</g>`;

// A group with this markup in it. Copying one is several times quicker than parsing it.
const originals = new Map();
function groupOf(markup) {
  if (!originals.has(markup)) {
    originals.set(markup, Object.assign(loose("g"), { innerHTML: markup }));
  }
  return originals.get(markup).cloneNode(true);
}

// A person `size` pixels high. `set` changes any of the options, and is cheap if none differs.
export function person(parent, options) {
  const node = add(parent, "g", { class: "ct-person" });
  let figure = [];
  const now = {};
  function set(changes) {
    const differs = (name) => name in changes && changes[name] !== now[name];
    const [moved, changed] = [["x", "y", "size"].some(differs), ["state", "phone"].some(differs)];
    Object.assign(now, changes);
    if (moved) node.setAttribute("transform", placed(now.x, now.y, now.size));
    if (changed) {
      node.dataset.state = now.state;
      for (const shape of figure) shape.remove();
      figure = [...groupOf(FIGURES[now.state] + (now.phone ? HELD_PHONE : "")).children];
      node.append(...figure);
    }
  }
  set({ x: 0, y: 0, size: 24, state: "susceptible", phone: false, ...options });
  return { node, set, now };
}

// Many people of one size. All who look alike share their shapes, which is far quicker than a
// `person` each. Returns a function that shows a list of { x, y, state, phone }.
export function figures(parent, size) {
  const group = add(parent, "g");
  const lookOf = ({ state, phone }) => `${state} ${Boolean(phone)}`;
  const shows = new Map(); // by look
  return (people) => {
    for (const one of people) {
      if (shows.has(lookOf(one))) continue;
      const { node } = person(group, { size, state: one.state, phone: one.phone });
      shows.set(lookOf(one), repeated(node, size));
    }
    for (const [look, show] of shows) show(people.filter((one) => lookOf(one) === look));
  };
}

// Returns a function that has a person's shapes drawn at each of some points.
function repeated(node, size) {
  const shapes = Array.from(node.querySelectorAll("path"), (shape) => {
    const inner = shape.parentNode === node ? null : shape.parentNode.transform.baseVal.getItem(1);
    const scale = size / 24 * (inner?.matrix.a ?? 1); // a phone, or someone in a house, is smaller
    const steps = shape.getAttribute("d");
    const at = ({ x, y }) => `M${(x / scale).toFixed(1)} ${(y / scale).toFixed(1)}${steps}`;
    return { shape, at };
  });
  let shown = null;
  return (points) => {
    const places = points.map(({ x, y }) => [x, y]).join();
    if (places === shown) return;
    shown = places;
    for (const { shape, at } of shapes) shape.setAttribute("d", points.map(at).join(""));
  };
}

const symbol = (markup, usualSize) => (parent, { x, y, size = usualSize }) =>
  parent.appendChild(setAttributes(groupOf(markup), { transform: placed(x, y, size) }));

export const phone = symbol(PHONE, 16);

const BUS = path("bus", "M-14-9h24q3 0 3.7 3L15 1v5q0 2-2 2h-26q-2 0-2-2V-8q0-1 1-1Z") +
  path("windows", "M-12-6h6v6h-6ZM-4-6h6v6h-6ZM4-6h6.6L12 0H4Z") +
  path("wheels", "M-8 5a3 3 0 1 0 .01 0ZM8 5a3 3 0 1 0 .01 0Z");

export const bus = symbol(BUS, 18); // a meeting between strangers

const GHOST = path("ghost", "M-8 11V-3a8 8 0 0 1 16 0V11l-2.7-3-2.6 3L0 8l-2.7 3-2.6-3Z") +
  path("eyes", "M-3-5a1.5 2 0 1 0 .01 0ZM3-5a1.5 2 0 1 0 .01 0Z");

export const ghost = symbol(GHOST, 21); // a case that a town does not have, so only an outline

// A glyph whose options are `now`. `set` changes some of them, and has it painted again.
function changeable(node, now, paint) {
  paint(now);
  return { node, now, set: (changes) => paint(Object.assign(now, changes)) };
}

// The path from one point to another, stopping `gap` pixels short of each.
export function between(from, to, gap = 0) {
  const share = Math.min(0.5, gap / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
  const [dx, dy] = [share * (to.x - from.x), share * (to.y - from.y)];
  return `M${from.x + dx} ${from.y + dy}L${to.x - dx} ${to.y - dy}`;
}

// Who infected whom, along the path `d`. Its `kind` is "app", "manual" or "none", or else
// "infection" in a picture with no tracing. An `arrow` ends it.
export function link(parent, options) {
  const node = add(parent, "g", { class: "ct-link" });
  const paths = {};
  // Most links need one path of the three, and a picture may have hundreds.
  function draw(name, d) {
    if (d) paths[name] ??= add(node, "path", { class: `ct-${name}` });
    paths[name]?.setAttribute("d", d);
  }
  return changeable(node, { kind: "none", d: "", arrow: false, ...options }, (now) => {
    node.dataset.kind = now.kind;
    draw("line", now.d);
    draw("inner", now.kind === "manual" ? now.d : "");
    draw("head", now.arrow && now.d ? arrowhead(now.d) : "");
    if (paths.inner && paths.head) paths.inner.after(paths.head);
  });
}

// A path to measure. Measuring one that is on the page would make the browser lay the page out.
const ruler = (d) => setAttributes(loose("path"), { d });

function arrowhead(d) {
  const line = ruler(d);
  const length = line.getTotalLength();
  const [from, to] = [Math.max(0, length - 4), length].map((at) => line.getPointAtLength(at));
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const corner = (turn, reach) =>
    `${to.x + reach * Math.cos(angle + turn)} ${to.y + reach * Math.sin(angle + turn)}`;
  return `M${corner(0, 4)}L${corner(2.3, 7)} ${corner(-2.3, 7)}Z`;
}

// Tracing on its way along the path `d`. `set({ share })` moves it: unseen at 0, arrived at 1.
export function trace(parent, options) {
  const node = add(parent, "g", { class: "ct-trace" });
  const trail = add(node, "path");
  const spark = add(node, "circle");
  return changeable(node, { d: "", share: 0, backwards: false, size: 11, ...options }, (now) => {
    const share = Math.min(1, now.share);
    node.style.display = share > 0 ? "" : "none";
    if (!(share > 0)) return;
    setAttributes(trail, { d: now.d, "stroke-width": 0.8 * now.size });
    const line = ruler(now.d);
    const length = line.getTotalLength();
    const { x, y } = line.getPointAtLength(length * (now.backwards ? 1 - share : share));
    const [lit, dark] = [share * length, (1 - share) * length];
    const dashes = now.backwards ? `0 ${dark} ${lit} ${length}` : `${lit} ${length}`;
    trail.setAttribute("stroke-dasharray", dashes);
    setAttributes(spark, { cx: x, cy: y, r: share < 1 ? now.size / 2 : 0 });
  });
}

// The rectangle that just holds these points, as a path for `box`.
export function around(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  return `M${left} ${Math.min(...ys)}H${right}V${Math.max(...ys)}H${left}Z`;
}

// A component: all within `pad` pixels of the path `d`, which is `around` its people, or its
// links' paths joined together.
export function box(parent, options) {
  const node = add(parent, "g", { class: "ct-box" });
  const [rim, inside] = ["rim", "inside"].map((name) => add(node, "path", { class: `ct-${name}` }));
  return changeable(node, { d: "", pad: 20, ...options }, ({ d, pad }) => {
    setAttributes(rim, { d, "stroke-width": 2 * pad + 2 });
    setAttributes(inside, { d, "stroke-width": 2 * pad });
  });
}

// Words centred on a point, or with their "start" or "end" there. A `tone` is "name", "quiet",
// or a meaning such as "traced".
export function label(parent, words, { x, y, anchor = "middle", tone = "name", size = 13 }) {
  const look = { class: "ct-label", "data-tone": tone, "text-anchor": anchor, "font-size": size };
  const node = add(parent, "text", { x, y, ...look });
  node.textContent = words;
  return node;
}

// A large number and the words after it. Returns the number's element.
export function tally(parent, number, words, { large = 24, ...look }) {
  const line = label(parent, "", { anchor: "start", tone: "quiet", size: 15, ...look });
  const count = add(line, "tspan", { class: "ct-tally", "font-size": large });
  [count.textContent, add(line, "tspan").textContent] = [number, ` ${words}`];
  return count;
}

// Make a drawn group a button, by pointer and by keyboard. After a redraw, the focus returns to
// the one with the same `key`. Where there are many, give each one's `area`, as finding it is slow.
export function tappable(node, name, onTap, key = name, area = areaAround(node)) {
  setAttributes(node, { role: "button", tabindex: 0, "aria-label": name, "data-key": key });
  node.classList.add("ct-tappable");
  node.prepend(add(node, "rect", { class: "ct-target", ...area }));
  node.addEventListener("click", onTap);
  node.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onTap(event);
  });
  // A screen reader does not look inside an image.
  node.ownerSVGElement.setAttribute("role", "group");
}

function areaAround(node) {
  // A person's extent is known, so they can be given a target before the page shows them.
  const isPerson = node.classList.contains("ct-person");
  const { x, y, width, height } = isPerson
    ? { x: -7, y: -11, width: 14, height: 20 }
    : node.getBBox();
  const pad = isPerson ? 5 : 12;
  return { x: x - pad, y: y - pad, width: width + 2 * pad, height: height + 2 * pad, rx: pad };
}
