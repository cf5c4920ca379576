import re
from importlib import import_module
from pathlib import Path

import pytest

from ctwidgets import widgets
from ctwidgets.course import LESSONS
from ctwidgets.exercises import Choice, Number
from tests.lessons.notebooks import PAGE_OF, PAGES, text

BANKS = {name: import_module(f"ctwidgets.course.{name}") for name in LESSONS}
EVERY_QUESTION = [q for bank in BANKS.values() for q in (*bank.GUESSES, *bank.QUESTIONS)]


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_asks_each_of_its_questions_once(lesson):
    code, bank = text(PAGE_OF[lesson], "code"), BANKS[lesson]
    for view, questions in ("Guess", bank.GUESSES), ("Question", bank.QUESTIONS):
        assert sorted(re.findall(rf'{view}\(\s*"(.+?)"', code)) == sorted(q.id for q in questions)
    assert len(bank.QUESTIONS) == LESSONS[lesson].checked_questions >= 4
    assert all(question.hint and question.solution for question in bank.QUESTIONS)


def test_ids_that_answers_are_saved_under_still_exist():
    released = (Path(__file__).parent / "question_ids.txt").read_text().split()
    assert sorted(question.id for question in EVERY_QUESTION) == released


@pytest.mark.parametrize("question", EVERY_QUESTION, ids=lambda question: question.id)
def test_the_answer_passes_and_each_foreseen_mistake_gets_its_own_reply(question):
    if isinstance(question, Choice):
        assert all(option.why for option in question.options)
    elif isinstance(question, Number):
        assert question.judge(f"{question.answer:.3g}").status == "right"
        for slip, why in question.mistakes.items():
            assert question.judge(f"{slip:.4g}").message == why
    else:
        assert question.judge(list(question.answer)).status == "right"
        start, steps = question.answer[0], len(question.x) - 1
        for naive in [start] * (steps + 1), [start * (1 - i / steps) for i in range(steps + 1)]:
            assert question.judge(naive).status == "wrong"


def test_links_lead_to_pages_and_the_start_page_leads_to_all():
    links = {page: set(re.findall(r"([\w-]+)\.ipynb", text(page))) for page in PAGES}
    assert set().union(*links.values()) == set(PAGES)
    assert links["index"] == set(PAGES) - {"index"}


def test_every_explorer_is_in_a_lesson_and_in_the_docs():
    code = "".join(text(page, "code") for page in PAGES)
    docs = (Path(__file__).parents[2] / "docs/widgets.md").read_text(encoding="utf-8")
    ready_made = set(widgets.__all__) - {"Explorer", "FunctionExplorer"}
    assert [name for name in ready_made if f"widgets.{name}(" not in code] == []
    assert [name for name in widgets.__all__ if f"`{name}" not in docs] == []


@pytest.mark.parametrize("page", PAGES)
def test_outputs_are_stored_for_nbval_to_compare(page):
    code = [cell for cell in PAGES[page].cells if cell.cell_type == "code"]
    assert all(cell.outputs for cell in code), "run `make lessons`"
