"""A coding task of a teacher's own."""

import doctest
import math
import re
from pathlib import Path

import pytest

from ctwidgets.exercises import Task, check

GUIDE = Path(__file__).parents[2] / "docs/teaching.md"


def halving(**changes):
    usual = {"id": "halve", "cases": [{"x": 2}, {"x": 0}], "expected": lambda x: x / 2}
    return Task(**usual | changes)


def test_the_example_in_the_teachers_guide_prints_what_it_says():
    failed, tried = doctest.testfile(str(GUIDE), module_relative=False, encoding="utf-8")
    assert tried > 0
    assert failed == 0


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"id": ""}, "id must be a text that is not empty, not ''"),
        ({"id": 3}, "id must be a text that is not empty, not 3"),
        ({"cases": []}, "cases must be a list of one or more dicts, not []"),
        ({"cases": {"x": 1}}, "cases must be a list of one or more dicts, not {'x': 1}"),
        ({"cases": iter([{"x": 1}])}, "cases must be a list of one or more dicts, not <list_it"),
        ({"cases": [(1, 2)]}, "a dict from argument names to values, not (1, 2)"),
        ({"cases": [{1: 2}]}, "a dict from argument names to values, not {1: 2}"),
        ({"cases": [{"x": 1, "y": 2}, {"y": 2, "x": 1}]}, "order x, y, not {'y': 2, 'x': 1}"),
        ({"cases": [{"y": 1}]}, "it takes (x), and a case is {'y': 1}"),
        ({"expected": 0.5}, "expected must be a function that gives the answer, not 0.5"),
        ({"tolerance": -1}, "tolerance must be a finite number, at least 0, not -1"),
        ({"tolerance": math.nan}, "tolerance must be a finite number, at least 0, not nan"),
        ({"tolerance": "1%"}, "tolerance must be a finite number, at least 0, not '1%'"),
    ],
)
def test_bad_arguments_are_refused_at_once(changes, message):
    with pytest.raises((TypeError, ValueError), match=re.escape(message)):
        halving(**changes)


@pytest.mark.parametrize(
    ("expected", "fault"),
    [
        (lambda x: 2 / x, "Case 2 of 2, with x=0, made `expected` raise ZeroDivisionError"),
        (lambda x: None, "Case 1 of 2, with x=2, made `expected` give None, not numbers"),
    ],
)
def test_a_faulty_task_blames_its_author_and_not_the_student(expected, fault):
    verdict = halving(expected=expected).judge(lambda x: x / 2)
    assert verdict.status == "unread"
    assert verdict.message.startswith("The task 'halve' is at fault, not your function")
    assert fault in verdict.message


def test_the_tolerance_is_relative():
    task = halving(cases=[{"x": 2000}], tolerance=0.01)
    assert task.judge(lambda x: 1009).status == "right"
    assert task.judge(lambda x: 1011).status == "wrong"


def test_neither_function_can_spoil_a_case():
    task = halving(cases=[{"x": [1, 2]}], expected=lambda x: x.pop())
    assert task.judge(lambda x: x.pop()).status == "right"
    assert task.cases == [{"x": [1, 2]}]


def test_check_takes_a_task_or_a_lessons_name(capsys):
    check(halving(), lambda x: x / 2)
    check("versus", lambda *_: 2)
    check(lesson="versus", function=lambda *_: 2)
    own, by_position, by_keyword = capsys.readouterr().out.splitlines()
    assert own == "✓ All 2 cases pass."
    assert by_position == by_keyword
    assert by_keyword.startswith("✗ Case 1 of 4, with beta=")


def test_check_refuses_its_arguments_the_wrong_way_round():
    with pytest.raises(TypeError, match="task must be a Task or a lesson's name, not <function"):
        check(lambda x: x, halving())
