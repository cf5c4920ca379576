"""The widgets that a notebook shows: boxes that own all that is in them."""

from collections.abc import Sequence
from typing import Any

import ipywidgets

from ctwidgets.widgets.core.page.changes import changing
from ctwidgets.widgets.core.page.host import Host
from ctwidgets.widgets.core.page.saving import SavedWhole


class Group(ipywidgets.VBox):
    """A box that closes its contents with itself, and whose text form is never cut short."""

    children: Sequence[Any]

    def close(self) -> None:
        """Remove this widget from the page, and free all that it is made of."""
        if self.comm is None:
            return
        with changing:
            contents = within(self)[1:]
            super().close()
            for widget in contents:
                widget.close()

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        return {**super()._repr_mimebundle_(**kwargs), "text/plain": repr(self)}


class Panel(SavedWhole, Group):
    """A group in the course's style, which says so when it cannot respond."""

    def __init__(self, children: Sequence[Any], css_class: str, **traits: Any) -> None:
        host = Host.current()
        super().__init__([*children, host], _dom_classes=["ct", css_class], **traits)
        host.panels.add(self)

    def resend_if_among(self, shown: set[Any]) -> None:
        """Send a page everything again, if it shows this panel. It may have missed an update."""
        contents = within(self)
        if shown.intersection(contents):
            for widget in contents:
                widget.send_state()


def within(root: ipywidgets.Widget) -> list[ipywidgets.Widget]:
    """A widget and all those that its state refers to, outermost first, but not the shared host."""
    found: dict[ipywidgets.Widget, None] = {}

    def visit(value: Any) -> None:
        if isinstance(value, dict):
            value = list(value.values())
        if isinstance(value, list | tuple):
            for item in value:
                visit(item)
        elif isinstance(value, ipywidgets.Widget) and not (
            isinstance(value, Host) or value in found
        ):
            found[value] = None
            visit([getattr(value, name) for name in value.keys])

    visit(root)
    return list(found)
