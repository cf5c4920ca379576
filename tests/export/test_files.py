"""Export copies what lessons link to, destroys nobody's file, and clears up after itself."""

import os
import sys
import tempfile
from types import SimpleNamespace

import psutil
import pytest
from nbformat.v4 import new_markdown_cell

from ctwidgets.export import files, lesson_recorder
from ctwidgets.export.writing import write_all
from tests.support.running import is_alive, wait_for, write_notebook


def copy_files(*arguments):
    changes, warnings = files.copy_files(*arguments)
    write_all(changes)
    return warnings


@pytest.fixture
def folder(tmp_path):
    write_notebook(tmp_path / "lessons/one.ipynb", new_markdown_cell("[Slides](one.html)"))
    (tmp_path / "lessons/cases.csv").write_text("first")
    return tmp_path / "lessons"


@pytest.fixture
def out(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


def test_its_own_copy_is_renewed_but_not_one_that_was_changed(folder, out):
    for version in "first", "second":
        (folder / "cases.csv").write_text(version)
        assert copy_files(folder, out, {"cases.csv"}, set()) == []
        assert (out / "cases.csv").read_text() == version
    (out / "cases.csv").write_text("mine")
    (warning,) = copy_files(folder, out, {"cases.csv"}, set())
    assert warning.startswith("cases.csv is not copied")
    assert (out / "cases.csv").read_text() == "mine"


def test_a_copy_that_nothing_links_to_any_more_is_named(folder, out):
    copy_files(folder, out, {"cases.csv"}, set())
    (warning,) = copy_files(folder, out, set(), set())
    assert f"no lesson links to {out / 'cases.csv'}" in warning


def test_exporting_into_the_lessons_folder_never_claims_its_files(folder):
    assert copy_files(folder, folder, {"cases.csv"}, set()) == []
    assert copy_files(folder, folder, set(), set()) == []
    assert (folder / "cases.csv").read_text() == "first"


def test_a_file_with_a_pages_name_and_one_that_needs_another_are_named(folder, out):
    for name in "one.html", "map.html":
        (folder / name).write_text('<a href="cases.csv">')
    assert copy_files(folder, out, {"one.html", "map.html"}, {"one.html"}) == [
        "one.html is not copied, as a lesson's page has that name. Rename the file.",
        "map.html uses cases.csv. To have that copied, link to it in a lesson's text.",
    ]
    assert [path.name for path in out.glob("[!.]*")] == ["map.html"]


@pytest.mark.skipif(sys.platform == "win32", reason="it imitates Windows with a shell script")
@pytest.mark.parametrize("is_held_for_good", [False, True])
def test_a_log_that_is_still_open_does_not_fail_the_export(tmp_path, monkeypatch, is_held_for_good):
    """On Windows the server ends at once, before its kernels, and no open file can be deleted."""
    server, scratch = tmp_path / "server", tmp_path / "scratch"
    server.write_text(
        f"#!/bin/sh\nsleep 60 & echo $! > {server}.pid\necho http://127.0.0.1:1/\nwait"
    )
    server.chmod(0o700)
    scratch.mkdir()
    monkeypatch.setattr(lesson_recorder, "sys", SimpleNamespace(executable=str(server)))
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    unlink = os.unlink

    def refuse_if_open(path, **options):
        if os.path.basename(path) == "log" and (is_held_for_good or is_alive(kernel)):
            raise PermissionError(13, "The file is being used by another process", path)
        unlink(path, **options)

    with lesson_recorder.recording_server(tmp_path):
        pid = tmp_path / "server.pid"
        kernel = psutil.Process(int(wait_for(lambda: pid.exists() and pid.read_text(), "a pid")))
        monkeypatch.setattr(os, "unlink", refuse_if_open)
    assert not is_alive(kernel)
    assert bool(list(scratch.iterdir())) is is_held_for_good
