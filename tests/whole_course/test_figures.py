"""The files that docs/paper.md names are really written, and have the paper's settings."""

import re
import shutil

import nbformat
import pytest
from pypdf import PdfReader

from ctwidgets.cli.main import main
from ctwidgets.export import command, figures
from ctwidgets.server.lessons import course_folder
from tests.support.running import REPO

TABLE = (REPO / "docs/paper.md").read_text(encoding="utf-8")
NAMES = re.findall(r"(?m)^\| (?:Figure|Table) [^|]+\| `(.+?)` \|", TABLE)


def test_each_file_is_written(tmp_path, monkeypatch):
    course, out = tmp_path / "course", tmp_path / "site"
    course.mkdir()
    for lesson in course_folder().glob("*.ipynb"):  # only those that have one, to save time
        if any(name.startswith(lesson.stem) for name in NAMES):
            shutil.copy(lesson, course)
    monkeypatch.setattr(command, "course_folder", course.resolve)
    main(["export", str(out), str(course), "--figures", str(out / "figures")])
    assert len(NAMES) == 10
    for name in NAMES:
        assert "<text" in (out / f"figures/{name}.svg").read_text(encoding="utf-8")
        assert (out / f"figures/{name}.html").stat().st_size < 1_500_000
        (page,) = PdfReader(out / f"figures/{name}.pdf").pages
        assert page.extract_text()
    assert not (out / "paper.html").exists()


def test_the_papers_own_rates():
    names = {}
    for cell in nbformat.read(figures.PAPER, 4).cells[1:]:
        *statements, last = cell.source.splitlines()
        exec("\n".join(statements), names)
        explorer = eval(last, names)
        (tag,), scenario = cell.metadata.tags, explorer.scenario
        delta = 1 / 28 if tag.endswith("7b") else 1 / 7
        rates = scenario.beta, scenario.gamma, scenario.delta
        assert rates == pytest.approx((6 / 7, 1 / 7, delta))
        assert ("π²" in explorer.readout) == tag.endswith("4b")
        explorer.close()
