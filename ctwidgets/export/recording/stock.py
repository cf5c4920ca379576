"""Controls of ours that take the place of ipywidgets' own, which need a kernel."""

from math import log
from typing import Any

import ipywidgets
import traitlets

from ctwidgets.widgets.core.controls.options import Options
from ctwidgets.widgets.core.controls.slider import Slider

_NUMBERS = (
    *(ipywidgets.IntSlider, ipywidgets.BoundedIntText),
    *(ipywidgets.FloatSlider, ipywidgets.BoundedFloatText),
)
_LISTS = (
    *(ipywidgets.Dropdown, ipywidgets.RadioButtons, ipywidgets.Select),
    *(ipywidgets.SelectionSlider, ipywidgets.ToggleButtons),
)
_MOST_OPTIONS = 5  # a longer list becomes a slider


def as_ours(stock: Any) -> Slider | Options | None:
    """A slider or a switch that is linked to this widget, or None if neither would do."""
    label = getattr(stock, "description", "")
    ours: Slider | Options
    if getattr(stock, "disabled", False):
        return None
    if isinstance(stock, _NUMBERS) and stock.min < stock.max:
        span = stock.min, stock.max, stock.step or (stock.max - stock.min) / 100
        ours = Slider(label, stock.value, span, "{:,.10g}".format)
        _link(stock, "value", ours, float, type(stock.value))
    elif isinstance(stock, ipywidgets.FloatLogSlider):
        powers = stock.min, stock.max, stock.step or (stock.max - stock.min) / 100
        ours = Slider(label, stock.min, powers, lambda power: f"{stock.base**power:.3g}")
        _link(stock, "value", ours, lambda v: round(log(v, stock.base), 10), stock.base.__pow__)
    elif isinstance(stock, ipywidgets.Checkbox | ipywidgets.ToggleButton):
        ours = Options(label, ["Yes", "No"])
        _link(stock, "value", ours, lambda is_on: "Yes" if is_on else "No", "Yes".__eq__)
    elif isinstance(stock, _LISTS) and stock.index is not None:
        texts = list(stock._options_labels)
        if len(texts) > _MOST_OPTIONS or len(set(texts)) < len(texts):
            ours = Slider(label, stock.index, (0, len(texts) - 1, 1), lambda i: texts[round(i)])
            _link(stock, "index", ours, float, round)
        else:
            ours = Options(label, texts)
            _link(stock, "index", ours, texts.__getitem__, texts.index)
    else:
        return None
    return ours


def _link(stock: Any, trait: str, ours: Slider | Options, there: Any, back: Any) -> None:
    traitlets.link((stock, trait), (ours, "value"), (there, back))
