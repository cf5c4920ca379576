"""The one scripted model of a kernel. It draws every part, and carries what readers do to them.

anywidget gives a model two seconds to start, and then drops the kernel's messages to it for good.
So the parts are stock models, and the host is never sent anything after its first state.
"""

from pathlib import Path
from typing import Any, ClassVar
from uuid import uuid4
from weakref import WeakSet, WeakValueDictionary

import anywidget
import ipywidgets
import traitlets

from ctwidgets.widgets.core.page.changes import changing, sending_promptly
from ctwidgets.widgets.core.page.hub import hub_settings
from ctwidgets.widgets.core.page.linking import linked, scripts_in
from ctwidgets.widgets.core.page.saving import SavedWhole

ROOT = Path(__file__).resolve().parents[2]


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


_LIVE = [path for path in scripts_in("widgets") if not path.startswith("widgets/local/")]
_SCRIPT = f"""const load = {linked(_LIVE)};
export default () => load("widgets/core/page/host.js").default(load);"""
# The theme comes first, so that each room's rules outrank it.
STYLES = "".join(map(_read, sorted(ROOT.rglob("*.css"), key=lambda p: (p.stem != "theme", p))))


class Host(SavedWhole, anywidget.AnyWidget):
    """Get it with `current`. Its view is the note that says when a panel cannot respond."""

    _esm = traitlets.Unicode(_SCRIPT).tag(sync=True)
    _css = traitlets.Unicode(STYLES).tag(sync=True)
    name = traitlets.Unicode().tag(sync=True)
    hub = traitlets.Dict().tag(sync=True)
    _current: ClassVar["Host | None"] = None

    def __init__(self) -> None:
        name = uuid4().hex
        super().__init__(model_id=name, name=name, hub=hub_settings())
        self.parts: WeakValueDictionary[str, Any] = WeakValueDictionary()
        self.panels: WeakSet[Any] = WeakSet()
        self._last_batch: dict[str, int] = {}
        # A dispatcher reports an error and goes on, so one event cannot lose those after it.
        self._deliver = ipywidgets.CallbackDispatcher()
        self._deliver.register_callback(self._apply)
        self.on_msg(self._receive)

    @classmethod
    def current(cls) -> "Host":
        with changing:
            if cls._current is None or cls._current.comm is None:
                cls._current = cls()
            return cls._current

    def _receive(self, _: Any, batch: dict[str, Any], __: Any) -> None:
        with changing, sending_promptly():
            # A page sends a batch again if it cannot tell whether it arrived.
            if batch["number"] > self._last_batch.get(batch["page"], 0):
                self._last_batch[batch["page"]] = batch["number"]
                for event in batch["events"]:
                    self._deliver(event)

    def _apply(self, event: dict[str, Any]) -> None:
        if "resend" in event:
            shown = {self.parts.get(name) for name in event["resend"]}
            for panel in list(self.panels):
                panel.resend_if_among(shown)
        elif part := self.parts.get(event["to"]):
            part.receive(event)
