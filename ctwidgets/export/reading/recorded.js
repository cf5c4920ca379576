// Has an explorer's parts follow its film, and its film follow the reader, in place of a kernel.

const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 3, PageDown: -3 };

// `about` is what recording/filming.py says of the film. `partOf(id)` gives a LocalPart.
// Returns a function to call with each part and its element, once that is drawn.
export function connect(film, about, partOf) {
  const { axes, again, presets, drags, tapped, parts } = about;
  let held = null; // where a hand or Play has put a slider, which may be between two frames
  function follow() {
    for (const [id, traits] of Object.entries(film.states)) {
      partOf(id).update(id === held?.id ? { ...traits, value: held.value } : traits);
    }
  }
  film.addEventListener("frame", follow);
  // What is done before the frames are unpacked waits for them.
  let isReady = false;
  film.ready.then(() => (isReady = true));
  const act = (action, holding = null) => {
    const now = () => {
      held = holding;
      action();
    };
    if (isReady) now();
    else film.ready.then(now);
  };

  const sliders = new Map();
  axes.forEach(({ kind, part: id, trait, values }, i) => {
    if (!id || values.length < 2) return;
    if (kind === "slider") sliders.set(id, i);
    partOf(id).onSet = (name, value) => {
      if (name !== trait) return;
      act(() => film.move(new Map([[i, value]])), kind === "slider" ? { id, value } : null);
    };
  });
  for (const [id, values] of Object.entries(presets)) {
    const asked = new Map(Object.entries(values).map(([i, value]) => [Number(i), value]));
    partOf(id).onSend = () => act(() => film.move(asked, { reach: 0 }));
  }
  if (again) partOf(again.part).onSend = () => act(() => film.press());
  for (const [id, directions] of Object.entries(drags)) {
    partOf(id).onSet = (_, at) => at && act(() => film.move(pointedAt(directions, at)));
  }
  if (tapped) {
    const picture = partOf(tapped);
    picture.onSend = (message) => act(() => film.move(tappedFor(axes, picture, message)));
  }
  for (const toolbar of parts.map(partOf).filter((part) => part.get("can_reset"))) {
    toolbar.onSend = ({ action }) => {
      if (action !== "reset") return;
      act(() => {
        film.show(0);
        for (const id of parts) partOf(id).deliver({ rewind: true });
      });
    };
  }

  return (part, el) => {
    if (!sliders.has(part.id)) return;
    const input = el.querySelector("input");
    input.addEventListener("change", () => act(follow));
    input.addEventListener("keydown", (event) => {
      const steps = KEYS[event.key];
      if (!steps) return;
      event.preventDefault();
      for (let n = Math.abs(steps); n > 0; n--) act(() => film.step(sliders.get(part.id), steps));
    });
  };
}

function pointedAt(directions, shares) {
  const valueAt = ({ low, high, isLog }, share) =>
    isLog ? low * (high / low) ** share : low + share * (high - low);
  return new Map(directions.flatMap((d, i) => (d ? [[d.axis, valueAt(d, shares[i])]] : [])));
}

function tappedFor(axes, picture, message) {
  const [, facts] = picture.get("taps").find(([m]) =>
    JSON.stringify(m) === JSON.stringify(message)
  );
  const place = (fact) => axes.findIndex(({ kind, name }) => kind === "fact" && name === fact);
  return new Map(Object.entries(facts).map(([fact, value]) => [place(fact), value]));
}
