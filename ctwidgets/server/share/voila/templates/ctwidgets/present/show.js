// Shows one slide at a time, and keeps its number in the address. Nothing is copied or moved: all
// the rest of the page is hidden, so every widget is still the live one.
if (window.ctwidgetsPresenting) {
  const { plan, fit, onKey } = window.ctwidgetsPresenting;
  const root = document.documentElement;
  const main = document.querySelector("main");
  const bar = document.getElementById("ct-slide-bar");
  const hint = document.getElementById("ct-slide-hint");
  const [section, count] = bar.querySelectorAll("p");
  const button = (action) => bar.querySelector(`[data-action="${action}"]`);
  const notYet = { kind: "text", shows: [main.appendChild(document.createElement("p"))] };
  notYet.shows[0].className = "ct-slide-awaited";

  let deck = { slides: [], isWhole: false };
  let number = Math.max(1, parseInt(new URLSearchParams(location.search).get("present")) || 1);
  let slide = null;
  let refit = () => {};
  let isHandling = false;

  const mark = (name, elements) => {
    for (const el of main.querySelectorAll(`[${name}]`)) {
      if (!elements.includes(el)) el.removeAttribute(name);
    }
    for (const el of elements) el.toggleAttribute(name, true);
  };
  const around = (el) =>
    el.parentElement === main ? [] : [el.parentElement, ...around(el.parentElement)];
  const copyInto = (place, el) => place.replaceChildren(...el?.cloneNode(true).childNodes ?? []);
  const wayOn = () =>
    slide.kind === "onward" &&
    [...main.querySelectorAll("[data-on-slide] a")].find((link) => /→\s*$/.test(link.textContent));

  // In the next frame, since fitting changes the sizes that are being observed.
  const sizes = new ResizeObserver(() => requestAnimationFrame(() => refit(isHandling)));
  const GROWING = ".ct-part, .ct-plots > *, .ct-stage, .bqplot, img";
  const watchSizes = () => {
    sizes.disconnect();
    for (const el of slide.shows) {
      for (const each of [el, ...el.querySelectorAll(GROWING)]) sizes.observe(each);
    }
  };

  const draw = () => {
    root.dataset.presenting = slide.kind;
    mark("data-on-slide", slide.shows);
    mark("data-holds-slide", slide.shows.flatMap(around));
    mark("data-withheld", slide.withholds ?? []);
    mark("data-omitted", slide.omits ?? []);
    mark("data-answered", slide.kind === "answer" ? slide.shows : []);
    dispatchEvent(new Event("ctwidgets:slide"));
    copyInto(section, slide.shows.includes(slide.heading) ? null : slide.heading);
    copyInto(hint, slide.tryIt);
    button("try").hidden = !slide.tryIt;
    if (wayOn()) wayOn().classList.add("ct-way-on");
    refit = fit(slide);
    watchSizes();
  };

  const showHint = (isShown) => {
    hint.hidden = !isShown;
    button("try").ariaExpanded = isShown;
  };

  const partsOf = (
    each,
  ) => [each.kind, ...each.shows, ...each.withholds ?? [], ...each.omits ?? []];
  const isSame = (ours, theirs) =>
    ours.length === theirs.length && ours.every((each, i) => each === theirs[i]);

  const update = () => {
    deck = plan();
    const { slides, isWhole } = deck;
    if (isWhole) number = Math.max(1, Math.min(number, slides.length));
    count.textContent = isWhole ? `${number} / ${slides.length || 1}` : number;
    notYet.shows[0].textContent = isWhole
      ? "This page has nothing to put on a slide."
      : "This slide is on its way.";
    const next = slides[number - 1] ?? notYet;
    if (slide && isSame(partsOf(slide), partsOf(next))) {
      refit(isHandling); // a widget on it may have been replaced
      watchSizes();
    } else {
      [slide, isHandling] = [next, false];
      showHint(false);
      draw();
    }
  };

  const goTo = (wanted) => {
    // One step past what has arrived is as far as a key can go.
    number = Math.max(1, Math.min(wanted, Math.max(number, deck.slides.length + 1)));
    if (main.contains(document.activeElement)) document.activeElement.blur();
    update();
    const address = new URL(location);
    address.searchParams.set("present", number);
    address.hash = "";
    try {
      history.replaceState(history.state, "", address);
    } catch {
      // A sandboxed frame may not change its address, and a held key may do so too often.
    }
  };

  const ACTIONS = {
    forward: ({ repeat }) => wayOn() ? repeat || wayOn().click() : goTo(number + 1),
    back: () => goTo(number - 1),
    jump: (_, typed) => goTo(typed),
    first: () => goTo(1),
    last: () => goTo(deck.slides.length),
    blank: () => root.toggleAttribute("data-blank", true),
    try: () => showHint(hint.hidden && Boolean(slide.tryIt)),
    dismiss: () => showHint(false),
    screen: ({ key }) => {
      if (!document.fullscreenElement) root.requestFullscreen?.().catch(() => {});
      else if (key !== "F5") document.exitFullscreen();
    },
    leave: () => {
      const address = new URL(location);
      address.searchParams.delete("present");
      address.hash = slide.heading?.id ?? "";
      location.assign(address);
    },
  };

  // Whatever wakes a blank screen does nothing else, so that it wakes on the same slide.
  const wakes = () => root.hasAttribute("data-blank") && !root.toggleAttribute("data-blank");
  onKey((meaning, ...details) => wakes() || ACTIONS[meaning](...details));
  addEventListener("click", (event) => {
    if (wakes()) return;
    ACTIONS[event.target.closest("#ct-slide-bar [data-action]")?.dataset.action]?.(event);
  });

  // A link to another lesson leads to its slides.
  main.addEventListener("click", ({ target }) => {
    const link = target.closest("a[href]");
    if (link?.origin !== location.origin || !/\.(ipynb|html)$/.test(link.pathname)) return;
    if (link.pathname === location.pathname) return;
    const query = new URLSearchParams(link.search);
    const theme = new URLSearchParams(location.search).get("theme");
    if (theme) query.set("theme", theme);
    query.set("present", 1);
    link.search = query;
  }, true);

  for (const type of ["pointerdown", "input"]) {
    main.addEventListener(type, () => (isHandling = true), true);
  }
  for (const type of ["resize", "ctwidgets:typeset"]) addEventListener(type, draw);
  document.fonts.addEventListener("loadingdone", draw);

  // Pictures change all the time, and make no slides.
  const changes = new MutationObserver((records) => {
    const matters = ({ target }) =>
      target !== notYet.shows[0] && !target.closest(".ct-part *, .bqplot *, .ct-text");
    if (records.some(matters)) update();
  });
  changes.observe(main, {
    subtree: true,
    childList: true,
    attributeFilter: ["class", "data-arriving"],
  });
  changes.observe(document.body, { attributeFilter: ["data-state"] });
  bar.hidden = false;
  update();
}
