"""The browser's local storage, as the kernel sees it."""

import traitlets

from ctwidgets.widgets.parts.scripted import Styled, static


class Storage(Styled):
    """The stored entries whose keys start with `prefix`. They are None until the page reports."""

    _esm = static("download.js", "storage.js")
    prefix = traitlets.Unicode().tag(sync=True)
    entries = traitlets.Dict(traitlets.Unicode(), default_value=None, allow_none=True).tag(
        sync=True
    )
    blocked = traitlets.Bool(False).tag(sync=True)

    def write(self, changes: dict[str, str | None]) -> None:
        """Store each text under its key, or remove the key for None."""
        self.send({"changes": changes})
