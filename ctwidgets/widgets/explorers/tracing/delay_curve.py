"""The chance of a major outbreak under manual tracing alone, against its delay."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ctwidgets import theory
from ctwidgets.scenario import FloatArray, Scenario

DELAYS = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.5, 2, 3, 4, 5])
_FEW = np.array([0, 0.5, 1, 2, 5])
_STEEP, _MOST_HALVINGS = 0.08, 5


class DelayCurve(NamedTuple):
    delays: FloatArray
    chances: FloatArray

    def at(self, delays: FloatArray) -> FloatArray:
        """Exact at the curve's own delays, and smooth between them."""
        from scipy.interpolate import PchipInterpolator

        return PchipInterpolator(self.delays, self.chances)(delays)


def manual_alone(scenario: Scenario) -> Scenario:
    """Without the fields that cannot change the curve, so that moving them finds it cached."""
    return scenario.replace(pi=0, app_reliability=1, app_delay=0, app_clustering=0, manual_delay=0)


@lru_cache(maxsize=64)
def rough_curve(manual: Scenario) -> DelayCurve:
    return DelayCurve(_FEW, theory.outbreak_probability(manual.replace(manual_delay=_FEW)))


def sharp_curve(manual: Scenario) -> DelayCurve:
    """At `DELAYS`, and between them where it is steep or leaves 0 at a corner."""
    delays = DELAYS
    for _ in range(_MOST_HALVINGS):
        chances = _chances(manual, delays)
        is_rough = (np.diff(chances) > _STEEP) | ((chances[:-1] == 0) & (chances[1:] > 0))
        delays = np.union1d(delays, ((delays[:-1] + delays[1:]) / 2)[is_rough])
    return DelayCurve(delays, _chances(manual, delays))


def _chances(manual: Scenario, delays: FloatArray) -> FloatArray:
    return np.array([_chance(manual, delay) for delay in delays.tolist()])


@lru_cache(maxsize=2048)
def _chance(manual: Scenario, delay: float) -> float:
    return theory.outbreak_probability(manual.replace(manual_delay=delay))
