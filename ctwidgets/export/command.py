"""`ctwidgets export`: checks what it is given, makes everything, and only then writes."""

import os
import shutil
import sys
import tempfile
from argparse import Namespace
from collections.abc import Iterable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ctwidgets.export import figures, files, pages, pdf
from ctwidgets.export.browser import require_packages
from ctwidgets.export.doubts import doubts
from ctwidgets.export.lesson_recorder import recording_server
from ctwidgets.export.printing.sheets import Sheet, sheets
from ctwidgets.export.processes import signals_as_errors
from ctwidgets.export.workers import Job, Workers
from ctwidgets.export.writing import Changes, write_all
from ctwidgets.server.lessons import course_folder, visible_files

if TYPE_CHECKING:
    from playwright.sync_api import Browser

INDEX = Path("index.ipynb")
Recordings = dict[Path, dict[str, Any]]


def export(folder: Path, options: Namespace) -> None:
    out = options.out
    notebooks = sorted(visible_files(folder, "*.ipynb"), key=lambda name: name != INDEX)
    wanted = {"handout": options.handout, "teacher": options.teachers_copy}
    books = {paper: path for paper, path in wanted.items() if path}
    _check_places(out, [INDEX, *notebooks], list(books.values()), options.figures)
    if (key := options.teachers_copy) and key.resolve().is_relative_to(out.resolve()):
        _warn([f"the teacher's copy, {key}, is inside {out}. Move it before you publish that."])
    printed = sheets(folder, notebooks) if books else []
    require_packages()
    sources = dict.fromkeys(notebooks, folder)
    if options.figures and folder.resolve() == course_folder():
        sources[Path(figures.PAPER.name)] = figures.PAPER.parent

    with (
        signals_as_errors(),
        tempfile.TemporaryDirectory(prefix="ctwidgets-", ignore_cleanup_errors=True) as scratch,
        Workers(options.timeout) as workers,
    ):
        site, gallery = Path(scratch, "site"), Path(scratch, "figures")
        recordings = _record(workers, sources, site, options)
        lessons = {name: recordings[name] for name in notebooks}
        _warn(words for recording in lessons.values() for words in recording["warnings"])
        _warn(doubts(lessons))
        changes = _site(folder, lessons, site, out)
        changes |= _books(workers, site, printed, books, options.paper)
        if options.figures:
            live = {name: pages.live_address(options.live, name) for name in notebooks}
            made = _figures(workers, recordings, live, gallery)
            changes |= _figure_copies(made, options.figures, changes)
        write_all(changes)
    print(f"Open {out / pages.page_of(INDEX)}, or publish the folder {out}.", flush=True)
    if options.figures:
        print(f"The figures are in {options.figures}." if made else "No lesson has a figure.")


def _record(
    workers: Workers, sources: dict[Path, Path], draft: Path, options: Namespace
) -> Recordings:
    """Record each notebook from its folder, and write its page in the folder `draft`."""
    recordings: Recordings = {name: {} for name in sources}

    def record(name: Path, browser: "Browser", job: Job) -> str:
        recording = recordings[name] = recorders[sources[name]].record(browser, name, job)
        recording["files"] = files.linked_files(sources[name], name, recording)
        if options.figures:
            recording["explorers"] = figures.explorers_in(browser, recording, sources[name] / name)
        text = pages.lesson_page(recording, pages.live_address(options.live, name))
        return _megabytes(_write_draft(draft / pages.page_of(name), text))

    # A course's later lessons tend to be the slow ones, and none should run alone at the end.
    in_turn = reversed(sources)
    with ExitStack() as servers:
        recorders = {
            folder: servers.enter_context(recording_server(folder))
            for folder in set(sources.values())
        }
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


def _books(
    workers: Workers, draft: Path, printed: list[Sheet], books: dict[str, Path], size: str
) -> Changes:
    changes: Changes = {}
    warnings: list[str] = []

    def make(paper: str, browser: "Browser", job: Job) -> str:
        job.report("printing", pieces=len(printed))
        book, found = pdf.volume(browser, draft, printed, paper=paper, size=size)
        changes[books[paper]] = book
        warnings.extend(found)
        return _megabytes(len(book))

    workers.do([Job(str(path), partial(make, paper)) for paper, path in books.items()], "PDFs")
    _warn(dict.fromkeys(warnings))
    return changes


def _figures(
    workers: Workers, recordings: Recordings, live: dict[Path, str], draft: Path
) -> dict[str, Path]:
    """Write each figure's three files in the folder `draft`. Returns them by name."""

    def make(figure: figures.Figure, browser: "Browser", job: Job) -> str:
        job.report("drawing")
        page = draft / f"{figure.name}.html"
        text = pages.lesson_page(figure.recording, live.get(figure.notebook, ""))
        size = _write_draft(page, text)
        svg, printed, problem = figures.still_files(browser, figure, page)
        size += _write_draft(page.with_suffix(".svg"), svg)
        size += _write_draft(page.with_suffix(".pdf"), printed)
        if problem:
            warnings.append(f"in the figure {figure.name}, {problem}.")
        return _megabytes(size)

    found = figures.of_lessons(recordings)
    warnings: list[str] = []
    workers.do([Job(each.name, partial(make, each)) for each in found], "figures")
    _warn(sorted(warnings))
    names = [each.name + ending for each in found for ending in (".svg", ".pdf", ".html")]
    return {name: draft / name for name in names}


def _figure_copies(made: dict[str, Path], folder: Path, others: Changes) -> Changes:
    taken = {path.resolve() for path in others}
    free = {name: path for name, path in made.items() if (folder / name).resolve() not in taken}
    changes, kept, unused = files.renew(free, folder / figures.LEDGER)
    for name in sorted({*kept, *made.keys() - free.keys()}):
        _warn([f"{folder / name} is left alone, as it is not a figure just as export made it."])
    _warn(f"{folder / name} is of a figure that no lesson has any more." for name in unused)
    return changes


def _check_places(
    out: Path, notebooks: list[Path], books: list[Path], gallery: Path | None
) -> None:
    """Refuse now what would fail, or destroy something, after minutes of work."""
    folders = [out, gallery] if gallery else [out]
    for folder in folders:
        if folder.exists() and not folder.is_dir():
            raise OSError(f"{folder} is a file. Give a folder, which need not exist yet")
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
    for place in dict.fromkeys([*folders, *(path.parent for path in [*paths, *books])]):
        existing = next(each for each in (place, *place.resolve().parents) if each.exists())
        if not (existing.is_dir() and os.access(existing, os.W_OK)):
            raise OSError(f"cannot write in {existing}. Give a folder that you may write in")


def _warn(warnings: Iterable[str]) -> None:
    for words in warnings:
        print(f"Warning: {words}", file=sys.stderr, flush=True)


def _write_draft(path: Path, contents: str | bytes) -> int:
    if isinstance(contents, str):
        contents = contents.encode(errors="replace")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        return path.write_bytes(contents)
    except OSError as error:  # a full disk's has no file name
        raise OSError(f"cannot write {path}: {error.strerror}. No file was changed") from None


def _megabytes(size: int) -> str:
    return f"{size / 1e6:.1f} MB"
