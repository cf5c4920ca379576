"""A teacher's own notebook as a handout and as a teacher's copy."""

from types import SimpleNamespace

import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as text
from pypdf import PdfReader

from tests.support.exported import export
from tests.support.printed import pages, stray_stops
from tests.support.running import write_notebook

SHOTS = [
    {"caption": "At <first>."},
    {"caption": "With **more**.", "steps": ["Manual tracing = 80%"]},
    {"caption": "Never.", "steps": ["Manual tracing = 101%"]},
]
GUESS = """from ctwidgets import Scenario, exercises, widgets
question = exercises.Number(id="own/c", prompt="How many?", answer=4, solution="Count them.")
widgets.Guess(question, widgets.BalanceExplorer(Scenario(p=0.5)))"""
# Whatever the fonts, one of these lines ends between its formula and its full stop.
STOPS = "\n\n".join(f"{'m ' * 34}{'i' * count} $x+y=z$." for count in range(1, 40))
CELLS = [
    text("# Scales\n\n> **Try it.** Drag it.\n\n> A saying."),
    text('Look<span class="screen-only"> and tap</span>!'),
    code(GUESS, metadata={"paper": SHOTS}),
    text("Press Reset.", metadata={"tags": ["screen-only"]}),
    text(f"The explanation.\n\n{STOPS}"),
]


@pytest.fixture(scope="module")
def printed(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("handout")
    write_notebook(folder / "own/index.ipynb", *CELLS, title="Scales")
    books = "--handout", folder / "handout.pdf", "--teachers-copy", folder / "key.pdf"
    run = export(folder / "site", folder / "own", *books)
    assert run.returncode == 0, run.stderr
    handout, key = (PdfReader(folder / name) for name in ("handout.pdf", "key.pdf"))
    return SimpleNamespace(handout=handout, key=key, warnings=run.stderr.splitlines())


def test_a_guess_ends_its_page_and_nothing_asks_for_a_screen(printed):
    first, *later = pages(printed.handout)
    for words in "A saying.", "Look!", "How many?", "before you turn the page":
        assert words in first
    for words in "Each diagnosis gets", "The explanation.":
        assert (words in first, words in " ".join(later)) == (False, True)
    for words in "Drag", "and tap", "Reset", "Count them", "Teacher":
        assert words not in " ".join([first, *later])


def test_a_figure_is_printed_at_each_of_its_settings_or_export_says_why_not(printed):
    _, second = " ".join(pages(printed.handout)).split("At <first>.")
    first, second = second.split("With more.")
    assert ("gets 1.50" in first, "gets 4.00" in second, "Never" in second) == (True, True, False)
    assert second.count("Each diagnosis gets") == 1
    (warning,) = printed.warnings
    assert "index.ipynb, cell 3: on paper, 'Manual tracing = 101%' cannot be done" in warning
    assert "'100%'" in warning


def test_a_full_stop_stays_with_its_formula(printed):
    assert stray_stops(printed.handout) == []


def test_the_teachers_copy_says_so_on_every_page_and_both_have_titles(printed):
    assert len(printed.key.pages) > 1
    assert all("Teacher's copy" in page for page in pages(printed.key))
    assert "Count them." in pages(printed.key)[0]
    assert printed.handout.metadata.title == "Scales · Handout"
    assert printed.key.metadata.title == "Scales · Teacher's copy, with answers"
