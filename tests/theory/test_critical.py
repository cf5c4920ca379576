import numpy as np
import pytest
from hypothesis import assume, given, settings

from ctwidgets import Scenario, theory
from tests.support.accuracy import CLOSED_FORM, COMPONENT, CRITICAL, assert_within
from tests.support.theory import Chain, scenarios, spectral_radius

FUNCTIONS = {"p": theory.critical_p, "pi": theory.critical_pi, "delta": theory.critical_delta}


@pytest.mark.parametrize("field", FUNCTIONS)
@settings(max_examples=20)
@given(s=scenarios())
def test_a_little_more_is_enough_and_a_little_less_is_not(field, s):
    def r(value):
        return theory.r_combined(s.replace(**{field: value}))

    value = FUNCTIONS[field](s)
    if np.isnan(value):
        assert r(1) > 1 - COMPONENT.relative
        return
    less, more = value - CRITICAL.absolute, value + CRITICAL.absolute
    assert r(more if field == "delta" else min(more, 1)) < 1 + COMPONENT.relative
    assert value == 0 or r(max(less, 0)) > 1 - COMPONENT.relative


@pytest.mark.parametrize("field", FUNCTIONS)
def test_the_chain_on_component_states_is_critical_there(field):
    s = Scenario(pi=0.6, p=0.6, app_reliability=0.8)

    def r(value):
        point = s.replace(**{field: value})
        return spectral_radius(Chain(point).person_time() @ point.untraceable_rates)

    value = FUNCTIONS[field](s)
    assert r(value - CRITICAL.absolute) > 1 > r(value + CRITICAL.absolute)


@given(scenarios(pi=0, p=0, app_reliability=1))
def test_the_app_needs_more_coverage_than_manual_tracing(s):
    assume(theory.r0(s) > 1)
    assert theory.critical_pi(s) > theory.critical_p(s)


def test_the_two_critical_curves_are_one():
    pi = np.linspace(0.01, 0.94, 30)
    p = theory.critical_p(Scenario(pi=pi))
    assert np.all(np.diff(p) < 0)
    # The true p is between these two, and more of it lowers the other critical values.
    error = CRITICAL.absolute
    less, more = Scenario(pi=pi, p=p - error), Scenario(pi=pi, p=p + error)
    for function, expected in (theory.critical_pi, pi), (theory.critical_delta, 1 / 7):
        assert np.all(function(more) - error <= expected)
        assert np.all(function(less) + error >= expected)


@pytest.mark.parametrize("field", FUNCTIONS)
def test_the_fields_own_value_plays_no_part(field):
    s = Scenario(pi=0.6, p=0.6)
    values = FUNCTIONS[field](s.replace(**{field: [0, 0.3, 1]}))
    assert_within(2 * CRITICAL, values, [FUNCTIONS[field](s)] * 3)


def test_zero_when_none_is_needed():
    for s in Scenario(beta=2 / 7), Scenario(beta=0), Scenario(beta=1 / 7, delta=0):
        assert theory.critical_p(s) == theory.critical_pi(s) == 0
    assert theory.critical_p(Scenario(pi=0.95)) == theory.critical_pi(Scenario(p=0.81)) == 0
    assert theory.critical_delta(Scenario(beta=1 / 7, pi=0.5, p=0.5)) == 0
    assert theory.critical_delta(Scenario(beta=0, gamma=0)) == 0


def test_any_testing_will_do_when_every_link_is_traceable():
    assert theory.critical_delta(Scenario(p=1)) == theory.critical_delta(Scenario(pi=1)) == 0


def test_nothing_is_enough_without_testing():
    assert np.isnan(theory.critical_p(Scenario(delta=0, pi=1)))
    assert np.isnan(theory.critical_pi(Scenario(delta=0, p=1)))


def test_a_poor_app_is_never_enough():
    values = theory.critical_pi(Scenario(app_reliability=[0, 0.79, 0.8 + 1e-12, 1]))
    assert_within(CLOSED_FORM, values, [np.nan, np.nan, 1, 0.9428090416], decimals=10)
    values = theory.critical_pi(Scenario(p=0.5, app_reliability=[0, 0.59, 0.6 + 1e-12]))
    assert_within(CRITICAL, values, [np.nan, np.nan, 1])


def test_manual_tracing_makes_up_for_what_a_universal_app_misses():
    s = Scenario(pi=1, app_reliability=[0, 0.5, 0.9, 1])
    assert_within(CLOSED_FORM, theory.critical_p(s), [0.8, 0.6, 0, 0])
