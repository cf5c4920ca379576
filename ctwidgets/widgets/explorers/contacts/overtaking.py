"""Tracers against the app, as more and more contacts are with strangers."""

from functools import lru_cache, partial

import numpy as np
import pandas as pd

from ctwidgets import theory
from ctwidgets._draft import drafting
from ctwidgets.scenario import FloatArray, Scenario
from ctwidgets.theory.meeting import equal_coverage
from ctwidgets.widgets.core.base.settings import Settings
from ctwidgets.widgets.core.base.shown import INSTANT_TRACING
from ctwidgets.widgets.core.base.threaded import Threaded
from ctwidgets.widgets.core.charts import set_marks, share_axis
from ctwidgets.widgets.core.charts.palette import APP, INK, MANUAL, MUTED
from ctwidgets.widgets.explorers.contacts.growth import GrowthPlot

_SOLVED = tuple(np.linspace(0, 1, 11) ** 1.6)  # closer together where the curves bend most
# Where a draft is solved. The app's curve is slower to solve, but keeps its shape as it moves.
_FEW = {"untraced": _SOLVED[::5], "manual": _SOLVED[::5], "app": _SOLVED[::10]}
_SHARES = np.linspace(0, 1, 101)
_TIE = 1e-7  # growth rates closer than this are equal


class OvertakingExplorer(Threaded):
    """Growth with tracers alone and with the app alone, against the share of strangers.

    The curves are splines through 11 exact points. Over the sliders' ranges, the opening disease's
    are within 0.01 a day of the exact rates.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts. The picture uses the three rates, `pi`, `app_reliability`, `p` and
        `degree`.

    Attributes
    ----------
    data : DataFrame
        At each whole percentage of ``strangers``, the growth rate ``untraced``, with ``manual``
        tracing and with the ``app``. The dot is at ``overtakes_at``, and the rule at
        ``equal_coverage``.
    """

    _shows = (*INSTANT_TRACING, "degree")

    def __init__(
        self, scenario: Scenario = Scenario(beta=0.8, degree=4, pi=2 / 3, p=2 / 3)
    ) -> None:
        self._plot = plot = GrowthPlot(
            "How fast the outbreak grows",
            share_axis("Share s of contacts that are with strangers"),
        )
        self._lines = {
            "untraced": plot.line(MUTED, "no tracing", width=1.2),
            "manual": plot.line(MANUAL, "tracers alone", width=3, style="dashed"),
            "app": plot.line(APP, "the app alone", width=3),
        }
        self._rule = plot.line(INK, "equal coverage", width=1.2, style="dotted")
        self._crossing = plot.dots(INK, "the app overtakes")
        self._on_show: dict[str, tuple[Scenario, FloatArray]] = {}
        super().__init__(scenario, ["p", "pi"], [plot])

    def _settings(self, scenario: Scenario) -> Settings:
        return Settings(scenario, swept=["strangers"], linked=scenario.replace(pi=0))

    def _draw(self, scenario: Scenario) -> None:
        policies = _policies(scenario)
        for name, (policy, rates) in self._on_show.items():
            # Roughly at once, so that it follows the slider.
            if policies[name] != policy:
                self._show_line(name, policies[name], _bent(rates, policies[name], _FEW[name]))
        self._solve(partial(_curves, scenario), partial(self._show, scenario))

    def _show_line(self, name: str, policy: Scenario, rates: FloatArray) -> None:
        set_marks(self._lines[name], _SHARES, rates)
        self._on_show[name] = policy, rates

    def _show(self, scenario: Scenario, curves: pd.DataFrame) -> None:
        self._plot.fit(scenario, curves[list(self._lines)])
        for name, policy in _policies(scenario).items():
            self._show_line(name, policy, curves[name].to_numpy())
        lead = (curves["manual"] - curves["app"]).to_numpy()
        crossing, equal = _overtakes_at(lead), equal_coverage(scenario)
        set_marks(self._crossing, crossing, np.interp(crossing, _SHARES, curves["app"]))
        is_inside = 0 < equal < 1
        set_marks(self._rule, equal if is_inside else np.nan, [self._plot.y.low, self._plot.y.high])
        if not np.isnan(crossing):
            verdict = (
                f"the app overtakes once about **{crossing:.0%}** of contacts are with strangers"
            )
        elif lead.max() > _TIE:
            verdict = "**the app is never behind**"
        else:
            verdict = "**the app is never ahead**"
        rule = f" The two cover equally many contacts at {equal:.0%}." if is_inside else ""
        self._report(
            curves.assign(overtakes_at=crossing, equal_coverage=equal),
            f"With [tracers]{{.manual}} at {scenario.p:.0%} and [the app]{{.app}} at "
            f"{scenario.pi:.0%}, {verdict}.{rule}",
        )


def _policies(scenario: Scenario) -> dict[str, Scenario]:
    return {
        "untraced": scenario.replace(pi=0, p=0),
        "manual": scenario.replace(pi=0),
        "app": scenario.replace(p=0),
    }


def _curves(scenario: Scenario) -> pd.DataFrame:
    curves = {name: _curve(policy) for name, policy in _policies(scenario).items()}
    return pd.DataFrame({"strangers": _SHARES, **curves})


@lru_cache(maxsize=128)
def _curve(policy: Scenario) -> FloatArray:
    return _through(_SOLVED, theory.growth_rate(policy.replace(strangers=_SOLVED)))


def _bent(rates: FloatArray, policy: Scenario, shares: tuple[float, ...]) -> FloatArray:
    """Another policy's curve, moved to meet this one's at a few shares."""
    with drafting():
        solved = theory.growth_rate(policy.replace(strangers=shares))
    return rates + _through(shares, solved - np.interp(shares, _SHARES, rates))


def _through(shares: tuple[float, ...], values: FloatArray) -> FloatArray:
    from scipy.interpolate import CubicSpline

    return CubicSpline(shares, values)(_SHARES)


def _overtakes_at(lead: FloatArray) -> float:
    """The share beyond which the app's lead stays positive, if it was ever behind."""
    if lead.min() > -_TIE or lead[-1] < _TIE:
        return np.nan
    last = np.flatnonzero(lead < 0)[-1]
    return float(np.interp(0, lead[last : last + 2], _SHARES[last : last + 2]))
