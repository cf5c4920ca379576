// The scripts' side of mission_scripts.py: one mission at a time, with no page.

import { LocalPart } from "../../ctwidgets/widgets/core/page/local_part.js";
import { Game } from "../../ctwidgets/widgets/explorers/policy/playing.js";
import standIn from "../../ctwidgets/widgets/explorers/policy/published/stand_in.js";

let parts, game, kept, events;

// With `data` it has a stand-in. Without, what the card asks is listed for Python.
export async function open(store, traits, card, data, keptText) {
  parts = Object.fromEntries(Object.entries(traits).map(([id, each]) => [id, new LocalPart(each)]));
  [kept, events] = [keptText, []];
  if (!data) {
    parts[card].hasKernel = true;
    parts[card].onSet = (name, value) => events.push({ name, value });
    parts[card].onSend = (message) => events.push({ message });
  }
  game = new Game(parts[card], store, { read: () => kept, write: (text) => kept = text });
  game.start(() => {});
  if (data) await standIn(data, (id) => parts[id]);
  return null;
}

const ACTIONS = {
  look() {},
  press: (button) => game[button](),
  update: (id, traits) => parts[id].update(traits),
  // As LocalPart's `set` and `send`, but the stand-in's answer can be waited for.
  set(id, value) {
    parts[id].update({ value });
    return parts[id].onSet("value", value);
  },
  send: (id, message) => parts[id].onSend(message),
};

export async function play(action, ...given) {
  await ACTIONS[action](...given);
  return { view: game.view, kept, events: events.splice(0) };
}

export const trait = (id, name) => parts[id].get(name);
