// A part with no kernel behind it, whose traits are kept here. part.js describes the interface.

export class LocalPart {
  hasKernel = false;
  isWaiting = false;
  #traits;
  #watchers = [];
  #listeners = [];

  // `onSet(name, value)` and `onSend(message)` hear what the part's script does.
  constructor(
    traits,
    { id = "", page = {}, signal = new AbortController().signal, onSet, onSend } = {},
  ) {
    this.#traits = { ...traits };
    Object.assign(this, { id, page, onSet, onSend, signal });
  }

  get(name) {
    return this.#traits[name];
  }

  set(name, value) {
    this.update({ [name]: value });
    this.onSet?.(name, value);
  }

  send(message) {
    this.onSend?.(message);
  }

  watch(names, show) {
    this.#watchers.push({ names, show });
    show();
  }

  onMessage(listener) {
    this.#listeners.push(listener);
  }

  // For the part's owner: send a message as a kernel would.
  deliver(message, buffers = []) {
    for (const listener of this.#listeners) listener(message, buffers);
  }

  // For the part's owner: change traits as a kernel would.
  update(changes) {
    const changed = Object.keys(changes).filter((name) => changes[name] !== this.#traits[name]);
    Object.assign(this.#traits, changes);
    for (const { names, show } of this.#watchers) {
      if (names.some((name) => changed.includes(name))) show();
    }
  }
}
