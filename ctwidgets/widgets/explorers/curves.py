from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ctwidgets import simulation, theory
from ctwidgets.scenario import Scenario
from ctwidgets.simulation import intervals
from ctwidgets.widgets.base.seeded import Seed, Simulated
from ctwidgets.widgets.charts.axis import Axis, ceiling
from ctwidgets.widgets.charts.marks import set_marks
from ctwidgets.widgets.charts.palette import INFECTIOUS, INK
from ctwidgets.widgets.charts.plot import Plot
from ctwidgets.widgets.controls.options import Options
from ctwidgets.widgets.controls.slider import population_slider
from ctwidgets.widgets.quantities.counts import counts_over_time
from ctwidgets.widgets.quantities.estimates import estimate_in_words

_RUNS, _POINTS = 30, 200
_MARK = 0.1  # runs are lined up at the moment when this share has been infected
_AS_RUN, _LINED_UP = "at the first case", "lined up"


class CurvesExplorer(Simulated):
    """Simulated epidemic curves in a town of `n`, around the exact curve for n → ∞."""

    def __init__(
        self, scenario: Scenario = Scenario(beta=0.8, pi=2 / 3), *, n: int = 1000, rng: Seed = 1
    ) -> None:
        self._n = population_slider(n)
        self._clock = Options("Clocks start", [_AS_RUN, _LINED_UP])
        self._plot = plot = Plot("Epidemic curves", Axis("Day", 0, 1), _infectious(1), height=340)
        self._runs = plot.line(INFECTIOUS, "simulated runs", width=1)
        self._runs.opacities = [0.6]
        self._exact = plot.line(INK, "exact curve for a huge population")
        self._curve = pd.DataFrame()
        super().__init__(scenario, [self._n, self._clock], [plot], f"Run {_RUNS} times", rng)

    def _steps(self, scenario: Scenario, random: np.random.Generator) -> Iterator[Any]:
        n, lined_up = self._n.chosen, self._clock.value == _LINED_UP
        due = np.interp(_MARK, 1 - self._curve["susceptible"], self._curve["time"])
        runs = []
        for run in range(_RUNS):
            counts = counts_over_time(simulation.outbreak(scenario, n=n, rng=random))
            reached = counts["time"][counts["infected"] > _MARK * n]
            shift = due - reached.iloc[0] if lined_up and len(reached) else 0
            time = np.linspace(0, counts["time"].iloc[-1], _POINTS)
            share = np.interp(time, counts["time"], counts["infectious"]) / n
            columns = {"time": time + shift, "infectious": share, "major": len(reached) > 0}
            runs.append(pd.DataFrame({"run": run, **columns}))
            yield (run + 1) / _RUNS, pd.concat(runs, ignore_index=True)

    def _show(self, scenario: Scenario, results: Any) -> None:
        if results is None:
            self._curve = theory.epidemic_curve(scenario, initial=1 / self._n.chosen)
            # The latest start that the slider allows sets the axes for all.
            slowest = theory.epidemic_curve(scenario, initial=1e-5)
            peak = slowest["infectious"].max()
            end = slowest["time"][slowest["infectious"] > peak / 100].iloc[-1]
            self._plot.set_axes(
                x=Axis("Day", 0, ceiling(end)), y=_infectious(max(1.4 * peak, 0.05))
            )
            set_marks(self._exact, self._curve["time"], self._curve["infectious"])
            results = pd.DataFrame({"run": [], "time": [], "infectious": [], "major": []})
        rows = (
            np.reshape(results[name].to_numpy(), (-1, _POINTS)) for name in ("time", "infectious")
        )
        set_marks(
            self._runs, *(np.pad(r, [(0, 0), (0, 1)], constant_values=np.nan).ravel() for r in rows)
        )

        exact = f"the exact curve peaks with **{self._curve['infectious'].max():.1%}** infectious"
        peaks = results[results["major"].astype(bool)].groupby("run")["infectious"].max()
        readout = f"No run has taken off yet; {exact}."
        if len(peaks):
            readout = (
                f"Of {results['run'].nunique()} runs, {len(peaks)} took off and peaked at "
                f"{estimate_in_words(intervals.mean(peaks), '.1%')} on average; {exact}."
            )
        data = pd.concat([self._curve[["time", "infectious"]].assign(run="exact"), results])
        self._report(data.reset_index(drop=True), readout)

    def _parameters(self) -> dict[str, object]:
        return {**super()._parameters(), "n": self._n.chosen, "clocks": self._clock.value}


def _infectious(top: float) -> Axis:
    return Axis("Share infectious", 0, ceiling(top), ".0%")
