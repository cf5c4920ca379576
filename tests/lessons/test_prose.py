"""Every result quoted in a lesson's prose, recomputed.

A claim is a phrase with a gap for each number. Simulated ones are seeded, and must lie within
four standard errors of the estimate, plus the rounding of the printed figure.
"""

import re
from functools import cache

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from ctwidgets import Scenario, paper, simulation, theory
from tests.lessons.notebooks import PAGES, text

USUAL, MILD = Scenario(), Scenario(beta=0.3, gamma=0.2, delta=0.02)
SEVENTY, SCARCE = USUAL.replace(pi=0.7), USUAL.with_testing_fraction(0.05)
TABLE = Scenario(beta=0.8)
APP, MANUAL, BOTH = (
    TABLE.replace(pi=2 / 3),
    TABLE.replace(p=2 / 3),
    TABLE.replace(pi=2 / 3, p=2 / 3),
)
P_C, PI_C = theory.critical_p(USUAL), theory.critical_pi(USUAL)
SIZE = theory.component_size(SCARCE.replace(pi=[0.1, 0.4]))[:, 0]
LEAK = theory.offspring_matrix(SCARCE.replace(pi=[0.1, 0.4]))[:, 0, 1] / SIZE
FLU = TABLE.replace(beta=1.28 * 2 / 7)
PRINTED = paper.summarise().query("p > 0 and pi > 0 and n > 5000").set_index("quantity")["printed"]
chance = theory.outbreak_probability


def infections_by_first_case(s):
    """With everyone on the app, the root is infectious until it or a descendant is diagnosed."""

    def slopes(_, state):
        undiagnosed, infectious, _ = state
        out = s.gamma + s.delta + s.beta * (1 - undiagnosed)
        return s.gamma - out * undiagnosed, -out * infectious, s.beta * infectious

    return solve_ivp(slopes, (0, 200), (1, 1, 0), rtol=1e-9).y[2, -1]


def as_filters(digital, manual):
    return digital(BOTH) * manual(BOTH) / theory.r0(BOTH)


EXACT = {
    "index": [("just over {:.0%} of people", PI_C), ("only {:.0%} of contacts", P_C)],
    "01-outbreaks": [
        ("= {:.1f}$ days on average", 1 / (USUAL.gamma + USUAL.delta)),
        ("delta}} = {:.0f}$$", theory.r0(USUAL)),
        ("Here it is {:.0%}", USUAL.testing_fraction),
        ("about {:.0%} of the town", theory.final_size(USUAL)),
        ("it is {:.2f}", theory.final_size(USUAL)),
    ],
    "02-components": [
        ("delta = {:.0f}$ person-days", 1 / USUAL.delta),
        ("$A = {:.2f}$", theory.person_time(SEVENTY)[0, 0]),
        ("$f = {:.2f}$", theory.offspring_matrix(SEVENTY)[0, 1]),
        ("$R_D = {:.2f}$", theory.r_digital(SEVENTY)),
    ],
    "03-two-reproduction-numbers": [
        ("$R_0 = {:.1f}$", theory.r0(SCARCE)),
        ("$R_D$ is {:.1f}", theory.r_digital(SCARCE.replace(pi=0.5))),
        ("fall from {:.1f} to {:.1f}", *LEAK),
        ("leaps from {:.1f} to {:.0f}", *SIZE),
        ("pi_c = {:.2f}$", PI_C),
        ("= {:.2f}$, although", theory.r_digital_individual(USUAL.replace(pi=1))),
        ("infects {:.1f} people", infections_by_first_case(USUAL)),
    ],
    "04-digital-versus-manual": [
        ("Here $p_c = {:.2f}$", P_C),
        ("need $\\pi_c = {:.2f}$", PI_C),
        ("$R_D = {:.2f}$", theory.r_digital(USUAL.replace(pi=0.8))),
        ("that is {:.0%} of pairs", 0.8**2),
        ("pi_c^2 = {:.2f}$", PI_C**2),
        ("only {:.0%} of actual", PI_C * (1 - theory.r0(USUAL) * (1 - PI_C))),
        ("manual tracing needs {:.2f}", P_C),
        ("needs $p_c = {:.2f}$", theory.critical_p(MILD)),
        ("only $\\pi_c^2 = {:.2f}$", theory.critical_pi(MILD) ** 2),
    ],
    "05-both-together": [
        ("$R_0 = {:.1f}$", theory.r0(TABLE)),
        ("$R_D = {:.2f}$", theory.r_digital(BOTH)),
        ("$R_M = {:.2f}$", theory.r_manual(BOTH)),
        ("= {:.3f}$. Each", theory.r_combined(BOTH)),
        ("R_0 = {:.2f}$, which", as_filters(theory.r_digital, theory.r_manual)),
        (
            "get {:.2f} where the truth is {:.2f}",
            as_filters(theory.r_digital_individual, theory.r_manual_individual),
            theory.r_combined_individual(BOTH),
        ),
        ("reports {}", PRINTED["R"]),
        ("trace {:.0%} of contacts with no app, or get {:.0%}", P_C, PI_C),
        (
            "reach {:.0%} of contacts instead of {:.0%}",
            theory.critical_p(USUAL.replace(pi=0.5)),
            P_C,
        ),
        ("to {:.0%}, the paper's other", USUAL.replace(delta=1 / 28).testing_fraction),
    ],
    "06-finite-populations": [
        ("DM}} = {:.2f}$", theory.r_combined(BOTH)),
        ("chance {:.0%} and infects {:.0%}", chance(APP), theory.final_size(APP)),
        ("paper's {}", PRINTED["major"]),
    ],
    "07-relaxing-assumptions": [
        ("{:.1f} days", 1 / (TABLE.gamma + TABLE.delta)),
        ("has chance {:.0%}", chance(TABLE)),
        ("lowers that to {:.0%}", chance(APP)),
        ("lowers it to {:.0%}", chance(MANUAL)),
        ("from {:.0%} to about", chance(MANUAL)),
        ("beta = {:.2f}$ days", 1 / TABLE.beta),
        ("needs {:.0%} uptake", theory.critical_pi(FLU)),
        ("$R_0 = {:.1f}$", theory.r0(TABLE)),
    ],
    "sandbox": [],
}
COLD = MANUAL.replace(trace_recovered=False)
SIMULATED = [
    ("06-finite-populations", r"about (\d+)% of runs", BOTH, 1000, "major"),
    ("07-relaxing-assumptions", r"to about (\d+)%", MANUAL.replace(manual_delay=1), None, "major"),
    ("07-relaxing-assumptions", r"is about (\d+)%", MANUAL.replace(manual_delay=2), None, "major"),
    ("07-relaxing-assumptions", r"roughly (\d+)%", BOTH.replace(manual_delay=2), None, "major"),
    ("07-relaxing-assumptions", r"rises from about (\d+)%", MANUAL, 2000, "major"),
    ("07-relaxing-assumptions", r"to (\d+)%, and its", COLD, 2000, "major"),
    ("07-relaxing-assumptions", r"size from about (\d+)%", MANUAL, 2000, "size"),
    ("07-relaxing-assumptions", r"to (\d+)%\.\n\n## An app", COLD, 2000, "size"),
]
# Numbers that are no results: the settings of an example, and figures cited from elsewhere.
GIVEN = {
    "index": "80%",
    "01-outbreaks": "10% 50% 95%",
    "02-components": "70%",
    "03-two-reproduction-numbers": "5% 10% 40% 50%",
    "04-digital-versus-manual": "80% 50% 0.3 0.2 0.02",
    "05-both-together": "0.8",
    "06-finite-populations": "0.8 10% 95%",
    "07-relaxing-assumptions": "0.8 100% 50% 70% 20% 1.7 2.9 28% 16.5 1.28 1.46 1.80 59% 71%",
    "sandbox": "0.6 60%",
}


