"""The ready-made illnesses on a map of R₀ against the share of spread that isolation misses."""

from functools import lru_cache, partial

import numpy as np
import pandas as pd

from ctwidgets import theory
from ctwidgets._draft import drafting
from ctwidgets._remembered import remembered
from ctwidgets.exercises.markup import listed
from ctwidgets.illness import Illness
from ctwidgets.scenario import FloatArray, Scenario
from ctwidgets.theory import spread
from ctwidgets.theory.controllable import line_through_limits
from ctwidgets.widgets.core.base import shown
from ctwidgets.widgets.core.base.settings import Settings
from ctwidgets.widgets.core.base.threaded import Threaded
from ctwidgets.widgets.core.charts import Axis, Plot, set_marks, share_axis
from ctwidgets.widgets.core.charts.palette import INK, MANUAL, MUTED, TRACED
from ctwidgets.widgets.core.controls.fields import FieldSlider
from ctwidgets.widgets.core.diseases import as_cell, ready_made
from ctwidgets.widgets.explorers.illness.blinds import in_days
from ctwidgets.widgets.explorers.illness.choice import OfAnIllness, usual_illness

Line = tuple[FloatArray, FloatArray]

_TOP = 5
_BAND_R0 = 4.1  # where the band between the lines is named
_WIDE_BAND = 0.33  # one that holds its name, even on a phone
_ON_THE_LINE = 0.002  # how near to 1 a reproduction number is too close to call
_LOW_R0 = 1.9  # names go under the dots below this, to keep those of the ready-made ones apart


class ControlMapExplorer(OfAnIllness, Threaded):
    """Which illnesses are stopped, by R₀ and the share of spread that isolation misses.

    That share is θ if everyone with symptoms is tested at once. The line for isolation alone holds
    for any illness. With tracers the timings matter too. So their line goes through the limit of
    each illness shown, at which its `ctwidgets.theory.r_generations` would be 1, and is only a
    guide in between.

    Parameters
    ----------
    scenario : Scenario, optional
        Where it starts: by default, with instant tests and no tracers. The picture uses `tested`,
        `test_delay` and `p`. It shows the ready-made illnesses, and the scenario's if that is
        another.

    Attributes
    ----------
    data : DataFrame
        For each ``illness``, its ``r0`` and ``theta``, the share of its spread that is ``missed``
        by isolation, and its ``r_generations``. The other rows have the ``r0`` and ``missed`` of
        points on the ``line`` for ``"isolation"`` or for ``"tracers"``.
    """

    _shows = (*shown.ILLNESS, "p")

    def __init__(self, scenario: Scenario | None = None) -> None:
        x = share_axis("Share of spread that isolation misses")
        y = Axis("People a case infects if nothing is done (R₀)", 1, _TOP, ticks=range(1, _TOP + 1))
        plot = Plot("An illness in a shaded area would be stopped", x, y, height=380)
        across, up = _isolation_line()
        set_marks(plot.area(TRACED, opacity=0.16), [0, 0, *across], [1, _TOP, *up])
        self._gained = plot.area(MANUAL, opacity=0.2)
        self._traced = plot.line(MANUAL, width=3)
        set_marks(plot.line(INK, width=1.5), across, up)
        _TwoLines(plot, "stopped by", "isolation", "middle").put(0.19, 2.4)
        _TwoLines(plot, "not", "stopped", "end").put(0.995, 4.72)
        self._inside, self._beside = (
            _TwoLines(plot, "stopped if", "tracers help", align) for align in ("middle", "start")
        )
        self._pointer = plot.line(MUTED, width=1.2)
        self._dots = plot.dots(INK, size=130)
        self._names = {
            (align, is_low): plot.text(align=align, dx=dx, dy=16 if is_low else -16)
            for align, dx in (("start", 4), ("middle", 0), ("end", 6))
            for is_low in (False, True)
        }
        controls = [FieldSlider("p", (0, 0.8, 0.05)), FieldSlider("test_delay", (0, 4, 1))]
        scenario = Scenario(illness=usual_illness()) if scenario is None else scenario
        super().__init__(scenario, controls, [plot])

    def _settings(self, scenario: Scenario) -> Settings:
        _, *others = _illnesses(scenario)
        return Settings(scenario, beside={_name(i): scenario.replace(illness=i) for i in others})

    def _draw(self, scenario: Scenario) -> None:
        illnesses = _illnesses(scenario)
        towns = tuple(scenario.replace(illness=each) for each in illnesses)
        missed, names = [spread.left(town) for town in towns], [_name(each) for each in illnesses]
        self._show_dots(np.array(missed), np.array([each.r0 for each in illnesses]), names)
        if self._has_opened:
            with drafting():
                self._show_line(_line(towns), bool(scenario.p))
        dots = pd.DataFrame(
            {
                "illness": [as_cell(each) for each in illnesses],
                "r0": [each.r0 for each in illnesses],
                "theta": [each.theta for each in illnesses],
                "missed": missed,
            }
        )
        self._solve(
            lambda: (_exact_line(towns), [_ratio(town) for town in towns]),
            partial(self._show, scenario, dots, names),
        )

    def _show_line(self, line: Line, has_tracers: bool) -> None:
        (across, up), (left, down) = line, _isolation_line()
        hidden = 0 if has_tracers else np.nan
        set_marks(self._traced, across, up + hidden)
        outline = np.append(up.clip(max=_TOP), down[::-1])
        set_marks(self._gained, [*across, *left[::-1]], outline + hidden)
        start = 1 / _BAND_R0
        end = np.interp(-_BAND_R0, -np.minimum.accumulate(up), across)
        middle, is_wide = (start + end) / 2 + hidden, end - start > _WIDE_BAND
        beside = np.nan if is_wide else end + 0.05 + hidden
        self._inside.put(middle if is_wide else np.nan, _BAND_R0)
        self._beside.put(beside + 0.01, _BAND_R0)
        set_marks(self._pointer, [middle, beside], np.nan if np.isnan(beside) else _BAND_R0)

    def _show_dots(self, x: FloatArray, y: FloatArray, names: list[str]) -> None:
        set_marks(self._dots, x, y)
        aligns = np.select([x < 0.12, x > 0.8], ["start", "end"], "middle")
        for (align, is_low), mark in self._names.items():
            is_here = (aligns == align) & ((y < _LOW_R0) & (y > 1.3) == is_low)
            set_marks(mark, np.where(is_here, x, np.nan), y.clip(1, _TOP), text=names)

    def _show(
        self,
        scenario: Scenario,
        dots: pd.DataFrame,
        names: list[str],
        solved: tuple[Line, list[float]],
    ) -> None:
        line, ratios = solved
        self._show_line(line, bool(scenario.p))
        lines = {"isolation": _isolation_line()} | ({"tracers": line} if scenario.p else {})
        rows = [pd.DataFrame({"line": k, "missed": x, "r0": y}) for k, (x, y) in lines.items()]
        self._report(
            pd.concat([dots.assign(r_generations=ratios), *rows], ignore_index=True),
            _in_words(scenario, names, ratios),
        )


