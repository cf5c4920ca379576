"""Between a caller's scenario and the flat list of points that the formulas work on."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ctwidgets.scenario import NUMERIC_FIELDS, FloatArray, Scenario

Mask = NDArray[np.bool_]

RATES = ("beta", "gamma", "delta")
CHANCES = ("pi", "p", "app_reliability")
# Products of three rates must stay within the range of a float.
LEAST_RATE_RATIO = 1e-100


class Points(Scenario):
    """The paper's model, perhaps with clustering. These fields are 1-D arrays of one length."""

    beta: FloatArray
    gamma: FloatArray
    delta: FloatArray
    pi: FloatArray
    p: FloatArray
    app_reliability: FloatArray


def flat(values: Any, scenario: Scenario) -> Any:
    """One of the values for each of the scenario's points."""
    return np.broadcast_to(values, scenario.shape).ravel()


def take(scenario: Scenario, where: Any) -> Scenario:
    """Some of the points, with every field, by their place in `flat`. A number gives one point."""
    names = [name for name in NUMERIC_FIELDS if name == "beta" or np.ndim(getattr(scenario, name))]
    return scenario.replace(
        **{name: flat(getattr(scenario, name), scenario)[where] for name in names}
    )


def singles(scenario: Scenario) -> Iterator[Scenario]:
    """Each point of a flat scenario."""
    names = [name for name in NUMERIC_FIELDS if np.ndim(getattr(scenario, name))]
    for values in zip(*(getattr(scenario, name).tolist() for name in names), strict=True):
        yield scenario.replace(**dict(zip(names, values, strict=True)))


def flatten(scenario: Scenario) -> tuple[Points, FloatArray]:
    """The scenario as `Points` with rates of order 1, and what the rates were divided by."""
    fields = {name: flat(getattr(scenario, name), scenario) for name in _names(scenario)}
    if np.any(scenario.strangers):  # off a network, they only make links harder to name
        fields["p"] = flat(scenario.p * (1 - scenario.strangers), scenario)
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
    # They were checked when they were flattened, and checking costs more than most formulas.
    chosen = object.__new__(Points)
    for name, value in vars(points).items():
        vars(chosen)[name] = value[where] if isinstance(value, np.ndarray) else value
    return chosen


def _names(scenario: Scenario) -> tuple[str, ...]:
    return RATES + CHANCES + (("app_clustering",) if np.any(scenario.app_clustering) else ())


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
