"""What the notebooks' metadata asks for on paper."""

import json
import reprlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_EXAMPLE = '[{"steps": ["App uptake = 85%"], "caption": "With more uptake."}]'


@dataclass(frozen=True)
class Shot:
    """One printing of a figure: what is done to its controls first, and the words above it."""

    steps: list[str]
    caption: str


@dataclass(frozen=True)
class Sheet:
    """A notebook to print, and the shots of its figures by their cells' numbers."""

    notebook: Path
    shots: dict[int, list[Shot]]


def sheets(folder: Path, notebooks: list[Path]) -> list[Sheet]:
    """Those of the notebooks that are for paper. Raises OSError for metadata in a wrong form."""
    found = []
    for name in notebooks:
        try:
            notebook = json.loads((folder / name).read_bytes())
            is_wanted = notebook.get("metadata", {}).get("paper", True)
            asked = [cell.get("metadata", {}).get("paper") for cell in notebook.get("cells", [])]
        except (ValueError, AttributeError, TypeError):
            raise OSError(f"{name} is not a notebook. Mend it, or move it away") from None
        if not isinstance(is_wanted, bool):
            raise OSError(f'{name}: "paper" must be true or false, not {reprlib.repr(is_wanted)}')
        shots = {
            number: _shots(each, f"{name}, cell {number}")
            for number, each in enumerate(asked, start=1)
            if each is not None
        }
        found += [Sheet(name, shots)] if is_wanted else []
    if not found:
        raise OSError(f'there is nothing to print: each notebook in {folder} has "paper": false')
    return found


def _shots(asked: Any, place: str) -> list[Shot]:
    if not (isinstance(asked, list) and asked and all(map(_is_shot, asked))):
        raise OSError(f'{place}: "paper" must be like {_EXAMPLE}, not {json.dumps(asked)}')
    return [Shot(each.get("steps", []), each.get("caption", "")) for each in asked]


def _is_shot(shot: Any) -> bool:
    if not isinstance(shot, dict) or shot.keys() - {"steps", "caption"}:
        return False
    steps = shot.get("steps", [])
    return isinstance(steps, list) and all(
        isinstance(text, str) for text in [shot.get("caption", ""), *steps]
    )
