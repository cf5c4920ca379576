"""An explorer's frames, with all that they share stored once. reading/unpacking.js reads them.

The text is deflated, and its first line is an index. Each later line is a piece: a value as JSON,
or a * and then a list or an object in which each value is the number of another piece. The index
has a column for each trait that ever changes, which gives its piece in each frame. A column holds
the differences between neighbours, since those compress well.
"""

import base64
import json
import re
import zlib
from typing import Any

from ctwidgets.widgets.local.states import States

_LONG = 240  # a value of more characters is cut up, as other frames may share parts of it
_MOST_PARTS = 32
_BYTES_FOR_INDEX = 6  # for each frame, roughly
_as_json = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode


class Reel:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}  # by a value's JSON
        self._pieces: list[str] = []
        self._frames: list[dict[tuple[str, str], int]] = []
        self._deflater, self._deflated = zlib.compressobj(), 0

    def add(self, frame: States) -> None:
        self._frames.append(self._numbered(frame))

    def opens_with(self, frame: States) -> bool:
        return self._numbered(frame) == self._frames[0]

    @property
    def size(self) -> int:
        """About how many bytes it adds to a compressed page."""
        waiting = len(self._deflater.copy().flush())
        return self._deflated + waiting + _BYTES_FOR_INDEX * len(self._frames)

    def formulas(self) -> list[str]:
        """The markup of each formula in any frame."""
        found = re.findall(r"<ct-maths>.*?</ct-maths>", "\n".join(self._pieces))
        return [json.loads(f'"{formula}"') for formula in dict.fromkeys(found)]

    def packed(self, index: dict[str, Any]) -> str:
        """All the frames as base64, with more entries for the index."""
        missing, traits = self._piece(None), []
        for key in dict.fromkeys(key for frame in self._frames for key in frame):
            column = [frame.get(key, missing) for frame in self._frames]
            if len(set(column)) > 1:
                traits.append([*key, differences(column)])
        text = "\n".join([_as_json(index | {"traits": traits}), *self._pieces])
        return base64.b64encode(zlib.compress(text.encode(), 9)).decode()

    def _numbered(self, frame: States) -> dict[tuple[str, str], int]:
        return {
            (part, name): self._piece(value)
            for part, traits in frame.items()
            for name, value in traits.items()
        }

    def _piece(self, value: Any) -> int:
        piece = whole = _as_json(value)
        if whole not in self._numbers:
            if len(whole) > _LONG and isinstance(value, dict):
                piece = "*" + _as_json({key: self._piece(each) for key, each in value.items()})
            elif len(whole) > _LONG and _is_short_list_of_groups(value):
                piece = "*" + _as_json([self._piece(each) for each in value])
            self._numbers[whole] = len(self._pieces)
            self._pieces.append(piece)
            self._deflated += len(self._deflater.compress(f"{piece}\n".encode()))
        return self._numbers[whole]


def differences(numbers: list[int]) -> list[int]:
    return [now - before for before, now in zip([0, *numbers], numbers, strict=False)]


def _is_short_list_of_groups(value: Any) -> bool:
    is_short = isinstance(value, list | tuple) and len(value) <= _MOST_PARTS
    return is_short and isinstance(value[0], dict | list | tuple)
