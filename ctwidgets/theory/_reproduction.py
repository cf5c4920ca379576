"""Reproduction numbers, and the means for one component that they are made of.

Each function broadcasts over a scenario's array fields. Index 0 is an app-user, 1 a non-user.
"""

from typing import Any

import numpy as np

from ctwidgets.scenario import FloatArray, Scenario, require_scenario, require_whole_components
from ctwidgets.theory._component import (
    component_number,
    no_manual_links,
    one_type,
    times,
    times_for_r,
    types_alike,
)
from ctwidgets.theory._points import Points, flatten, require_enough_testing, select, unflatten

# R^ind needs the determinant of T, which loses about log₁₀(β/δ) digits.
LEAST_TESTING_INDIVIDUAL = 1e-9


def r0(scenario: Scenario) -> Any:
    """R₀ = β/(γ+δ): the mean number of people that one case infects if nobody is traced."""
    require_scenario(scenario, "r0")
    ratio = scenario.beta / (scenario.gamma + scenario.delta)
    return unflatten(np.broadcast_to(ratio, scenario.shape).flatten(), scenario)


def r_manual(scenario: Scenario) -> Any:
    """R_M: the mean number of new components per component, in the scenario without its app."""
    return unflatten(component_number(_points(scenario, "r_manual", without="pi")), scenario)


def r_manual_individual(scenario: Scenario) -> Any:
    """R_M^ind: infections per infected person, in the scenario without its app."""
    points = _points(scenario, "r_manual_individual", without="pi")
    return unflatten(_individual_number(points), scenario)


def r_digital(scenario: Scenario) -> Any:
    """R_D: the components' reproduction number, in the scenario without its manual tracing."""
    return unflatten(component_number(_points(scenario, "r_digital", without="p")), scenario)


def r_digital_individual(scenario: Scenario) -> Any:
    """R_D^ind: infections per infected person, in the scenario without its manual tracing."""
    points = _points(scenario, "r_digital_individual", without="p")
    return unflatten(_individual_number(points), scenario)


def r_combined(scenario: Scenario) -> Any:
    """R_DM: the largest eigenvalue of `offspring_matrix`. A major outbreak needs R_DM > 1."""
    return unflatten(component_number(_points(scenario, "r_combined")), scenario)


def r_combined_individual(scenario: Scenario) -> Any:
    """R_DM^ind = β mixᵀ (I + T a)⁻¹ T 1: infections per infected person.

    It crosses 1 together with `r_combined`. It is not the mean among the first cases of a
    growing epidemic, in which the roots of components are over-represented.
    """
    return unflatten(_individual_number(_points(scenario, "r_combined_individual")), scenario)


def person_time(scenario: Scenario) -> FloatArray:
    """T[i, j]: the mean total time that type-j members of a type-i component are infectious.

    The shape is (…, 2, 2), app-user first, and a component's type is that of its root.
    """
    require_scenario(scenario, "person_time")
    require_whole_components(scenario, "person_time")
    points, unit = flatten(scenario)
    return unflatten(times(points, lump=no_manual_links(points)) / unit[:, None, None], scenario)


def offspring_matrix(scenario: Scenario) -> FloatArray:
    """M[i, j]: the mean number of type-j components that a type-i component starts.

    The shape is (…, 2, 2), app-user first, and a component's type is that of its root.
    """
    points = _points(scenario, "offspring_matrix")
    return unflatten(times(points, lump=types_alike(points)) @ points.untraceable_rates, scenario)


def component_size(scenario: Scenario) -> FloatArray:
    """Mean number of people ever infected in a component: shape (…, 2), app-user root first."""
    points = _points(scenario, "component_size")
    # Everyone but the root was infected along a traceable link.
    others = times(points, lump=types_alike(points)) @ points.traceable_rates
    return unflatten(1 + others.sum(axis=-1), scenario)


def _points(scenario: Scenario, caller: str, *, without: str | None = None) -> Points:
    require_scenario(scenario, caller)
    if without:
        scenario = scenario.replace(**{without: np.zeros_like(getattr(scenario, without))})
    require_whole_components(scenario, caller)
    return flatten(scenario)[0]


def _individual_number(points: Points) -> FloatArray:
    mixed = select(points, ~(one_type(points) | no_manual_links(points)))
    require_enough_testing(mixed, LEAST_TESTING_INDIVIDUAL, "r_combined_individual")
    t, a = times_for_r(points), points.traceable_rates
    # The inverse of I + T a written out, using a₀₁ = a₁₁, so that every term is positive.
    app_term = (t[:, 0, 0] * t[:, 1, 1] - t[:, 0, 1] * t[:, 1, 0]) * (a[:, 0, 0] - a[:, 1, 0])
    time = np.einsum("ni,nij->n", points.mix, t) + (1 - points.pi) * app_term
    people = 1 + np.einsum("nij,nji->n", t, a) + a[:, 1, 1] * app_term
    return points.beta * time / people
