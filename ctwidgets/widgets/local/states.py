"""The state of the widgets in a panel, as a page with no kernel needs it."""

from collections.abc import Iterable
from typing import Any

import bqplot
import ipywidgets

from ctwidgets.widgets.core.page.panel import within
from ctwidgets.widgets.core.page.part import Part
from ctwidgets.widgets.local.charts import chart_traits

States = dict[str, dict[str, Any]]  # for each widget's id, its traits

_ONLY_LIVE = {"sandbox/address.js"}  # it would write in the page's address
_OF_NO_USE = {"layout", "style", "tabbable", "tooltip", "query"}
_LIVE_CLASSES = ("ct-id-", "ct-of-", "ct-veiled")


def states(root: ipywidgets.Widget) -> States:
    """The traits of every part, and of every chart that our script draws; and boxes' classes."""
    return states_of(within(root))


def states_of(widgets: Iterable[ipywidgets.Widget]) -> States:
    found: States = {}
    for widget in widgets:
        if isinstance(widget, Part) and widget.script not in _ONLY_LIVE:
            names = [key for key in widget.keys if key[0] != "_" and key not in _OF_NO_USE]
            own = {"script": f"widgets/{widget.script}", "classes": _own_classes(widget)}
            found[widget.model_id] = widget.get_state(names) | own
        elif isinstance(widget, ipywidgets.Box):
            found[widget.model_id] = {"classes": _own_classes(widget)}
        elif isinstance(widget, bqplot.Figure) and (traits := chart_traits(widget)):
            found[widget.model_id] = traits
    return found


def _own_classes(widget: ipywidgets.DOMWidget) -> list[str]:
    return [name for name in widget._dom_classes if not name.startswith(_LIVE_CLASSES)]
