"""`ctwidgets export`: checks what it is given, makes everything, and only then writes."""

import os
import shutil
import sys
import tempfile
from argparse import Namespace
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ctwidgets.export import files, pages, pdf
from ctwidgets.export.browser import require_packages
from ctwidgets.export.doubts import doubts
from ctwidgets.export.lesson_recorder import recording_server
from ctwidgets.export.processes import signals_as_errors
from ctwidgets.export.workers import Job, Workers
from ctwidgets.export.writing import Changes, write_all
from ctwidgets.server.lessons import visible_files

if TYPE_CHECKING:
    from playwright.sync_api import Browser

INDEX = Path("index.ipynb")
Recordings = dict[Path, dict[str, Any]]


def export(folder: Path, options: Namespace) -> None:
    out = options.out
    notebooks = sorted(visible_files(folder, "*.ipynb"), key=lambda name: name != INDEX)
    wanted = {"handout": options.handout, "teacher": options.teachers_copy}
    books = {paper: path for paper, path in wanted.items() if path}
    _check_places(out, [INDEX, *notebooks], list(books.values()))
    if (key := options.teachers_copy) and key.resolve().is_relative_to(out.resolve()):
        _warn([f"the teacher's copy, {key}, is inside {out}. Move it before you publish that."])
    require_packages()

    with (
        signals_as_errors(),
        tempfile.TemporaryDirectory(prefix="ctwidgets-", ignore_cleanup_errors=True) as scratch,
        Workers(options.timeout) as workers,
    ):
        draft = Path(scratch, "site")
        recordings = _record(workers, folder, notebooks, draft, options.live)
        _warn(words for recording in recordings.values() for words in recording["warnings"])
        _warn(doubts(recordings))
        changes = _site(folder, recordings, draft, out)
        printed = [draft / pages.page_of(name) for name in notebooks]
        changes |= _books(workers, printed, books, options.paper)
        write_all(changes)
    print(f"Open {out / pages.page_of(INDEX)}, or publish the folder {out}.", flush=True)


def _record(
    workers: Workers, folder: Path, notebooks: list[Path], draft: Path, live: str
) -> Recordings:
    """Record each notebook, and write its page in the folder `draft`."""
    recordings: Recordings = {name: {} for name in notebooks}

    def record(name: Path, browser: "Browser", job: Job) -> str:
        recording = recordings[name] = recorder.record(browser, name, job)
        recording["files"] = files.linked_files(folder, name, recording)
        text = pages.lesson_page(recording, pages.live_address(live, name))
        return _megabytes(_write_draft(draft / pages.page_of(name), text))

    # The longest notebooks tend to be the slowest, and none should be left to run alone at the end.
    in_turn = sorted(notebooks, key=lambda name: -(folder / name).stat().st_size)
    with recording_server(folder) as recorder:
        workers.do([Job(str(name), partial(record, name)) for name in in_turn], "lessons")
    return recordings


def _site(folder: Path, recordings: Recordings, draft: Path, out: Path) -> Changes:
    """Complete the draft, and return what `out` needs to become it."""
    if INDEX not in recordings:
        _write_draft(draft / pages.page_of(INDEX), pages.contents_page(recordings))
    written = {pages.page_of(name).as_posix() for name in [INDEX, *recordings]}
    linked = set().union(*(recording["files"] for recording in recordings.values()))
    changes, warnings = files.copy_files(folder, out, linked, written)
    _warn(warnings)
    changes |= {out / name: draft / name for name in sorted(written)}
    # Or GitHub Pages drops a name that starts with "_". A site that does use Jekyll is left so.
    if not any((out / name).exists() for name in (".nojekyll", "_config.yml")):
        changes[out / ".nojekyll"] = b""
    for name in linked - written:  # a printed page may show one in a frame
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        try:
            (draft / name).symlink_to((folder / name).resolve())
        except OSError:  # as on Windows
            shutil.copyfile(folder / name, draft / name)
    return changes


def _books(workers: Workers, printed: list[Path], books: dict[str, Path], size: str) -> Changes:
    changes: Changes = {}

    def make(paper: str, browser: "Browser", job: Job) -> str:
        job.report("printing", limit=job.limit * len(printed))
        book = changes[books[paper]] = pdf.book(browser, printed, paper=paper, size=size)
        return _megabytes(len(book))

    workers.do([Job(str(path), partial(make, paper)) for paper, path in books.items()], "PDFs")
    return changes


def _check_places(out: Path, notebooks: list[Path], books: list[Path]) -> None:
    """Refuse now what would fail, or destroy something, after minutes of work."""
    if out.exists() and not out.is_dir():
        raise OSError(f"{out} is a file. Give a folder, which need not exist yet")
    paths = [out / pages.page_of(name) for name in notebooks]
    for path in filter(Path.exists, paths):
        if (text := path.read_bytes()) and pages.SIGNATURE.encode() not in text:
            raise OSError(f"{path} was not made by export. Move it, or give another folder")
    for path in books:
        if path.suffix.lower() != ".pdf" or path.is_dir():
            raise OSError(f"{path} is no name for a PDF. Give a file that ends in .pdf")
    for path in filter(Path.exists, [*books, *paths]):
        try:
            path.open("ab").close()
        except PermissionError:  # as on Windows, while a viewer has it open
            raise OSError(f"{path} is read-only, or open in another program") from None
    if len({path.resolve() for path in books}) < len(books):
        raise OSError(f"{books[0]} cannot be both the handout and the teacher's copy")
    for place in dict.fromkeys(path.parent for path in [*paths, *books]):
        existing = next(each for each in (place, *place.resolve().parents) if each.exists())
        if not (existing.is_dir() and os.access(existing, os.W_OK)):
            raise OSError(f"cannot write in {existing}. Give a folder that you may write in")


def _warn(warnings: Iterable[str]) -> None:
    for words in warnings:
        print(f"Warning: {words}", file=sys.stderr, flush=True)


def _write_draft(path: Path, text: str) -> int:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        return path.write_bytes(text.encode(errors="replace"))
    except OSError as error:  # a full disk's has no file name
        raise OSError(f"cannot write {path}: {error.strerror}. No file was changed") from None


def _megabytes(size: int) -> str:
    return f"{size / 1e6:.1f} MB"
