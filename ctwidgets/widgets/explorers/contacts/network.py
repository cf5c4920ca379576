"""The start of an outbreak among regular contacts and strangers, with and without tracing."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ctwidgets import simulation, theory
from ctwidgets.scenario import Scenario
from ctwidgets.simulation.record import Record, record
from ctwidgets.simulation.ties import unused_ties
from ctwidgets.widgets.core.base.seeded import Seed, Seeded, first_good_seed
from ctwidgets.widgets.core.base.settings import Settings
from ctwidgets.widgets.core.base.shown import INSTANT_TRACING
from ctwidgets.widgets.core.people.picture import Illustrated, Picture
from ctwidgets.widgets.explorers.contacts.growth import growth_in_words
from ctwidgets.widgets.explorers.epidemics import scenes

CASES = 32
_MOST_BYSTANDERS = 6  # for each case, since more would not fit
_TRIES = 20
# A seed at which tracing clears several circles and misses others.
_OPENING_RNG = 79


class _Neighbourhood(NamedTuple):
    """An outbreak with no tracing, and the people around it. Its cases come first."""

    seed: int
    until: float
    cases: pd.DataFrame
    bystanders: list[int]  # the case whom each knows


class NetworkExplorer(Illustrated, Seeded):
    """The corner of a large city in which an outbreak starts, and what tracing does there.

    It shows the first 32 cases that there would be with no tracing, and their regular contacts, up
    to six uninfected ones each. Tracing prunes that same outbreak. It takes the first of up to 20
    seeds that gets that far untraced.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts. The picture uses the three rates, `pi`, `app_reliability`, `p`, `strangers`
        and `degree`.
    rng : int, Generator or None, optional
        The source of its random numbers. ``another()`` draws new ones. At the default, which we
        chose, tracing clears some circles of regular contacts and misses others.

    Attributes
    ----------
    data : DataFrame
        The rows of `ctwidgets.simulation.outbreak`.
    """

    _shows = (*INSTANT_TRACING, "strangers", "degree")

    def __init__(
        self,
        scenario: Scenario = Scenario(beta=0.8, degree=4, strangers=0.3, p=1),
        *,
        rng: Seed = _OPENING_RNG,
    ) -> None:
        self._network = Picture(script="explorers/contacts/network.js")
        controls, buttons = ["strangers", "p", "pi"], {"Another outbreak": self.another}
        super().__init__(scenario, controls, [self._network], buttons=buttons, rng=rng)

    def _settings(self, scenario: Scenario) -> Settings:
        area = self._area(scenario)
        return Settings(scenario, others={"seed": area.seed, "until": area.until})

    def _area(self, scenario: Scenario) -> _Neighbourhood:
        return _neighbourhood(scenario.replace(p=0, app_reliability=0), self._seed)

    def _draw(self, scenario: Scenario) -> None:
        area = self._area(scenario)
        people = simulation.outbreak(scenario, until=area.until, rng=area.seed)
        self._network.show(
            {**_city(area, scenario), **_outbreak(area, people), "seed": self._seed},
            ["tie", "bus", "infectious", "recovered", "diagnosed", "traced"],
        )
        at_large = int(people["ended_at"].isna().sum())
        self._report(
            people,
            f"When the film ends, this outbreak has infected **{len(people)}**, against "
            f"{len(area.cases)} with no tracing, and **{at_large}** "
            f"{'is' if at_large == 1 else 'are'} still [infectious]{{.infectious}}. On average "
            f"in such a city, {growth_in_words(theory.growth_rate(scenario))}.",
        )


@lru_cache(maxsize=8)
def _neighbourhood(untraced: Scenario, first_seed: int) -> _Neighbourhood:
    @cache
    def start(seed: int) -> Record:
        return record(untraced, max_people=CASES, rng=seed)

    seeds = range(first_seed, first_seed + _TRIES)
    seed = first_good_seed(seeds, lambda seed: start(seed).truncated)
    run = start(seed)
    if run.truncated:  # halfway to the first infection that is left out
        until = (run.columns["infected_at"].max() + run.until) / 2
    else:
        until = np.fmax.reduce(run.columns["ended_at"]) + 1
    cases = simulation.outbreak(untraced, until=until, rng=seed)
    counts = unused_ties(untraced, cases, until, seed).clip(max=_MOST_BYSTANDERS)
    return _Neighbourhood(seed, float(until), cases, np.repeat(cases.index, counts).tolist())


def _city(area: _Neighbourhood, scenario: Scenario) -> dict[str, Any]:
    """For each person, through whom they join the picture, and whether by a regular tie."""
    cases, others = area.cases, len(area.bystanders)
    phones = np.random.default_rng([area.seed, 1]).random(others) < scenario.pi
    return {
        "via": cases["parent"].tolist() + area.bystanders,
        "is_stranger": cases["by_stranger"].tolist() + [False] * others,
        "phones": cases["app"].tolist() + phones.tolist(),
    }


def _outbreak(area: _Neighbourhood, people: pd.DataFrame) -> dict[str, Any]:
    """The traced outbreak's cases, and the place of each among the city's people."""
    places = pd.Index(area.cases["person"]).get_indexer(people["person"])
    is_found = people["identified_at"].notna() & (people["ended_by"] != "diagnosed")
    return {
        "until": area.until,
        "cases": {
            **scenes.cases(people),
            "place": places.tolist(),
            "notified_by": people["notified_by"].where(is_found, -1).tolist(),
            "notified_at": people["notified_at"].fillna(0).round(4).tolist(),
        },
    }
