"""The things about an explorer that a reader can change, and the values worth recording."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ctwidgets.widgets.core.controls.slider import Slider

_FEW = 12  # a slider with no more positions than this keeps them all
_ROUND = [lead * 10**power for power in range(12) for lead in (1, 2, 5)]
_MOST_NAMED, _MOST_READ = 4, 5000
_NUMBER = re.compile(r"(?<![\w.])(\d+(?:,\d{3})*(?:\.\d+)?)(%?)")


@dataclass(eq=False)
class Dial:
    """A slider, a choice among `stops`, or a fact that taps change.

    `key` is the control, the picture with steps, or the fact's name; `part` is its id on the page.
    `stops` are the values that it is sure to get, and `named` those of them that the text names.
    """

    kind: Literal["slider", "choice", "fact"]
    key: Any
    opening: Any
    part: str = ""
    trait: str = "value"
    stops: list[Any] = field(default_factory=list)
    named: list[float] = field(default_factory=list)

    @classmethod
    def of(cls, control: Any, part: str, text: str) -> "Dial":
        if not isinstance(control, Slider):
            return cls("choice", control, tidy(control.value), part, stops=list(control.options))
        dial = cls("slider", control, tidy(control.value), part)
        ends = [control.nearest(control.min), control.nearest(control.max)]
        dial.stops = _spread(control, 1) if _steps(control) < _FEW else ends
        dial.stops = sorted({dial.opening, *dial.stops})
        for value in named_values(control, text):
            dial.name(value)
        return dial

    @property
    def label(self) -> str:
        return getattr(self.key, "description", "")

    def name(self, value: float) -> None:
        if value not in self.stops:
            self.stops = sorted([*self.stops, value])
            self.named.append(value)

    def finer(self) -> Iterator[list[Any]]:
        """Ever longer lists of values, each of which holds the one before."""
        values = self.stops
        yield values
        if self.kind == "slider":
            for stride in _strides(self.key):
                more = sorted({*values, *_spread(self.key, stride)})
                if len(more) > len(values):
                    yield (values := more)


def tidy(value: Any) -> Any:
    """Without the rounding error that would tell 0.2 from a testing fraction of 20%."""
    return round(value, 10) if isinstance(value, float) else value


def named_values(slider: Slider, text: str) -> list[float]:
    """The first few positions at which the slider reads a number that is in the text."""
    if not _FEW <= _steps(slider) <= _MOST_READ:
        return []
    positions: dict[tuple[float, str], float] = {}
    for value in _spread(slider, 1):
        for number in _numbers(slider.in_words(value))[:1]:
            positions.setdefault(number, value)
    found = dict.fromkeys(positions[each] for each in _numbers(text) if each in positions)
    usual = {tidy(slider.value), slider.nearest(slider.min), slider.nearest(slider.max)}
    return [value for value in found if value not in usual][:_MOST_NAMED]


def said_of(label: str, labels: Sequence[str], text: str) -> str:
    """The text without its sentences that mention other controls and not this one."""

    def mentions(sentence: str, label: str) -> bool:
        # A label's long words, and its symbol.
        words = [word for word in label.lower().split() if len(word) >= 5 or len(word) == 1]
        starts = "|".join(
            re.escape(word) + r"\b" * (len(word) == 1) for word in words if word != "a"
        )
        return bool(starts and re.search(rf"(?:^|\s)(?:{starts})", sentence.lower()))

    return " ".join(
        sentence
        for sentence in re.split(r"(?<=[.?!])\s", text)
        if mentions(sentence, label) or not any(mentions(sentence, each) for each in labels)
    )


def _numbers(text: str) -> list[tuple[float, str]]:
    return [(float(digits.replace(",", "")), unit) for digits, unit in _NUMBER.findall(text)]


def _steps(slider: Slider) -> int:
    return round((slider.max - slider.min) / slider.step)


def _strides(slider: Slider) -> list[int]:
    """Numbers of steps, from about half the slider down to 1, that make round gaps if any do."""
    most = _steps(slider) / 1.9
    unit = 10.0 ** math.floor(math.log10(slider.step))
    in_steps = (tidy(each * unit / slider.step) for each in _ROUND)
    strides = [int(each) for each in in_steps if each % 1 == 0 and 1 < each <= most]
    return [*reversed(strides or [each for each in _ROUND if 1 < each <= most]), 1]


def _spread(slider: Slider, stride: int) -> list[float]:
    """Round values that are so many steps apart, and both ends."""
    gap = slider.step * stride
    start = slider.min if stride == 1 else gap * (slider.min // gap)
    count = int((slider.max - start) // gap) + 2
    return sorted({slider.nearest(start + gap * each) for each in range(count)})
