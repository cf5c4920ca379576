"""What an explorer's buttons do, found by pressing them once all else is recorded."""

import math
from collections.abc import Callable
from typing import Any

from ctwidgets.export.recording.camera import Camera, Pausing, Setting

_SEVERAL = 3  # presses that the opening setting gets, whatever they cost


class Buttons:
    """`presets` has the values that each button gives to dials, by their places in the list.

    `again` describes the one button, if any, that gives a new picture at each press. It cannot be
    taken back, so every setting is visited once more after each press.
    """

    def __init__(self, camera: Camera) -> None:
        self._camera = camera
        work = camera.offer.work
        self.run = work if work and work.label else None
        self.presets: dict[str, dict[int, Any]] = {}
        self.again: dict[str, Any] | None = None
        self.frozen: list[str] = []

    @property
    def repeats(self) -> int:
        """How many times each setting is expected to be recorded."""
        return 1 + self._camera.offer.presses if self.run or self._camera.offer.buttons else 1

    def press_all(self) -> Pausing[None]:
        if self.run and not (yield from self._press(self.run.model_id, self.run.run)):
            self.frozen.append(self.run.label)
        for button in self._camera.offer.buttons:
            if not (yield from self._press(button.model_id, button.click)):
                self.frozen.append(button.description)

    def _press(self, part: str, press: Callable[[], None]) -> Pausing[bool]:
        camera = self._camera
        if not self._press_at(camera.opening, press):
            return False
        if camera.here() != camera.opening or camera.reel.opens_with((yield from camera.frame())):
            return (yield from self._keep_as_preset(part, press))
        if self.again:
            return False
        is_run = bool(self.run and self.run.model_id == part)
        self.again = {"part": part, "isRun": is_run, "isCycle": False}
        yield from self._repeat(press, is_run=is_run)
        return True

    def _keep_as_preset(self, part: str, press: Callable[[], None]) -> Pausing[bool]:
        camera, setting = self._camera, self._camera.here()
        try:
            if not _is_close(camera.scenario_at(setting), camera.explorer.scenario):
                return False  # the controls do not tell the whole story
        except ValueError:
            return False
        yield from camera.take(setting, is_there=True)
        # Pressing it somewhere quite different shows whether it sets every control, or only some.
        far = max(
            (each for each, _ in camera.points), key=lambda each: len(_changes(setting, each))
        )
        sets_all = far != setting and self._press_at(far, press) and camera.here() == setting
        if values := dict(enumerate(setting)) if sets_all else _changes(camera.opening, setting):
            self.presets[part] = values
        return bool(values)

    def _press_at(self, setting: Setting, press: Callable[[], None]) -> bool:
        camera = self._camera
        camera.go(setting)
        if camera.offer.forget:
            camera.offer.forget()
        press()
        return not camera.finish()

    def _repeat(self, press: Callable[[], None], *, is_run: bool) -> Pausing[None]:
        camera, offer, budget = self._camera, self._camera.offer, self._camera.budget
        others = [setting for setting, _ in camera.points if setting != camera.opening]
        while True:
            camera.presses, camera.scenario = camera.presses + 1, camera.explorer.scenario
            yield from camera.take(camera.opening, is_there=True)
            # Where the next whole round would not fit, Run goes on with the quickest settings.
            is_needed = camera.presses <= offer.presses
            for setting in others if is_needed else sorted(others, key=camera.seconds.__getitem__):
                if is_run and not is_needed and not offer.presses:
                    break
                seconds = budget.seconds + camera.seconds[setting]
                if is_run and not budget.allows(seconds, camera.reel.size, if_needed=is_needed):
                    break
                yield from camera.take(setting)
            if camera.presses >= offer.most_presses or not self._has_room(is_run=is_run):
                return
            if not self._press_at(camera.opening, press):
                return
            if camera.reel.opens_with((yield from camera.frame())):
                assert self.again
                self.again["isCycle"] = True  # as with a button that shows and hides something
                return

    def _has_room(self, *, is_run: bool) -> bool:
        camera = self._camera
        if is_run:
            return camera.presses < _SEVERAL
        growth = (camera.presses + 2) / (camera.presses + 1)
        is_needed = camera.presses < camera.offer.presses
        return camera.budget.allows(
            growth * camera.budget.seconds, growth * camera.reel.size, if_needed=is_needed
        )


def _changes(one: Setting, other: Setting) -> dict[int, Any]:
    return {index: value for index, value in enumerate(other) if value != one[index]}


def _is_close(one: Any, other: Any) -> bool:
    return all(math.isclose(v, getattr(other, k), abs_tol=1e-9) for k, v in vars(one).items())
