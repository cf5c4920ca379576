"""Bars for the share of contacts that tracers must reach, each with its name and number on it."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from ctwidgets import theory
from ctwidgets.scenario import Scenario
from ctwidgets.widgets.core.charts import Axis, Plot, set_marks, share_axis

_THICKNESS = 0.42  # of a row


class NeedBars:
    """`rows` has each bar's colour, by how many rows from the top it lies."""

    def __init__(self, title: str, rows: dict[float, str], height: int) -> None:
        x, y = share_axis("Share of contacts that tracers must reach"), Axis("", 0, max(rows) + 1)
        self.plot = Plot(title, x, y, height=height)
        self.tops = max(rows) - np.array(list(rows)) + 0.55
        self._bars = [self.plot.area(colour, opacity=0.85) for colour in rows.values()]
        self._words = self.plot.text(dx=4, dy=-11, size=14)

    def show(self, names: Iterable[str], needs: Sequence[float]) -> None:
        across, down = np.array([0, 1, 1, 0]), _THICKNESS * np.array([0, 0, 1, 1])
        for bar, need, top in zip(self._bars, needs, self.tops, strict=True):
            set_marks(bar, np.nan_to_num(need, nan=1) * across, top - down)
        words = [f"{name}: {_amount(need)}" for name, need in zip(names, needs, strict=True)]
        set_marks(self._words, 0, self.tops, text=words)


def needs_of(scenarios: Iterable[Scenario]) -> list[float]:
    """The critical p of each."""
    return [needed(each) for each in scenarios]


@lru_cache(maxsize=256)
def needed(scenario: Scenario) -> float:
    return float(theory.critical_p(scenario))


def _amount(need: float) -> str:
    if np.isnan(need):
        return "even 100% fails"
    return f"{need:.0%}" if need else "no tracing needed"
