import numpy as np
import pandas as pd

from ctwidgets import theory
from ctwidgets.scenario import Scenario
from ctwidgets.widgets.core.base.explorer import Explorer
from ctwidgets.widgets.core.base.shown import APP_ALONE
from ctwidgets.widgets.core.charts import Axis, Plot, band, ceiling, set_marks, share_axis
from ctwidgets.widgets.core.charts.palette import APP, FAINT, INK, PAPER, TRACED
from ctwidgets.widgets.core.controls.fields import FieldSlider
from ctwidgets.widgets.explorers.thresholds.critical_values import SHARES, critical_in_words

# The axis changes in a few big steps, so that it mostly holds still while the testing moves.
_TOPS = (1.5, 4, 15, 60)


class DigitalCurves(Plot):
    """R_D, and if asked R_D^ind, against uptake."""

    def __init__(self, title: str, y: Axis, *, individual: bool, height: int = 320) -> None:
        super().__init__(title, share_axis("App uptake π"), y, height=height)
        self._controlled = self.area(TRACED, "outbreaks die out", opacity=0.14)
        self._cursor = self.line(FAINT, width=1)
        self.threshold()
        self._curves = {theory.r_digital: (self.line(APP, "R_D, per component"), self.dots(APP))}
        if individual:
            line = self.line(INK, "R_D^ind, per person", width=2, style="dashed")
            self._curves[theory.r_digital_individual] = line, self.dots(PAPER, size=70, edge=INK)

    def show(self, scenario: Scenario, y: Axis | None = None) -> pd.DataFrame:
        y = y or self.y
        data = pd.DataFrame({"pi": SHARES})
        floor = y.low / 2  # a logarithmic axis has no place for 0
        for number, (line, dot) in self._curves.items():
            data[number.__name__] = values = number(scenario.replace(pi=SHARES))
            set_marks(line, SHARES, np.maximum(values, floor))
            set_marks(dot, scenario.pi, max(number(scenario), floor))
        self.set_axes(y=y)  # after the curves, since a new axis takes a browser a whole frame
        data["pi_c"] = critical = theory.critical_pi(scenario)
        set_marks(self._controlled, *band([critical, 1], self.y.low, self.y.high))
        set_marks(self._cursor, scenario.pi, [self.y.low, self.y.high])
        return data


def describe_both(scenario: Scenario) -> str:
    critical = theory.critical_pi(scenario)
    if np.isnan(critical):
        crossing = "with this app no uptake is enough to bring them to 1"
    elif critical == 0:
        crossing = "testing alone keeps both at or below 1"
    else:
        crossing = f"both reach 1 at {critical_in_words('π_c', critical)}"
    return (
        f"At {scenario.pi:.0%} uptake and {scenario.testing_fraction:.0%} testing, "
        f"**R_D = {theory.r_digital(scenario):.2f}** and "
        f"**R_D^ind = {theory.r_digital_individual(scenario):.2f}**; {crossing}."
    )


class DigitalExplorer(Explorer):
    """R_D against app uptake.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts. The picture uses the three rates, `pi` and `app_reliability`.
    individual : bool, default False
        Whether to draw R_D^ind too.

    Attributes
    ----------
    data : DataFrame
        ``r_digital`` at each ``pi``, and ``r_digital_individual`` if that is drawn. Outbreaks
        die out from ``pi_c`` on.
    """

    _shows = APP_ALONE

    def __init__(self, scenario: Scenario = Scenario(pi=0.5), *, individual: bool = False) -> None:
        self._individual = individual
        y = Axis("Reproduction number", 0, 1)
        self._plot = DigitalCurves("Reproduction with the app alone", y, individual=individual)
        self._testing = FieldSlider("testing_fraction", (0.05, 0.83, 0.01))
        uptake = FieldSlider("pi")
        self._drag_with(self._plot, uptake)
        super().__init__(scenario, [uptake, self._testing], [self._plot])

    def _draw(self, scenario: Scenario) -> None:
        room = 1.05 * theory.r_digital(scenario.replace(pi=SHARES)).max()
        top = next((top for top in _TOPS if room <= top), ceiling(room))
        data = self._plot.show(scenario, Axis("Reproduction number", 0, top))
        readout = describe_both(scenario) if self._individual else _describe_hump(scenario, data)
        self._report(data, readout)


def _describe_hump(scenario: Scenario, data: pd.DataFrame) -> str:
    peak = data.iloc[data["r_digital"].argmax()]
    shape = f"peaks at {peak['r_digital']:.2f} near π = {peak['pi']:.0%}"
    if peak["r_digital"] < theory.r0(scenario) + 0.005:
        shape = "has no hump to speak of"
    return (
        f"At {scenario.pi:.0%} uptake **R_D = {theory.r_digital(scenario):.2f}**, against "
        f"{theory.r0(scenario):.2f} with no app; the curve {shape}."
    )
