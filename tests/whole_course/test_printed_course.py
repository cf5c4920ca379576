"""The whole course as a handout and as a teacher's copy."""

import io
import re
from pathlib import Path

import pytest
from pypdf import PdfReader

from ctwidgets.exercises.wording import CARD
from ctwidgets.export import pdf
from ctwidgets.export.printing.sheets import sheets
from ctwidgets.server.lessons import course_folder, visible_files
from tests.support.printed import pages, stray_stops

FOR_A_SCREEN = re.compile(r"\b(try it|drag|tap|press|click|slide|sandbox|reset)\b", re.IGNORECASE)


@pytest.fixture(scope="module")
def books(browser, site):
    notebooks = visible_files(course_folder(), "*.ipynb")
    wanted = sheets(
        course_folder(), sorted(notebooks, key=lambda name: name != Path("index.ipynb"))
    )
    found = {}
    for paper in "handout", "teacher":
        book, warnings = pdf.volume(browser, site, wanted, paper=paper, size="A4")
        assert warnings == []  # so each figure could be set as its notebook asks
        found[paper] = PdfReader(io.BytesIO(book))
    return found


def test_the_handout_asks_for_nothing_that_needs_a_screen(books):
    assert FOR_A_SCREEN.findall(" ".join(pages(books["handout"]))) == []


def test_every_guess_is_the_last_thing_on_its_page(books):
    guesses = [page for page in pages(books["handout"]) if CARD["guess"].upper() in page]
    notebooks = course_folder().glob("*.ipynb")
    assert len(guesses) == sum(
        path.read_text("utf-8").count("widgets.Guess(") for path in notebooks
    )
    for page in guesses:
        assert re.search(rf"{re.escape(CARD['turn_over'])} [^.]+ · \d+ of \d+$", page), page


def test_no_line_starts_with_a_full_stop(books):
    assert [stray_stops(book) for book in books.values()] == [[], []]


def test_the_teachers_copy_is_labelled_and_has_the_mission(books):
    key = pages(books["teacher"])
    assert all("Teacher's copy" in page for page in key)
    assert any("YOUR MISSION" in page for page in key)
