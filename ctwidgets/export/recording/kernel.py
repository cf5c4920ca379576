"""The kernel's side of a recording. It moves the controls, and the page notes what it sees."""

import asyncio
import json
from collections.abc import AsyncIterator
from typing import Any

import ipywidgets
import traitlets

from ctwidgets.export.recording.settings import Settings
from ctwidgets.export.recording.taps import Taps
from ctwidgets.widgets.core.base.explorer import Explorer
from ctwidgets.widgets.core.charts.caption import Caption
from ctwidgets.widgets.core.page.host import Host
from ctwidgets.widgets.core.page.panel import Panel, within
from ctwidgets.widgets.local.states import settled, states

Step = dict[str, Any]


class Recorder(ipywidgets.DOMWidget):
    """Answers each of the page's messages with the next step. The first lists what is on show."""

    _model_name = traitlets.Unicode("DOMWidgetModel").tag(sync=True)

    def __init__(self) -> None:
        super().__init__(model_id="ctwidgets-recorder")
        self._steps: AsyncIterator[Step] | None = None
        self._answering: asyncio.Task[None] | None = None
        self.on_msg(self._asked)

    def _asked(self, _: Any, message: dict[str, Any], __: Any) -> None:
        self._steps = self._steps or _steps(message["shown"])
        self._answering = asyncio.get_running_loop().create_task(self._answer(self._steps))

    async def _answer(self, steps: AsyncIterator[Step]) -> None:
        try:
            text = json.dumps(await anext(steps, {"kind": "end"}), allow_nan=False)
        except Exception as error:
            text = json.dumps({"kind": "error", "words": f"{type(error).__name__}: {error}"})
        self.send({"step": text})


async def _steps(shown: list[str]) -> AsyncIterator[Step]:
    host = Host.current()
    panels = {panel.model_id: panel for panel in host.panels if panel.comm}
    # One that has moved before its turn is linked to an earlier one.
    moved = set()
    for each in panels.values():
        each.observe(lambda change: moved.add(change["owner"]), "scenario")
    for name in shown:
        panel = panels.get(name)
        if isinstance(panel, Explorer):
            async for step in _film(panel, is_linked=panel in moved):
                yield step
        elif panel:
            yield _still(panel)
        elif (part := host.parts.get(name)) and not any(part in within(p) for p in panels.values()):
            yield {"kind": "still", "id": name, "states": states(part)}


def _still(panel: Panel) -> Step:
    if panel.live_only:
        return {"kind": "absent", "id": panel.model_id, "what": panel.live_only}
    return {"kind": "still", "id": panel.model_id, "states": states(panel)}


async def _film(explorer: Explorer, *, is_linked: bool) -> AsyncIterator[Step]:
    name, offer = type(explorer).__name__, explorer.export_offer()
    if problem := await settled(offer):
        raise RuntimeError(f"{name} could not draw: {problem}")
    taps = Taps.of(explorer)
    tour = taps or Settings(explorer)
    has_dead_taps = False
    async for _ in tour.visit():
        frame = states(explorer)
        if picture := offer.tappable:
            scene = picture.scene_with_taps(taps.kinds if taps else [])
            has_dead_taps |= scene != picture.scene
            frame[picture.model_id]["scene"] = scene
        if taps and has_dead_taps:
            for control, label in offer.labels_without_links.items():
                frame[control.model_id]["description"] = label
        yield {"kind": "frame", "id": explorer.model_id, "name": name, "states": frame}

    moves, contents = tour.moves(), within(explorer)
    alive = {part for part, _, _ in moves[0]}
    fixed = [each for each in explorer.controls if each in contents and each.model_id not in alive]
    lacks = {
        "following the settings above": is_linked,
        "changing the other settings" if alive else "changing the settings": bool(fixed),
        "tapping the links" if taps else "tapping the picture": has_dead_taps,
        "pointing at the chart": any(isinstance(w, Caption) and w.gesture for w in contents),
    }
    yield {
        "kind": "film",
        "id": explorer.model_id,
        "moves": moves,
        # A picture that is built up in steps is printed complete.
        "onPaper": len(moves) - 1 if offer.steps else 0,
        "lacks": [*(words for words, is_lacking in lacks.items() if is_lacking), *offer.live_only],
        "linkFields": offer.link_fields,
    }
