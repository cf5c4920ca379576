"""The rules of lesson 9's mission. The diseases, the budget and the prices are all invented.

Saved scores rest on these numbers. To change a disease, give it a new name, and put the old one in
`RETIRED`.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from ctwidgets import theory
from ctwidgets.exercises.answers.record import BETWEEN_TRIES
from ctwidgets.fields import Numbers
from ctwidgets.scenario import Scenario

BUDGET, TRIES, FULL_MARKS = 10, 3, 100
ID_PREFIX = "minister/mission/"


class Plan(NamedTuple):
    """The coins spent on each lever."""

    testing: int = 0
    uptake: int = 0
    tracers: int = 0
    speed: int = 0

    def __str__(self) -> str:
        return ", ".join(f"{lever} {coins}" for lever, coins in self._asdict().items())


def funded(today: Scenario, plan: Plan) -> Scenario:
    """What a plan makes of today's scenario. Each coin closes a fixed share of the gap left."""

    def towards(limit: Numbers, start: Numbers, share: float, coins: int) -> Numbers:
        return start + np.maximum(limit - start, 0) * (1 - (1 - share) ** coins)

    return today.replace(
        delta=towards(today.delta + 0.15, today.delta, 0.2, plan.testing),
        pi=towards(0.9, today.pi, 0.3, plan.uptake),
        p=towards(0.95, today.p, 0.4, plan.tracers),
        manual_delay=today.manual_delay / 2**plan.speed,
    )


@dataclass(frozen=True)
class Disease:
    name: str
    today: Scenario
    dossier: str
    hint: str
    debrief: str
    # Picked so that the town's opening outbreak ranks plans roughly as theory does.
    seed: int

    @property
    def id(self) -> str:
        return ID_PREFIX + self.name.lower()


_TODAY = Scenario(pi=0.2, p=0.2, manual_delay=4)
DISEASES = (
    Disease(
        "Lurker",
        _TODAY.replace(beta=0.8, gamma=1 / 3, delta=1 / 100, latent_period=6),
        "It lies low for days, and then passes among friends as a cold too brief and mild for "
        "most people to ask for a test.",
        "What sets tracing off? And once it has begun, how much of the chain can it follow?",
        "Every trace starts from a diagnosis, and unfunded, one comes per 1/δ = 100 infectious "
        "person-days (lesson 2). So no plan stops it without testing. Even then few cases ask "
        "for a test, so each diagnosis must lead to many others, and every contact has a "
        "name for tracers to follow. The latent period gives them time (lesson 7), so their reach "
        "needs more coins than their speed.",
        seed=20,
    ),
    Disease(
        "Commuter",
        _TODAY.replace(beta=0.56, gamma=1 / 7, delta=1 / 10, strangers=0.8),
        "It spreads on buses and trains, between people who never learn each other's names.",
        "How many of its links could even perfect tracers follow?",
        "Tracers cannot name a stranger (lesson 8), so neither their reach nor their speed buys "
        "much. The app can, but it needs a phone at both ends of a link (lesson 4), so it takes "
        "a high uptake to stop this disease. The other coins buy diagnoses, which isolate cases "
        "and set the app off.",
        seed=24,
    ),
    Disease(
        "Sprinter",
        _TODAY.replace(beta=1.4, gamma=1 / 5, delta=1 / 4),
        "It races through families and friends, and makes people ill enough to see a doctor.",
        "How long does it take to cross one link, and how long do your tracers take?",
        "Diagnoses are plentiful and every contact has a name, which is where quick tracers beat "
        "the app (lesson 4). But a delay is paid at every link, and this chain grows by a link in "
        "under a day (lesson 7). Reach is nearly useless without speed, and speed without reach: "
        "you must buy both.",
        seed=23,
    ),
)
# Offered only to readers who have saved plans for them. Each key names the disease in its place.
RETIRED = {
    "Lurker": Disease(
        "Creeper",
        _TODAY.replace(beta=0.4, gamma=1 / 10, delta=1 / 100, latent_period=8, strangers=0.05),
        "It lies low, and hardly anyone feels ill enough to ask for a test.",
        "What sets tracing off? And how much of a hurry is this disease in?",
        "Every trace starts from a diagnosis, and unfunded, one comes per 1/δ = 100 infectious "
        "person-days (lesson 2). So no plan stops it without testing. The long latent period "
        "gives even slow tracers time to win the chase (lesson 7), and nearly every contact has a "
        "name. So their reach is worth more than their speed.",
        seed=10,
    ),
}
EVERY_DISEASE = {each.name: each for each in (*DISEASES, *RETIRED.values())}


@cache
def growth(today: Scenario, plan: Plan) -> float:
    return float(theory.growth_rate(funded(today, plan)))


@cache
def best_plan(today: Scenario) -> Plan:
    """Start from the best even split between two levers, and move a coin while that helps.

    That could end on a lesser peak, so a test rules out every other plan for `DISEASES`.
    """
    pairs = combinations(Plan._fields, 2)
    plans = [Plan(**dict.fromkeys(pair, BUDGET // 2)) for pair in pairs]
    best = None
    while (better := min(plans, key=lambda plan: growth(today, plan))) != best:
        best, plans = better, [better, *_one_coin_moved(better)]
    return better


def _one_coin_moved(plan: Plan) -> Iterator[Plan]:
    coins = plan._asdict()
    for source, target in permutations(coins, 2):
        if coins[source]:
            yield plan._replace(**{source: coins[source] - 1, target: coins[target] + 1})


def points(today: Scenario, plan: Plan) -> int:
    """The plan's cut in the growth rate, as a percentage of the best plan's, rounded down."""
    unfunded = growth(today, Plan())
    share = (unfunded - growth(today, plan)) / (unfunded - growth(today, best_plan(today)))
    return max(0, math.floor(FULL_MARKS * share))


class Try(NamedTuple):
    plan: Plan
    points: int


def is_settled(tries: Sequence[Try]) -> bool:
    """Whether no further plan can count against a disease."""
    return len(tries) >= TRIES or any(each.points == FULL_MARKS for each in tries)


_TRY = re.compile(
    ", ".join(rf"{lever} (\d\d?)" for lever in Plan._fields) + r": (100|\d\d?) points"
)


def to_text(tries: Sequence[Try]) -> str:
    """The saved response, which a teacher can read in the CSV."""
    return BETWEEN_TRIES.join(f"{each.plan}: {each.points} points" for each in tries)


def from_text(response: object) -> list[Try]:
    """The tries in a saved response, leaving out any that do not spend the budget.

    There can be more than `TRIES`, if plans from two browsers have been merged.
    """
    found = _TRY.findall(response) if isinstance(response, str) else []
    tries = [Try(Plan(*map(int, coins)), int(score)) for *coins, score in found]
    return [each for each in tries if sum(each.plan) == BUDGET]
