"""One outbreak, counted by people and by boxes."""

import numpy as np
import pandas as pd

from ctwidgets.exercises.markup import counted
from ctwidgets.scenario import Scenario
from ctwidgets.widgets.core.base.seeded import Seed
from ctwidgets.widgets.core.people.picture import Picture
from ctwidgets.widgets.explorers.components.follow import (
    TOO_LARGE,
    boxes_of,
    first_boxes,
    offspring,
)
from ctwidgets.widgets.explorers.components.one_outbreak import (
    OPENING_RNG,
    OPENING_SCENARIO,
    OneOutbreak,
    json_rows,
)
from ctwidgets.widgets.explorers.components.rows import depths, timeline_rows, tree_rows

_KEYS = {"phone": "has the app", "app": "traceable link", "none": "untraceable"}


class CountExplorer(OneOutbreak):
    """The same outbreak twice: infections per person, and new components per component.

    It follows whole components, generation by generation, until about 22 people are drawn. It tries
    up to 12 seeds for an outbreak large enough to be worth seeing. The count per person depends on
    where it stops, and is no estimate of R_D^ind.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts. The picture uses the three rates, `pi` and `app_reliability`.
    rng : int, Generator or None, optional
        The source of its random numbers. ``another()`` draws new ones. At the default,
        `TimelineExplorer`, `ShrinkExplorer` and `CountExplorer` open on the same outbreak.

    Attributes
    ----------
    data : DataFrame
        A row for each person: their ``parent``, ``app``, ``link`` and ``component``, whether they
        are ``counted``, and how many they ``infected``. For the first of a component,
        ``box_started`` is how many others it started.
    """

    def __init__(self, scenario: Scenario = OPENING_SCENARIO, *, rng: Seed = OPENING_RNG) -> None:
        self._by_people = Picture(
            "An outbreak, counted by people", script="explorers/components/count.js", width=340
        )
        self._by_boxes = Picture(
            "The same outbreak, by boxes", script="explorers/components/count.js", width=340
        )
        super().__init__(scenario, ["pi"], [self._by_people, self._by_boxes], rng)

    def _draw(self, scenario: Scenario) -> None:
        people = first_boxes(scenario, self._seed)
        boxes = boxes_of(people)
        parent = people["parent"].to_numpy()
        people["infected"] = offspring(parent)
        started = np.full(len(people), np.nan)
        started[boxes["root"]] = boxes["started"]
        people["box_started"] = started
        # In the timeline's order a box's members are neighbours, so its outline stays compact.
        people["row"], people["depth"] = tree_rows(parent, timeline_rows(people)), depths(parent)

        per_person = _ratio(people, ("infection", "infections"), ("person", "people"))
        per_box = _ratio(boxes, ("new box", "new boxes"), ("box", "boxes"))
        on_show = {*people["link"][1:], *(["phone"] if people["app"].any() else [])}
        people_keys = [(key, words) for key, words in _KEYS.items() if key in on_show]
        box_keys = [("box", "box: people whom one diagnosis removes")]
        columns = "person", "parent", "app", "link", "component", "counted", "row", "depth", "score"
        for picture, score, words, keys, boxed in (
            (self._by_people, "infected", per_person, people_keys, False),
            (self._by_boxes, "box_started", per_box, box_keys, True),
        ):
            people["score"] = np.where(people["counted"], people[score], np.nan)
            scene = {"people": json_rows(people, *columns), "boxed": boxed, "sum": words}
            picture.show(scene, keys)

        data = people[["parent", "app", "link", "component", "counted", "infected", "box_started"]]
        readout = f"This outbreak has **{per_person[1]}** and **{per_box[1]}**."
        self._report(data, readout if people["counted"].any() else TOO_LARGE)


def _ratio(units: pd.DataFrame, child: tuple[str, str], unit: tuple[str, str]) -> list[str]:
    """The division and its result, in words. All but the first unit are someone's offspring."""
    children, parents = len(units) - 1, int(units["counted"].sum())
    if not parents:
        return ["", "nothing to count"]
    return [
        f"{counted(children, *child)} ÷ {counted(parents, *unit)}",
        f"{children / parents:.2f} {child[1]} per {unit[0]}",
    ]
