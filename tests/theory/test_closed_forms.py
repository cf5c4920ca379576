"""The closed forms against the textbook formulas in 80-digit arithmetic."""

from itertools import product

import mpmath
import numpy as np
import pytest
from mpmath import mpf

from ctwidgets import Scenario, theory
from tests.support.accuracy import CLOSED_FORM, assert_within

RATES = [
    (6 / 7, 1 / 7, 1 / 7),
    (6 / 7, 1 / 7, 1e-6),
    (6 / 7, 0, 1e-6),
    (6 / 7, 0, 1 / 7),
    (2 / 7, 1 / 7, 1e-6),
    (312.0, 52.0, 1e-6),
    (1e-9, 1.0, 99.0),
    (20.0, 1.0, 1 / 99),
]
SHARES = [0, 1e-12, 1e-3, 1 / 6, 0.5, 0.999, 1 - 1e-12, 1]


@pytest.fixture(autouse=True)
def _many_digits():
    with mpmath.workdps(80):
        yield


def time(birth, gamma, delta):
    x = birth - gamma - delta
    return (x + mpmath.sqrt(x * x + 4 * birth * delta)) / (2 * birth * delta) if birth else -1 / x


def digital(beta, gamma, delta, pi, e):
    """R_D and R_D^ind."""
    a, r0 = time(beta * pi * e, gamma, delta), beta / (gamma + delta)
    m00, m01, m10, m11 = beta * pi * (1 - e) * a, beta * (1 - pi) * a, r0 * pi, r0 * (1 - pi)
    r = (m00 + m11 + mpmath.sqrt((m00 - m11) ** 2 + 4 * m01 * m10)) / 2
    return r, beta * pi * a / (1 + beta * pi * e * a) + m11


def close_to(value):
    return pytest.approx(float(value), rel=CLOSED_FORM.relative, abs=0)


def scenario(rates, **fields):
    return Scenario(**dict(zip(("beta", "gamma", "delta"), rates, strict=True)), **fields)


@pytest.mark.parametrize("rates", RATES)
def test_manual_tracing(rates):
    beta, gamma, delta = map(mpf, rates)
    for p in SHARES:
        s, a = scenario(rates, p=p), time(beta * p, gamma, delta)
        r, size = beta * (1 - mpf(p)) * a, 1 + beta * p * a
        assert theory.r_manual(s) == close_to(r)
        assert theory.r_manual_individual(s) == close_to(1 + (r - 1) / size)
        assert theory.component_size(s)[1] == close_to(size)


@pytest.mark.parametrize("rates", RATES)
def test_digital_tracing(rates):
    for pi, e in product(SHARES, [1, 0.7, 1e-12, 0]):
        s = scenario(rates, pi=pi, app_reliability=e)
        r, individual = digital(*map(mpf, (*rates, pi, e)))
        assert theory.r_digital(s) == close_to(r)
        assert theory.r_digital_individual(s) == close_to(individual)


def crossing(function, high):
    """Where a function that starts above 1 falls through it, by bisection."""
    low, high = mpf(0), mpf(high)
    for _ in range(120):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) > 1 else (low, middle)
    return high


@pytest.mark.parametrize("rates", [r for r in RATES if r[0] > r[1] + r[2]])
def test_critical_shares(rates):
    beta, gamma, delta = map(mpf, rates)
    p_c = crossing(lambda p: beta * (1 - p) * time(beta * p, gamma, delta), 1)
    assert theory.critical_p(scenario(rates)) == close_to(p_c)
    for e in 1.0, float((1 + p_c) / 2):
        pi_c = crossing(lambda pi, e=e: digital(beta, gamma, delta, pi, mpf(e))[0], 1)
        assert theory.critical_pi(scenario(rates, app_reliability=e)) == close_to(pi_c)


@pytest.mark.parametrize(("pi", "e"), list(product(SHARES[:-1], [1, 0.7])))
@pytest.mark.parametrize("gamma", [0, 1 / 7, 0.85])
def test_critical_delta_with_the_app_alone(gamma, pi, e):
    beta = 6 / 7
    expected = crossing(lambda delta: digital(*map(mpf, (beta, gamma, delta, pi, e)))[0], beta)
    s = Scenario(beta=beta, gamma=gamma, pi=pi, app_reliability=e)
    assert theory.critical_delta(s) == close_to(expected)


def test_critical_delta_with_manual_tracing_alone():
    p = np.array(SHARES)
    assert_within(CLOSED_FORM, theory.critical_delta(Scenario(p=p)), (1 - p) * 5 / 7)
