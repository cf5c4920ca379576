"""Writing many files so that either all of them change, or none does."""

import hashlib
import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ctwidgets.export.processes import signals_held

# For each path, its contents or the file to copy.
Changes = dict[Path, bytes | Path]


def write_all(changes: Mapping[Path, bytes | Path]) -> None:
    """Write each file beside its place, and only then rename them all, which needs no room.

    If the process is killed outright, each file is whole, old or new, and the next export reuses
    the names of the hidden ones that were left.
    """
    folders: list[Path] = []
    places = {Path(os.path.realpath(path)): path for path in changes}  # a link is written through
    replaced: list[Path] = []
    try:
        for place, path in places.items():
            for folder in reversed(place.parents):
                if not folder.exists():
                    folder.mkdir()
                    folders.append(folder)
            _prepare(place, changes[path])
        with signals_held():
            try:
                for place, path in places.items():  # noqa: B007 (an error names the path)
                    _beside(place, "new").replace(place)
                    replaced.append(place)
            except OSError:  # as on Windows, if a viewer has opened one meanwhile
                for place in replaced:
                    _put_back(place)
                raise
    except OSError as error:
        reason = error.strerror or error
        raise OSError(f"cannot write {path}: {reason}. No file was changed") from None
    finally:
        with signals_held():
            _clear_up(list(places), folders)


def _prepare(place: Path, contents: bytes | Path) -> None:
    new, old = _beside(place, "new"), _beside(place, "old")
    for left_over in new, old:
        left_over.unlink(missing_ok=True)
    with new.open("wb") as file:
        if isinstance(contents, Path):
            with contents.open("rb") as original:
                shutil.copyfileobj(original, file)
        else:
            file.write(contents)
        file.flush()
        os.fsync(file.fileno())  # a network drive may say only now that it is full
    if place.exists():
        with suppress(OSError):  # a memory stick has no modes
            shutil.copymode(place, new)
        try:
            os.link(place, old)
        except OSError:  # nor has it links
            shutil.copyfile(place, old)


def _put_back(place: Path) -> None:
    if (old := _beside(place, "old")).exists():
        old.replace(place)
    else:
        place.unlink()


def _clear_up(places: list[Path], folders: list[Path]) -> None:
    for place in places:
        for kind in "new", "old":
            with suppress(OSError):
                _beside(place, kind).unlink()
    for folder in reversed(folders):
        with suppress(OSError):  # only an empty one goes
            folder.rmdir()


def _beside(place: Path, kind: str) -> Path:
    # Not its own name with more added, which might be too long.
    name = hashlib.sha256(os.fsencode(place.name)).hexdigest()[:12]
    return place.with_name(f".ctwidgets-{name}.{kind}")
