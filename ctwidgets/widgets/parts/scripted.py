"""Widgets that a script of ours draws. A lesson has a hundred or more, so each must be cheap."""

from pathlib import Path
from typing import Any

import anywidget
import ipywidgets
import traitlets


def static(*names: str) -> Any:
    """A trait holding scripts or style sheets from the static folder, joined into one."""
    folder = Path(__file__).parent / "static"
    text = "".join((folder / name).read_text(encoding="utf-8") for name in names)
    return traitlets.Unicode(text).tag(sync=True)


def optional_layout() -> Any:
    """A ``layout`` trait for inner parts. The stock one makes a second widget, and sends it."""
    trait = traitlets.Instance(ipywidgets.Layout, allow_none=True)
    return trait.tag(sync=True, **ipywidgets.widget_serialization)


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
