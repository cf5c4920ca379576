import numpy as np
import pytest
from hypothesis import assume, given, settings
from numpy.testing import assert_allclose

from ctwidgets import Scenario, theory
from tests.theory.helpers import Chain, scenarios, spectral_radius

CRITICAL = {"p": theory.critical_p, "pi": theory.critical_pi, "delta": theory.critical_delta}


@pytest.mark.parametrize("field", CRITICAL)
@settings(max_examples=20)
@given(s=scenarios())
def test_a_little_more_is_enough_and_a_little_less_is_not(field, s):
    def r(value):
        return theory.r_combined(s.replace(**{field: value}))

    value = CRITICAL[field](s)
    if np.isnan(value):
        assert r(1) > 1 - 1e-9
        return
    assert r(value + 1e-6 if field == "delta" else min(value + 1e-6, 1)) < 1 + 1e-9
    assert value == 0 or r(max(value - 1e-6, 0)) > 1 - 1e-9


@pytest.mark.parametrize("field", CRITICAL)
def test_the_chain_on_component_states_is_critical_there(field):
    s = Scenario(pi=0.6, p=0.6, app_reliability=0.8)
    s = s.replace(**{field: CRITICAL[field](s)})
    r = spectral_radius(Chain(s).person_time() @ s.untraceable_rates)
    assert r == pytest.approx(1, abs=1e-6)


@given(scenarios(pi=0, p=0, app_reliability=1))
def test_the_app_needs_more_coverage_than_manual_tracing(s):
    assume(theory.r0(s) > 1)
    assert theory.critical_pi(s) > theory.critical_p(s)


def test_the_two_critical_curves_are_one():
    pi = np.linspace(0.01, 0.94, 30)
    p = theory.critical_p(Scenario(pi=pi))
    assert np.all(np.diff(p) < 0)
    assert_allclose(theory.critical_pi(Scenario(p=p)), pi, atol=1e-6)
    assert_allclose(theory.critical_delta(Scenario(pi=pi, p=p)), 1 / 7, atol=1e-9)


@pytest.mark.parametrize("field", CRITICAL)
def test_the_fields_own_value_plays_no_part(field):
    s = Scenario(pi=0.6, p=0.6)
    values = CRITICAL[field](s.replace(**{field: [0, 0.3, 1]}))
    assert_allclose(values, [CRITICAL[field](s)] * 3, rtol=1e-9)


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
    assert_allclose(values, [np.nan, np.nan, 1, 0.9428090416], rtol=1e-9)
    values = theory.critical_pi(Scenario(p=0.5, app_reliability=[0, 0.59, 0.6 + 1e-12]))
    assert_allclose(values, [np.nan, np.nan, 1], rtol=1e-9)


def test_manual_tracing_makes_up_for_what_a_universal_app_misses():
    s = Scenario(pi=1, app_reliability=[0, 0.5, 0.9, 1])
    assert_allclose(theory.critical_p(s), [0.8, 0.6, 0, 0], rtol=1e-12)
