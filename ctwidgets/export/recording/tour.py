"""Which settings of an explorer are recorded: those most needed first, and then finer ones."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import Any

from ctwidgets.export.recording.budget import NEEDED, USUAL, WANTED
from ctwidgets.export.recording.camera import Camera, Pausing, Setting

_LEAST_STOPS = 11
_FEW_DIALS = 4
_FRAMES_FOR_A_TURN = 10
_MOST_FRAMES = 12_000
_Stops = Sequence[Sequence[Any]]  # some values for each dial


class Tour:
    """Each frame will be recorded `repeats` times in all, as a button is pressed."""

    def __init__(self, camera: Camera, repeats: int) -> None:
        self._camera, self._repeats, self._dials = camera, repeats, camera.dials

    def run(self) -> Pausing[None]:
        camera, offer = self._camera, self._camera.offer
        if offer.tapping:
            yield from self._take(map(camera.setting, offer.tapping.settings), is_timed=False)
            return
        yield from self._take(self._lines([dial.stops for dial in self._dials]))
        yield from self._free_the_stuck()
        has_few_dials = len(self._dials) <= _FEW_DIALS
        if has_few_dials and self._repeats == 1:  # the words on a random run turn by chance
            yield from self._find_turns()
        # A whole grid is best, as moving one control then never moves another.
        least = math.prod(len(self._at_least(dial.finer(), _LEAST_STOPS)) for dial in self._dials)
        sliders = sum(dial.kind == "slider" for dial in self._dials)
        if sliders <= 2 or self._affords(least):
            has_grid = yield from self._refine(self._grid, _LEAST_STOPS, NEEDED)
            if has_grid:
                yield from self._take(map(camera.setting, offer.also))
                yield from self._refine(self._grid)
                return
        yield from self._refine(self._grid, 0, NEEDED)
        yield from self._take(map(camera.setting, offer.also))
        yield from self._take(self._dragged())
        yield from self._refine(self._lines, 21, NEEDED if has_few_dials else USUAL)
        yield from self._refine(self._grid, 6, WANTED)
        yield from self._refine(self._grid)
        yield from self._refine(self._lines)

    def _take(self, settings: Iterable[Setting], *, is_timed: bool = True) -> Pausing[None]:
        """Record these, as far as the utmost of the budget goes."""
        camera, size = self._camera, 0
        for count, setting in enumerate(settings):
            size = size if count % 16 else camera.reel.size  # which takes a while to find
            spent = is_timed * self._repeats * camera.budget.seconds, self._repeats * size
            is_full = len(camera.points) >= _MOST_FRAMES
            if is_full or not camera.budget.allows(*spent, NEEDED):
                return
            yield from camera.take(setting)

    def _affords(self, frames: int, need: float = USUAL) -> bool:
        """Is there enough left for so many more, if each costs what they have so far?"""
        camera = self._camera
        times = camera.seconds.values()
        seconds = camera.budget.seconds + frames * sum(times) / len(times)
        size = camera.reel.size * (1 + frames / len(camera.points))
        return len(camera.points) + frames <= _MOST_FRAMES and camera.budget.allows(
            self._repeats * seconds, self._repeats * size, need
        )

    def _refine(
        self,
        shape: Callable[[_Stops], Iterator[Setting]],
        enough: float = math.inf,
        need: float = USUAL,
    ) -> Pausing[bool]:
        """Give more stops to the dial with fewest, again and again. Was the first shape made?"""

        def attempt(stops: _Stops) -> Pausing[bool]:
            if shape == self._grid and math.prod(map(len, stops)) > _MOST_FRAMES:
                return False
            new = [each for each in shape(stops) if not self._camera.has_tried(each)]
            if fits := not new or self._affords(len(new), need):
                yield from self._take(new)
            return fits

        finer = dict(enumerate(dial.finer() for dial in self._dials))
        stops = [next(each) for each in finer.values()]
        if not (yield from attempt(stops)):
            return False
        while finer:
            index = min(finer, key=lambda each: self._fineness(each, stops[each]))
            more = (
                next(finer[index], None) if self._fineness(index, stops[index]) < enough else None
            )
            if more and (yield from attempt([*stops[:index], more, *stops[index + 1 :]])):
                stops[index] = more
            else:
                del finer[index]
        return True

    def _fineness(self, index: int, stops: Sequence[Any]) -> float:
        """How many even stops would leave the same widest gap."""
        if self._dials[index].kind != "slider" or len(stops) < 2:
            return math.inf
        return 1 + round((stops[-1] - stops[0]) / max(b - a for a, b in pairwise(stops)), 6)

    def _at_least(self, finer: Iterator[list[Any]], count: int) -> list[Any]:
        for stops in finer:
            if len(stops) >= count:
                break
        return stops

    def _grid(self, stops: _Stops) -> Iterator[Setting]:
        # The first control changes fastest. A later one more often redraws the whole picture.
        return (setting[::-1] for setting in product(*reversed(stops)))

    def _lines(self, stops: _Stops) -> Iterator[Setting]:
        """Each dial moved alone from the opening."""
        for index, values in enumerate(stops):
            yield from (_with(self._camera.opening, index, value) for value in values)

    def _dragged(self) -> Iterator[Setting]:
        """The plane of two sliders that a drag moves together."""
        for _, *sliders in self._camera.offer.drags:
            yield from self._grid(
                [
                    self._at_least(dial.finer(), _LEAST_STOPS + len(dial.named))
                    if dial.key in sliders
                    else [dial.opening]
                    for dial in self._dials
                ]
            )

    def _free_the_stuck(self) -> Pausing[None]:
        """A dial that is refused at the opening may move once another has."""
        for index, dial in enumerate(self._dials):
            for start, _ in list(self._camera.points):
                if len({setting[index] for setting, _ in self._camera.points}) == 1:
                    yield from self._take(_with(start, index, value) for value in dial.stops)

    def _find_turns(self) -> Pausing[None]:
        """Name the first values at which the readout's words change, as they do at a threshold."""
        for index, dial in enumerate(self._dials):
            ends = {dial.stops[0], dial.stops[-1]} - {dial.opening} if dial.kind == "slider" else ()
            for far in sorted(ends):
                if not self._affords(_FRAMES_FOR_A_TURN, NEEDED):
                    return
                near = dial.opening
                words = self._words(index, near)
                if self._words(index, far) in (words, None):
                    continue
                while (
                    min(near, far) < (middle := dial.key.nearest((near + far) / 2)) < max(near, far)
                ):
                    is_same = self._words(index, middle) == words
                    near, far = (middle, far) if is_same else (near, middle)
                    yield from self._camera.report()
                if near != dial.opening:  # words that hold only at the opening mark no threshold
                    dial.name(far)

    def _words(self, index: int, value: float) -> str | None:
        if not self._camera.go(_with(self._camera.opening, index, value)):
            return None
        return re.sub(r"[-−\d.,]|s\b", "", self._camera.explorer.readout)


def _with(setting: Setting, index: int, value: Any) -> Setting:
    return (*setting[:index], value, *setting[index + 1 :])
