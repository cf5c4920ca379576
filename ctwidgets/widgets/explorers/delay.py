from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ctwidgets import simulation, theory
from ctwidgets.scenario import Scenario
from ctwidgets.simulation import intervals
from ctwidgets.widgets.base.seeded import Seed, Simulated
from ctwidgets.widgets.charts import legend
from ctwidgets.widgets.charts.axis import Axis, ceiling
from ctwidgets.widgets.charts.marks import band, set_marks
from ctwidgets.widgets.charts.palette import APP, INK, MANUAL, MUTED, PAPER
from ctwidgets.widgets.charts.plot import Plot
from ctwidgets.widgets.controls.fields import field_controls
from ctwidgets.widgets.controls.slider import Steps
from ctwidgets.widgets.quantities.estimates import estimate_in_words

_DELAYS = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.5, 2, 3])
_CUTOFF, _BATCH = 1000, 250


class DelayExplorer(Simulated):
    """Manual tracing alone at each delay, against the app alone: where do they break even?"""

    def __init__(
        self, scenario: Scenario = Scenario(beta=0.8, pi=2 / 3, p=2 / 3), *, rng: Seed = 1
    ) -> None:
        self._runs = Steps(
            "Runs at each delay", 2000, (500, 2000, 10_000, 20_000), "{:,} runs".format
        )
        x = Axis("Delay of each manual step, in days", 0, _DELAYS[-1])
        self._plot = plot = Plot(
            "Chance of a major outbreak", x, Axis("Chance", 0, 1, ".0%"), height=340
        )
        self._none = plot.line(MUTED, "no tracing (exact)", width=1.5, style="dashed")
        self._app = plot.line(APP, "the app alone (exact)")
        self._band = plot.area(MANUAL, opacity=0.25)
        self._manual = plot.line(MANUAL)
        self._points = plot.dots(MANUAL, size=60, marker="square")
        symbol = legend.patch(MANUAL, 0.25) + legend.line(MANUAL)
        symbol += legend.marker(MANUAL, PAPER, "square")
        plot.add_key(symbol, "manual tracing alone, with 95% interval")
        self._even = plot.dots(PAPER, "break-even", edge=INK)
        controls = [*field_controls(["pi", "p"]), self._runs]
        super().__init__(scenario, controls, [plot], "Measure it", rng)

    def _steps(self, scenario: Scenario, random: np.random.Generator) -> Iterator[Any]:
        policies = [scenario.replace(pi=0, manual_delay=delay) for delay in _DELAYS]
        runs, major = self._runs.chosen, np.empty((len(policies), 0), bool)
        while major.shape[1] < runs:
            batch = [
                simulation.branching(s, runs=_BATCH, cutoff=_CUTOFF, rng=random) for s in policies
            ]
            major = np.hstack([major, [frame["major"] for frame in batch]])
            yield major.shape[1] / runs, major

    def _show(self, scenario: Scenario, results: Any) -> None:
        major = np.empty((len(_DELAYS), 0), bool) if results is None else results
        value, low, high = np.transpose([intervals.share(row) for row in major])
        app, none = np.asarray(
            theory.outbreak_probability(scenario.replace(pi=[scenario.pi, 0], p=0))
        )
        # The band's upper edge reaches the app's line first, and its lower edge last.
        even = intervals.Estimate(*(_crossing(curve, app) for curve in (value, high, low)))
        self._plot.set_axes(y=Axis("Chance", 0, min(ceiling(none + 0.05), 1), ".0%"))
        set_marks(self._none, [0, _DELAYS[-1]], none)
        set_marks(self._app, [0, _DELAYS[-1]], app)
        set_marks(self._band, *band(_DELAYS, low, high))
        set_marks(self._manual, _DELAYS, value)
        set_marks(self._points, _DELAYS, value)
        set_marks(self._even, even.value or np.nan, app)
        columns = {"manual_delay": _DELAYS, "chance": value, "low": low, "high": high}
        self._report(
            pd.DataFrame({**columns, "runs": major.shape[1], "app_alone": app}),
            f"The app alone leaves a {app:.1%} chance of a major outbreak; "
            f"{_verdict(even) if major.size else 'manual tracing is still to be measured'}.",
        )


def _crossing(chances: np.ndarray, level: float) -> float:
    """The delay at which the curve first passes `level`: 0 if at once, infinite if never."""
    above = np.flatnonzero(chances > level)
    if not above.size or above[0] == 0:
        return 0.0 if above.size else np.inf
    pair = slice(above[0] - 1, above[0] + 1)
    return float(np.interp(level, chances[pair], _DELAYS[pair]))


def _verdict(even: intervals.Estimate) -> str:
    if even.high == 0:
        return "manual tracing does worse **even with no delay**"
    if even.low == np.inf:
        return f"manual tracing does no worse **even with a delay of {_DELAYS[-1]:g} days**"
    if even.high == np.inf:
        return f"these runs show only that the break-even delay is **above {even.low:.2f} days**"
    return f"manual tracing breaks even with it at a delay of {estimate_in_words(even, '.2f')} days"
