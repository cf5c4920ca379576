// What the mission's scoring card does, apart from how it looks. It keeps the tries, and adds up
// their points. `_Scoring` in mission.py lists what it asks of Python.

import { answered, record } from "../../quiz/saved/record.js";
import { fill, isSame } from "../../quiz/strings.js";
import { table } from "./table.js";

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const strong = (html) => `<strong>${html}</strong>`;

// What was said of each plan that was handed in, so that two views of a card act on it once.
const heard = new Map();

export class Game {
  #said = null; // a word on one disease and plan, which must not sit beneath another
  #isAsking = false;
  #saving = null; // the disease whose plan is being saved here
  #taken = new Set();
  #drafts = {};

  // `kept` is from kept.js.
  constructor(part, store, kept) {
    Object.assign(this, { part, store, kept, rules: part.get("rules"), words: part.get("words") });
  }

  // Calls back whenever `view` may have changed.
  start(changed) {
    let hasBegun = false;
    // With no kernel, what the card asks would be lost until the stand-in is there to hear it.
    this.part.watch(["has_stand_in", "showing", "handed_in"], () => {
      if (hasBegun || !(this.part.hasKernel || this.part.get("has_stand_in"))) return;
      hasBegun = true;
      this.#begin(changed);
    });
  }

  #begin(changed) {
    const { part, store } = this;
    const then = (action) => () => {
      action();
      changed();
    };
    const opening = part.get("showing");
    store.watch(then(() => this.#follow()), part.signal);
    this.#resume(this.kept.read());
    part.watch(["handed_in"], then(() => this.#take()));
    part.watch(["showing"], then(() => part.get("showing") === opening || this.#keep()));
    part.watch(["best"], changed);
  }

  submit() {
    if (this.#isAsking && this.part.isWaiting) return; // a double click
    this.#isAsking = true;
    this.part.send({ submit: true });
  }

  next() {
    const name = this.#counted.find((each) => !this.#isOver(each));
    this.#said = { name, html: fill(this.words.gone_on, { name }) };
    this.part.send({ show: name });
  }

  watchBest() {
    const { name } = this.part.get("showing");
    const { plan } = this.part.get("best")[name];
    this.#said = { name, plan, html: this.words.has_best };
    this.part.send({ plans: { [name]: plan } });
  }

  // There can be more than the rules allow, if plans from two browsers have been merged.
  #tries(name, response = this.#response(name)) {
    const coins = this.rules.levers.map((lever) => `${lever} (\\d\\d?)`).join(", ");
    return [...response.matchAll(new RegExp(`${coins}: (100|\\d\\d?) points`, "g"))]
      .map(([, ...all]) => ({ plan: all.slice(0, -1).map(Number), points: Number(all.at(-1)) }))
      .filter(({ plan }) => sum(plan) === this.rules.budget);
  }

  #response(name) {
    const { response } = this.store.records.get(this.rules.diseases[name].id) ?? {};
    return typeof response === "string" ? response : "";
  }

  #isOver(name, tries = this.#tries(name)) {
    const { most, fullMarks } = this.rules;
    return tries.length >= most || tries.some(({ points }) => points === fullMarks);
  }

  // The three in the score. A retired one keeps its place until its successor is tried.
  get #counted() {
    return this.rules.current.map((name) => {
      const old = this.rules.retired[name];
      return old && this.#tries(old).length && !this.#tries(name).length ? old : name;
    });
  }

  // Tell Python what the browser holds. A plan that was saved elsewhere moves the levers.
  #follow() {
    const names = Object.keys(this.rules.diseases);
    const known = this.part.get("responses");
    const responses = Object.fromEntries(names.map((name) => [name, this.#response(name)]));
    if (isSame(responses, known)) return;
    const plans = names.flatMap((name) => {
      const last = this.#tries(name).at(-1);
      const isNew = last && !isSame(last, this.#tries(name, known?.[name] ?? "").at(-1));
      return isNew && name !== this.#saving ? [[name, last.plan]] : [];
    });
    this.part.set("responses", responses);
    this.#load(Object.fromEntries(plans));
  }

  #load(plans) {
    Object.assign(this.#drafts, plans);
    if (Object.keys(plans).length) this.part.send({ plans });
  }

  // Return to the disease and the drafts of before a reload.
  #resume(text) {
    const { current, diseases, levers, budget } = this.rules;
    const isOffered = (name) =>
      current.includes(name) || (Object.hasOwn(diseases, name) && this.#tries(name).length);
    const [onShow, ...lines] = text.split("\n");
    const drafts = lines.map((line) => line.split(" ")).filter(([name, ...coins]) =>
      isOffered(name) && coins.length === levers.length &&
      coins.every((each) => /^\d+$/.test(each) && each <= budget)
    );
    this.#load(Object.fromEntries(drafts.map(([name, ...coins]) => [name, coins.map(Number)])));
    if (isOffered(onShow)) this.part.send({ show: onShow });
  }

  #keep() {
    const { name, plan } = this.part.get("showing");
    this.#drafts[name] = plan;
    if (this.#said?.name === name) this.#said.plan ??= plan;
    const drafts = Object.entries(this.#drafts).map((draft) => draft.flat().join(" "));
    this.kept.write([name, ...drafts].join("\n"));
  }

  #take() {
    const waiting = this.part.get("handed_in").filter(({ ticket }) => !this.#taken.has(ticket));
    for (const scored of waiting) {
      const { ticket, name, plan } = scored;
      this.#taken.add(ticket);
      if (!heard.has(ticket)) heard.set(ticket, this.#refusal(scored) || this.#save(scored));
      [this.#said, this.#isAsking] = [{ name, plan, html: heard.get(ticket) }, false];
    }
    if (waiting.length) this.part.send({ done: waiting.map(({ ticket }) => ticket) });
  }

  #refusal({ name, plan }) {
    const { words, rules: { budget } } = this;
    if (this.#isOver(name)) return words.is_settled;
    if (sum(plan) !== budget) return fill(words.off_budget, { coins: sum(plan), budget });
    return this.#tries(name).some((each) => isSame(each.plan, plan)) ? words.repeated : "";
  }

  // Returns the verdict.
  #save({ name, response, verdict }) {
    const { id, prompt } = this.rules.diseases[name];
    const [before, [latest]] = [this.#tries(name), this.#tries(name, response)];
    // A guess, so that the start page does not count it among the checked questions.
    const old = this.store.records.get(id) ?? record({ id, kind: "guess", prompt });
    const status = latest.points === this.rules.fullMarks ? "right" : "wrong";
    const at = new Date().toISOString().replace("Z", "+00:00");
    const made = answered(
      old,
      response,
      { status, message: "" },
      at,
      before.length ? "hint" : "none",
    );
    this.#saving = name;
    this.store.save(this.#isOver(name, [...before, latest]) ? { ...made, help: "solution" } : made);
    this.#saving = null;
    return verdict;
  }

  // The card's texts, as HTML. One that is empty is not shown.
  get view() {
    const { part, store, rules, words } = this;
    const { name, plan } = part.get("showing");
    const [tries, isOver, best] = [this.#tries(name), this.#isOver(name), part.get("best")[name]];
    const isAllOver = this.#counted.every((each) => this.#isOver(each));
    const rows = tries.map((each, index) => [fill(words.plan, { number: index + 1 }), each]);
    if (isOver && best) rows.push([words.best, { ...best, points: rules.fullMarks }]);
    const { hint, debrief } = rules.diseases[name];
    const said = this.#said;
    const isBlocked = store.isHidden ||
      Object.values(rules.diseases).some(({ id }) => store.unsaved.has(id));
    const hasSaved = Object.keys(rules.diseases).some((each) => this.#tries(each).length);
    const number = tries.length + 1;
    return {
      submit: isOver ? words.settled : fill(words.submit, { number, most: rules.most }),
      isOver,
      next: isOver && !isAllOver ? words.next : "",
      watchBest: isOver && best ? words.watch_best : "",
      saved: hasSaved && !isBlocked ? words.saved : "",
      feedback: said?.name === name && isSame(said.plan ?? plan, plan) ? said.html : "",
      history: rows.length ? plansTable(words, rows) : "",
      help: isOver ? debrief : tries.length ? hint : "",
      score: this.#score,
      moral: isAllOver ? words.moral : "",
      swapped: isAllOver ? swappedTable(words, this.#counted, part.get("best")) : "",
      warning: isBlocked ? words.not_saved : "",
    };
  }

  // The total, and a word on any retired disease's points.
  get #score() {
    const { words, rules: { fullMarks, retired } } = this;
    const names = this.#counted;
    const top = (name) => Math.max(0, ...this.#tries(name).map(({ points }) => points));
    const first = sum(names.map((name) => this.#tries(name)[0]?.points ?? 0));
    return [
      fill(words.score, { points: sum(names.map(top)), most: fullMarks * names.length }),
      `${names.map((name) => `${name} ${top(name)}`).join(", ")}.`,
      ...first ? [fill(words.tie_break, { first })] : [],
      ...Object.entries(retired).filter(([, old]) => this.#tries(old).length).map(([name, old]) =>
        fill(names.includes(old) ? words.still_counts : words.replaced, {
          name,
          old,
          points: top(old),
        })
      ),
    ].join(" ");
  }
}

// Each row is a pair: its heading, and a plan with its points.
export const plansTable = (words, rows) =>
  table(
    words.columns,
    rows.map(([heading, { plan, points }]) => [heading, ...plan, strong(points)]),
  );

// How each disease's best plan does against the others, once Python has said.
export function swappedTable(words, names, best) {
  if (!names.every((name) => best[name])) return "";
  const row = (name) => [
    fill(words.best_of, { name }),
    ...names.map((other) => best[name].against[other]),
  ];
  return table([words.against, ...names], names.map(row));
}
