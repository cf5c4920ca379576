"""Every exact result for one scenario, or the reason why there is none."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import pandas as pd

from ctwidgets import theory
from ctwidgets.fields import Field, Switch
from ctwidgets.scenario import FIELDS, MEANINGS, Scenario, relaxed_fields

ROWS: dict[Callable[[Scenario], Any], tuple[str, str]] = {
    theory.r_combined: ("**R_DM, both together**", ".3f"),
    theory.outbreak_probability: ("**Chance of a major outbreak**", ".1%"),
    theory.final_size: ("**Share infected if major**", ".1%"),
    theory.r0: ("R₀, with no tracing", ".3f"),
    theory.r_digital: ("R_D, the app alone", ".3f"),
    theory.r_digital_individual: ("R_D^ind, the same per person", ".3f"),
    theory.r_manual: ("R_M, manual alone", ".3f"),
    theory.r_manual_individual: ("R_M^ind, the same per person", ".3f"),
    theory.r_combined_individual: ("R_DM^ind, both, per person", ".3f"),
    theory.growth_rate: ("Early growth rate, a day", ".3f"),
    theory.critical_pi: ("Uptake π for R = 1", ".1%"),
    theory.critical_p: ("Manual tracing p for R = 1", ".1%"),
    theory.critical_delta: ("Diagnosis rate δ for R = 1", ".3f"),
}
COMPONENT_ROWS = {
    "size_user_root": "Component size, from an app-user",
    "size_non_user_root": "Component size, from a non-user",
}
NO_THEORY = "no exact value"


@dataclass(frozen=True)
class Results:
    """`values` lacks whatever the theory cannot give for this scenario."""

    values: dict[str, float]
    curve: pd.DataFrame | None


@lru_cache(maxsize=16)  # pinned scenarios come up again at every move
def solve(scenario: Scenario) -> Results:
    values = {}
    for function in ROWS:
        try:
            values[function.__name__] = float(function(scenario))
        except ValueError:  # a relaxed rule that it cannot honour, or rates beyond its limits
            continue
    try:
        values.update(zip(COMPONENT_ROWS, theory.component_size(scenario), strict=True))
        return Results(values, theory.epidemic_curve(scenario))
    except ValueError:
        return Results(values, None)


def cells(scenario: Scenario, results: Results | None) -> list[str]:
    """One column of the table; `results` is None while they are being found."""
    settings = [_setting(field, getattr(scenario, name)) for name, field in FIELDS.items()]
    specs = {f.__name__: spec for f, (_, spec) in ROWS.items()} | dict.fromkeys(
        COMPONENT_ROWS, ".2f"
    )
    if results is None:
        return ["…"] * len(specs) + settings
    found = {name: _cell(results.values.get(name), spec) for name, spec in specs.items()}
    if results.values.get("final_size") == 0:
        found["final_size"] = "none occur"
    return [*found.values(), *settings]


def headings() -> list[str]:
    return [*(label for label, _ in ROWS.values()), *COMPONENT_ROWS.values(), *MEANINGS.values()]


def describe(scenario: Scenario, results: Results) -> str:
    values = results.values
    if relaxed_fields(scenario):
        rules = " or ".join(FIELDS[name].effect for name in relaxed_fields(scenario))
        return f"No exact theory covers {rules}, so most results need simulation."
    if not {"r_combined", "outbreak_probability", "final_size"} <= values.keys():
        return "These rates are too far apart for some of the exact methods."
    opening = f"**R_DM = {values['r_combined']:.3f}**"
    if values["outbreak_probability"] == 0:
        return f"{opening}, so in a large population every outbreak dies out."
    return (
        f"{opening}, so a major outbreak has chance **{values['outbreak_probability']:.1%}** "
        f"and would infect **{values['final_size']:.1%}** of a large population."
    )


def _setting(field: Field[Any, Any], value: Any) -> str:
    return field.in_words(value) if isinstance(field, Switch) else f"{value:.3g}"


def _cell(value: float | None, spec: str) -> str:
    if value is None:
        return NO_THEORY
    return "none is enough" if math.isnan(value) else format(value, spec).replace("-", "−")