@cache
def simulated(scenario, n):
    if n is None:
        return simulation.branching(scenario, runs=20_000, rng=1)
    return simulation.epidemics(scenario, n=n, runs=20_000, rng=1)


@pytest.mark.parametrize("page", PAGES)
def test_exact_claims_hold_and_no_number_is_left_unaccounted_for(page):
    prose = rest = re.sub(r"\[[^\]]*\]\(http[^)]*\)", "", text(page))
    for phrase, *values in EXACT[page]:
        assert phrase.format(*values) in prose
        rest = rest.replace(phrase.format(*values), "")
    found = set(re.findall(r"\d+\.\d+%?|\d+%", rest))
    estimates = {f"{re.search(claim[1], prose)[1]}%" for claim in SIMULATED if claim[0] == page}
    assert found - estimates - set(GIVEN[page].split()) == set()


@pytest.mark.parametrize(("page", "pattern", "scenario", "n", "quantity"), SIMULATED)
def test_simulated_claims_hold(page, pattern, scenario, n, quantity):
    runs = simulated(scenario, n)
    values = runs["major"] if quantity == "major" else runs["infected"][runs["major"]] / n
    printed = int(re.search(pattern, text(page))[1]) / 100
    assert abs(values.mean() - printed) < 4 * values.sem() + 0.005


def test_the_first_case_infects_as_many_as_lesson_3_says():
    everyone = USUAL.replace(pi=1)
    children = [(simulation.outbreak(everyone, rng=i)["parent"] == 0).sum() for i in range(800)]
    error = np.std(children) / np.sqrt(len(children))
    assert abs(np.mean(children) - infections_by_first_case(USUAL)) < 4 * error


def test_the_break_even_delay_is_a_little_over_half_a_day():
    half, more = (simulated(MANUAL.replace(manual_delay=d), None)["major"] for d in (0.5, 0.7))
    assert half.mean() + 2 * half.sem() < chance(APP) < more.mean() - 2 * more.sem()


def test_claims_made_in_words():
    assert np.isnan(theory.critical_pi(TABLE.replace(app_reliability=0.7)))
    assert chance(APP.replace(pi=1, app_reliability=0.6)) == pytest.approx(
        chance(TABLE.replace(p=0.6))
    )
    low_testing = USUAL.replace(delta=1 / 28, p=[0, 0.4])
    assert 1.9 < np.divide(*theory.r_combined(low_testing)[::-1]) < 2  # "nearly doubles"
    assert np.diff(chance(low_testing)) < 0
    testing = USUAL.with_testing_fraction(np.linspace(0.01, 0.83, 83))
    assert np.all(theory.critical_pi(testing) ** 2 > theory.critical_p(testing))
