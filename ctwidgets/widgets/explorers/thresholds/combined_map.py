from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets import theory
from ctwidgets.scenario import FloatArray, Scenario
from ctwidgets.widgets.core.base.live_map import LiveMaps
from ctwidgets.widgets.core.base.offer import Offer
from ctwidgets.widgets.core.charts import set_marks, share_axis
from ctwidgets.widgets.core.charts.rmap import RMap
from ctwidgets.widgets.core.controls.fields import FieldSlider
from ctwidgets.widgets.explorers.thresholds.critical_values import critical_in_words

# Neither depends on its own slider, so a move along that one finds it cached.
_critical_pi, _critical_p = map(lru_cache(256), (theory.critical_pi, theory.critical_p))


class CombinedMapExplorer(LiveMaps):
    """Maps of R_DM and R_DM^ind over app uptake and manual tracing, at any testing fraction.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts. The picture uses the three rates, `pi`, `app_reliability` and `p`.

    Attributes
    ----------
    data : DataFrame
        ``r_combined`` and ``r_combined_individual`` at each ``pi`` and ``p`` of the maps.
    """

    def __init__(self, scenario: Scenario = Scenario(pi=0.5, p=0.4)) -> None:
        axes = share_axis("App uptake π"), share_axis("Manual tracing p")
        maps = {
            theory.r_combined: RMap("R_DM, per component", *axes),
            theory.r_combined_individual: RMap("R_DM^ind, per person", *axes),
        }
        pi, p = FieldSlider("pi"), FieldSlider("p")
        for plot in maps.values():
            self._drag_with(plot, pi, p)
        super().__init__(scenario, [pi, p, "testing_fraction"], maps)

    def export_offer(self) -> Offer:
        # So that the point can be dragged along the heavy line.
        pi, p = self.controls[:2]
        uptakes = np.linspace(0, 1, 21)
        needed = np.nan_to_num(theory.critical_p(self._drawn.replace(pi=uptakes)), nan=1)
        line = [{pi: pi.nearest(x), p: p.nearest(y)} for x, y in zip(uptakes, needed, strict=True)]
        return replace(super().export_offer(), also=line, effort=2)

    def _grid(self, scenario: Scenario, points: int) -> tuple[FloatArray, FloatArray, Scenario]:
        shares = np.linspace(0, 1, points)
        return shares, shares, scenario.replace(pi=shares, p=shares[:, None])

    def _critical(self, scenario: Scenario) -> tuple[ArrayLike, ArrayLike]:
        app_alone = np.nan_to_num(theory.critical_pi(scenario.replace(p=0)), nan=1)
        # The points crowd towards the end, where the curve turns sharply down.
        pi = app_alone * (1 - np.linspace(1, 0, 60) ** 2)
        return pi, theory.critical_p(scenario.replace(pi=pi))

    def _mark(self, scenario: Scenario) -> str:
        for plot in self._maps.values():
            set_marks(plot.point, scenario.pi, scenario.p)
        r, individual = (number(scenario) for number in self._maps)
        return f"Here **R_DM = {r:.2f}** and **R_DM^ind = {individual:.2f}**"

    def _details(self, scenario: Scenario) -> str:
        chance = theory.outbreak_probability(scenario)
        pi_c, p_c = _critical_pi(scenario.replace(pi=0)), _critical_p(scenario.replace(p=0))
        if chance == 0:
            return (
                f", so every outbreak dies out; that holds down to "
                f"{critical_in_words('π', pi_c)} at this p, "
                f"or {critical_in_words('p', p_c)} at this π."
            )
        return (
            f", and a major outbreak has chance **{chance:.1%}**; R = 1 would take "
            f"{critical_in_words('π', pi_c)} at this p, or {critical_in_words('p', p_c)} at this π."
        )
