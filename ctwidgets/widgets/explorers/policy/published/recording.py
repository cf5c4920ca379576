"""Works out, at export, all that stand_in.js may be asked."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from ctwidgets import simulation
from ctwidgets.course.mission import BUDGET, DISEASES, EVERY_DISEASE, Disease, Plan, funded
from ctwidgets.exercises.markup import to_html
from ctwidgets.widgets.core.page.part import Part
from ctwidgets.widgets.explorers.epidemics import scenes
from ctwidgets.widgets.explorers.policy import verdicts
from ctwidgets.widgets.explorers.policy.plan import PlanExplorer, outcome
from ctwidgets.widgets.explorers.policy.published import towns

# The 286 that can be submitted. All 14,641 settings of the levers would not fit in a page.
PLANS = [Plan(*coins) for coins in product(range(BUDGET + 1), repeat=4) if sum(coins) == BUDGET]
# For each of them, at about 50 kB an outbreak. Few readers will see a retired disease.
OUTBREAKS, RETIRED_OUTBREAKS = 4, 2
_SCORED_AT_ONCE = 50  # a second or two
_WORDS = {
    "off_budget": (
        f"This plan spends **{{coins|coin|coins}}**. This edition has a town only for plans "
        f"that spend exactly {BUDGET}, so the faded picture still shows your last such plan."
    ),
    "outbreak": "This is outbreak {number} of the {most} in this edition.",
    "failed": "This browser could not unpack the town. Plans are still scored.",
    "last_plan": "An earlier plan",
}


def record(explorer: PlanExplorer, cards: Mapping[str, Part]) -> Iterator[dict[str, Any]]:
    """Yield the stand-in's data, a few keys at a time. `explorer` will show every disease."""
    parts = {
        **cards,
        "purse": explorer._purse,
        "towns": explorer._towns,
        "readout": explorer._readout,
        "another": explorer._buttons[0],
        "toolbar": explorer._toolbar,
    }
    yield {
        "script": "widgets/explorers/policy/published/stand_in.js",
        "parts": {name: part.model_id for name, part in parts.items()},
        "levers": [slider.model_id for slider in explorer.controls],
        "plans": [list(plan) for plan in PLANS],
        "people": scenes.PEOPLE,
        "words": {name: to_html(text) for name, text in _WORDS.items()},
    }
    simulation.warm_up()  # compiled, the towns take a quarter of the time
    for name, disease in EVERY_DISEASE.items():
        known: dict[str, Any] = {"scores": [], "outbreaks": []}
        for _ in _work_out(disease, known):
            yield {}
        yield {name: known}
    yield {"best": verdicts.best_plans(list(EVERY_DISEASE.values()))}


def _work_out(disease: Disease, known: dict[str, Any]) -> Iterator[None]:
    """Fill `known` with what the live page would show, pausing every few seconds."""
    for start in range(0, len(PLANS), _SCORED_AT_ONCE):
        some = PLANS[start : start + _SCORED_AT_ONCE]
        known["scores"] += [verdicts.scored(disease, plan) for plan in some]
        yield
    # A new one, so that its outbreaks come in the order in which a live page has them.
    explorer = PlanExplorer(disease.today, rng=disease.seed)
    try:
        known["draft"], known["legend"] = list(explorer.plan), explorer._towns.legend
        known["bought"] = [
            [explorer._bought(lever, coins) for coins in range(BUDGET + 1)]
            for lever in Plan._fields
        ]
        for _ in range(OUTBREAKS if disease in DISEASES else RETIRED_OUTBREAKS):
            known["outbreaks"].append(_outbreak(explorer))
            explorer.another()
            yield
    finally:
        explorer.close()


def _outbreak(explorer: PlanExplorer) -> str:
    """The explorer's present outbreak: with nothing spent, and then with each plan."""
    today, seed = explorer.scenario, explorer._seed
    scenarios = [today, *(funded(today, plan) for plan in PLANS)]
    before, *after = runs = [scenes.town_outbreak(each, seed) for each in scenarios]
    phones = [scenes.phones(run, s.pi, seed) for run, s in zip(runs, scenarios, strict=True)]
    readouts = [outcome(plan, before, run) for plan, run in zip(PLANS, after, strict=True)]
    settings = [explorer._settings_with(plan, today) for plan in PLANS]
    return towns.pack(
        zip(runs, phones, strict=True),
        seed=seed,
        readouts=list(map(to_html, readouts)),
        captions=[each.caption for each in settings],
    )
