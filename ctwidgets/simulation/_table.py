"""The table of `outbreak`, from the rows that the person-by-person kernel leaves."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from ctwidgets.simulation._memory import Array
from ctwidgets.simulation._people import APP, LINKS, NOBODY, NONE, Rules

ENDINGS = ("recovered", "diagnosed", "traced")
RECOVERED, DIAGNOSED, TRACED = range(3)


def table(rules: Rules, people: Array, stories: Array, until: float) -> dict[str, Any]:
    """The kernel works out times in advance, so leave out whatever comes after `until`."""

    def so_far(times: Array) -> Array:
        return np.where((times <= until) & (times < np.inf), times, np.nan)

    parent = people["parent"].astype(np.int64)
    parent[0] = NOBODY
    identified_at, onset = so_far(people["identified_at"]), stories["infectious_at"]
    is_traced = people["ended_at"] < stories["untraced_end"]
    is_diagnosed = (people["identified_at"] < np.inf) & (stories["found_by"] == NOBODY)
    ending = np.where(is_traced, TRACED, np.where(is_diagnosed, DIAGNOSED, RECOVERED))
    sent_at = np.where(is_diagnosed | rules.trace_onward, identified_at, np.nan)
    notified_at, notified_by = _first_notifications(rules, people, stories, sent_at, until)
    return {
        "parent": parent,
        "app": people["app"].astype(bool),
        "link": _words(LINKS, people["link"].astype(int)),
        "component": _component_numbers(people),
        "infected_at": stories["infected_at"].copy(),
        "ended_at": so_far(people["ended_at"]),
        "ended_by": _words(ENDINGS, np.where(people["ended_at"] <= until, ending, -1)),
        "identified_at": identified_at,
        "notified_at": notified_at,
        "notified_by": notified_by,
        # 53 bits survive a trip through floats, and so through JavaScript.
        "person": (stories["key"] >> 11).astype(np.int64),
        "infectious_at": np.where(people["ended_at"] < onset, np.nan, so_far(onset)),
        "by_stranger": stories["by_stranger"].copy(),
    }


def _first_notifications(
    rules: Rules, people: Array, stories: Array, sent_at: Array, until: float
) -> tuple[Array, Array]:
    """When each person first hears, and from whom, even if it is too late to matter."""
    child = np.flatnonzero(people["link"] != NONE)
    sender, receiver = people["parent"][child], child
    if rules.trace_backward:
        sender, receiver = np.concatenate([sender, child]), np.concatenate([child, sender])
    is_by_app = people["link"][np.maximum(sender, receiver)] == APP
    time = sent_at[sender] + np.where(is_by_app, rules.app_delay, rules.manual_delay)
    arrives = (time <= until) & (stories["found_by"][sender] != receiver)
    time, sender, receiver = time[arrives], sender[arrives], receiver[arrives]

    notified_at, notified_by = np.full(len(people), np.nan), np.full(len(people), NOBODY, np.int64)
    np.fmin.at(notified_at, receiver, time)
    is_first = time == notified_at[receiver]
    notified_by[receiver[is_first]] = sender[is_first]
    return notified_at, notified_by


def _words(words: tuple[str, ...], codes: Array) -> pd.api.extensions.ExtensionArray:
    return _as_array(words).take(codes, allow_fill=True)


@cache
def _as_array(words: tuple[str, ...]) -> pd.api.extensions.ExtensionArray:
    return pd.array(words, dtype="str")


def _component_numbers(people: Array) -> Array:
    is_root = people["link"] == NONE
    ancestor = np.where(is_root, np.arange(len(people)), people["parent"])
    while not is_root[ancestor].all():
        ancestor = ancestor[ancestor]
    return (np.cumsum(is_root) - 1)[ancestor]
