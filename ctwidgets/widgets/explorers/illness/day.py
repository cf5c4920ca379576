"""A day saved at the test, against a day saved at each step of tracing."""

from functools import partial

import numpy as np
import pandas as pd

from ctwidgets.scenario import Scenario
from ctwidgets.widgets.core.base import shown
from ctwidgets.widgets.core.base.settings import Settings
from ctwidgets.widgets.core.base.threaded import Threaded
from ctwidgets.widgets.core.charts.palette import INK, MANUAL, MUTED
from ctwidgets.widgets.core.controls.fields import FieldSlider
from ctwidgets.widgets.explorers.illness.choice import IllnessChoice, OfAnIllness, usual_illness
from ctwidgets.widgets.explorers.illness.needs import NeedBars, needed, needs_of

# Each bar's name, and the delay that is cut by a day.
_CUTS = {
    "With these delays": None,
    "With tests a day faster": "test_delay",
    "With tracers a day faster": "manual_delay",
}


class DayExplorer(OfAnIllness, Threaded):
    """The share of contacts that tracers must reach, if the test or the tracers were a day faster.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts: by default, COVID-19 with two days to a test and one for each step of
        tracing. The picture uses `illness`, `tested`, `test_delay` and `manual_delay`. A delay of
        under a day is cut to 0.

    Attributes
    ----------
    data : DataFrame
        For each ``plan``, its ``test_delay`` and ``manual_delay``, and ``p_c``, which is
        `ctwidgets.theory.critical_p`.
    """

    _shows = (*shown.ILLNESS, "manual_delay")

    def __init__(self, scenario: Scenario | None = None) -> None:
        if scenario is None:
            scenario = Scenario(illness=usual_illness(), test_delay=2, manual_delay=1)
        self._bars = NeedBars(
            "The tracing needed to stop an outbreak. A shorter bar is an easier job",
            {0: MUTED, 1: INK, 2: MANUAL},
            height=250,
        )
        test, tracers = FieldSlider("test_delay", (1, 4, 1)), FieldSlider("manual_delay", (1, 3, 1))
        tracers.description += " (of the tracers)"
        self._on_show: list[tuple[Scenario, float]] = []
        super().__init__(scenario, [test, tracers, IllnessChoice()], [self._bars.plot])

    def _settings(self, scenario: Scenario) -> Settings:
        (name, uncut), *others = _plans(scenario).items()
        return Settings(uncut, swept=["p"], name=name, beside=dict(others))

    def _draw(self, scenario: Scenario) -> None:
        plans = _plans(scenario)
        if self._on_show:
            self._move_one_bar(list(plans.values()))
        self._solve(lambda: needs_of(plans.values()), partial(self._show, plans))

    def _move_one_bar(self, plans: list[Scenario]) -> None:
        """After one step of a slider, one of the plans is on show already, in another row."""
        before, needs = map(list, zip(*self._on_show, strict=True))
        row = next((row for row, plan in enumerate(plans) if plan in before), 0)
        needs[row] = needed(plans[row])
        self._bars.show(_CUTS, needs)

    def _show(self, plans: dict[str, Scenario], needs: list[float]) -> None:
        self._on_show = list(zip(plans.values(), needs, strict=True))
        self._bars.show(plans, needs)
        delays = {
            field: [getattr(plan, field) for plan in plans.values()]
            for field in ("test_delay", "manual_delay")
        }
        self._report(pd.DataFrame({"plan": list(plans), **delays, "p_c": needs}), _verdict(*needs))


def _plans(uncut: Scenario) -> dict[str, Scenario]:
    return {
        name: uncut.replace(**{field: max(getattr(uncut, field) - 1, 0)}) if field else uncut
        for name, field in _CUTS.items()
    }


def _verdict(uncut: float, test: float, tracers: float) -> str:
    if uncut == 0:
        return "Isolation alone would stop this illness, so **no tracers are needed**."
    if np.isnan(test) and np.isnan(tracers):
        return "**Neither is enough**, even if tracers reach every contact."
    if abs(test - tracers) < 0.005:
        return "Faster tests and faster tracers **help about as much**."
    is_test = np.isnan(tracers) or test < tracers
    need = test if is_test else tracers
    then = f"Reaching {need:.0%} of contacts" if need else "Isolation alone"
    return f"**Faster {'tests' if is_test else 'tracers'} help more.** {then} is then enough."
