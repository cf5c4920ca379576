"""Simulated numbers in words, always with their uncertainty."""

import math

from ctwidgets.simulation.intervals import Estimate


def worded(estimate: Estimate, spec: str) -> str:
    """Such as '**5.68** (95% interval 5.51 to 5.85)'."""
    value, low, high = (format(number, spec) for number in estimate)
    if math.isnan(estimate.low):
        return f"**{value}** (too few runs for an interval)"
    return f"**{value}** (95% interval {low} to {high})"
