from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ctwidgets import simulation, theory
from ctwidgets.scenario import Scenario
from ctwidgets.simulation import intervals
from ctwidgets.theory.break_even import break_even_delay
from ctwidgets.widgets.core.base import shown
from ctwidgets.widgets.core.base.offer import Offer
from ctwidgets.widgets.core.base.seeded import Seed, Simulated
from ctwidgets.widgets.core.base.settings import Settings
from ctwidgets.widgets.core.charts import Axis, Plot, ceiling, legend, segments, set_marks
from ctwidgets.widgets.core.charts.palette import APP, INK, MANUAL, MUTED, PAPER
from ctwidgets.widgets.core.controls.fields import control_names
from ctwidgets.widgets.core.controls.slider import Steps
from ctwidgets.widgets.core.page.changes import send_now
from ctwidgets.widgets.explorers.tracing.delay_curve import (
    DELAYS,
    DelayCurve,
    manual_alone,
    rough_curve,
    sharp_curve,
)

_DELAYS = DELAYS[DELAYS <= 3]  # those that are simulated
_DRAWN = np.linspace(0, DELAYS[-1], 501)
_LONGEST = 10  # days; beyond it, chances differ too little to place a break-even
_CUTOFF, _BATCH = 1000, 250
_FIELDS = (
    *shown.INSTANT_TRACING,
    *("latent_period", "app_delay", "app_clustering", "strangers"),
    *("trace_recovered", "trace_backward"),
)
_CONTROLS = (*_FIELDS, "testing_fraction", "runs")


class _Exact(NamedTuple):
    scenario: Scenario
    curve: DelayCurve
    without_latency: DelayCurve
    even: float


