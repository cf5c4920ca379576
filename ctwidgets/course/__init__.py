"""The course's own questions and coding tasks: one module per lesson, loaded on first use.

An id is ``lesson/name``. Saved answers are filed under it, so it never changes.
"""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

from ctwidgets.exercises.questions import AnyQuestion
from ctwidgets.exercises.tasks import Task


@dataclass(frozen=True)
class Lesson:
    number: int
    title: str
    # Stated here so that the start page can show progress without computing every answer.
    checked_questions: int


LESSONS = {
    "outbreaks": Lesson(1, "Outbreaks", 5),
    "components": Lesson(2, "Components", 5),
    "two_numbers": Lesson(3, "Two reproduction numbers", 5),
    "versus": Lesson(4, "Digital versus manual", 5),
    "together": Lesson(5, "Both together", 5),
    "finite": Lesson(6, "Finite populations", 5),
    "relaxing": Lesson(7, "Relaxing the assumptions", 5),
}


def question(question_id: str) -> AnyQuestion:
    """The course's question or guess with this id."""
    lesson = question_id.partition("/")[0]
    module = _module(lesson, question_id)
    known: dict[str, AnyQuestion] = {q.id: q for q in (*module.GUESSES, *module.QUESTIONS)}
    if question_id not in known:
        raise ValueError(f"there is no question {question_id!r}; there are {', '.join(known)}")
    return known[question_id]


def task(lesson: str) -> Task:
    """The coding task of this lesson."""
    return _module(lesson, lesson).TASK


def _module(lesson: str, asked: str) -> Any:
    if lesson not in LESSONS:
        raise ValueError(f"{asked!r} names no lesson; the lessons are {', '.join(LESSONS)}")
    return import_module(f"{__name__}.{lesson}")
