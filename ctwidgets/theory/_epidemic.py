"""The course and final size of a major outbreak, as n → ∞."""

from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from ctwidgets.scenario import Scenario, require_scenario, require_single, require_whole_components
from ctwidgets.theory._collocation import Epidemic, shares
from ctwidgets.theory._component import distinct_types
from ctwidgets.theory._points import flatten, require_rules_if_spreading, unflatten
from ctwidgets.theory._probability import is_supercritical

if TYPE_CHECKING:
    import pandas as pd

VANISHING_SHARE = 1e-12
EVEN_ROWS = 500


def final_size(scenario: Scenario) -> Any:
    """The share of people ever infected in a major outbreak, as n → ∞."""
    require_scenario(scenario, "final_size")
    require_rules_if_spreading(scenario, "final_size")
    points, unit = flatten(scenario)
    sizes = np.zeros_like(unit)
    for index in np.flatnonzero(is_supercritical(points)):
        sizes[index] = -np.expm1(-_solve(points, index, VANISHING_SHARE).y[-1, -1])
    return unflatten(sizes, scenario)


def epidemic_curve(scenario: Scenario, initial: float = 1e-4) -> "pd.DataFrame":
    """The `susceptible` and `infectious` shares against `time`, as n → ∞."""
    import pandas as pd

    require_single(scenario, "epidemic_curve")
    require_whole_components(scenario, "epidemic_curve")
    if not isinstance(initial, Real) or not 0 < initial < 1:
        raise ValueError(f"initial must be a share above 0 and below 1, not {initial!r}")
    points, unit = flatten(scenario)
    solution = _solve(points, 0, initial, dense=True)
    times = np.union1d(solution.t, np.linspace(0, solution.t[-1], EVEN_ROWS))
    susceptible, infectious = shares(solution.sol(times), initial)
    return pd.DataFrame(
        {"time": times / unit, "susceptible": susceptible, "infectious": infectious}
    )


def _solve(points: Scenario, index: int, initial: float, *, dense: bool = False) -> Any:
    epidemic = Epidemic(*distinct_types(points, index), points.gamma[index], points.delta[index])
    return epidemic.run(initial, min(initial / 1000, 1e-6), dense=dense)