class DelayExplorer(Simulated):
    """Manual tracing alone at each delay, against the app alone: where do they break even?

    The curve and the break-even delay are exact. ``run()`` checks the curve by simulation, and
    ``stop()`` keeps the runs so far.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts. The picture runs through `manual_delay` itself, and uses every other field
        but `degree`, `dispersion` and `trace_onward`.
    controls : list of str, default ["pi", "p", "runs", "latent_period"]
        The fields that get a control. They may include ``"testing_fraction"``, and ``"runs"`` for
        the number of runs at each delay.
    rng : int, Generator or None, optional
        The source of those runs' random numbers.

    Attributes
    ----------
    data : DataFrame
        For each ``manual_delay``, the ``exact`` chance with manual tracing alone, that with
        ``no_latency``, with the ``app_alone`` and with ``no_tracing``; and the ``break_even``
        delay. ``chance`` is the share of ``runs`` that were major, with a 95% interval from ``low``
        to ``high``. Where there are no runs, as beyond 3 days, all three are the exact chance.
    """

    _shows = (*_FIELDS, "manual_delay")
    _after_first_step = ""  # it is exact, and no batch of runs

    def __init__(
        self,
        scenario: Scenario = Scenario(beta=0.8, pi=2 / 3, p=2 / 3),
        *,
        controls: Sequence[str] = ("pi", "p", "runs", "latent_period"),
        rng: Seed = 1,
    ) -> None:
        names = control_names(controls, _CONTROLS)
        self._runs = None
        if "runs" in names:
            counts = (500, 2000, 10_000, 20_000)
            self._runs = Steps("Runs at each delay", 2000, counts, "{:,} runs".format)
            self._runs.keyword = "runs"
        self._exact: _Exact | None = None
        x = Axis("Delay of each manual step, in days", 0, DELAYS[-1])
        self._plot = plot = Plot(
            "Chance of a major outbreak", x, Axis("Chance", 0, 1, ".0%"), height=340
        )
        self._lead = plot.area(MANUAL, opacity=0.14)
        self._none = plot.line(MUTED, "no tracing", width=1.5, style="dashed")
        self._app = plot.line(APP, "the app alone", width=2)
        self._manual = plot.line(MANUAL, "manual tracing alone", width=4)
        self._keys = plot.caption.legend
        self._without_latency = plot.line(MANUAL, width=2, style="dotted")
        self._bars = plot.line(INK, width=1.5)
        self._points = plot.dots(INK, size=36, marker="square")
        self._drop = plot.line(INK, width=1)
        self._even = plot.dots(PAPER, edge=INK)
        self._even_words = {
            "start": plot.text(dx=7, dy=-12),
            "end": plot.text(dx=-7, dy=-12, align="end"),
        }
        made = [self._runs if name == "runs" else name for name in names]
        super().__init__(scenario, made, [plot], "Check by simulation", rng)

    def export_offer(self) -> Offer:
        # The curve is exact, and its runs, which take seconds, are only a check on it.
        return replace(super().export_offer(), presses=0, most_presses=1, forget=None)

    def _settings(self, scenario: Scenario) -> Settings:
        settings = super()._settings(scenario)
        return settings.replace(swept=["manual_delay"], linked=scenario.replace(pi=0))

    def _steps(self, scenario: Scenario, random: np.random.Generator) -> Iterator[Any]:
        manual = manual_alone(scenario)
        exact = _Exact(
            scenario,
            sharp_curve(manual),
            sharp_curve(manual.replace(latent_period=0)),
            break_even_delay(scenario, _LONGEST),
        )
        policies = [manual.replace(manual_delay=delay) for delay in _DELAYS]
        runs = self._runs.chosen if self._runs else 2000
        major = np.empty((len(policies), 0), bool)
        yield 0, (exact, major)
        while major.shape[1] < runs:
            batch = [
                simulation.branching(s, runs=_BATCH, cutoff=_CUTOFF, rng=random) for s in policies
            ]
            major = np.hstack([major, [frame["major"] for frame in batch]])
            yield major.shape[1] / runs, (exact, major)

    def _show(self, scenario: Scenario, results: Any) -> None:
        self._exact, major = results or (self._exact, np.empty((len(_DELAYS), 0), bool))
        manual = manual_alone(scenario)
        curve = self._curve(manual)
        chances = curve.at(_DRAWN)
        set_marks(self._manual, _DRAWN, chances)
        without_latency = self._curve(manual.replace(latent_period=0))
        app, none = np.asarray(
            theory.outbreak_probability(scenario.replace(pi=[scenario.pi, 0], p=0))
        )
        is_exact = self._exact is not None and self._exact.scenario == scenario
        even = self._exact.even if self._exact and is_exact else _crossing(chances, app)

        top = min(ceiling(none + 0.05), 1)
        self._plot.set_axes(y=Axis("Chance", 0, top, ".0%"))
        set_marks(self._none, _DRAWN[[0, -1]], none)
        set_marks(self._app, _DRAWN[[0, -1]], app)
        set_marks(self._lead, [*_DRAWN, _DRAWN[-1], 0], [*np.minimum(chances, app), app, app])
        has_latency = scenario.latent_period > 0
        set_marks(
            self._without_latency, _DRAWN, without_latency.at(_DRAWN) if has_latency else np.nan
        )
        self._mark(even if 0 < even <= _DRAWN[-1] else np.nan, app, is_exact)
        send_now()

        data = _table(curve, major, app).assign(no_tracing=none, break_even=even)
        data["no_latency"] = without_latency.at(data["manual_delay"].to_numpy())
        x = data["manual_delay"].where(data["runs"] > 0)
        set_marks(self._points, x, data["chance"])
        set_marks(self._bars, *segments(x, data["low"], x, data["high"]))
        keys = self._keys
        if has_latency:
            keys += legend.key(legend.line(MANUAL, "dotted", 2), "manual, with no latent period")
        if major.size:
            words = f"{major.shape[1]:,} runs each, with 95% interval"
            keys += legend.key(legend.marker(INK, PAPER, "square"), words)
        self._plot.caption.legend = keys
        self._report(
            data,
            f"[The app]{{.app}} alone leaves a {app:.1%} chance of a major outbreak, and instant "
            f"[manual tracing]{{.manual}} {chances[0]:.1%}. Manual tracing "
            + (_verdict(even) if is_exact else _rough_verdict(even)),
        )

    def _curve(self, manual: Scenario) -> DelayCurve:
        """Sharp if it is known, and otherwise rough."""
        known = {}
        if self._exact:
            last = manual_alone(self._exact.scenario)
            known[last.replace(latent_period=0)] = self._exact.without_latency
            known[last] = self._exact.curve
        return known.get(manual) or rough_curve(manual)

    def _mark(self, even: float, app: float, is_exact: bool) -> None:
        set_marks(self._even, even, app)
        set_marks(self._drop, even, [0, app])
        words = f"{even:.2f} days" if is_exact else f"about {even:.1f} days"
        side = "start" if even < 0.6 * _DRAWN[-1] else "end"
        for name, mark in self._even_words.items():
            set_marks(mark, even if name == side else np.nan, 0, text=[words])


def _table(curve: DelayCurve, major: np.ndarray, app: float) -> pd.DataFrame:
    """A row for each of `DELAYS`, and for each other delay at which the curve was solved."""
    delays = np.union1d(DELAYS, curve.delays)
    exact, is_run = curve.at(delays), np.isin(delays, _DELAYS)
    estimates = np.tile(exact, (3, 1))
    if major.size:
        estimates[:, is_run] = np.transpose([intervals.share(row) for row in major])
    columns = dict(zip(("chance", "low", "high"), estimates, strict=True))
    columns |= {"runs": is_run * major.shape[1], "app_alone": app, "exact": exact}
    return pd.DataFrame({"manual_delay": delays, **columns})


def _crossing(chances: np.ndarray, level: float) -> float:
    """Where the drawn curve passes `level`: NaN if it starts above, and inf if it never does."""
    above = np.flatnonzero(chances > level + 1e-6)
    if not above.size:
        return np.inf
    return _DRAWN[above[0]] if above[0] else np.nan


def _verdict(even: float) -> str:
    if np.isnan(even):
        return "does worse **even with no delay**."
    if np.isinf(even):
        return f"does no worse **even with a delay of {_LONGEST} days**."
    return f"breaks even with the app at a delay of **{even:.2f} days**."


def _rough_verdict(even: float) -> str:
    if np.isnan(even):
        return _verdict(even)
    delay = f"over {_DRAWN[-1]:g}" if np.isinf(even) else f"about {even:.1f}"
    return f"breaks even with the app at a delay of {delay} days…"
