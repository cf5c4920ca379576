"""The first outputs of the course's lessons, which a page is sent with its text.

The rehearsal makes them, so no visitor has a hand in them. A notebook gets one only if it starts
with the very cells that made it.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

FILE = "openings.json"


class Opening(NamedTuple):
    sources: list[str]  # of the first code cells
    script: str  # which draws their outputs


class Openings:
    """Those in a folder, from the moment that the rehearsal has written them."""

    def __init__(self, folder: Path) -> None:
        self._file = folder / FILE
        self._known: list[Opening] | None = None

    def script_for(self, sources: list[str]) -> str:
        """The script for a notebook with these code cells, or else nothing."""
        if self._known is None:
            with suppress(OSError):
                self._known = [Opening(*each) for each in json.loads(self._file.read_bytes())]
        fitting = (o.script for o in self._known or [] if o.sources == sources[: len(o.sources)])
        return next(fitting, "")


def write(openings: list[Opening], folder: Path) -> None:
    draft = folder / f"{FILE}.draft"  # the server must not read half of it
    draft.write_text(json.dumps(openings), encoding="utf-8")
    draft.replace(folder / FILE)
