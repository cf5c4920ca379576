"""Sliders, switches and buttons.

They are native inputs, because the stock slider has no accessible name and rounds a value such
as 2/3 to its step as soon as it is shown.
"""

from collections.abc import Callable, Sequence
from numbers import Real
from typing import Any

import ipywidgets
import traitlets

from ctwidgets.widgets.page.part import Control, Part, optional_layout
from ctwidgets.widgets.parts.text import rich

percent = "{:.0%}".format


def per_day(rate: float) -> str:
    return f"{rate:.3g} a day"


def days(time: float) -> str:
    return f"{time:.3g} day{'' if time == 1 else 's'}"


class Slider(Control):
    """A labelled slider. `show` words its value, with a unit; `play_seconds` adds a Play button."""

    script = "parts/static/slider.js"
    description = traitlets.Unicode().tag(sync=True)
    value = traitlets.CFloat().tag(sync=True, from_page=True)
    min = traitlets.CFloat().tag(sync=True)
    max = traitlets.CFloat().tag(sync=True)
    step = traitlets.CFloat().tag(sync=True)
    readout = traitlets.Unicode().tag(sync=True)
    colour = traitlets.Unicode().tag(sync=True)
    play_seconds = traitlets.CFloat(0).tag(sync=True)

    def __init__(
        self,
        description: str,
        value: float,
        span: tuple[float, float, float],
        show: Callable[[float], str],
        **traits: Any,
    ) -> None:
        self._show = show
        low, high, step = span
        traits.update(value=value, min=low, max=high, step=step, readout=show(value))
        super().__init__(description=description, **traits)

    @traitlets.observe("value")
    def _word_value(self, _: Any) -> None:
        self.readout = self._show(self.value)

    def nearest(self, value: float) -> float:
        """The position on the slider that is closest to `value`."""
        steps = round((min(max(value, self.min), self.max) - self.min) / self.step)
        return round(self.min + steps * self.step, 10)


class Steps(Slider):
    """A slider over a list of values, such as population sizes. Read it as `chosen`."""

    def __init__(
        self, description: str, chosen: Any, values: Sequence[Any], show: Callable[[Any], str]
    ) -> None:
        self._values = values
        span = (0, len(values) - 1, 1)
        super().__init__(description, values.index(chosen), span, lambda _: show(chosen))
        self._show = lambda _: show(self.chosen)

    @property
    def chosen(self) -> Any:
        return self._values[int(self.nearest(self.value))]


def population_slider(n: int, most: int = 100_000) -> Steps:
    """A slider over round sizes of town, and `n`. `most` keeps the work to under a minute."""
    if isinstance(n, bool) or not isinstance(n, Real) or not 50 <= float(n) <= most or n % 1:
        raise ValueError(f"n must be a whole number from 50 to {most:,}, not {n!r}")
    round_sizes = (lead * 10**power for power in range(2, 6) for lead in (1, 2, 5))
    sizes = sorted({int(n), *(size for size in round_sizes if size <= most)})
    return Steps("Population n", int(n), sizes, "{:,} people".format)


class Options(Control):
    """Radio buttons: a compact switch, or a `stacked` list. The value is the chosen text."""

    script = "parts/static/options.js"
    description = traitlets.Unicode().tag(sync=True)
    value = traitlets.Unicode(None, allow_none=True).tag(sync=True, from_page=True)
    options = traitlets.List(traitlets.Unicode()).tag(sync=True)
    labels = traitlets.List(traitlets.Unicode()).tag(sync=True)
    stacked = traitlets.Bool(False).tag(sync=True)
    disabled = traitlets.Bool(False).tag(sync=True)

    def __init__(self, description: str, options: Sequence[str], **traits: Any) -> None:
        traits.setdefault("value", options[0])
        labels = [rich(option) for option in options]
        super().__init__(description=description, options=list(options), labels=labels, **traits)


class Entry(Control):
    """A box to type in. The value is the text as typed."""

    script = "parts/static/entry.js"
    description = traitlets.Unicode().tag(sync=True)
    value = traitlets.Unicode().tag(sync=True, from_page=True)
    unit = traitlets.Unicode().tag(sync=True)
    placeholder = traitlets.Unicode().tag(sync=True)
    disabled = traitlets.Bool(False).tag(sync=True)

    def on_submit(self, callback: Callable[[], None], *, on_leaving: bool = False) -> None:
        """Call back on Enter and, if asked, on leaving the box after a change."""
        events = ("enter", "leave") if on_leaving else ("enter",)

        def receive(message: dict[str, Any]) -> None:
            if message.get("event") in events:
                # A redraw may have replaced the text since it was typed.
                self.value = str(message.get("text", ""))
                callback()

        self.on_message(receive)


class _Button(Part, ipywidgets.Button):
    script = "parts/static/button.js"
    primary = traitlets.Bool().tag(sync=True)
    style = traitlets.Any()  # the stock one is yet another widget to send

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self.on_message(self._clicked)

    def _clicked(self, message: dict[str, Any]) -> None:
        # A second click on a slow page must not press what the first turned the button into.
        if message["label"] == self.description and "ct-hidden" not in self._dom_classes:
            self.click()


class _Box(ipywidgets.Box):
    layout = optional_layout()


def button(label: str, action: Callable[[], Any], *, primary: bool = False) -> ipywidgets.Button:
    made = _Button(description=label, primary=primary)
    made.on_click(lambda _: action())
    return made


def box(css_class: str, children: Sequence[ipywidgets.Widget]) -> ipywidgets.Box:
    """A box whose layout is given by a class in static/widgets.css."""
    return _Box(list(children), _dom_classes=[css_class])


def set_shown(widget: ipywidgets.DOMWidget, shown: bool) -> None:
    (widget.remove_class if shown else widget.add_class)("ct-hidden")
