"""Simulated numbers, always with their uncertainty."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.scenario import FloatArray
from ctwidgets.simulation.intervals import Estimate, mean


def worded(estimate: Estimate, spec: str) -> str:
    """Such as '**5.68** (95% interval 5.51 to 5.85)'."""
    value, low, high = (format(number, spec) for number in estimate)
    spread = (
        "too few runs for an interval"
        if math.isnan(estimate.low)
        else f"95% interval {low} to {high}"
    )
    return f"**{value}** ({spread})"


def checkpoints(runs: int, first: int = 10) -> list[int]:
    """Numbers of runs, evenly spaced on a logarithmic axis, at which to take an estimate."""
    return np.unique(np.geomspace(min(first, runs), runs, 60).round().astype(int)).tolist()


def running_mean(values: ArrayLike, counts: list[int]) -> FloatArray:
    """The mean of the first so many values, with its interval: rows of value, low and high."""
    return np.array([mean(np.asarray(values)[:count]) for count in counts]).T
