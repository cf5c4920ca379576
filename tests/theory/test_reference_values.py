import numpy as np
import pytest

from ctwidgets import Scenario, theory
from tests.support.accuracy import (
    CHANCE,
    CLOSED_FORM,
    COMPONENT,
    CRITICAL,
    EPIDEMIC,
    GROWTH,
    assert_within,
)
from tests.support.theory import POOR_APP, TOWN

RARE_TESTS = Scenario(delta=1 / 28, pi=0.5, p=0.4)
# R, R per person, chance of a major outbreak, growth rate, final size
REFERENCE = [
    (Scenario(beta=0.8), 2.8, 2.8, 0.6428571, 0.5142857, 0.924975),
    (TOWN.replace(p=0), 2.199623863, 1.682349310, 0.4802944, 0.3457236, 0.814502),
    (TOWN.replace(pi=0), 1.492158678, 1.123523965, 0.2857143, 0.1571348, 0.508652),
    (RARE_TESTS, 7.239346932, 1.736720580, 0.7354402, 0.5651828, 0.971705),
    (POOR_APP, 2.288646386, 1.503205914, 0.4981425, 0.3477911, 0.800689),
]


@pytest.mark.parametrize(("s", "r", "individual", "chance", "growth", "size"), REFERENCE)
def test_above_the_threshold(s, r, individual, chance, growth, size):
    assert_within(COMPONENT, theory.r_combined(s), r, decimals=9)
    assert_within(COMPONENT, theory.r_combined_individual(s), individual, decimals=9)
    assert_within(CHANCE, theory.outbreak_probability(s), chance, decimals=7)
    assert_within(GROWTH, theory.growth_rate(s), growth, decimals=7)
    assert_within(EPIDEMIC, theory.final_size(s), size, decimals=6)


def test_both_kinds_together_stop_the_papers_epidemic():
    assert_within(COMPONENT, theory.r_combined(TOWN), 0.913256854, decimals=9)
    assert_within(COMPONENT, theory.r_combined_individual(TOWN), 0.980058910, decimals=9)
    expected = [[0.17732408, 0.52060508], [0.58448738, 0.49978553]]
    assert_within(COMPONENT, theory.offspring_matrix(TOWN), expected, decimals=8)
    assert_within(COMPONENT, theory.component_size(TOWN), [4.98751659, 4.41379685], decimals=8)
    assert theory.outbreak_probability(TOWN) == theory.final_size(TOWN) == 0
    assert theory.growth_rate(TOWN) < 0


@pytest.mark.parametrize(
    ("function", "scenario", "value", "accuracy"),
    [
        (theory.critical_p, Scenario(), 0.8, CLOSED_FORM),
        (theory.critical_pi, Scenario(), 0.9428090416, CLOSED_FORM),
        (theory.critical_p, Scenario(pi=0.5), 0.7391433768, CRITICAL),
        (theory.critical_pi, Scenario(p=0.5), 0.8111060008, CRITICAL),
        (theory.critical_delta, Scenario(pi=0.5, p=0.5), 0.2771960327, CRITICAL),
    ],
)
def test_critical_values(function, scenario, value, accuracy):
    assert_within(accuracy, function(scenario), value, decimals=10)


def test_manual_tracing_first_raises_the_component_number():
    p = np.linspace(0, 1, 1001)
    r = theory.r_manual(Scenario(p=p))
    assert_within(CLOSED_FORM, (p[r.argmax()], r.max()), (0.127, 3.101), decimals=3)


def test_squared_uptake_need_not_exceed_critical_p():
    assert theory.critical_pi(Scenario()) ** 2 > theory.critical_p(Scenario())
    s = Scenario(beta=0.3, gamma=0.2, delta=0.02)
    assert_within(2 * CLOSED_FORM, theory.critical_pi(s) ** 2, 0.764, decimals=3)
    assert_within(CLOSED_FORM, theory.critical_p(s), 0.8)
