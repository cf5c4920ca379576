"""Bases for a widget with an anywidget model of its own. Ours are `page.part.Part`s instead."""

from pathlib import Path
from typing import Any

import anywidget
import traitlets

from ctwidgets.widgets.page.part import optional_layout


def static(*names: str) -> Any:
    """A trait holding scripts or style sheets from the static folder, joined into one."""
    folder = Path(__file__).parent / "static"
    text = "".join((folder / name).read_text(encoding="utf-8") for name in names)
    return traitlets.Unicode(text).tag(sync=True)


class Scripted(anywidget.AnyWidget):
    """A subclass sets ``_esm = static(...)``."""

    _anywidget_id = traitlets.Unicode("ctwidgets").tag(sync=True)

    def add_traits(self, **traits: Any) -> None:
        # anywidget adds its id to each instance, at the price of a new class every time.
        if missing := {name: trait for name, trait in traits.items() if not self.has_trait(name)}:
            super().add_traits(**missing)


class Part(Scripted):
    """One that no caller handles, and that our style sheet alone lays out."""

    layout = optional_layout()


class Styled(Part):
    """Brings our style sheet, so that widgets look right in any notebook."""

    _css = static("widgets.css")

    def download(self, filename: str, csv: str) -> None:
        """Have the browser save a CSV file. The script must include static/download.js."""
        message: dict[str, Any] = {"filename": filename}
        self.send(message, buffers=[csv.encode("utf-8", "replace")])
