"""The course and final size of a major outbreak, as n → ∞."""

from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from ctwidgets.scenario import Scenario, require_scenario, require_single, require_whole_components
from ctwidgets.theory._collocation import TOO_HARD, Epidemic, shares
from ctwidgets.theory._component import distinct_types
from ctwidgets.theory._points import (
    Points,
    flatten,
    require_enough_testing,
    require_rules_if_spreading,
    select,
    unflatten,
)
from ctwidgets.theory._probability import is_supercritical

if TYPE_CHECKING:
    import pandas as pd

# Beside R = 1, a starting share biases the final size by some tens of times its square root.
VANISHING_SHARE = 1e-16
LEAST_INITIAL = 1e-30
# Components reach about β/δ members, and the grid grows with the logarithm of that.
LEAST_TESTING = 1e-7
# With larger components than the sliders reach, a finer grid must confirm each answer.
TRUSTED_SIZE, AGREEMENT = 2000, 3e-5
EVEN_ROWS = 500


def final_size(scenario: Scenario) -> Any:
    """The share of people ever infected in a major outbreak, as n → ∞.

    It is exactly 0 where R_DM ≤ 1. Broadcasts over array fields, solving one whole epidemic
    for each point.
    """
    require_scenario(scenario, "final_size")
    require_rules_if_spreading(scenario, "final_size")
    points, unit = flatten(scenario)
    spreading = is_supercritical(points)
    _require_within_reach(select(points, spreading), "final_size")
    sizes = np.zeros_like(unit)
    for index in np.flatnonzero(spreading).tolist():
        sizes[index] = _infected(_solve(points, index, VANISHING_SHARE, VANISHING_SHARE / 1000))
    return unflatten(sizes, scenario)


def epidemic_curve(scenario: Scenario, initial: float = 1e-4) -> "pd.DataFrame":
    """The `susceptible` and `infectious` shares against `time`, as n → ∞.

    Parameters
    ----------
    scenario
        Its fields must be single numbers.
    initial
        The share of people, chosen at random, who are infectious at time 0. No links join them.

    Returns
    -------
    pandas.DataFrame
        Some hundreds of rows, closer together where the curves bend. They run until the
        infectious share is below both 1e-6 and a thousandth of `initial`.
    """
    import pandas as pd

    require_single(scenario, "epidemic_curve")
    require_whole_components(scenario, "epidemic_curve")
    allowed = f"initial must be a share of at least {LEAST_INITIAL:g} and below 1"
    if isinstance(initial, bool) or not isinstance(initial, Real):
        raise TypeError(f"{allowed}, not {initial!r}")
    if not LEAST_INITIAL <= initial < 1:
        raise ValueError(f"{allowed}, not {initial}")
    points, unit = flatten(scenario)
    _require_within_reach(points, "epidemic_curve")
    solution = _solve(points, 0, float(initial), float(initial))
    times = np.union1d(solution.t, np.linspace(0, solution.t[-1], EVEN_ROWS))
    susceptible, infectious = shares(solution.sol(times), float(initial))
    # Interpolation must not let the susceptible share tick up in its last digits.
    susceptible = np.minimum.accumulate(susceptible)
    return pd.DataFrame(
        {"time": times / unit, "susceptible": susceptible, "infectious": infectious}
    )


def _require_within_reach(points: Points, caller: str) -> None:
    traced = points.traceable_rates[:, 0].any(axis=-1)
    require_enough_testing(select(points, traced), LEAST_TESTING, caller)


def _solve(points: Points, index: int, initial: float, check_initial: float) -> Any:
    a, b, mix = distinct_types(points, index)
    gamma, delta = points.gamma[index], points.delta[index]
    epidemic = Epidemic(a, b, mix, gamma, delta)
    solution = epidemic.run(initial)
    if epidemic.size > TRUSTED_SIZE:
        check = Epidemic(a, b, mix, gamma, delta, fineness=1.25).run(check_initial)
        if abs(_infected(solution) - _infected(check)) > AGREEMENT:
            raise ValueError(TOO_HARD)
    return solution


def _infected(solution: Any) -> float:
    """The share of those susceptible at first who have been infected by the end."""
    return -np.expm1(-solution.y[-1, -1])
