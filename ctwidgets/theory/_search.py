"""Critical values in the wider model, where no closed form brackets them.

More tracing, quicker tracing, more testing and a longer quarantine never help an outbreak, so each
has one crossing.
"""

from typing import Any

import numpy as np

from ctwidgets._progress import Progress
from ctwidgets._remembered import remembered
from ctwidgets.illness import timings
from ctwidgets.scenario import FloatArray, Scenario, require_scenario
from ctwidgets.theory._person_time import clustered
from ctwidgets.theory._pieces import counting, in_pieces
from ctwidgets.theory._points import Mask, flat, flatten, take, unflatten
from ctwidgets.theory._routes import LEAST_TESTING, LONGEST, needs_model, threshold_number
from ctwidgets.theory._timetable import Times

TOLERANCE, ILLNESS_TOLERANCE = 1e-8, 1e-6
MOST_GENERATIONS = 64  # the longest delay that is tried for an illness
# With clustering, the last few non-users may keep an epidemic going among themselves.
NEARLY_ALL = 1 - 1e-9


@remembered
def critical_delay(scenario: Scenario, *, progress: Progress = False) -> Any:
    """The longest `manual_delay` at which every outbreak still dies out.

    This is ours: a search for the delay at which `growth_rate` is 0, by the equations for relaxed
    tracing in docs/wider-model.md, or those for an illness in docs/illness.md.

    Parameters
    ----------
    scenario : Scenario
        Its `manual_delay` plays no part. Without an illness, it must have no network, and
        `trace_onward` must be True.
    progress : bool or callable
        True draws a bar. A function is called on this thread, with (points done, points in all).

    Returns
    -------
    float or ndarray
        NaN if even instant tracing is too little, and inf if no manual tracing is needed.

    Examples
    --------
    >>> round(critical_delay(Scenario(p=0.9)), 2)
    0.32
    >>> critical_delay(Scenario(p=0.5))
    nan
    """
    require_scenario(scenario, "critical_delay")
    with counting(progress, scenario) as countdown:
        delays = in_pieces(_longest_delay, take(scenario, slice(None)), countdown)
    return unflatten(delays, scenario)


def _longest_delay(s: Scenario) -> FloatArray:
    search = _Search(s, "manual_delay", "critical_delay")
    result = np.full(s.shape, np.inf)
    needed = np.flatnonzero(threshold_number(s.replace(p=0), "critical_delay") > 1)
    result[needed] = np.nan
    index = needed[search.excess(np.zeros(len(needed)), needed) <= 0]
    if s.illness is None:
        longest = LONGEST / np.maximum(s.beta, np.maximum(s.gamma, s.delta))[index]
        high = search.first_to_spread(longest / LONGEST, 4, longest, index)
    else:
        longest = np.full(len(index), MOST_GENERATIONS * Times.of(s.illness).typical)
        high = search.first_to_spread(longest / MOST_GENERATIONS / 2, 2, longest, index)
    if np.isnan(high).any():
        raise ValueError(
            f"critical_delay is above {longest[np.isnan(high)][0]:g}, the longest that can be "
            "solved: without manual tracing, outbreaks are only just possible"
        )
    result[index] = search.crossing(np.zeros_like(high), high, index)
    return result


@remembered
def critical_quarantine(scenario: Scenario, *, progress: Progress = False) -> Any:
    """The shortest `quarantine` at which every outbreak dies out.

    This is ours: a search for the length at which `r_generations` is 1, by the equations in
    docs/illness.md. The `adherence` is taken to be the same at every length.

    Parameters
    ----------
    scenario : Scenario
        Its `quarantine` plays no part. It must have an illness, and tracing that goes one step
        forwards: `trace_onward` and `trace_backward` must be False.
    progress : bool or callable
        True draws a bar. A function is called on this thread, with (points done, points in all).

    Returns
    -------
    float or ndarray
        Counted from the contact. It is 0 if isolating the diagnosed is enough, and NaN if even a
        quarantine for good is too little.

    Examples
    --------
    >>> from ctwidgets import illnesses
    >>> covid = Scenario(illness=illnesses.COVID_2020, test_delay=1, manual_delay=1)
    >>> one_step = covid.replace(trace_onward=False, trace_backward=False)
    >>> critical_quarantine(one_step.replace(p=[0.5, 0.9])).round(1)
    array([nan, 5.3])
    """
    require_scenario(scenario, "critical_quarantine")
    if scenario.illness is None or scenario.trace_onward or scenario.trace_backward:
        raise ValueError(
            "critical_quarantine needs an illness, such as ctwidgets.illnesses.COVID_2020, with "
            "trace_onward=False and trace_backward=False. Otherwise whoever is traced stays at "
            "home for good"
        )
    with counting(progress, scenario) as countdown:
        lengths = in_pieces(_shortest_quarantine, take(scenario, slice(None)), countdown)
    return unflatten(lengths, scenario)


