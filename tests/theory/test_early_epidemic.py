"""The chance of a major outbreak, and the growth rate."""

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import fsolve

from ctwidgets import Scenario, theory
from tests.support.accuracy import CHANCE, CRITICAL, GROWTH, assert_within
from tests.support.theory import (
    LOW_TESTING,
    POOR_APP,
    SMALL_COMPONENTS,
    Chain,
    person_time_by_ode,
    scenarios,
    spectral_radius,
)


def assert_is_one_at_the_growth_rate(falling, s):
    rate = theory.growth_rate(s)
    assert falling(rate - GROWTH.absolute) > 1 > falling(rate + GROWTH.absolute)


def chance_by(person_time, s):
    def residual(y):
        sparks = s.untraceable_rates @ y
        return person_time(sparks) @ sparks / y - 1

    return s.mix @ fsolve(residual, [0.5, 0.5], xtol=1e-9)


@pytest.mark.parametrize("s", SMALL_COMPONENTS[1:])
def test_chance_agrees_with_the_chain_on_component_states(s):
    chain = Chain(s, most=60)
    expected = chance_by(lambda sparks: chain.person_time(extra_killing=sparks), s)
    assert_within(CHANCE, theory.outbreak_probability(s), expected)


@pytest.mark.parametrize("s", LOW_TESTING)
def test_chance_agrees_with_a_general_solver_at_low_testing(s):
    expected = chance_by(lambda sparks: person_time_by_ode(s, extra_killing=sparks), s)
    assert_within(CHANCE, theory.outbreak_probability(s), expected)


@pytest.mark.parametrize("short", [0.3, 1e-3, 1e-6, 1e-9])
def test_two_type_chance_matches_the_manual_formula_right_up_to_the_threshold(short):
    s = Scenario(pi=1e-15, p=0.8 - short)
    expected = 1 - (s.gamma + s.delta / (1 - s.p)) / s.beta
    assert_within(CHANCE, theory.outbreak_probability(s), expected)


def test_chance_falls_with_both_kinds_of_tracing():
    axis = np.linspace(0, 1, 12)
    chance = theory.outbreak_probability(Scenario(pi=axis[:, None], p=axis))
    assert np.all(np.diff(chance, axis=0) <= 2 * CHANCE.absolute)
    assert np.all(np.diff(chance, axis=1) <= 2 * CHANCE.absolute)


@pytest.mark.parametrize("s", SMALL_COMPONENTS)
def test_growth_rate_agrees_with_the_chain_on_component_states(s):
    chain = Chain(s)

    def radius(rate):
        return spectral_radius(chain.person_time(discount=rate) @ s.untraceable_rates)

    assert_is_one_at_the_growth_rate(radius, s)


@pytest.mark.parametrize(
    "s",
    [
        *LOW_TESTING,
        Scenario(delta=1e-6, pi=0.5, p=0.5),
        Scenario(delta=1e-6, gamma=0, pi=0.999, p=0.999),
        Scenario(pi=0.9, p=0.9),
        Scenario(pi=0.99),
        Scenario(pi=0.5, p=0.73914),  # within 1e-5 of the threshold
        Scenario(beta=0.1, pi=0.5, p=0.5),
    ],
)
def test_growth_rate_solves_the_euler_lotka_equation(s):
    def radius(rate):
        t = person_time_by_ode(s, discount=rate, until=3000)
        return spectral_radius(t @ s.untraceable_rates)

    assert_is_one_at_the_growth_rate(radius, s)


@pytest.mark.parametrize("delta", [1 / 7, 1e-6])
@pytest.mark.parametrize("p", [1e-12, 1 / 6, 0.9, 1 - 1e-9])
def test_manual_growth_rate_matches_its_hypergeometric_form(p, delta):
    s = Scenario(p=p, delta=delta)
    with mpmath.workdps(40):
        beta, gamma, delta, p = map(mpmath.mpf, (s.beta, s.gamma, delta, p))
        x = beta * p - gamma - delta
        root = mpmath.sqrt(x * x + 4 * beta * p * delta)
        c = (root + x) / (root - x)

        def offspring(rate):
            """With z = exp(−root·t), W is (1+c)² z / (1 + c z)²."""
            power = 1 + rate / root
            time = (1 + c) ** 2 * mpmath.hyp2f1(2, power, power + 1, -c) / (root + rate)
            return beta * (1 - p) * time if power > 0 else mpmath.inf

        assert_is_one_at_the_growth_rate(offspring, s)


@pytest.mark.parametrize("s", [Scenario(p=1), Scenario(pi=1), Scenario(pi=0.5, p=1)])
def test_a_lone_component_dies_away_at_a_finite_rate(s):
    x = s.beta - s.gamma - s.delta
    assert theory.r_combined(s) == 0
    assert_within(GROWTH, theory.growth_rate(s), -np.sqrt(x * x + 4 * s.beta * s.delta))


@settings(max_examples=25)
@given(scenarios())
def test_chance_and_growth_share_the_threshold_and_stay_below_no_tracing(s):
    chance, rate = theory.outbreak_probability(s), theory.growth_rate(s)
    assert (theory.r_combined(s) > 1) == (chance > 0) == (rate > 0)
    assert 0 <= chance <= max(1 - 1 / theory.r0(s), 0) + CHANCE.absolute
    assert rate <= s.beta - s.gamma - s.delta + GROWTH.absolute


@pytest.mark.parametrize("function", [theory.outbreak_probability, theory.growth_rate])
def test_rises_in_a_straight_line_from_the_threshold(function):
    # So far off that the errors of critical_p and of the function are about a thousandth.
    short = 1000 * CRITICAL.absolute * np.array([1, 2])
    near, far = function(POOR_APP.replace(p=theory.critical_p(POOR_APP) - short))
    assert round(far / near, 1) == 2  # a square root would give 1.4, and a parabola 4
