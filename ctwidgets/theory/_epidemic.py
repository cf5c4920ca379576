"""The course and final size of a major outbreak, as n → ∞."""

from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from ctwidgets.scenario import Scenario, require_scenario, require_single, require_whole_components
from ctwidgets.theory._collocation import Epidemic, shares
from ctwidgets.theory._component import distinct_types
from ctwidgets.theory._points import (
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
# The grid grows with log(β/δ), and has been checked this far.
LEAST_TESTING = 1e-7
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
    for index in np.flatnonzero(spreading):
        force = _solve(points, index, VANISHING_SHARE).y[-1, -1]
        sizes[index] = -np.expm1(-force)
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
    solution = _solve(points, 0, float(initial), dense=True)
    times = np.union1d(solution.t, np.linspace(0, solution.t[-1], EVEN_ROWS))
    susceptible, infectious = shares(solution.sol(times), float(initial))
    # Interpolation must not let the susceptible share tick up in its last digits.
    susceptible = np.minimum.accumulate(susceptible)
    return pd.DataFrame(
        {"time": times / unit, "susceptible": susceptible, "infectious": infectious}
    )


def _require_within_reach(points: Scenario, caller: str) -> None:
    traced = points.traceable_rates[:, 0].any(axis=-1)
    require_enough_testing(select(points, traced), LEAST_TESTING, caller)


def _solve(points: Scenario, index: int, initial: float, *, dense: bool = False) -> Any:
    epidemic = Epidemic(*distinct_types(points, index), points.gamma[index], points.delta[index])
    return epidemic.run(initial, min(initial / 1000, 1e-6), dense=dense)
