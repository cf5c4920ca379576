"""Between a caller's scenario and the flat list of points that the formulas work on."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ctwidgets.scenario import CHANCES, FloatArray, Scenario, require_whole_components

Mask = NDArray[np.bool_]

RATES = ("beta", "gamma", "delta")
# Products of three rates must stay within the range of a float.
LEAST_RATE_RATIO = 1e-100


class Points(Scenario):
    """A scenario whose rates and chances are 1-D arrays of one length."""

    beta: FloatArray
    gamma: FloatArray
    delta: FloatArray
    pi: FloatArray
    p: FloatArray
    app_reliability: FloatArray


def flatten(scenario: Scenario) -> tuple[Points, FloatArray]:
    """The scenario with 1-D fields and rates of order 1, and what the rates were divided by."""
    fields: dict[str, Any] = {
        name: np.broadcast_to(getattr(scenario, name), scenario.shape).ravel()
        for name in RATES + CHANCES
    }
    largest = np.maximum.reduce([fields[name] for name in RATES])
    unit = np.ldexp(0.5, np.frexp(largest)[1])  # a power of two, so that no digit changes
    for name in RATES:
        rate = fields[name]
        for index in np.flatnonzero((rate > 0) & (rate / largest < LEAST_RATE_RATIO))[:1]:
            raise ValueError(
                f"{name} must be 0 or at least {LEAST_RATE_RATIO:g} times the largest rate "
                f"({largest[index]:g}), not {rate[index]:g}"
            )
        fields[name] = rate / unit
    return Points(**fields), unit


def select(points: Points, where: Any) -> Points:
    """Some of the points of a flattened scenario, by mask or by index."""
    return Points(**{name: getattr(points, name)[where] for name in RATES + CHANCES})


def unflatten(values: FloatArray, scenario: Scenario) -> Any:
    """One result per point, in the scenario's shape: a float if that has no arrays."""
    shaped = values.reshape(scenario.shape + values.shape[1:])
    return shaped if shaped.ndim else float(shaped)


def require_enough_testing(points: Points, least: float, caller: str) -> None:
    """Refuse a δ so far below β that rounding error would spoil the caller's method."""
    too_low = points.delta < least * points.beta
    for index in np.flatnonzero(too_low & (points.delta > 0))[:1]:
        raise ValueError(
            f"{caller} needs delta to be 0 or at least {least:g} times beta, "
            f"not {points.delta[index] / points.beta[index]:.3g} times"
        )


def require_rules_if_spreading(scenario: Scenario, caller: str) -> None:
    """Refuse a relaxed rule, except where R₀ ≤ 1 and no kind of tracing is needed."""
    spreading = scenario.beta > scenario.gamma + scenario.delta
    require_whole_components(scenario.replace(beta=scenario.beta * spreading), caller)
