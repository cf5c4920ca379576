// Does for an exported mission what mission.py and plan.py do for a live one, by looking up what
// recording.py worked out. The one explorer on the page shows whichever disease is chosen.

import { fill, isSame } from "../../../quiz/strings.js";
import { unpack } from "./towns.js";

let tickets = 0;

export default async function standIn(data, partOf) {
  const { briefing, scoring, purse, towns, readout, another, toolbar } = Object.fromEntries(
    Object.entries(data.parts).map(([name, id]) => [name, partOf(id)]),
  );
  const levers = data.levers.map(partOf);
  const [opening, classes] = [towns.get("scene"), towns.get("classes")];
  const numberOf = (plan) => data.plans.findIndex((each) => isSame(each, plan));

  // For each disease: its plan, the last that had a town, and the number of its outbreak.
  const states = {};
  const fresh = (name) => ({ plan: data[name].draft, drawn: data[name].draft, outbreak: 0 });
  const chosen = () => briefing.get("value");
  const state = (name = chosen()) => states[name] ??= fresh(name);
  const unpacked = new Map();
  let latest = 0;

  function setPlan(name, plan) {
    Object.assign(state(name), { plan }, numberOf(plan) < 0 ? {} : { drawn: plan });
    const options = [...new Set([...briefing.get("options"), name])];
    if (!isSame(options, briefing.get("options"))) briefing.update({ options, labels: options });
  }

  function show() {
    const [name, { plan }] = [chosen(), state()];
    for (const [index, value] of plan.entries()) {
      levers[index].update({ value, readout: data[name].bought[index][value] });
    }
    purse.update({ scene: { ...purse.get("scene"), plan } });
    scoring.update({ showing: { name, plan } });
    return showTowns(name, { ...state() }, ++latest).catch((error) => {
      console.error(error);
      towns.update({ classes: [...classes, "ct-outdated"] });
      readout.update({ value: data.words.failed });
    });
  }

  async function showTowns(name, { plan, drawn, outbreak }, turn) {
    const { outbreaks, legend } = data[name];
    const packed = outbreaks[outbreak];
    if (!unpacked.has(packed)) unpacked.set(packed, unpack(packed, data.people));
    const { town, seed, readouts, captions } = await unpacked.get(packed);
    if (turn !== latest) return;
    const [number, hasTown] = [numberOf(drawn), isSame(plan, drawn)];
    const [without, planned] = opening.towns.map(({ name, tone }) => ({ name, tone }));
    if (!hasTown) planned.name = data.words.last_plan;
    const scene = {
      seed,
      towns: [{ ...town(0), ...without }, { ...town(number + 1), ...planned }],
    };
    const count = fill(data.words.outbreak, { number: outbreak + 1, most: outbreaks.length });
    const coins = plan.reduce((total, each) => total + each);
    const words = hasTown ? readouts[number] : fill(data.words.off_budget, { coins });
    const alt = words.replace(/<.*?>/g, "");
    towns.update({ scene, legend, alt, classes: hasTown ? classes : [...classes, "ct-outdated"] });
    purse.update({ alt });
    readout.update({ value: hasTown ? `${words} <span class="ct-aside">${count}</span>` : words });
    toolbar.update({ parameters: captions[number] });
  }

  function obey({ plans, show: name, submit, done }) {
    for (const each of Object.entries(plans ?? {})) setPlan(...each);
    if (name) briefing.update({ value: name });
    if (plans || name) show();
    if (done) scoring.update({ handed_in: [] });
    if (!submit) return;
    const { plan } = state();
    const scored = data[chosen()].scores[numberOf(plan)];
    scoring.update({ handed_in: [{ ticket: ++tickets, name: chosen(), plan, ...scored }] });
  }

  for (const lever of levers) {
    lever.onSet = () => {
      setPlan(chosen(), levers.map((each) => each.get("value")));
      return show();
    };
  }
  briefing.onSet = show;
  scoring.onSend = obey;
  another.onSend = () => {
    state().outbreak = (state().outbreak + 1) % data[chosen()].outbreaks.length;
    return show();
  };
  toolbar.onSend = async ({ action }) => {
    if (action !== "reset") return;
    delete states[chosen()];
    await show();
    towns.deliver({ rewind: true });
  };
  scoring.update({ best: data.best, has_stand_in: true });
  await show();
}
