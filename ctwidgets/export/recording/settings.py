"""The frames of an explorer's main slider and first switch."""

from collections.abc import AsyncIterator
from itertools import product
from typing import Any

from ctwidgets.widgets.core.base.explorer import Explorer
from ctwidgets.widgets.core.controls.options import Options
from ctwidgets.widgets.core.controls.slider import Slider
from ctwidgets.widgets.core.page.panel import within
from ctwidgets.widgets.local.states import settled

# A move is the id of a part, what the reader does to it, and the frame that this leads to.
Move = tuple[str, Any, int]

_MOST_STOPS, _MOST_FRAMES = 26, 48
_MOST_SIMULATED = 12  # each such frame is a whole experiment
_ROUND_STRIDES = [lead * 10**power for power in range(7) for lead in (1, 2, 5)]


class Settings:
    """Each stop of the first slider with each option of the first switch, the opening first."""

    def __init__(self, explorer: Explorer) -> None:
        self._explorer, self._scenario = explorer, explorer.scenario
        self._offer = offer = explorer.export_offer()
        shown = within(explorer)
        controls = [control for control in explorer.controls if control in shown]
        self._axes: dict[tuple[Any, str], list[Any]] = {}
        options = 1
        if switch := _main_switch(controls):
            self._axes[switch, "value"] = _opening_first(switch.value, switch.options)
            options = len(switch.options)
        if slider := next((each for each in controls if isinstance(each, Slider)), None):
            most = _MOST_SIMULATED if offer.run else _MOST_STOPS
            values = stops(slider, min(most, max(6, _MOST_FRAMES // options)))
            self._axes[slider, "value"] = _opening_first(slider.value, values)
        for picture, steps in offer.steps.items():
            self._axes[picture, "step"] = _opening_first(picture.step, steps)
        self._recorded: list[tuple[Any, ...]] = []

    async def visit(self) -> AsyncIterator[None]:
        """Pause at each frame. A setting that the explorer refuses gets none."""
        opening, *others = product(*self._axes.values())
        if self._offer.run:
            await self._go_to(opening)
        self._recorded.append(opening)
        yield
        for values in others:
            if await self._go_to(values):
                self._recorded.append(values)
                yield
        if others:  # another explorer may follow this one
            await self._go_to(opening)
            self._explorer.scenario = self._scenario

    def moves(self) -> list[list[Move]]:
        """For each frame, those that differ from it in one control at most."""
        return [
            [
                (control.model_id, there[axis], number)
                for axis, (control, _) in enumerate(self._axes)
                for number, there in enumerate(self._recorded)
                if all(here[other] == there[other] for other in range(len(here)) if other != axis)
            ]
            for here in self._recorded
        ]

    async def _go_to(self, values: tuple[Any, ...]) -> bool:
        offer = self._offer
        offer.notice.say("")
        if offer.run:
            self._explorer.reset()  # or the frame would keep an outline of the one before
            self._explorer.scenario = self._scenario
        for (control, trait), value in zip(self._axes, values, strict=True):
            setattr(control, trait, value)
            if offer.notice.value:
                return False
        if offer.run:
            offer.run()
        return not await settled(offer)


def stops(slider: Slider, most: int) -> list[float]:
    """Round values that are evenly spread over a slider, and both its ends."""
    steps = round((slider.max - slider.min) / slider.step)
    stride = slider.step * next(each for each in _ROUND_STRIDES if steps / each < most)
    multiples = range(int(slider.min // stride), int(slider.max // stride) + 2)
    return sorted({slider.nearest(stride * count) for count in multiples})


def _main_switch(controls: list[Any]) -> Options | None:
    # One that comes after many sliders is a detail, as the sandbox's are.
    return next((each for each in controls[:3] if isinstance(each, Options)), None)


def _opening_first(opening: Any, values: Any) -> list[Any]:
    def is_same(value: Any) -> bool:
        return abs(value - opening) < 1e-9 if isinstance(opening, float) else value == opening

    return [opening, *(value for value in values if not is_same(value))]
