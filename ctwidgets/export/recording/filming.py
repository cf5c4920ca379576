"""One explorer's film: its frames, and how the reader's actions lead from one to another."""

from typing import Any

import ipywidgets

from ctwidgets.export.recording.buttons import Buttons
from ctwidgets.export.recording.camera import Camera, Pausing
from ctwidgets.export.recording.dials import Dial
from ctwidgets.export.recording.reel import differences
from ctwidgets.export.recording.tour import Tour
from ctwidgets.widgets.core.base.toolbar import Toolbar
from ctwidgets.widgets.core.charts.axis import Axis
from ctwidgets.widgets.core.page.panel import within
from ctwidgets.widgets.core.page.part import Control


def film(camera: Camera, *, is_linked: bool) -> Pausing[dict[str, Any]]:
    """Returns the opening `states`, the `film` for reading/film.js, and what is `frozen`."""
    explorer, offer = camera.explorer, camera.offer
    buttons = Buttons(camera)
    with camera.rolling():
        states = yield from camera.frame()
        yield from camera.take(camera.opening, is_there=True)
        yield from Tour(camera, buttons.repeats).run()
        yield from buttons.press_all()

    axes = [_axis(camera, index, dial) for index, dial in enumerate(camera.dials)]
    alive = {axis["part"] for axis in axes if len(axis["values"]) > 1}
    controls = camera.controls if offer.live_only else _every_control(camera)
    dead = [each for each in controls if each.model_id not in alive and each not in offer.buttons]
    frozen = [getattr(each, "description", "") or type(each).__name__ for each in dead]
    frozen += buttons.frozen
    drags = _drags(camera)
    has_dead_gesture = False
    for name, traits in states.items():
        if traits.get("gesture") and name not in drags:
            traits["gesture"], has_dead_gesture = "", True
    for toolbar in (each for each in within(explorer) if isinstance(each, Toolbar)):
        states[toolbar.model_id]["can_reset"] = len(camera.points) > 1
    lacks = [
        *["following the settings above"] * is_linked,
        *(f"using “{label}”" for label in frozen),
        *["pointing at the chart"] * has_dead_gesture,
        *offer.live_only,
    ]
    columns = [axis.pop("column") for axis in axes] + [[presses for _, presses in camera.points]]
    described = {
        "axes": axes,
        "again": buttons.again,
        "presets": buttons.presets,
        "drags": drags,
        "tapped": offer.tapping and offer.tapping.picture.model_id,
        "parts": list(states),
        "onPaper": _on_paper(camera, buttons),
        "lacks": lacks,
        "linkFields": offer.link_fields,
        "formulas": camera.reel.formulas(),
        "frames": camera.reel.packed({"points": [differences(each) for each in columns]}),
    }
    return {"states": states, "film": described, "frozen": frozen, "swapped": list(camera.swapped)}


def _every_control(camera: Camera) -> list[Any]:
    """Also those that the explorer shows but does not list."""
    kinds = ipywidgets.Button | Control
    others = (each for each in within(camera.explorer) if isinstance(each, kinds))
    return list(dict.fromkeys([*camera.controls, *others]))


def _axis(camera: Camera, index: int, dial: Dial) -> dict[str, Any]:
    """A dial's recorded values. Its `column` has the place of each frame's, or -1 for any."""
    taken = [setting[index] for setting, _ in camera.points]
    values = sorted(set(taken) - {None}, key=None if dial.kind != "choice" else str)
    places = {value: place for place, value in enumerate(values)}
    return {
        "kind": dial.kind,
        "part": dial.part,
        "trait": dial.trait,
        "name": dial.key if dial.kind == "fact" else dial.label,
        "values": values,
        "named": [value for value in dial.named if value in places],
        "column": [places.get(value, -1) for value in taken],
    }


def _drags(camera: Camera) -> dict[str, list[Any]]:
    """For each caption whose plot can be dragged on: what x moves, and what y does."""
    places = {dial.key: place for place, dial in enumerate(camera.dials)}

    def direction(slider: Any, axis: Axis) -> dict[str, Any] | None:
        scale = {"low": float(axis.low), "high": float(axis.high), "isLog": axis.log}
        return {"axis": places[slider], **scale} if slider in places else None

    return {
        plot.caption.model_id: [direction(x, plot.x), direction(y, plot.y)]
        for plot, x, y in camera.offer.drags
    }


def _on_paper(camera: Camera, buttons: Buttons) -> int:
    """A picture that is built up in steps is printed complete, and so is a simulation."""
    offer = camera.offer
    last_steps = {picture: steps[-1] for picture, steps in offer.steps.items()}
    point = camera.setting(last_steps), int(bool(buttons.run and offer.presses))
    return camera.points.index(point) if point in camera.points else 0
