"""The combined model against other routes, and the facts that tie its numbers together."""

import numpy as np
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose

from ctwidgets import Scenario, theory
from tests.theory.helpers import (
    LOW_TESTING,
    SMALL_COMPONENTS,
    Chain,
    person_time_by_ode,
    scenarios,
    spectral_radius,
)

STIFF = [
    Scenario(delta=1e-6, pi=0.5, p=0.5),
    Scenario(delta=1e-6, pi=1 / 6, p=1e-3),  # components that only just sustain themselves
    Scenario(delta=1e-6, pi=0.9, p=1e-12),
    Scenario(delta=1e-6, pi=1e-12, p=1 / 6),
    Scenario(delta=1e-6, gamma=0, pi=0.9, p=0.3),
    Scenario(pi=1 - 1e-12, p=1e-12),
    Scenario(pi=1e-12, p=1 - 1e-12),
]


def assert_follows_from(t, s, rtol):
    a, m = s.traceable_rates, t @ s.untraceable_rates
    individual = s.beta * s.mix @ np.linalg.solve(np.eye(2) + t @ a, t.sum(axis=1))
    assert_allclose(theory.person_time(s), t, rtol=rtol)
    assert_allclose(theory.offspring_matrix(s), m, rtol=rtol)
    assert_allclose(theory.component_size(s), 1 + (t @ a).sum(axis=1), rtol=rtol)
    assert_allclose(theory.r_combined(s), spectral_radius(m), rtol=rtol)
    assert_allclose(theory.r_combined_individual(s), individual, rtol=rtol)


@pytest.mark.parametrize("s", SMALL_COMPONENTS)
def test_agrees_with_the_chain_on_component_states(s):
    assert_follows_from(Chain(s).person_time(), s, rtol=1e-7)


@pytest.mark.parametrize("s", LOW_TESTING + STIFF)
def test_agrees_with_a_general_solver_where_components_are_huge(s):
    assert_follows_from(person_time_by_ode(s), s, rtol=1e-6)


@pytest.mark.parametrize("delta", [1 / 7, 1 / 693, 1e-6])
def test_a_whole_map_is_as_accurate_as_promised(delta):
    axis = np.linspace(0, 1, 50)
    s = Scenario(delta=delta, pi=axis[:, None], p=axis)
    r, individual = theory.r_combined(s), theory.r_combined_individual(s)
    for i, j in [(1, 1), (1, 48), (48, 1), (48, 48), (8, 1), (20, 30)]:
        point = s.replace(pi=axis[i], p=axis[j])
        expected = spectral_radius(person_time_by_ode(point) @ point.untraceable_rates)
        assert r[i, j] == pytest.approx(expected, rel=1e-6)
    for rows in np.split(np.arange(50), 2):  # few enough points for the finer tolerance
        part = s.replace(pi=axis[rows, None])
        assert_allclose(r[rows], theory.r_combined(part), rtol=1e-6)
        assert_allclose(individual[rows], theory.r_combined_individual(part), rtol=1e-6)


def test_points_keep_their_places_across_batches():
    s = Scenario(pi=np.linspace(0.1, 0.9, 5100), p=0.5)
    some = [0, 4999, 5000, 5099]
    assert_allclose(theory.r_combined(s)[some], theory.r_combined(s.replace(pi=s.pi[some])), 1e-6)


@settings(max_examples=20)
@given(scenarios())
def test_tends_to_each_kind_of_tracing_alone(s):
    s = s.replace(pi=min(s.pi, 0.999))
    assert_allclose(theory.r_combined(s.replace(p=1e-14)), theory.r_digital(s), rtol=1e-7)
    assert_allclose(theory.r_combined(s.replace(pi=1e-14)), theory.r_manual(s), rtol=1e-7)
    individual = theory.r_combined_individual
    assert_allclose(individual(s.replace(p=1e-14)), theory.r_digital_individual(s), rtol=1e-7)
    assert_allclose(individual(s.replace(pi=1e-14)), theory.r_manual_individual(s), rtol=1e-7)


@given(scenarios())
def test_delta_times_person_time_is_the_chance_of_a_diagnosis(s):
    undiagnosed = 1 - s.delta * theory.person_time(s).sum(axis=1)
    a = s.traceable_rates
    # The first event is a recovery, or an infection after which neither part is diagnosed.
    first_step = (s.gamma + undiagnosed * (a @ undiagnosed)) / (s.gamma + s.delta + a.sum(axis=1))
    assert_allclose(undiagnosed, first_step, atol=1e-8)


@given(scenarios())
def test_component_and_individual_numbers_cross_one_together(s):
    r, individual = theory.r_combined(s), theory.r_combined_individual(s)
    assert abs(r - 1) < 1e-8 or (r > 1) == (individual > 1)


@given(scenarios())
def test_individual_digital_number_falls_with_uptake(s):
    s = s.replace(pi=np.linspace(0, 1, 41), app_reliability=1)
    assert np.all(np.diff(theory.r_digital_individual(s)) < 0)


def test_digital_component_number_can_rise_with_uptake():
    s = Scenario().with_testing_fraction(0.05)
    assert theory.r_digital(s.replace(pi=0.5)) > theory.r0(s)


@pytest.mark.parametrize("s", [Scenario(), *LOW_TESTING])
def test_individual_number_is_observed_to_fall_with_both_kinds_of_tracing(s):
    axis = np.linspace(0, 0.99, 20)
    r = theory.r_combined_individual(s.replace(pi=axis[:, None], p=axis))
    assert np.all(np.diff(r, axis=0) < 0)
    assert np.all(np.diff(r, axis=1) < 0)
