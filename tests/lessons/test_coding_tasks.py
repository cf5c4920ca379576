"""Each checker takes the solution printed in its lesson, and refuses the usual slips in it."""

import re

import pytest

from ctwidgets import course, exercises
from tests.lessons.notebooks import PAGE_OF, text

SLIPS = [
    ("outbreaks", "min(1, (gamma + delta) / beta)", "(gamma + delta) / beta"),
    ("outbreaks", "1 - dies_out**cases", "(1 - dies_out) ** cases"),
    ("outbreaks", "(gamma + delta) / beta", "gamma / beta"),
    ("components", "4 * beta * pi * delta", "4 * beta * pi * gamma"),
    ("components", ".max()", ".min()"),
    ("components", "f = beta * (1 - pi)", "f = beta"),
    ("two_numbers", "size = 1 + ", "size = 1e-9 + "),
    ("two_numbers", "(1 - pi) * beta", "pi * beta"),
    ("versus", "<= 1:", "< 0:"),
    ("versus", "r_digital(disease.replace(pi=pi))", "r_manual(disease.replace(p=pi))"),
    ("together", "return 1 - ", "return "),
    ("together", " / theory.critical_p(no_app)", ""),
    ("finite", "abs(a - b)", "(a - b)"),
    ("finite", " + b * (1 - b) / runs", ""),
    ("finite", "sqrt(variance)", "variance"),
    ("relaxing", "chances, delays,", "delays, chances,"),
    ("relaxing", ", left=np.nan, right=np.nan", ""),
]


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
    assert re.match(r"Case \d of \d, with \w+=.* (gave .* should give|raised)", verdict.message)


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
