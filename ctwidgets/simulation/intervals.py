"""Estimates from simulated runs, with their confidence intervals."""

from math import nan, sqrt
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

__all__ = ["Estimate", "largest_eigenvalue", "mean", "share"]


class Estimate(NamedTuple):
    """A simulated number and the ends of its interval."""

    value: float
    low: float
    high: float


def share(outcomes: ArrayLike, *, level: float = 0.95) -> Estimate:
    """The share of outcomes that are true, with Wilson's interval; NaN if there are none.

    Unlike mean ± z·SE, it stays within [0, 1] and keeps its width when every run agrees.
    """
    z, flags = _z(level), np.asarray(outcomes)
    if flags.dtype != bool and (others := flags[~np.isin(flags, (0, 1))]).size:
        raise ValueError(f"outcomes must each be True or False, not {others.tolist()[0]!r}")
    runs, hits = flags.size, int(np.count_nonzero(flags))
    if runs == 0:
        return Estimate(nan, nan, nan)
    centre = (hits + z**2 / 2) / (runs + z**2)
    margin = z * sqrt(hits * (runs - hits) / runs + z**2 / 4) / (runs + z**2)
    # Rounding must not leave an estimate of 0 or 1 outside its interval.
    low, high = (centre - margin if hits else 0.0), (centre + margin if hits < runs else 1.0)
    return Estimate(hits / runs, low, high)


def mean(values: ArrayLike, *, level: float = 0.95) -> Estimate:
    """The mean ± z standard errors. The mean is NaN without values, and its ends without two."""
    z, numbers = _z(level), np.asarray(values, dtype=float)
    value = float(numbers.mean()) if numbers.size else nan
    margin = z * float(numbers.std(ddof=1)) / sqrt(numbers.size) if numbers.size > 1 else nan
    return Estimate(value, value - margin, value + margin)


def largest_eigenvalue(samples: np.ndarray) -> Estimate:
    """Of the mean of some flattened 2×2 matrices, with its interval by the delta method."""
    a, b, c, d = samples.mean(axis=0)
    gap = np.sqrt((a - d) ** 2 + 4 * b * c)
    slopes = np.array([gap + a - d, 2 * c, 2 * b, gap - a + d]) / (2 * gap) if gap else [1, 0, 0, 0]
    # The eigenvalue scales with the matrix, so it equals the mean of its own linearisation.
    return mean(samples @ slopes)


def _z(level: float) -> float:
    if not 0 < level < 1:
        raise ValueError(f"level must be between 0 and 1, such as 0.95, not {level!r}")
    return NormalDist().inv_cdf((1 + level) / 2)
