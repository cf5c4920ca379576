"""An export's files all change, or none does."""

import errno
import os
import signal
import sys
from pathlib import Path

import pytest

from ctwidgets.export import writing
from ctwidgets.export.processes import signals_as_errors

not_on_windows = pytest.mark.skipif(sys.platform == "win32", reason="it needs links and modes")


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def changes(tmp_path):
    for name in "index.html", "handout.pdf", "cases.csv":
        (tmp_path / name).write_text(f"old {name}")
    return {
        tmp_path / "index.html": b"new",
        tmp_path / "more/deeper/lesson.html": b"new",
        tmp_path / "copy.csv": tmp_path / "cases.csv",
        tmp_path / "handout.pdf": b"new",
    }


def on_call(number, function, action):
    """The function, with `action` done before one of its calls."""
    calls = []

    def wrapped(*arguments):
        calls.append(arguments)
        if len(calls) == number:
            action()
        return function(*arguments)

    return wrapped


def fail(code):
    raise OSError(code, os.strerror(code))


@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize("number", [1, 2, 3, 4])
@pytest.mark.parametrize(
    ("owner", "step", "code"), [(os, "fsync", errno.ENOSPC), (Path, "replace", errno.EACCES)]
)
def test_a_full_disk_or_a_locked_file_changes_nothing(
    tmp_path, changes, monkeypatch, owner, step, code, number, has_links
):
    before = contents(tmp_path)
    monkeypatch.setattr(owner, step, on_call(number, getattr(owner, step), lambda: fail(code)))
    if not has_links:
        monkeypatch.setattr(os, "link", lambda *_: fail(errno.EPERM))
    with pytest.raises(OSError, match="No file was changed") as failed:
        writing.write_all(changes)
    assert f"{list(changes)[number - 1]}: {os.strerror(code)}" in str(failed.value)
    assert contents(tmp_path) == before

    writing.write_all(changes)
    assert [path.read_bytes() for path in changes] == [b"new", b"new", b"old cases.csv", b"new"]
    assert list(tmp_path.rglob(".*")) == []


@pytest.mark.parametrize(("owner", "step", "after"), [(os, "fsync", 0), (Path, "replace", 2)])
def test_a_signal_leaves_all_files_old_or_all_new(
    tmp_path, changes, monkeypatch, owner, step, after
):
    stop = on_call(2, getattr(owner, step), lambda: signal.raise_signal(signal.SIGTERM))
    monkeypatch.setattr(owner, step, stop)
    with pytest.raises(SystemExit, match="143"), signals_as_errors():
        writing.write_all(changes)
    renewed = [(tmp_path / name).read_bytes() == b"new" for name in ("index.html", "handout.pdf")]
    assert sum(renewed) == after
    assert list(tmp_path.rglob(".*")) == []


def test_what_a_killed_export_left_is_cleared_by_the_next(tmp_path, changes, monkeypatch):
    with monkeypatch.context() as killed:
        killed.setattr(writing, "_clear_up", lambda *_: None)
        killed.setattr(os, "fsync", on_call(4, os.fsync, sys.exit))
        with pytest.raises(SystemExit):
            writing.write_all(changes)
    assert (tmp_path / "index.html").read_text() == "old index.html"
    assert list(tmp_path.rglob(".*"))
    writing.write_all(changes)
    assert list(tmp_path.rglob(".*")) == []


@not_on_windows
def test_a_link_is_written_through_and_a_private_file_stays_private(tmp_path):
    key, link = tmp_path / "key.pdf", tmp_path / "link.pdf"
    key.touch(0o600)
    link.symlink_to(key)
    writing.write_all({link: b"new"})
    assert link.is_symlink()
    assert (key.read_bytes(), key.stat().st_mode & 0o777) == (b"new", 0o600)
