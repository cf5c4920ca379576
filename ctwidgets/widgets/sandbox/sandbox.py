from collections.abc import Iterator
from typing import Any

import pandas as pd

from ctwidgets.scenario import FIELDS, MEANINGS, NUMERIC_FIELDS, Scenario, relaxed_fields
from ctwidgets.widgets.base import links
from ctwidgets.widgets.base.explorer import Explorer
from ctwidgets.widgets.base.work import Work
from ctwidgets.widgets.charts import legend
from ctwidgets.widgets.charts.axis import Axis
from ctwidgets.widgets.charts.marks import set_marks
from ctwidgets.widgets.charts.palette import INFECTIOUS, INK, MUTED
from ctwidgets.widgets.charts.plot import Plot
from ctwidgets.widgets.controls.button import button
from ctwidgets.widgets.controls.entry import Entry
from ctwidgets.widgets.controls.fields import FieldControl, field_controls
from ctwidgets.widgets.page.boxes import box
from ctwidgets.widgets.sandbox import results
from ctwidgets.widgets.sandbox.address import Address
from ctwidgets.widgets.text.table import Table
from ctwidgets.widgets.text.text import Text

PRESETS = {
    "Paper's figures": Scenario(),
    "Low testing": Scenario(delta=1 / 28),
    "Table 3: none": Scenario(beta=0.8),
    "Table 3: app": Scenario(beta=0.8, pi=2 / 3),
    "Table 3: manual": Scenario(beta=0.8, p=2 / 3),
    "Table 3: both": Scenario(beta=0.8, pi=2 / 3, p=2 / 3),
}
# A line's colour, style and width.
_PINS = {
    "A": (INK, "solid", 1.5),
    "B": (INK, "dashed", 1.8),
    "C": (MUTED, "solid", 1.5),
    "D": (MUTED, "dotted", 2.2),
}
_NOW = "Now"
_NEEDS_SIMULATION = "With these rules most results have no exact value: simulate them instead."


