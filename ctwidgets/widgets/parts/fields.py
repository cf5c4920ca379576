"""Controls that their explorer keeps in step with a field of its scenario."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ctwidgets.scenario import MEANINGS, Scenario
from ctwidgets.widgets.parts.controls import Options, Slider, days, per_day, percent
from ctwidgets.widgets.parts.palette import APP, MANUAL


@dataclass(frozen=True)
class _Field:
    span: tuple[float, float, float]
    show: Callable[[float], str]
    colour: str = ""


_FIELDS = {
    "beta": _Field((0, 2, 0.01), per_day),
    "gamma": _Field((0.05, 1, 0.005), per_day),
    "delta": _Field((0, 1, 0.005), per_day),
    "testing_fraction": _Field((0.01, 0.83, 0.01), percent),
    "pi": _Field((0, 1, 0.01), percent, APP),
    "p": _Field((0, 1, 0.01), percent, MANUAL),
    "app_reliability": _Field((0, 1, 0.01), percent, APP),
    "manual_delay": _Field((0, 5, 0.05), days, MANUAL),
}


class FieldSlider(Slider):
    def __init__(self, field: str, span: tuple[float, float, float] | None = None) -> None:
        self.field = field
        usual = _FIELDS[field]
        description = MEANINGS.get(field, "Testing fraction δ/(δ+γ)")
        span = span or usual.span
        super().__init__(description, span[0], span, usual.show, colour=usual.colour)

    def read(self, scenario: Scenario) -> None:
        value = getattr(scenario, self.field)
        # Sending back a rounding error would pull the thumb from under a moving finger.
        if not math.isclose(value, self.value, rel_tol=1e-12):
            self.value = value

    def write(self, scenario: Scenario, value: float) -> Scenario:
        if self.field == "testing_fraction":
            return scenario.with_testing_fraction(value)
        return scenario.replace(**{self.field: value})


class RecoveredSwitch(Options):
    field = "trace_recovered"

    def __init__(self) -> None:
        super().__init__(MEANINGS[self.field], ["Yes", "No"])

    def read(self, scenario: Scenario) -> None:
        self.value = "Yes" if scenario.trace_recovered else "No"

    def write(self, scenario: Scenario, value: str) -> Scenario:
        return scenario.replace(trace_recovered=value == "Yes")


FieldControl = FieldSlider | RecoveredSwitch


def field_controls(fields: Sequence[str]) -> list[FieldControl]:
    """A control for each of the named fields."""
    fields = [fields] if isinstance(fields, str) else fields
    known = [*_FIELDS, RecoveredSwitch.field]
    for field in fields:
        if field not in known:
            raise ValueError(f"controls must be among {', '.join(known)}, not {field!r}")
    return [FieldSlider(field) if field in _FIELDS else RecoveredSwitch() for field in fields]
