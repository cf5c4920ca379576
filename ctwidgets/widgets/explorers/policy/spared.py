"""A hundred people, and how many of them tracing spares in a major outbreak."""

from functools import partial

import pandas as pd

from ctwidgets import theory
from ctwidgets._draft import drafting
from ctwidgets.scenario import Scenario
from ctwidgets.widgets.core.base.work import Work
from ctwidgets.widgets.core.controls.fields import FieldSlider
from ctwidgets.widgets.core.people.picture import Illustrated, Picture

_PEOPLE = 100


class SparedExplorer(Illustrated):
    """How many of 100 people tracing spares in a major outbreak in a large population.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts. The picture uses the three rates, `pi`, `app_reliability` and `p`.

    Attributes
    ----------
    data : DataFrame
        One row: the ``final_size``, and the ``untraced_size``.
    """

    def __init__(self, scenario: Scenario = Scenario(beta=0.5, pi=0.28, p=0.2)) -> None:
        self._hundred = Picture(
            "Of every 100 people, by the end of a major outbreak",
            script="explorers/policy/spared.js",
        )
        controls = [FieldSlider("beta", (0.3, 1.5, 0.01)), "pi", "p"]
        self._job = Work()
        super().__init__(scenario, controls, [self._hundred], work=self._job)

    def _draw(self, scenario: Scenario) -> None:
        untraced = float(theory.final_size(scenario.replace(pi=0, p=0)))
        is_opening = not self._hundred.scene
        with drafting():
            self._show_people(untraced, theory.final_size(scenario))
        self._job.start(
            ((1, theory.final_size(each)) for each in [scenario]),
            partial(self._show, scenario, untraced),
        )
        if is_opening:  # so that a cell's output has its readout
            self._job.finish()

    def _show_people(self, untraced: float, traced: float) -> None:
        ill = round(_PEOPLE * traced)
        spared = min(round(_PEOPLE * max(untraced - traced, 0)), _PEOPLE - ill)
        self._hundred.show({"ill": ill, "spared": spared, "safe": _PEOPLE - ill - spared})

    def _show(self, scenario: Scenario, untraced: float, traced: float) -> None:
        self._show_people(untraced, traced)
        gain = max(untraced - traced, 0)
        words = f"With R₀ = **{theory.r0(scenario):.1f}**"
        if not untraced:
            words += " there is no major outbreak, even without tracing."
        else:
            words += f" a major outbreak infects {untraced:.1%} of people without tracing"
            words += (
                f", and {traced:.1%} with it. R is still above 1, and tracing prevents "
                f"**{gain / untraced:.0%}** of the infections."
                if traced
                else ". With it, **there is no major outbreak**."
            )
        self._report(pd.DataFrame({"untraced_size": [untraced], "final_size": [traced]}), words)
