// An explorer's recorded frames, and the way from one to another. recording/filming.py makes them.
// It fires "frame" after every action, and `states` and `excuse` are then up to date.

import { choose, differing } from "./choosing.js";
import { unpack } from "./unpacking.js";

const KEY_REACH = 0.26; // a key may take a slider this share of its length, to spare the others

export class Film extends EventTarget {
  states = {}; // for each part, the traits that depend on the frame
  excuse = null; // how the frame falls short: axes that had to be `moved`, or that runs `ranOut`
  #frame;
  #points;
  #here; // the point on show, with the values that it leaves open filled in
  #wanted; // the same, but as the reader left the controls before the present gesture
  #gesture;

  constructor({ axes, again, frames }) {
    super();
    Object.assign(this, { axes, again });
    this.ready = unpack(frames).then(({ points, frame }) => {
      const value = (column, i, n) => (axes[i] ? axes[i].values[column[n]] ?? null : column[n]);
      this.#points = points[0].map((_, n) => points.map((column, i) => value(column, i, n)));
      this.#frame = frame;
      this.#wanted = this.#here = this.#points[0];
    });
  }

  // Shows a frame by its number. The first is the opening one.
  show(number) {
    this.#wanted = this.#here = this.#points[number];
    this.#gesture = this.excuse = null;
    this.#arrive(number);
  }

  // `asked` is a Map from the places of axes to values.
  move(asked, options) {
    this.#begin([...asked.keys()].join());
    const number = choose(this.axes, this.#points, this.#wanted, asked, options);
    if (number < 0) return;
    const moved = differing(this.axes, this.#points[number], this.#wanted)
      .filter((axis) => !asked.has(this.axes.indexOf(axis)));
    this.excuse = moved.length ? { moved } : null;
    this.#arrive(number);
  }

  // Takes a slider to its next value up, or down if `sign` is negative.
  step(i, sign) {
    const from = this.#here[i];
    const allowed = (point) => sign * (point[i] - from) > 0;
    this.move(new Map([[i, from]]), { allowed, reach: KEY_REACH });
  }

  // The button that gives a new picture at each press.
  press() {
    this.#begin(null);
    const presses = (number) => this.#points[number].at(-1);
    const runs = [...this.#points.keys()].filter((number) =>
      !differing(this.axes, this.#points[number], this.#here).length &&
      (presses(number) > 0 || !this.again.isRun)
    );
    if (!runs.length) return this.move(new Map(), { allowed: (point) => point.at(-1) > 0 });
    const next = runs.find((number) => presses(number) > this.#here.at(-1));
    this.excuse = next !== undefined || this.again.isCycle ? null : { ranOut: runs.length };
    this.#wanted = this.#wanted.with(-1, presses(next ?? runs[0]));
    this.#arrive(next ?? runs[0]);
  }

  // While one slider is dragged, those that gave way to it return as soon as they can.
  #begin(gesture) {
    const isSlide = gesture && gesture.split(",").every((i) => this.axes[i].kind === "slider");
    if (!isSlide || gesture !== this.#gesture) {
      this.#wanted = this.#here.with(-1, this.#wanted.at(-1));
    }
    this.#gesture = gesture;
  }

  #arrive(number) {
    this.#here = this.#points[number].map((value, i) => value ?? this.#here[i]);
    this.states = this.#frame(number);
    this.dispatchEvent(new Event("frame"));
  }
}
