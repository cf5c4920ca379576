"""What every explorer shares: the scenario, its controls, the readout, reset and export."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, ClassVar

import bqplot
import ipywidgets
import pandas as pd
import traitlets

from ctwidgets.scenario import MEANINGS, Scenario, relaxed_fields, require_single
from ctwidgets.widgets.page.host import changing
from ctwidgets.widgets.page.panel import Panel
from ctwidgets.widgets.parts import links
from ctwidgets.widgets.parts.controls import box, button
from ctwidgets.widgets.parts.fields import FieldControl, FieldSlider
from ctwidgets.widgets.parts.notice import Notice
from ctwidgets.widgets.parts.plot import Plot, update
from ctwidgets.widgets.parts.text import Text, plain
from ctwidgets.widgets.parts.toolbar import Toolbar
from ctwidgets.widgets.parts.work import Work

RELAXED_RULES = ("manual_delay", "trace_recovered")
MANUAL_TRACING = ("p", *RELAXED_RULES)
_LEFT_OUT = {
    "pi": "the app",
    "p": "manual tracing",
    "app_reliability": "the contacts that the app misses",
    "manual_delay": "the manual delay",
    "trace_recovered": "the rule that tracing stops at recovered people",
}


class Explorer(Panel):
    """A picture of a scenario, with controls.

    A subclass makes its plots and marks, calls ``__init__``, and implements `_draw`. It passes a
    `panel` only if its controls need more than a row.

    Attributes
    ----------
    scenario : Scenario
        Set it, observe it or link it; the controls and the picture follow.
    data : DataFrame
        The numbers behind the picture.
    readout : str
        One sentence on what the picture shows now.
    figures : list of bqplot.Figure
    controls : list of widgets, each with a ``value``
    """

    scenario = traitlets.Instance(Scenario)
    # Fields that the picture cannot show. It is drawn with their defaults, and says so.
    _leaves_out: ClassVar[tuple[str, ...]] = RELAXED_RULES

    def __init__(
        self,
        scenario: Scenario,
        controls: Sequence[Any],
        plots: Sequence[ipywidgets.Widget],
        *,
        buttons: Mapping[str, Callable[[], None]] | None = None,
        work: Work | None = None,
        panel: Sequence[ipywidgets.Widget] | None = None,
    ) -> None:
        require_single(scenario, type(self).__name__)
        self.controls = list(controls)
        self.data = pd.DataFrame()
        self.readout = ""
        self._plots = [plot for plot in plots if isinstance(plot, Plot)]
        self._work = work
        self._holding = True
        self._notice = work.notice if work else Notice()
        self._caveat = Text(tone="note", live=True)
        self._readout = Text(tone="readout", live=True)
        name = re.sub(r"(?<=.)([A-Z])", r"-\1", type(self).__name__).lower()
        actions = {"reset": self.reset, "csv": self._download, "no image": self._no_image}
        self._toolbar = Toolbar(name, {k: self._notice.guard(f) for k, f in actions.items()})
        self._buttons = [button(k, self._notice.guard(f)) for k, f in (buttons or {}).items()]
        super().__init__(
            [
                box("ct-controls", panel or controls),
                *([work] if work else []),
                self._notice,
                self._caveat,
                box("ct-plots", plots),
                self._readout,
                box("ct-actions", [*self._buttons, self._toolbar]),
            ],
            "ct-explorer",
            scenario=scenario,
        )
        self._start = scenario
        self._start_values = [(c, c.value) for c in controls if not isinstance(c, FieldControl)]
        for control in controls:
            control.observe(self._control_moved, "value")
        self.observe(lambda _: self._refresh(), "scenario")
        self._holding = False
        self._refresh()

    def _draw(self, scenario: Scenario) -> None:
        """Move the marks, then call `_report`."""
        raise NotImplementedError

    def _report(self, data: pd.DataFrame, readout: str) -> None:
        self.data, self.readout = data, plain(readout)
        self._readout.say(readout)
        for plot in self._plots:
            plot.describe(readout)

    @property
    def figures(self) -> list[bqplot.Figure]:
        return [plot.figure for plot in self._plots]

    def reset(self) -> None:
        """Put the scenario and every control back as they started."""
        with self._one_redraw():
            for control, value in self._start_values:
                control.value = value
            self.scenario = self._start

    def to_csv(self) -> str:
        """`data` as CSV, with a column for each parameter that produced it."""
        parameters = {k: v for k, v in self._parameters().items() if k not in self.data}
        return self.data.assign(**parameters).to_csv(index=False)

    def _parameters(self) -> dict[str, Any]:
        """What produced `data`. Extend it with settings that are no part of a scenario."""
        return {name: getattr(self._drawn, name) for name in MEANINGS}

    def _guard(self, callback: Callable[..., Any]) -> Callable[..., None]:
        """The callback, with its errors shown in this explorer. Usable before ``__init__``."""

        def guarded(*args: Any) -> None:
            with self._notice.catching():
                callback(*args)

        return guarded

    def _download(self) -> None:
        self._toolbar.download(f"{self._toolbar.name}.csv", "\ufeff" + self.to_csv())

    def _no_image(self) -> None:
        self._notice.say("This browser could not make the image. A screenshot will do instead.")

    @traitlets.validate("scenario")
    def _single_scenario(self, proposal: dict[str, Any]) -> Scenario:
        require_single(proposal["value"], type(self).__name__)
        return proposal["value"]

    @contextmanager
    def _one_redraw(self) -> Iterator[None]:
        """Change several things, and draw once at the end."""
        with changing:
            was_holding, self._holding = self._holding, True
            try:
                yield
            finally:
                self._holding = was_holding
            self._refresh()

    def _control_moved(self, change: dict[str, Any]) -> None:
        control = change["owner"]
        with changing:
            if not isinstance(control, FieldControl):
                self._refresh()
            elif not self._holding:
                # Not its value now, which another thread's redraw may have put back.
                self._move({control: change["new"]})

    def _move(self, values: Mapping[Any, Any]) -> None:
        """Set the fields behind several sliders at once."""
        with changing, self._notice.catching():
            scenario = self.scenario
            for slider, value in values.items():
                scenario = slider.write(scenario, value)
            self.scenario = scenario

    def _drag_with(self, plot: Plot, x: FieldSlider | None, y: FieldSlider | None = None) -> None:
        """Let a press or a drag on the plot move these sliders."""

        def dragged(point: tuple[float, float] | None) -> None:
            if point:
                self._move({s: s.nearest(v) for s, v in zip((x, y), point, strict=True) if s})

        plot.on_pointer("drag", dragged)

    def _refresh(self) -> None:
        with changing:
            if self._holding or self.comm is None:
                return
            self._holding = True
            try:
                self._notice.guard(self._redraw)()
            finally:
                self._holding = False

    def _redraw(self) -> None:
        if self._work:
            self._work.cancel()
        for control in self.controls:
            if isinstance(control, FieldControl):
                control.read(self.scenario)
        default = Scenario()
        self._drawn = self.scenario.replace(**{f: getattr(default, f) for f in self._leaves_out})
        self._caveat.say(_caveat(self.scenario, self._drawn))
        update(self._toolbar, query=links.to_query(self.scenario), parameters=_caption(self._drawn))
        self._draw(self._drawn)

    def __repr__(self) -> str:
        # What a notebook shows where widgets cannot run, and what nbval compares.
        return f"{type(self).__name__}: {self.readout}"


def _caveat(given: Scenario, drawn: Scenario) -> str:
    dropped = [name for name in _LEFT_OUT if getattr(given, name) != getattr(drawn, name)]
    if not dropped:
        return ""
    needs_simulation = set(dropped) & set(relaxed_fields(given))
    why = " There is no exact theory for such rules; they need simulation." * bool(needs_simulation)
    return f"This picture leaves out {' and '.join(_LEFT_OUT[name] for name in dropped)}.{why}"


def _caption(s: Scenario) -> str:
    parts = [f"β = {s.beta:.3g}, γ = {s.gamma:.3g}, δ = {s.delta:.3g} a day"]
    parts += [f"π = {s.pi:.3g}", f"p = {s.p:.3g}"]
    parts += [f"app reliability {s.app_reliability:.3g}"] * (s.app_reliability < 1)
    parts += [f"manual delay {s.manual_delay:.3g} days"] * (s.manual_delay > 0)
    parts += ["recovered people not traced"] * (not s.trace_recovered)
    return "; ".join(parts)
