"""The browser's local storage, for a widget that Python runs. A released name: ours use none."""

from typing import Any

import traitlets

from ctwidgets.widgets.core.page.part import Part


class Storage(Part):
    """The stored entries whose keys start with `prefix`. They are None until the page reports."""

    script = "quiz/storage.js"
    prefix = traitlets.Unicode().tag(sync=True)
    # State and not a message, so that a write outlasts a break in the connection.
    unwritten = traitlets.Dict().tag(sync=True)
    entries = traitlets.Dict(traitlets.Unicode(), default_value=None, allow_none=True).tag(
        from_page=True
    )
    blocked = traitlets.Bool(False).tag(from_page=True)

    def __init__(self, prefix: str) -> None:
        super().__init__(prefix=prefix)
        self.on_message(self._confirm)

    def write(self, changes: dict[str, str | None]) -> None:
        """Store each text under its key, or remove the key for None. A record is merged in."""
        self.unwritten = self.unwritten | changes

    def _confirm(self, message: dict[str, Any]) -> None:
        done = message["done"].items()
        self.unwritten = dict(item for item in self.unwritten.items() if item not in done)
