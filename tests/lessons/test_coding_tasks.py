"""Each checker takes the solution printed in its lesson, and refuses the usual slips in it."""

import re

import pytest

from ctwidgets import course, exercises
from tests.support.notebooks import MODULES, PAGE_OF, text

SLIPS = [(name, *slip) for name, module in MODULES.items() for slip in getattr(module, "SLIPS", [])]


def solution(lesson):
    return re.search(r"```python\n(.*?)```", text(PAGE_OF[lesson], lab_only=True), re.S)[1]


def judge(lesson, source):
    names = {}
    exec(source, names)
    return course.task(lesson).judge(names[re.search(r"def (my_\w+)", source)[1]])


@pytest.mark.parametrize("lesson", course.LESSONS)
def test_the_solution_passes(lesson):
    assert judge(lesson, solution(lesson)).status == "right"


@pytest.mark.parametrize(("lesson", "right", "slip"), SLIPS)
def test_a_usual_slip_fails_and_is_told_on_which_case(lesson, right, slip):
    assert right in solution(lesson)
    verdict = judge(lesson, solution(lesson).replace(right, slip))
    assert verdict.status == "wrong"
    assert re.match(r"Case \d+ of \d+, with \w+=.* (gave .* should give|raised)", verdict.message)


@pytest.mark.parametrize(
    ("function", "printed"),
    [
        (lambda *_: None, "does not return anything yet"),
        (0.94, "Pass the function itself"),
        (lambda: 1, "raised TypeError"),
        (lambda *_: "0.9", "gave '0.9'"),
        (lambda *_: [1, [2]], "gave [1, [2]]"),
    ],
)
def test_checking_prints_and_never_raises(function, printed, capsys):
    exercises.check("versus", function)
    assert printed in capsys.readouterr().out
