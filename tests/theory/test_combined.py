"""The combined model against other routes, and the facts that tie its numbers together."""

import numpy as np
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose

from ctwidgets import Scenario, theory
from tests.support.accuracy import CLOSED_FORM, COMPONENT, assert_within
from tests.support.theory import (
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


def assert_falls(accuracy, values):
    """Along the first axis the values fall overall, and no step rises beyond their errors."""
    errors = 2 * accuracy.error_at(values)
    assert np.all(np.diff(values, axis=0) <= errors[1:])
    assert np.all(values[-1] < values[0] - errors[0])


def assert_follows_from(t, s):
    a, m = s.traceable_rates, t @ s.untraceable_rates
    individual = s.beta * s.mix @ np.linalg.solve(np.eye(2) + t @ a, t.sum(axis=1))
    assert_within(COMPONENT, theory.person_time(s), t)
    assert_within(COMPONENT, theory.offspring_matrix(s), m)
    assert_within(COMPONENT, theory.component_size(s), 1 + (t @ a).sum(axis=1))
    assert_within(COMPONENT, theory.r_combined(s), spectral_radius(m))
    assert_within(COMPONENT, theory.r_combined_individual(s), individual)


@pytest.mark.parametrize("s", SMALL_COMPONENTS)
def test_agrees_with_the_chain_on_component_states(s):
    assert_follows_from(Chain(s).person_time(), s)


@pytest.mark.parametrize("s", LOW_TESTING + STIFF)
def test_agrees_with_a_general_solver_where_components_are_huge(s):
    assert_follows_from(person_time_by_ode(s), s)


@pytest.mark.parametrize("delta", [1 / 7, 1 / 693, 1e-6])
def test_a_whole_map_is_as_accurate_as_promised(delta):
    axis = np.linspace(0, 1, 50)
    s = Scenario(delta=delta, pi=axis[:, None], p=axis)
    r, individual = theory.r_combined(s), theory.r_combined_individual(s)
    for i, j in [(1, 1), (1, 48), (48, 1), (48, 48), (8, 1), (20, 30)]:
        point = s.replace(pi=axis[i], p=axis[j])
        expected = spectral_radius(person_time_by_ode(point) @ point.untraceable_rates)
        assert_within(COMPONENT, r[i, j], expected)
    for rows in np.split(np.arange(50), 2):  # few enough points for the finer tolerance
        part = s.replace(pi=axis[rows, None])
        assert_within(2 * COMPONENT, r[rows], theory.r_combined(part))
        assert_within(2 * COMPONENT, individual[rows], theory.r_combined_individual(part))


def test_points_keep_their_places_across_batches():
    s = Scenario(pi=np.linspace(0.1, 0.9, 5100), p=0.5)
    some = [0, 4999, 5000, 5099]
    assert_within(
        2 * COMPONENT, theory.r_combined(s)[some], theory.r_combined(s.replace(pi=s.pi[some]))
    )


@settings(max_examples=20)
@given(scenarios())
def test_tends_to_each_kind_of_tracing_alone(s):
    s = s.replace(pi=min(s.pi, 0.999))
    assert_within(2 * COMPONENT, theory.r_combined(s.replace(p=1e-14)), theory.r_digital(s))
    assert_within(2 * COMPONENT, theory.r_combined(s.replace(pi=1e-14)), theory.r_manual(s))
    individual = theory.r_combined_individual
    assert_within(2 * COMPONENT, individual(s.replace(p=1e-14)), theory.r_digital_individual(s))
    assert_within(2 * COMPONENT, individual(s.replace(pi=1e-14)), theory.r_manual_individual(s))


@given(scenarios())
def test_delta_times_person_time_is_the_chance_of_a_diagnosis(s):
    undiagnosed = 1 - s.delta * theory.person_time(s).sum(axis=1)
    a = s.traceable_rates
    # The first event is a recovery, or an infection after which neither part is diagnosed.
    first_step = (s.gamma + undiagnosed * (a @ undiagnosed)) / (s.gamma + s.delta + a.sum(axis=1))
    # `undiagnosed` is off by at most T's relative error, and `first_step` by twice that.
    assert_allclose(undiagnosed, first_step, rtol=0, atol=3 * COMPONENT.relative)


@given(scenarios())
def test_component_and_individual_numbers_cross_one_together(s):
    r, individual = theory.r_combined(s), theory.r_combined_individual(s)
    too_close_to_call = min(abs(r - 1), abs(individual - 1)) <= COMPONENT.relative
    assert too_close_to_call or (r > 1) == (individual > 1)


@given(scenarios())
def test_individual_digital_number_falls_with_uptake(s):
    s = s.replace(pi=np.linspace(0, 1, 41), app_reliability=1)
    assert_falls(CLOSED_FORM, theory.r_digital_individual(s))


def test_digital_component_number_can_rise_with_uptake():
    s = Scenario().with_testing_fraction(0.05)
    assert theory.r_digital(s.replace(pi=0.5)) > theory.r0(s)


@pytest.mark.parametrize("s", [Scenario(), *LOW_TESTING])
def test_individual_number_is_observed_to_fall_with_both_kinds_of_tracing(s):
    axis = np.linspace(0, 0.99, 20)
    r = theory.r_combined_individual(s.replace(pi=axis[:, None], p=axis))
    assert_falls(COMPONENT, r)
    assert_falls(COMPONENT, r.T)