def _shortest_quarantine(s: Scenario) -> FloatArray:
    assert s.illness is not None
    search = _Search(s, "quarantine", "critical_quarantine")
    result, index = np.zeros(s.shape), np.arange(s.shape[0])
    index = index[search.excess(result, index) > 0]
    result[index] = np.nan
    # Timings are cut, so nobody infects anyone later than this.
    last = np.full(len(index), sum(timing.high for timing in timings(s.illness)))
    enough = search.excess(last, index) <= 0
    index, last = index[enough], last[enough]
    # The search's tolerance is a share of its upper end, so bring that near first.
    low = search.first_to_spread(last / 2, 1 / 2, np.zeros_like(last), index)
    result[index] = search.crossing(low, 2 * low, index)
    return result


def beyond_closed_forms(scenario: Scenario) -> Mask:
    """Where the paper's model would give another threshold."""
    points, _ = flatten(scenario)
    return needs_model(scenario, points) | clustered(points)


def least_share(field: str, s: Scenario) -> FloatArray:
    """The critical p or π at each point of a flat scenario."""
    search = _Search(s, field, f"critical_{field}")
    result, index = np.zeros(s.shape), np.arange(s.shape[0])
    index = index[search.excess(result, index) > 0]
    result[index] = np.nan
    index = index[search.excess(np.ones(len(index)), index) <= 0]
    high = np.where((field == "pi") & flat(s.app_clustering > 0, s)[index], NEARLY_ALL, 1)
    result[index] = 1
    enough = search.excess(high, index) <= 0
    index, high = index[enough], high[enough]
    result[index] = search.crossing(np.zeros_like(high), high, index)
    return result


def least_delta(s: Scenario) -> FloatArray:
    """The critical δ at each point of a flat scenario."""
    search = _Search(s, "delta", "critical_delta")
    result, index = np.zeros(s.shape), np.arange(s.shape[0])
    beta = flat(s.beta, s)
    high = beta * (1 + 1 / s.dispersion)  # R₀ is below 1 even if nobody recovers
    low = search.first_to_spread(high / 4, 1 / 4, 1.01 * LEAST_TESTING * beta, index)
    found = ~np.isnan(low)
    result[found] = search.crossing(low[found], np.minimum(4 * low, high)[found], index[found])
    return result


class _Search:
    """Moves one field of a flat scenario, and remembers what it found at each point."""

    def __init__(self, scenario: Scenario, field: str, caller: str) -> None:
        self.scenario, self._field, self._caller = scenario, field, caller
        self._known: dict[tuple[float, int], float] = {}

    def excess(self, values: FloatArray, index: Any) -> FloatArray:
        """Above 0 just where major outbreaks can happen."""
        keys = list(zip(values.tolist(), index.tolist(), strict=True))
        new = [place for place, key in enumerate(keys) if key not in self._known]
        if new:
            moved = take(self.scenario, index[new]).replace(**{self._field: values[new]})
            for place, number in zip(new, threshold_number(moved, self._caller), strict=True):
                # A 1 may be R₀, which tracing takes lower, so it must not pass for the crossing.
                self._known[keys[place]] = (number - 1) / (number + 1) or -TOLERANCE
        return np.array([self._known[key] for key in keys])

    def first_to_spread(
        self, start: FloatArray, factor: float, limit: FloatArray, index: Any
    ) -> FloatArray:
        """The first of start, start·factor, … limit that allows outbreaks, or NaN."""
        values, going = start.copy(), np.arange(len(index))
        capped = np.minimum if factor > 1 else np.maximum
        while going.size:
            going = going[self.excess(values[going], index[going]) <= 0]
            at_limit = values[going] == limit[going]
            values[going[at_limit]] = np.nan
            going = going[~at_limit]
            values[going] = capped(values[going] * factor, limit[going])
        return values

    def crossing(self, low: FloatArray, high: FloatArray, index: Any) -> FloatArray:
        from scipy.optimize import brentq

        def excess(value: float, point: int) -> float:
            return self.excess(np.array([value]), np.array([point]))[0]

        tolerance = TOLERANCE if self.scenario.illness is None else ILLNESS_TOLERANCE
        return np.array(
            [
                brentq(excess, start, end, args=(point,), xtol=tolerance * end)
                for start, end, point in zip(low, high, index, strict=True)
            ]
        )