class _TwoLines:
    """The name of an area, narrow enough for a phone."""

    def __init__(self, plot: Plot, first: str, second: str, align: str) -> None:
        self._marks = [
            (plot.text(MUTED, align=align, dy=dy), words)
            for dy, words in ((-8, first), (8, second))
        ]

    def put(self, x: float, y: float) -> None:
        for mark, words in self._marks:
            set_marks(mark, x, y, text=[words])


def _isolation_line() -> Line:
    r0 = np.geomspace(_TOP, 1, 41)
    return 1 / r0, r0


def _line(towns: tuple[Scenario, ...]) -> Line:
    if not towns[0].p:
        return _isolation_line()
    across, up = line_through_limits(towns, _TOP)
    # It starts at the top of the chart, which is then no reason for a pointer.
    first = np.argmax(up < _TOP)
    start = np.interp(_TOP, up[[first, first - 1]], across[[first, first - 1]])
    return np.append(start, across[first:]), np.append(_TOP, up[first:])


_exact_line = lru_cache(maxsize=256)(remembered(_line))


@lru_cache(maxsize=256)
def _ratio(scenario: Scenario) -> float:
    return float(theory.r_generations(scenario))


def _illnesses(scenario: Scenario) -> list[Illness]:
    """The scenario's, and then the other ready-made ones."""
    assert scenario.illness
    return [scenario.illness, *(each for each in ready_made().values() if each != scenario.illness)]


def _name(illness: Illness) -> str:
    known = (each.name for each in ready_made().values() if each == illness)
    return next(known, "").partition(",")[0] or illness.name.strip() or "Your illness"


def _in_words(scenario: Scenario, names: list[str], ratios: list[float]) -> str:
    delay, excess = float(scenario.test_delay), np.subtract(ratios, 1)
    tests = f"a test delay of {in_days(delay)}" if delay else "instant tests"
    tests += f" for {scenario.tested:.0%} of the ill" if scenario.tested < 1 else ""
    tracers = f"instant [tracers]{{.manual}} who reach {scenario.p:.0%} of contacts"
    groups = {"still spread": excess > _ON_THE_LINE, "be on the line": abs(excess) <= _ON_THE_LINE}
    outcomes = [
        f"**{listed(list(np.compress(is_in, names)))} would {fate}**"
        for fate, is_in in groups.items()
        if is_in.any()
    ]
    outcome = ", and ".join(outcomes) or "**all of these would be stopped**"
    return f"With {tests} and {tracers if scenario.p else 'no tracers'}, {outcome}."
