"""Coding tasks: try a student's function on several inputs, and say which one failed and how."""

import copy
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ctwidgets.exercises.questions import Verdict
from ctwidgets.scenario import Scenario

# γ and δ differ in most, so that swapping them is caught; the last has R₀ below 1.
RATE_CASES = (
    {"beta": 6 / 7, "gamma": 1 / 7, "delta": 1 / 7},
    {"beta": 0.8, "gamma": 0.2, "delta": 0.05},
    {"beta": 2.0, "gamma": 0.1, "delta": 0.4},
    {"beta": 0.25, "gamma": 0.2, "delta": 0.1},
)


@dataclass(frozen=True, kw_only=True)
class Task:
    """`expected` gets each case by name. The student's function gets its values, in order."""

    id: str
    cases: Sequence[Mapping[str, Any]]
    expected: Callable[..., Any]
    tolerance: float = 1e-6

    def judge(self, function: Callable[..., Any]) -> Verdict:
        if not callable(function):
            return Verdict("unread", f"Pass the function itself, not {function!r}.")
        for number, case in enumerate(self.cases, start=1):
            arguments = ", ".join(f"{name}={_brief(value)}" for name, value in case.items())
            call = f"Case {number} of {len(self.cases)}, with {arguments},"
            try:
                result = function(*copy.deepcopy(list(case.values())))
            except Exception as error:
                return Verdict("wrong", f"{call} raised {type(error).__name__}: {error}")
            if result is None or result is Ellipsis:
                if number == 1:
                    return Verdict("unread", "Your function does not return anything yet.")
                return Verdict("wrong", f"{call} returned nothing.")
            expected = self.expected(**case)
            if not self._matches(result, expected):
                return Verdict(
                    "wrong", f"{call} gave {_brief(result)}; it should give {_brief(expected)}."
                )
        return Verdict("right", f"All {len(self.cases)} cases pass.")

    def _matches(self, result: Any, expected: Any) -> bool:
        try:
            values = np.asarray(result)
        except ValueError:  # a ragged list
            return False
        return (
            values.dtype.kind in "biufc"
            and values.shape == np.shape(expected)
            and np.allclose(values, expected, rtol=self.tolerance, atol=1e-9, equal_nan=True)
        )


def check(task: Task | str = "", function: Any = None, *, lesson: str = "") -> None:
    """Try a function on a task, and print how it fared. A lesson's name stands for its task."""
    if not isinstance(task, Task):
        from ctwidgets import course  # which imports this module

        task = course.task(lesson or task)
    verdict = task.judge(function)
    mark = {"right": "✓", "wrong": "✗", "unread": "…"}[verdict.status]
    print(mark, verdict.message)


def of_fields(function: Callable[[Scenario], Any]) -> Callable[..., Any]:
    """A function of a scenario, as a function of that scenario's fields."""
    return lambda **fields: function(Scenario(**fields))


def _brief(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return _brief(value.tolist())
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_brief, value[:12]))}{', …' if len(value) > 12 else ''}]"
    return f"{value:.7g}" if isinstance(value, float) else repr(value)
