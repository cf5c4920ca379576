import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from ctwidgets import paper
from ctwidgets.scenario import Scenario
from ctwidgets.widgets.core.base.seeded import Seed, Simulated
from ctwidgets.widgets.core.base.settings import Settings
from ctwidgets.widgets.core.base.shown import ALL_TRACING
from ctwidgets.widgets.core.charts import Axis, Plot, segments, set_marks
from ctwidgets.widgets.core.charts.palette import INK, MUTED, PAPER
from ctwidgets.widgets.core.controls.slider import Steps
from ctwidgets.widgets.core.page.layout import box
from ctwidgets.widgets.core.text.table import Table

_PAPER_SCENARIO = paper.EXPERIMENTS[0].scenario
_POLICIES = {
    (False, False): "None",
    (True, False): "App",
    (False, True): "Manual",
    (True, True): "Both",
}
_SCENARIOS = {
    _POLICIES[bool(each.scenario.pi), bool(each.scenario.p)]: each.scenario
    for each in paper.EXPERIMENTS
}
_BESIDE = {name: scenario for name, scenario in _SCENARIOS.items() if name != "Both"}
_HEADINGS = {"major": "Chance of a major outbreak", "size": "Share infected if major", "R": "R"}
_MARKERS = {1000: "circle", 5000: "square", math.inf: "triangle-up"}
_BATCH, _FIRST_RUNS = 2500, 1000


class Table3Explorer(Simulated):
    """The paper's Table 3, re-run beside the printed values and the limits for n → ∞.

    Parameters
    ----------
    scenario : Scenario, optional
        It changes nothing: the table always has the paper's settings, and says so.
    rng : int, Generator or None, optional
        The source of its random numbers. It shows a first batch of runs until ``run()``, and all of
        them from then on. ``stop()`` keeps those so far.

    Attributes
    ----------
    data : DataFrame
        The rows of `ctwidgets.paper.table3`.
    """

    _shows = ALL_TRACING

    def __init__(self, scenario: Scenario = _PAPER_SCENARIO, *, rng: Seed = 1) -> None:
        self._runs = Steps(
            "Runs for each cell", 10_000, (1000, 10_000, 100_000), "{:,} runs".format
        )
        self._tables = {quantity: Table() for quantity in _HEADINGS}
        x, y = Axis("Tracing", -0.5, 3.5, ticks=range(4)), Axis("Percentage points", -6, 10)
        plot = Plot("Chance of a major outbreak: simulated minus the limit", x, y, height=240)
        plot.name_ticks("x", list(_POLICIES.values()))
        plot.layout.flex = "1 1 100%"
        set_marks(plot.line(MUTED, width=1), [-0.5, 3.5], 0)
        self._bars = plot.line(INK, "95% interval", width=1.2)
        self._dots = {
            n: plot.dots(INK, f"n = {_town(n)}", size=70, marker=m) for n, m in _MARKERS.items()
        }
        self._printed = plot.dots(PAPER, "the paper", size=70, marker="diamond", edge=MUTED)
        major, *others = self._tables.values()
        parts = [plot, box("ct-stacked", [major]), box("ct-stacked", others)]
        super().__init__(scenario, [self._runs], parts, "Re-run the table", rng)

    def _steps(self, scenario: Scenario, random: np.random.Generator) -> Iterator[Any]:
        rounds = math.ceil(self._runs.chosen / _BATCH)
        size, chunks = self._runs.chosen // rounds, []
        for done in range(1, rounds + 1):
            chunks += [(e, paper.simulate(e, runs=size, rng=random)) for e in paper.EXPERIMENTS]
            yield done / rounds, paper.summarise(chunks)

    def _first_batch(self, scenario: Scenario, random: np.random.Generator) -> Iterator[Any]:
        yield _FIRST_RUNS / self._runs.chosen, _first_table(_first_seed(self._seed)).copy()

    def _show(self, scenario: Scenario, results: Any) -> None:
        if scenario != _PAPER_SCENARIO:
            self._caveat.say("This table always uses the paper's settings, not your scenario.")
        table = paper.summarise() if results is None else results
        major = table[table["quantity"] == "major"]
        x = np.add.outer(np.arange(4), [-0.25, 0, 0.25]).ravel()
        gap = 100 * major[["estimate", "low", "high", "printed"]].sub(major["exact"], axis=0)
        set_marks(self._bars, *segments(x, gap["low"], x, gap["high"]))
        set_marks(self._printed, x + 0.07, gap["printed"])
        for n, dots in self._dots.items():
            set_marks(dots, x[major["n"] == n], gap["estimate"][major["n"] == n])

        for quantity, cells in table.groupby("quantity"):
            rows = [_row(cell) for cell in cells.itertuples()]
            self._tables[quantity].fill([_HEADINGS[quantity], "Re-run", "Paper", "Limit"], rows)
        self._report(table, _describe(table, gap))

    def _settings(self, scenario: Scenario) -> Settings:
        seed = self._seed if self._started else _first_seed(self._seed)
        return Settings(_SCENARIOS["Both"], name="Both", beside=_BESIDE, others={"seed": seed})


def _first_seed(seed: int) -> int:
    # Not that of the first re-run, which at this many runs would seem to do nothing.
    return seed + 1


@lru_cache(maxsize=1)  # no control changes it
def _first_table(seed: int) -> pd.DataFrame:
    return paper.table3(runs=_FIRST_RUNS, rng=seed)


def _town(n: float) -> str:
    return f"{n:,.0f}" if n < math.inf else "∞"


def _row(cell: Any) -> list[str]:
    name = _POLICIES[cell.pi > 0, cell.p > 0]
    margin = max(cell.high - cell.estimate, cell.estimate - cell.low)
    # Rounding the margin up keeps a narrow interval from reading as none at all.
    found = (
        "–"
        if math.isnan(margin)
        else f"**{cell.estimate:.3f}**\u00a0±\u00a0{math.ceil(1000 * margin) / 1000:.3f}"
    )
    if cell.quantity == "R":
        return [name, found, f"{cell.printed:.2f}", f"{cell.exact:.3f}"]
    # With no major outbreaks in the limit, they have no size.
    exact = "–" if cell.quantity == "size" and cell.exact == 0 else f"{cell.exact:.3f}"
    return [f"{name}, n\u00a0=\u00a0{_town(cell.n)}", found, f"{cell.printed:.3f}", exact]


def _describe(table: pd.DataFrame, gap: pd.DataFrame) -> str:
    if gap["estimate"].isna().all():
        return "The paper's values and the limits are in place; the re-run is still to come."
    worst = table.loc[gap["estimate"].abs().idxmax()]
    return (
        f"After {worst['runs']:,} runs a cell (± marks a 95% interval), the chance furthest from "
        f"its exact limit is that for **{_row(worst)[0]}**: {_row(worst)[1]} against "
        f"{worst['exact']:.3f}."
    )
