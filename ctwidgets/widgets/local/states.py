"""The state of the widgets in a panel, as the exported page needs it."""

import asyncio
from typing import Any

import ipywidgets

from ctwidgets.widgets.core.base.offer import Offer
from ctwidgets.widgets.core.page.panel import within
from ctwidgets.widgets.core.page.part import Part

States = dict[str, dict[str, Any]]  # for each widget's id, its traits

# These scripts do nothing but ask the kernel for something.
_ASKING = {
    "core/base/toolbar.js",
    "core/base/work.js",
    "core/controls/button.js",
    "core/controls/entry.js",
    "sandbox/address.js",
}
_OF_NO_USE = {"layout", "style", "tabbable", "tooltip"}
_LIVE_CLASSES = ("ct-id-", "ct-of-", "ct-veiled")


def states(root: ipywidgets.Widget) -> States:
    """Every part's traits, and the classes of each box. The page adds the other widgets' looks."""
    found: States = {}
    for widget in within(root):
        if isinstance(widget, Part) and widget.script not in _ASKING:
            traits = {
                name: value
                for name, value in widget.get_state().items()
                if not name.startswith("_") and name not in _OF_NO_USE
            }
            # A chart cannot follow the pointer without the kernel.
            traits |= {"gesture": ""} if "gesture" in traits else {}
            found[widget.model_id] = traits | {"script": f"widgets/{widget.script}"}
        if widget.model_id in found or isinstance(widget, ipywidgets.Box):
            found.setdefault(widget.model_id, {})["classes"] = _own_classes(widget)
    return found


def _own_classes(widget: ipywidgets.DOMWidget) -> list[str]:
    return [name for name in widget._dom_classes if not name.startswith(_LIVE_CLASSES)]


async def settled(offer: Offer) -> str:
    """Wait for an explorer's work to end. Returns what it says went wrong, if anything did."""
    while offer.work and offer.work.running:
        await asyncio.sleep(0.01)
    return offer.notice.value
