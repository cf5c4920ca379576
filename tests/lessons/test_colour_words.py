"""Words name a thing by its meaning or its shape.

Not every reader sees a colour, and the dark theme turns black to white.
"""

import ast
import re

import pytest

from tests.support.notebooks import PAGES, text
from tests.support.running import REPO

COLOUR = re.compile(
    r"\b(red|green|blue|yellow|orange|amber|purple|violet|pink|magenta|brown|olive|teal|cyan|"
    r"turquoise|gr[ae]y|black|white|coloured|(its|their) colou?rs?)(ish)?\b",
    re.IGNORECASE,
)


def colour_words(words):
    return [words[max(m.start() - 30, 0) : m.end() + 30] for m in COLOUR.finditer(words)]


@pytest.mark.parametrize("page", PAGES)
def test_a_lesson_names_no_colour(page):
    assert colour_words(text(page) + text(page, lab_only=True)) == []


@pytest.mark.parametrize("folder", ["course", "exercises", "widgets"])
def test_no_question_readout_or_legend_names_a_colour(folder):
    trees = (
        ast.parse(path.read_text(encoding="utf-8"))
        for path in (REPO / "ctwidgets" / folder).rglob("*.py")
    )
    strings = [
        node.value
        for tree in trees
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    ]
    assert len(strings) > 100
    assert colour_words("\n".join(strings)) == []


def test_the_docs_name_no_colour():
    pages = [REPO / "README.md", *(REPO / "docs").glob("*.md"), REPO / "docs/example/index.ipynb"]
    assert colour_words("\n".join(page.read_text(encoding="utf-8") for page in pages)) == []
