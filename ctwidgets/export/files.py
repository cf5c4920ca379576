"""Copying the files that the lessons link to, to lie beside their pages."""

import base64
import hashlib
import json
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ctwidgets.export.writing import Changes
from ctwidgets.server import links
from ctwidgets.server.tags import addresses

LEDGER = ".ctwidgets-files.json"


def linked_files(folder: Path, notebook: Path, recording: dict[str, Any]) -> set[str]:
    """The files in the folder that a recorded page links to or loads."""
    lesson = recording["lesson"]
    opening = (traits.get("html") for traits in lesson["states"].values())
    later = (text for film in lesson["films"].values() for text in _texts_in(film["frames"]))
    pieces = {recording["html"], *(html for html in opening if isinstance(html, str)), *later}
    names = {links.target(notebook.as_posix(), each) for html in pieces for each in addresses(html)}
    return {name for name in names if name and not links.refusal(folder, name)}


def _texts_in(frames: str) -> Iterator[str]:
    """The traits with markup in them, of frames that recording/reel.py has packed."""
    pieces = zlib.decompress(base64.b64decode(frames)).split(b"\n")
    return (json.loads(piece) for piece in pieces if piece.startswith(b'"') and b"<" in piece)


def copy_files(
    folder: Path, out: Path, names: set[str], pages: set[str]
) -> tuple[Changes, list[str]]:
    """The copies to make, unless a page or someone else's file has the name; and warnings."""
    warnings = [
        f"{name} is not copied, as a lesson's page has that name. Rename the file."
        for name in sorted(names & pages)
        if links.is_linked(folder, name)
    ]
    names = names - pages
    changes, kept, unused = renew({name: folder / name for name in names}, out / LEDGER)
    for name in sorted(names):
        if name in kept:
            warnings.append(
                f"{name} is not copied, as export did not make {out / name}. Move that file."
            )
        warnings += _lacks(folder, name, names | pages)
    warnings += (
        f"no lesson links to {out / name} any more. Delete it if it should not be published."
        for name in unused
    )
    return changes, warnings


def renew(originals: Mapping[str, Path], ledger: Path) -> tuple[Changes, list[str], list[str]]:
    """The changes that copy these files into the ledger's folder, under the names given.

    The ledger has the digest of each copy, so that a later export can tell its own files from
    anyone else's, and from those that have been edited. Also returns the names that such files
    keep, and those of earlier copies that are no longer wanted.
    """
    out = ledger.parent
    own = {name: digest for name, digest in _read(ledger).items() if _digest(out / name) == digest}
    changes: Changes = {}
    kept = []
    for name, original in sorted(originals.items()):
        copy, digest = out / name, _digest(original)
        if name in own or not copy.exists():
            if own.get(name) != digest:
                changes[copy] = original
            own[name] = digest
        elif _digest(copy) != digest:
            kept.append(name)
    if own:
        changes[ledger] = json.dumps(own, indent=1).encode()
    return changes, kept, sorted(own.keys() - originals.keys())


def _lacks(folder: Path, name: str, published: set[str]) -> Iterator[str]:
    if not name.lower().endswith((".html", ".htm")):
        return
    html = (folder / name).read_text(encoding="utf-8", errors="replace")
    for used in sorted({links.target(name, each) or "" for each in addresses(html)} - published):
        if not links.refusal(folder, used):
            yield f"{name} uses {used}. To have that copied, link to it in a lesson's text."


def _read(ledger: Path) -> dict[str, str | None]:
    try:
        return dict(json.loads(ledger.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _digest(path: Path) -> str | None:
    if not path.is_file():
        return None
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
