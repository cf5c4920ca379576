"""Lattices for an illness, made longer and finer until the answer stops changing."""

from collections.abc import Callable
from math import ceil, log

import numpy as np

from ctwidgets._draft import is_drafting
from ctwidgets.scenario import FIELDS, NUMERIC_FIELDS, FloatArray, Scenario, where_acting
from ctwidgets.theory._by_illness import Cases
from ctwidgets.theory._contacts import diagnosed_share
from ctwidgets.theory._points import flat
from ctwidgets.theory._timetable import Times, Timetable, TooHardError, share_before_test, timetable

ACCURACY = 1e-5
LOW, HIGH, LATE = 19, 45, 52  # among a timing's quantiles: about 20%, 80% and 90%
FINER, LONGER = 1.6, 1.5
LONGEST_WAIT = 1e4  # times the reach of the timings
ROUGHLY = 30  # times the error allowed: close enough to judge the horizon by
MOST_FAILURES, MOST_LONGER = 6, 8
MOST_WORK, WORK_OF_A_STEP = 30_000_000, 1000  # in values worked on: a few seconds

# From a value to the size that its error is measured against.
Scale = Callable[[float], float]


def isolated_number(s: Scenario) -> FloatArray:
    """At each point, the mean number whom a case infects if nobody is traced."""
    assert s.illness is not None
    illness, times = s.illness, Times.of(s.illness)
    delays = np.asarray(s.test_delay)
    early = np.reshape([share_before_test(times, d) for d in delays.ravel().tolist()], delays.shape)
    silent = illness.asymptomatic * illness.asymptomatic_infectiousness
    seen = (1 - illness.asymptomatic) / (silent + 1 - illness.asymptomatic)
    return flat(illness.r0 * (1 - seen * s.tested * (1 - early)), s).copy()


def refined(answer: Callable[[Cases], float], s: Scenario, scale: Scale, caller: str) -> float:
    """The answer for a single scenario, or a ValueError if no lattices agree on it."""
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            return _Refining(answer, s, scale).value()
    except TooHardError:
        changed = (name for name in NUMERIC_FIELDS if getattr(s, name) != FIELDS[name].default)
        place = ", ".join(f"{name}={getattr(s, name):g}" for name in changed) or "the defaults"
        raise ValueError(
            f"{caller} cannot be solved accurately for this illness with {place}. That happens if "
            "a timing is very narrow, steep or long-tailed, a delay is far longer than the "
            "timings, or tracing misses no link. Smooth or cut the timing, or let tracing miss a "
            "few. simulation.branching can still estimate the chance of an outbreak."
        ) from None


class _Refining:
    def __init__(self, answer: Callable[[Cases], float], s: Scenario, scale: Scale) -> None:
        assert s.illness is not None
        self._answer, self._scenario, self._scale = answer, s, scale
        self._times = times = Times.of(s.illness)
        self._step = _first_step(times)
        acting = where_acting(s)
        delays = [getattr(s, name) * acting[name] for name in ("manual_delay", "app_delay")]
        waits = float(s.test_delay * (diagnosed_share(s) > 0)) + float(max(delays))
        late_onset = times.incubation.quantiles[LATE]
        reach = max(times.last_spread, late_onset + 3 * times.typical)
        if waits > LONGEST_WAIT * reach:
            raise TooHardError
        # In a few sizes, so that a slider meets the same lattices again.
        self._horizon = reach * 1.25 ** ceil(log(1 + waits / reach, 1.25))
        self._work = 0
        self._last: Cases | None = None
        self._values: dict[tuple[int, int], float] = {}

    def value(self) -> float:
        level = -1 if is_drafting() else 0
        while np.isnan(self._on(level, 0)):
            level += 1
        if is_drafting():  # the coarsest lattice will do, unconfirmed
            return self._on(level, 0)
        is_smooth = self._table(level, 0).is_smooth
        if is_smooth and self._gap(self._on(level, 0), self._on(level + 1, 1)) <= 0.4:
            return self._on(level + 1, 1)
        while not self._gap(self._on(level, 0), self._on(level + 1, 0)) <= ROUGHLY:
            level += 1
        longer = 0
        while not self._gap(self._on(level, longer), self._on(level, longer + 1)) <= 0.1:
            if (longer := longer + 1) > MOST_LONGER:
                raise TooHardError
        first = max(level - 1, min(level, 0)) if longer == 0 else level
        values, limits = [self._on(first, longer), self._on(first + 1, longer)], [np.nan] * 2
        while True:
            values.append(self._on(first + len(values), longer))
            limits.append(_limit(*values[-3:]))
            for *_, early, middle, late in values, limits:
                # Rough timings converge unevenly, so two lattices may agree by chance.
                if self._gap(middle, late) <= 0.3 and self._gap(early, middle) <= 3:
                    return late

    def _spend(self, values: int) -> None:
        self._work += values + WORK_OF_A_STEP
        if self._work > MOST_WORK:
            raise TooHardError

    def _gap(self, one: float, other: float) -> float:
        """How far apart two values are, as a multiple of the error allowed."""
        if one == other:  # which may be -inf
            return 0
        return abs(one - other) / (ACCURACY * min(self._scale(one), self._scale(other)))

    def _table(self, level: int, longer: int) -> Timetable:
        fineness = FINER**level
        horizon = self._horizon * LONGER**longer
        return timetable(self._times, self._step / fineness, horizon, fineness)

    def _on(self, level: int, longer: int) -> float:
        """The answer on one lattice, or NaN if the equations do not settle there."""
        if (level, longer) not in self._values:
            model = Cases(self._scenario, self._table(level, longer), self._spend, self._last)
            if not model.is_causal():
                return np.nan
            try:
                self._values[level, longer], self._last = self._answer(model), model
            except (ArithmeticError, np.linalg.LinAlgError):
                self._values[level, longer], self._last = np.nan, None
                if np.isnan([*self._values.values()]).sum() > MOST_FAILURES:
                    raise TooHardError from None
        return self._values[level, longer]


def _limit(early: float, middle: float, late: float) -> float:
    """Aitken's extrapolation, if the steps shrink as a power of the lattice's would, or NaN."""
    ratio = (late - middle) / (middle - early) if middle != early else np.nan
    return late + (late - middle) * ratio / (1 - ratio) if 0 < ratio < 0.8 else np.nan


def _first_step(times: Times) -> float:
    """A fraction of the timings' spread."""
    widths = [timing.quantiles[HIGH] - timing.quantiles[LOW] for timing in times[:2]]
    return float(min(np.hypot(*widths) / 10, times.typical / 8))
