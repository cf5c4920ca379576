"""An explorer's Reset button, and the menu for taking its data, picture or scenario away."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import traitlets

from ctwidgets.widgets.core.page.changes import set_together
from ctwidgets.widgets.core.page.part import Part


class Toolbar(Part):
    script = "core/base/toolbar.js"
    name = traitlets.Unicode().tag(sync=True)
    parameters = traitlets.Unicode().tag(sync=True)
    query = traitlets.Unicode().tag(sync=True)
    has_sandbox = traitlets.Bool().tag(sync=True)

    def __init__(self, name: str, actions: Mapping[str, Callable[[], None]]) -> None:
        # A kernel starts in its notebook's folder, and a lecturer's may have no sandbox.
        super().__init__(name=name, has_sandbox=Path("sandbox.ipynb").exists())

        def receive(message: dict[str, Any]) -> None:
            if message.get("action") in actions:
                actions[message["action"]]()

        self.on_message(receive)

    def describe(self, caption: str, query: str) -> None:
        """Set the image's caption and the link's query. With no query there is no link."""
        set_together(self, parameters=caption, query=query)
