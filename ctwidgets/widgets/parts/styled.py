"""The style sheet and the file download that every top-level widget's script needs."""

from typing import Any

import anywidget

from ctwidgets.widgets.parts.text import static


class Styled(anywidget.AnyWidget):
    """Brings our style sheet, so that widgets look right in any notebook."""

    _css = static("widgets.css")

    def download(self, filename: str, csv: str) -> None:
        """Have the browser save a CSV file. The script must include static/download.js."""
        message: dict[str, Any] = {"filename": filename}
        self.send(message, buffers=[csv.encode("utf-8", "replace")])