class Sandbox(Explorer):
    """Every parameter and every exact result, with up to four `pinned` scenarios to compare.

    In a web app it takes its scenario from the page's address, and keeps it there.
    """

    _shows = tuple(FIELDS)

    def __init__(self, scenario: Scenario = Scenario()) -> None:
        self.pinned: list[Scenario] = []
        self._job = Work()
        guard = self._job.notice.guard
        controls = field_controls(list(FIELDS))
        self._entries = {
            name: Entry(description=f"Type {MEANINGS[name]}") for name in NUMERIC_FIELDS
        }
        for name, entry in self._entries.items():
            entry.on_submit(guard(lambda name=name: self._type(name)), on_leaving=True)
        presets = [
            button(k, guard(lambda s=s: setattr(self, "scenario", s))) for k, s in PRESETS.items()
        ]
        self._problem = Text(tone="error", live=True)
        self._address = Address(fields=list(MEANINGS))
        self._address.observe(guard(self._arrive), "arrived")
        self._pasted = Entry(description="Open a link", placeholder="Paste it and press Enter")
        self._pasted.add_class("ct-paste").on_submit(guard(self._open_pasted))
        self._pin = button("Pin this scenario", guard(self.pin), primary=True)
        self._unpin = button("Remove last pin", guard(self._remove_pin))

        y = Axis("Share infectious", 0, 0.3, ".0%")
        self._plot = plot = Plot(
            "The epidemic, from 1 case in 10,000", Axis("Day", 0, 100), y, height=240
        )
        self._lines = {
            name: plot.line(c, width=width, style=style)
            for name, (c, style, width) in _PINS.items()
        }
        self._lines[_NOW] = plot.line(INFECTIOUS, width=3)
        self._table = Table()
        panel = [
            box("ct-actions", presets),
            *(self._with_entry(control) for control in controls),
            box("ct-actions", [self._pin, self._unpin, self._address, self._pasted]),
        ]
        super().__init__(
            scenario,
            controls,
            [self._problem, plot, self._table],
            work=self._job,
            panel=panel,
        )

    def _with_entry(self, control: FieldControl) -> Any:
        entry = self._entries.get(control.field)
        return box("ct-typed", [control, entry] if entry else [control])

    def pin(self) -> None:
        """Keep the current scenario beside the next ones."""
        if len(self.pinned) >= len(_PINS):
            raise ValueError(f"at most {len(_PINS)} scenarios can be pinned; remove one first")
        self.pinned.append(self.scenario)
        self._refresh()

    def reset(self) -> None:
        self.pinned.clear()
        super().reset()

    def _remove_pin(self) -> None:
        del self.pinned[-1:]
        self._refresh()

    def _type(self, name: str) -> None:
        text = self._entries[name].value
        if text == _typed(getattr(self.scenario, name)):
            return self._problem.say("")  # 0.1429 stands for 1/7 until it is edited
        return self._apply(*links.with_typed(self.scenario, {name: text}))

    def _arrive(self, change: dict[str, Any]) -> None:
        self._apply(*links.from_query(self.scenario, change["new"]))
        self._address.query = links.to_query(self.scenario, self._start)

    def _open_pasted(self) -> None:
        try:
            query = links.query_of(self._pasted.value)
        except ValueError as error:
            self._problem.say(f"Nothing was changed: {error}.", typed=True)
        else:
            self._apply(*links.from_query(self._start, query))
            self._pasted.value = ""

    def _apply(self, scenario: Scenario, problems: list[str]) -> None:
        self.scenario = scenario
        self._problem.say(" ".join(problems), typed=True)

    def _parameters(self) -> dict[str, Any]:
        return {}  # each row of `data` has its own

    def _draw(self, scenario: Scenario) -> None:
        self._problem.say("")
        self._caveat.say(_NEEDS_SIMULATION if relaxed_fields(scenario) else "")
        for name, entry in self._entries.items():
            entry.value = _typed(getattr(scenario, name))
        if self._address.arrived is not None:
            self._address.query = links.to_query(scenario, self._start)
        self._pin.disabled, self._unpin.disabled = len(self.pinned) >= len(_PINS), not self.pinned
        columns = {_NOW: scenario, **dict(zip(_PINS, self.pinned, strict=False))}
        found = {name: results.solve(pinned) for name, pinned in columns.items() if name != _NOW}
        self._show(columns, found)

        def steps() -> Iterator[tuple[float, dict[str, results.Results]]]:
            yield 1, {**found, _NOW: results.solve(scenario)}

        self._job.start(steps(), lambda solved: self._show(columns, solved))

    def _show(self, columns: dict[str, Scenario], found: dict[str, results.Results]) -> None:
        cells = [results.cells(scenario, found.get(name)) for name, scenario in columns.items()]
        rows = list(zip(results.headings(), *cells, strict=True))
        self._table.fill(["Exact, for a large population", *columns], rows)
        styles = {_NOW: (INFECTIOUS, "solid", 3.0), **_PINS}
        curves = {name: r.curve for name, r in found.items() if r.curve is not None}
        notes = dict.fromkeys(found.keys() - curves.keys(), " (no exact curve)")
        self._plot.caption.legend = "".join(
            legend.key(legend.line(*styles[name]), name + notes.get(name, "")) for name in columns
        )
        self._lines[_NOW].opacities = [1 if _NOW in found else 0.3]  # faded while out of date
        data = pd.DataFrame(
            {"scenario": name, **vars(scenario), **(found[name].values if name in found else {})}
            for name, scenario in columns.items()
        )
        if _NOW not in found:
            return self._report(data, "Working out the exact results…")
        for name, line in self._lines.items():
            curve = curves.get(name, {"time": [], "infectious": []})
            set_marks(line, curve["time"], curve["infectious"])
        self._fit_axes(list(curves.values()))
        return self._report(data, results.describe(columns[_NOW], found[_NOW]))

    def _fit_axes(self, curves: list[pd.DataFrame]) -> None:
        """Use the usual axes, widening them in a few big steps only if a peak would be lost."""
        peaks = [curve.iloc[curve["infectious"].argmax()] for curve in curves]
        day = max((1.5 * peak["time"] for peak in peaks), default=0)
        height = max((peak["infectious"] for peak in peaks), default=0)
        days = next((limit for limit in (100, 300, 1000) if day <= limit), day)
        top = 0.4 if height <= 0.4 else 1
        self._plot.set_axes(x=Axis("Day", 0, days), y=Axis("Share infectious", 0, top, ".0%"))


def _typed(value: float) -> str:
    return f"{value:.4g}"
