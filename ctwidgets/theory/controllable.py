"""Which illnesses isolation and tracing can stop, and how much the shape of the timings matters."""

from collections.abc import Sequence
from functools import cache, lru_cache
from math import exp, inf, log

import numpy as np

from ctwidgets._draft import is_drafting
from ctwidgets.illness import Illness, timings
from ctwidgets.scenario import FloatArray, Scenario
from ctwidgets.theory import spread
from ctwidgets.theory._generations import r_generations
from ctwidgets.theory._grids import gauss_panels

_PREVENTED = 0.8  # roughly, the share of a traced contact's spread that instant tracing prevents


def critical_r0(scenario: Scenario) -> float:
    """The unhindered R₀ at which `r_generations` would be 1, to about four figures.

    All else about the illness stays as it is. It is inf if nothing escapes isolation and tracing.
    """
    from scipy.optimize import newton

    escaping = spread.left(scenario)

    @cache
    def log_ratio(log_r0: float) -> float:
        ratio = _ratio_at(exp(log_r0), scenario)
        return log(ratio) if ratio > 0 else -inf

    if not escaping or log_ratio(start := -log(escaping)) == -inf:
        return inf
    # But for backward tracing the ratio is proportional to R₀, so this is nearly a straight line.
    second = start - log_ratio(start)
    return exp(second if second - start < 1e-3 else newton(log_ratio, start, x1=second, tol=1e-3))


def line_through_limits(
    scenarios: Sequence[Scenario], highest: float
) -> tuple[FloatArray, FloatArray]:
    """Shares of spread that isolation misses, and a curve of R₀ through each `critical_r0`.

    The scenarios differ only in their illness. The curve is exact at the share of each, unless both
    it and the limit there are above `highest`. Elsewhere it is a guide, since the limit depends on
    an illness's timings too.
    """
    from scipy.interpolate import PchipInterpolator

    # A limit far off the chart is not sought: the solver may refuse so large an R₀.
    beyond, gains = 1.6 * highest, {1.0: 1.0}
    for scenario in scenarios:
        if 1 / beyond < (missed := round(float(spread.left(scenario)), 6)) < 1:
            gains[missed] = missed * _limit(scenario, missed, beyond)
    gains[0] = gains[min(gains)]
    knots = np.array(sorted(gains, reverse=True))
    # On these scales, the gain from tracing is nearly straight.
    gain = PchipInterpolator(np.sqrt(1 - knots), np.log([gains[knot] for knot in knots]))
    drawn = np.union1d(knots[:-1], 1 - np.linspace(0, 1, 81) ** 2 * (1 - 1 / beyond))
    return drawn, np.exp(gain(np.sqrt(1 - drawn))) / drawn


def _limit(scenario: Scenario, missed: float, beyond: float) -> float:
    """`critical_r0`, or `beyond` if that is less."""
    if is_drafting():  # one step from a fair guess, as the ratio is nearly proportional to R₀
        guess = min(1 / (missed * (1 - _PREVENTED * float(scenario.p))), beyond)
        return guess / max(_ratio_at(guess, scenario), guess / beyond)
    return beyond if _ratio_at(beyond, scenario) < 1 else critical_r0(scenario)


def _ratio_at(r0: float, scenario: Scenario) -> float:
    assert scenario.illness
    return float(r_generations(scenario.replace(illness=scenario.illness.replace(r0=r0))))


def mean_timings(illness: Illness) -> tuple[float, float]:
    """The mean incubation period and the mean generation time, to about four figures."""
    incubation, timing = timings(illness)
    last = timing.high + incubation.high * (illness.generation is None)
    ages, weights = gauss_panels(last * np.linspace(0, 1, 33) ** 3, 4)
    onsets, lengths = gauss_panels(np.append(0, incubation.quantiles), 4)
    return (
        float((1 - incubation.cdf(onsets)) @ lengths),
        float((1 - spread.by_age(illness, ages)) @ weights),
    )


@lru_cache(maxsize=16)
def with_exponential_waits(illness: Illness) -> Illness:
    """The same illness, but for independent exponential timings with the same means."""
    from scipy import stats

    incubation, generation = (stats.expon(scale=mean) for mean in mean_timings(illness))
    return illness.replace(incubation=incubation, generation=generation, after_onset=None)
