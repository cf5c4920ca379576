"""When one case of an illness infects others, and how much of that falls in a stretch of time.

Every result is a share of unhindered spread, averaged over cases, so `Illness.r0` times it is a
number of infections. docs/illness.md derives them. They are right to about 10⁻⁴.
"""

from functools import lru_cache
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.illness import Illness
from ctwidgets.scenario import FloatArray, Scenario
from ctwidgets.theory._grids import gauss_panels
from ctwidgets.theory._timetable import Times

# Panels of the incubation's quantiles, which are narrow in its tails.
_CHANCES, _WEIGHTS = gauss_panels(np.sin(np.linspace(0, np.pi / 2, 257)) ** 2, 4)


class Quarantined(NamedTuple):
    """What becomes of a contact's spread. The four shares add up to 1.

    The first three are what their own isolation would leave: before, in and after the quarantine.
    """

    before: float
    prevented: float
    after: float
    stopped_anyway: float


class Fates(NamedTuple):
    """What becomes of a case's spread. The six shares add up to 1.

    The first two are from cases who never have symptoms. A notification gets no credit for what
    isolation would stop anyway.
    """

    silent: float
    silent_notified: float
    before_symptoms: float
    after_symptoms: float
    notified: float
    isolated: float


def silent(illness: Illness) -> float:
    """The share that comes from cases who never have symptoms."""
    weight = illness.asymptomatic * illness.asymptomatic_infectiousness
    return weight / (weight + 1 - illness.asymptomatic)


def by_age(illness: Illness, ages: ArrayLike) -> FloatArray:
    """The share that comes before each time since infection."""
    times = Times.of(illness)
    return _before_both(illness, ages, inf) if times.is_from_onset else times.spread.cdf(ages)


def by_onset(illness: Illness, times: ArrayLike) -> FloatArray:
    """The share that comes before each time since the onset of symptoms, which may be negative.

    It is the same for those with no symptoms, by the onset that they would have had.
    """
    return _before_both(illness, inf, times)


def unisolated(scenario: Scenario, ages: ArrayLike) -> FloatArray:
    """The share that comes before each time since infection, if the diagnosed isolate."""
    illness, diagnosed = _illness_of(scenario), _diagnosed(scenario)
    before_test = _before_both(illness, ages, scenario.test_delay)
    return diagnosed * before_test + (1 - diagnosed) * by_age(illness, ages)


def left(scenario: Scenario, notified: float = inf) -> float:
    """The share that is left if the diagnosed isolate, and everyone does once `notified`.

    That is a time since onset, and the same for every case. The scenario's tracing plays no part.
    """
    isolated = min(float(scenario.test_delay), notified)
    return _left(_illness_of(scenario), _diagnosed(scenario), isolated, notified)


@lru_cache(maxsize=64)  # a slider for tracing asks for the same again
def _left(illness: Illness, diagnosed: float, isolated: float, notified: float) -> float:
    return float(by_onset(illness, [isolated, notified]) @ [diagnosed, 1 - diagnosed])


def fates(scenario: Scenario, notified: float = inf) -> Fates:
    """What `left` leaves and what it does not, in parts."""
    illness = _illness_of(scenario)
    never, remaining, unnotified = silent(illness), left(scenario, notified), left(scenario)
    early, unwarned = by_onset(illness, [min(0, notified), notified]).tolist()
    unseen, warned, before = never * unwarned, never * (1 - unwarned), (1 - never) * early
    after, gained = remaining - unseen - before, unnotified - remaining - warned
    return Fates(*(max(x, 0.0) for x in (unseen, warned, before, after, gained, 1 - unnotified)))


def quarantined(scenario: Scenario, notified: float) -> Quarantined:
    """The shares for a contact who is at home from the age `notified` to `scenario.quarantine`."""
    ages = [notified, max(notified, float(scenario.quarantine)), inf]
    start, end, whole = unisolated(scenario, ages).tolist()
    return Quarantined(*(max(x, 0.0) for x in (start, end - start, whole - end, 1 - whole)))


def _illness_of(scenario: Scenario) -> Illness:
    if scenario.illness is None:
        raise ValueError(
            f"{scenario!r} has no illness. Give it one, such as ctwidgets.illnesses.COVID_2020"
        )
    return scenario.illness


def _diagnosed(scenario: Scenario) -> float:
    """The share that comes from cases who will be diagnosed."""
    return float(scenario.tested) * (1 - silent(_illness_of(scenario)))


def _before_both(illness: Illness, ages: ArrayLike, since_onset: ArrayLike) -> FloatArray:
    """The share that comes before both an age of infection and a time since onset."""
    times = Times.of(illness)
    onsets, too_early = _cases(times)
    ends = np.minimum(np.asarray(ages)[..., None], onsets + np.asarray(since_onset)[..., None])
    reached = times.spread.cdf(ends - times.is_from_onset * onsets)
    return np.clip(((reached - too_early).clip(min=0) / (1 - too_early)) @ _WEIGHTS, 0, 1)


@lru_cache(maxsize=64)
def _cases(times: Times) -> tuple[FloatArray, FloatArray]:
    """Some onsets, and for each the chance that `after_onset` would come before infection."""
    onsets = times.incubation.ppf(_CHANCES)
    return onsets, times.spread.cdf(-onsets * times.is_from_onset).clip(max=1 - 1e-15)
