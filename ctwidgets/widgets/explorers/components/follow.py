"""The first boxes of one outbreak, each followed to its end, and what can be counted in them."""

from collections import deque
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ctwidgets import simulation
from ctwidgets.scenario import Scenario

ENOUGH_PEOPLE, MOST_PEOPLE = 22, 64  # in a picture
TOO_LARGE = "The first component is too large to draw to its end, so there is nothing to count."
_CAPACITIES = (100, 1000)  # how many people to simulate: the first is quick, and usually does
_LATER_STORY = {
    **dict.fromkeys(["ended_at", "ended_by", "identified_at", "notified_at"], np.nan),
    "notified_by": -1,
}


def first_boxes(scenario: Scenario, seed: int) -> pd.DataFrame:
    """The members of the first boxes, and the root of every box that they started.

    Boxes are taken generation by generation until there are `ENOUGH_PEOPLE`. Taking those that
    had ended by some day would favour the short-lived, which start the fewest others. Only a box
    that overflows the picture, or outlasts the longest simulation, is left out for its own story.

    The columns are those of `simulation.outbreak`, with the box's ``generation``, and whether it
    is ``counted``. Of a box that is not, only the start is kept.
    """
    for capacity in _CAPACITIES:
        people = simulation.outbreak(scenario, max_people=capacity, rng=seed)
        generations, counted, needs_more = _follow(people)
        if not needs_more:
            break
    # In NumPy, as this runs at every move of a slider and each step in pandas takes a millisecond.
    box = people["component"].to_numpy()
    is_counted = np.isin(box, counted)
    is_next = (people["link"].to_numpy() == "none") & np.isin(box, list(generations))
    rows = np.flatnonzero(is_counted | is_next)
    kept: dict[Any, Any] = {name: column.array[rows] for name, column in people.items()}
    kept["generation"] = np.array([generations[each] for each in box[rows].tolist()])
    kept["counted"] = is_counted[rows]
    for name, unknown in _LATER_STORY.items():
        kept[name][~kept["counted"]] = unknown
    for name in "parent", "notified_by":
        kept[name] = np.where(kept[name] < 0, -1, np.searchsorted(rows, kept[name]))
    kept["component"] = pd.factorize(box[rows])[0]
    return pd.DataFrame(kept)


def _follow(people: pd.DataFrame) -> tuple[dict[int, int], list[int], bool]:
    """Each box's generation, the boxes to count, and whether the simulation was too short."""
    box, is_infectious = people["component"].to_numpy(), people["ended_at"].isna().to_numpy()
    parent = people["parent"].to_numpy()
    infectors_box = np.where(parent >= 0, box[parent], -1)
    generations, counted, waiting, drawn = {0: 0}, list[int](), deque([0]), 1
    while waiting and drawn < ENOUGH_PEOPLE:
        this = waiting.popleft()
        drawn += (infectors_box == this).sum()
        if drawn > MOST_PEOPLE:
            break
        if is_infectious[box == this].any():
            return generations, counted, True
        counted.append(this)
        started = box[(infectors_box == this) & (box != this)].tolist()
        generations |= dict.fromkeys(started, generations[this] + 1)
        waiting += started
    return generations, counted, False


def boxes_of(people: pd.DataFrame) -> pd.DataFrame:
    """A row a box: its ``root``, its ``parent`` box, its ``size``, and how many it ``started``."""
    roots = np.flatnonzero(people["link"].to_numpy() == "none")
    box, infectors = people["component"].to_numpy(), people["parent"].to_numpy()[roots]
    parent = np.where(infectors >= 0, box[infectors], -1)
    of_root = {name: people[name].to_numpy()[roots] for name in ("app", "generation", "counted")}
    counts = {"size": np.bincount(box), "started": offspring(parent)}
    return pd.DataFrame({"root": roots, **of_root, "parent": parent, **counts})


def offspring(parent: NDArray[np.int64]) -> NDArray[np.int64]:
    """How many children each has, in a tree whose first member is its only root."""
    return np.bincount(parent[1:], minlength=len(parent))


@dataclass(frozen=True)
class Tally:
    """The counted boxes of each type, and their arrows to each type. App-users come first."""

    parents: list[int]
    arrows: list[list[int]]


def tally(boxes: pd.DataFrame) -> Tally:
    kind = np.where(boxes["app"], 0, 1)
    arrows = np.zeros((2, 2), int)
    np.add.at(arrows, (kind[boxes["parent"][1:]], kind[1:]), 1)
    return Tally(np.bincount(kind[boxes["counted"]], minlength=2).tolist(), arrows.tolist())
