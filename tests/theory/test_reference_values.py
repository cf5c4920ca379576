import numpy as np
import pytest

from ctwidgets import Scenario, theory
from tests.theory.helpers import POOR_APP, TOWN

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
    assert theory.r_combined(s) == pytest.approx(r, abs=1e-9)
    assert theory.r_combined_individual(s) == pytest.approx(individual, abs=1e-9)
    assert theory.outbreak_probability(s) == pytest.approx(chance, abs=1e-7)
    assert theory.growth_rate(s) == pytest.approx(growth, abs=1e-7)
    assert theory.final_size(s) == pytest.approx(size, abs=3e-6)


def test_both_kinds_together_stop_the_papers_epidemic():
    assert theory.r_combined(TOWN) == pytest.approx(0.913256854, abs=1e-9)
    assert theory.r_combined_individual(TOWN) == pytest.approx(0.980058910, abs=1e-9)
    expected = [[0.17732408, 0.52060508], [0.58448738, 0.49978553]]
    np.testing.assert_allclose(theory.offspring_matrix(TOWN), expected, rtol=0, atol=1e-8)
    np.testing.assert_allclose(theory.component_size(TOWN), [4.98751659, 4.41379685], atol=1e-8)
    assert theory.outbreak_probability(TOWN) == theory.final_size(TOWN) == 0
    assert theory.growth_rate(TOWN) < 0


@pytest.mark.parametrize(
    ("function", "scenario", "value"),
    [
        (theory.critical_p, Scenario(), 0.8),
        (theory.critical_pi, Scenario(), 0.9428090416),
        (theory.critical_p, Scenario(pi=0.5), 0.7391433768),
        (theory.critical_pi, Scenario(p=0.5), 0.8111060008),
        (theory.critical_delta, Scenario(pi=0.5, p=0.5), 0.2771960327),
    ],
)
def test_critical_values(function, scenario, value):
    assert function(scenario) == pytest.approx(value, abs=2e-10)


def test_manual_tracing_first_raises_the_component_number():
    p = np.linspace(0, 1, 1001)
    r = theory.r_manual(Scenario(p=p))
    assert (p[r.argmax()], r.max()) == pytest.approx((0.127, 3.101), abs=1e-3)


def test_squared_uptake_need_not_exceed_critical_p():
    assert theory.critical_pi(Scenario()) ** 2 > theory.critical_p(Scenario())
    s = Scenario(beta=0.3, gamma=0.2, delta=0.02)
    assert (theory.critical_pi(s) ** 2, theory.critical_p(s)) == pytest.approx(
        (0.764, 0.8), abs=1e-3
    )
