import pandas as pd

from ctwidgets import simulation, theory
from ctwidgets.scenario import Scenario
from ctwidgets.simulation.intervals import Estimate
from ctwidgets.widgets.parts.axis import Axis, ceiling
from ctwidgets.widgets.parts.controls import FieldSlider, Steps
from ctwidgets.widgets.parts.estimates import checkpoints, running_mean, worded
from ctwidgets.widgets.parts.explorer import MANUAL_TRACING, Seed, Seeded
from ctwidgets.widgets.parts.palette import APP, INK, MUTED
from ctwidgets.widgets.parts.plot import Plot, band, put

_RUNS = (10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000)


class PersonTimeExplorer(Seeded):
    """The mean person-time of simulated components, closing on the exact value A."""

    _leaves_out = MANUAL_TRACING

    def __init__(self, scenario: Scenario = Scenario(pi=0.7), *, rng: Seed = 1) -> None:
        self._runs = Steps("Components simulated", 100, _RUNS, "{:,}".format)
        x = Axis("Components simulated", _RUNS[0], _RUNS[-1], log=True)
        self._plot = plot = Plot("Mean person-time of a component", x, Axis("Person-days", 0, 1))
        self._band = plot.area(MUTED, "95% interval")
        self._exact = plot.line(APP, "exact mean A")
        self._mean = plot.line(INK, "simulated mean so far", width=1.6)
        self._tip = plot.dots(INK)
        buttons = {"Simulate again": self.another}
        super().__init__(
            scenario, [self._runs, FieldSlider("pi")], [plot], buttons=buttons, rng=rng
        )

    def _draw(self, scenario: Scenario) -> None:
        # Always simulating them all lets the slider uncover one and the same sequence.
        runs = simulation.components(scenario, runs=_RUNS[-1], root="user", rng=self._seed)
        counts = sorted({n for n in (*checkpoints(_RUNS[-1]), *_RUNS) if n <= self._runs.chosen})
        mean, low, high = running_mean(runs["person_time"], counts)
        exact, largest = theory.person_time(scenario.replace(pi=[scenario.pi, 1]))[:, 0].sum(axis=1)

        self._plot.set_axes(y=Axis("Person-days", 0, ceiling(1.5 * largest)))
        put(self._band, *band(counts, low, high))
        put(self._exact, [_RUNS[0], _RUNS[-1]], exact)
        put(self._mean, counts, mean)
        put(self._tip, counts[-1], mean[-1])
        self._report(
            pd.DataFrame({"runs": counts, "mean": mean, "low": low, "high": high, "exact": exact}),
            f"Over {counts[-1]:,} components the mean is "
            f"{worded(Estimate(mean[-1], low[-1], high[-1]), '.2f')} person-days, "
            f"and the exact value is **A = {exact:.2f}**.",
        )
