"""Real apps, tracers and diseases on the map of uptake against manual tracing."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from ctwidgets import theory
from ctwidgets._draft import drafting
from ctwidgets.course.real_world import R0, TRACERS, UPTAKE
from ctwidgets.scenario import FloatArray, Scenario
from ctwidgets.widgets.core.base.explorer import Explorer
from ctwidgets.widgets.core.base.settings import Settings
from ctwidgets.widgets.core.base.work import Work
from ctwidgets.widgets.core.charts import Plot, band, segments, set_marks, share_axis
from ctwidgets.widgets.core.charts.palette import APP, FAINT, INK, MANUAL, TRACED
from ctwidgets.widgets.core.controls.fields import FieldSlider
from ctwidgets.widgets.core.controls.options import Options

# Closer together towards the right, where the curves are steep.
_SHARES = 1 - np.linspace(1, 0, 21) ** 2
_BESIDE = f"beside instant tracers who follow {TRACERS:.0%} of links"
_OPENING_SECONDS = 60  # the constructor waits, so that a cell's output is never an empty picture


class _Curves(NamedTuple):
    """A row of π and of p for each disease, along which its R is 1."""

    pi: FloatArray
    p: FloatArray


class _Solved(NamedTuple):
    scenario: Scenario
    curves: _Curves
    needed: FloatArray  # each disease's critical uptake, beside real tracers


def _solve(scenario: Scenario) -> _Solved:
    diseases = _diseases(scenario)
    pi = _uptakes(diseases)
    curves = _Curves(pi, np.nan_to_num(theory.critical_p(diseases.replace(pi=pi)), nan=1))
    return _Solved(scenario, curves, theory.critical_pi(diseases.replace(p=TRACERS))[:, 0])


def _diseases(scenario: Scenario) -> Scenario:
    """A row for each disease, with no tracing."""
    betas = np.array(list(R0.values())) * 2 * scenario.gamma
    return scenario.replace(beta=betas[:, None], pi=0, p=0)


def _uptakes(diseases: Scenario) -> FloatArray:
    """A curve ends where the app alone is enough."""
    return np.nan_to_num(theory.critical_pi(diseases), nan=1) * _SHARES


def _rough(scenario: Scenario) -> _Curves:
    """The curves as read off one small map of R, which is far quicker than a search."""
    diseases = _diseases(scenario)
    pi = _uptakes(diseases)
    tried = np.nan_to_num(theory.critical_p(diseases), nan=1) * _SHARES[::4, None, None]
    with drafting():
        r = theory.r_combined(diseases.replace(pi=pi, p=tried))
    p = np.zeros_like(pi)
    for row, column in np.ndindex(p.shape):
        p[row, column] = np.interp(-1, -r[:, row, column], tried[:, row, 0])
    return _Curves(pi, p)


class RealWorldExplorer(Explorer):
    """The instant tracing that would stop a disease with a real one's R₀, against what 2020 had.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts. The picture uses `gamma`, `delta` and `app_reliability`. It sets β itself,
        to give the chosen R₀ when half of cases are diagnosed. More testing then lowers R₀, as it
        does everywhere else.

    Attributes
    ----------
    data : DataFrame
        The values of ``pi`` and ``p`` along which R is 1 for the chosen disease, with its ``r0``
        and ``beta``. The CSV has every ``disease``.
    """

    def __init__(self, scenario: Scenario = Scenario()) -> None:
        self._disease = Options("Disease", list(R0))
        x, y = share_axis("App uptake π"), share_axis("Manual tracing p")
        plot = Plot("What it would take, and what 2020 had", x, y, height=400)
        self._safe = plot.area(TRACED, "no major outbreak")
        self._others = plot.line(FAINT, "R = 1 for the other diseases", width=1.5)
        uptake = list(UPTAKE.values())
        set_marks(plot.line(APP, width=1.2, style="dashed"), *segments(uptake, 0, uptake, 1))
        set_marks(plot.line(MANUAL, width=1.2, style="dashed"), [0, 1], TRACERS)
        self._edge = plot.line(INK, "R = 1 for this disease", width=3)
        set_marks(plot.dots(INK, "a real uptake, with those tracers"), uptake, TRACERS)
        places = plot.text(dx=-8, dy=6, size=12, align="end")
        places.rotate_angle = -90
        set_marks(places, uptake, 1, text=list(UPTAKE))
        tracers = plot.text(dx=4, dy=14, size=12)
        set_marks(tracers, UPTAKE["England and Wales"], TRACERS, text=["Washington's tracers"])
        testing = FieldSlider("testing_fraction", (0.05, 0.9, 0.01))
        self._job = Work()
        self._solved: _Solved | None = None
        super().__init__(scenario, [self._disease, testing], [plot], work=self._job)

    @property
    def _chosen(self) -> int:
        return list(R0).index(str(self._disease.value))

    def _draw(self, scenario: Scenario) -> None:
        last = self._solved
        # Choosing another disease leaves the curves as they are.
        known = last if last and last.scenario == scenario else None

        def steps() -> Iterator[tuple[float, _Solved]]:
            yield 1, known or _solve(scenario)

        is_moving = last is not None and known is None
        if is_moving:
            self._paint(_rough(scenario))
            self._readout.say(f"{self._opening(scenario)}…")
        self._job.start(steps(), self._show, wait=0 if is_moving else _OPENING_SECONDS)

    def _paint(self, curves: _Curves) -> None:
        pi, p, chosen = *curves, self._chosen
        broken = [np.pad(v, [(0, 0), (0, 1)], constant_values=np.nan) for v in curves]
        set_marks(self._others, *(np.delete(v, chosen, axis=0).ravel() for v in broken))
        set_marks(self._edge, pi[chosen], p[chosen])
        set_marks(self._safe, *band([*pi[chosen], 1], [*p[chosen], p[chosen, -1]], 1))

    def _show(self, solved: _Solved) -> None:
        scenario, curves, needed = self._solved = solved
        self._paint(curves)
        diseases = _diseases(scenario)
        r0 = theory.r0(diseases)
        columns = {"r0": r0, "beta": diseases.beta, "pi": curves.pi, "p": curves.p}
        self._tables = [
            pd.DataFrame({k: np.broadcast_to(v, curves.pi.shape)[row] for k, v in columns.items()})
            for row in range(len(R0))
        ]
        verdict = _verdict(r0[self._chosen, 0], needed[self._chosen])
        self._report(self._tables[self._chosen], f"{self._opening(scenario)}: {verdict}")

    def _opening(self, scenario: Scenario) -> str:
        r0 = theory.r0(_diseases(scenario))[self._chosen, 0]
        return (
            f"{self._disease.value}, with {scenario.testing_fraction:.0%} of cases diagnosed, has "
            f"R₀ = {r0:.1f} here"
        )

    def _settings(self, scenario: Scenario) -> Settings:
        betas = np.ravel(_diseases(scenario).beta)
        each = {
            name: scenario.replace(beta=beta, pi=0, p=TRACERS)
            for name, beta in zip(R0, betas, strict=True)
        }
        name = str(self._disease.value)
        return Settings(each.pop(name), swept=["pi", "p"], name=name, beside=each)

    def _csv_table(self) -> pd.DataFrame:
        """The chosen disease's curve, and then the others'."""
        tables = dict(zip(R0, self._tables, strict=True))
        in_order = {name: tables[name] for name in (self._reported.name, *self._reported.beside)}
        rows = pd.concat(table.assign(disease=name) for name, table in in_order.items())
        return rows.assign(**{k: v for k, v in self._parameters().items() if k not in rows})


def _verdict(r0: float, needed: float) -> str:
    if r0 <= 1:
        return "**no tracing is needed**."
    if np.isnan(needed):
        return f"{_BESIDE}, **no uptake is enough**."
    if needed == 0:
        return f"{_BESIDE}, **no app is needed**."
    enough = [place for place, uptake in UPTAKE.items() if uptake >= needed]
    reached = ", ".join(enough) or "none of the three"
    return f"{_BESIDE}, it takes an uptake of **{needed:.0%}**. Who had that: {reached}."
