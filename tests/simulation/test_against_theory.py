"""Each exact result against simulation. The two share no code beyond `Scenario`."""

from functools import cache

import numpy as np
import pytest

from ctwidgets import simulation, theory
from tests.support.accuracy import COMPONENT
from tests.support.simulation import (
    KERNELS,
    MIXED,
    POLICIES,
    TOWN,
    assert_mean,
    assert_same_mean,
)

every_policy = pytest.mark.parametrize("scenario", POLICIES.values(), ids=POLICIES)
every_kernel = pytest.mark.parametrize("kernel", KERNELS.values(), ids=KERNELS)
SUBCRITICAL = TOWN.replace(pi=0.8, p=0.75, app_reliability=0.9)
NEW_ROOTS = ["new_user_roots", "new_non_user_roots"]


def major_outbreaks(scenario, count, **options):
    outbreaks = (simulation.outbreak(scenario, rng=seed, **options) for seed in range(100))
    large = (people for people in outbreaks if len(people) > 5000)
    return [next(large) for _ in range(count)]


@pytest.mark.parametrize("root", [0, 1])
@pytest.mark.parametrize(
    "scenario",
    [*POLICIES.values(), SUBCRITICAL, MIXED.replace(delta=0), MIXED.replace(gamma=0)],
    ids=[*POLICIES, "subcritical", "no testing", "no recovery"],
)
def test_components_have_their_exact_means(scenario, root):
    runs = simulation.components(scenario, runs=50_000, root=["user", "non-user"][root], rng=1)
    person_time = theory.person_time(scenario)[root].sum()
    size = theory.component_size(scenario)[root]
    # These two are the same in every run of some scenarios, which leaves only theory's error.
    assert_mean(runs["size"], size, bias=COMPONENT.error_at(size))
    assert_mean(runs["diagnosed"], scenario.delta * person_time, bias=COMPONENT.error_at(1))
    assert_mean(runs["person_time"], person_time)
    for column, mean in zip(NEW_ROOTS, theory.offspring_matrix(scenario)[root], strict=True):
        assert_mean(runs[column], mean)
    assert not runs.attrs["truncated"]


@every_policy
def test_reproduction_numbers_follow_from_simulated_components(scenario):
    random = np.random.default_rng(2)

    def largest_eigenvalue():
        rows = [
            simulation.components(scenario, runs=2000, root=root, rng=random)[NEW_ROOTS].mean()
            for root in ("user", "non-user")
        ]
        return np.linalg.eigvals(rows).real.max()

    assert_mean([largest_eigenvalue() for _ in range(20)], theory.r_combined(scenario))


@every_kernel
@pytest.mark.parametrize("fields", [{"pi": 0, "p": 0.85}, {"p": 0, "pi": 0.98}, {}])
def test_a_minor_outbreak_has_the_mean_size_that_its_components_give(kernel, fields):
    s = SUBCRITICAL.replace(app_reliability=1, **fields) if fields else SUBCRITICAL
    mean = s.mix @ np.linalg.solve(np.eye(2) - theory.offspring_matrix(s), theory.component_size(s))
    runs = simulation.branching(kernel(s), runs=100_000, cutoff=10**5, rng=3)
    assert not runs.attrs["truncated"]
    assert_mean(runs["infected"], mean)


@pytest.mark.parametrize(
    ("scenario", "individual"),
    [
        (TOWN.replace(p=0.85), theory.r_manual_individual),
        (TOWN.replace(pi=0.98), theory.r_digital_individual),
        (SUBCRITICAL, theory.r_combined_individual),
    ],
)
def test_the_individual_number_is_infections_per_person_in_a_minor_outbreak(scenario, individual):
    # Of N people, N − 1 were infected by one of the N.
    runs = simulation.branching(scenario, runs=10**6, cutoff=10**5, rng=4)
    assert_mean(runs["infected"], 1 / (1 - individual(scenario)))


@every_kernel
@every_policy
def test_the_chance_of_a_major_outbreak_is_exact(kernel, scenario):
    # Under 0.001 of runs pass this cut-off and then die out.
    runs = simulation.branching(kernel(scenario), runs=40_000, cutoff=250, rng=5)
    assert_mean(runs["major"], theory.outbreak_probability(scenario), bias=1e-3)


@cache
def final_size(scenario):
    return theory.final_size(scenario)


@pytest.mark.parametrize(("kernel", "n"), [("by component", 500_000), ("by person", 30_000)])
@every_policy
def test_major_outbreaks_reach_the_final_size(kernel, n, scenario):
    runs = simulation.epidemics(KERNELS[kernel](scenario), n=n, runs=80, rng=6)
    assert_mean(runs["infected"][runs["major"]] / n, final_size(scenario))


@pytest.mark.parametrize("field", ["p", "pi", "delta"])
def test_major_outbreaks_stop_at_the_critical_value(field):
    s = TOWN.replace(pi=0.5, p=0.5)
    critical = getattr(theory, f"critical_{field}")(s)
    below, above = (
        simulation.branching(s.replace(**{field: x}), runs=2000, cutoff=10**5, rng=7)["major"]
        for x in (0.95 * critical, 1.05 * critical)
    )
    assert below.any()
    assert not above.any()


@every_policy
def test_cases_grow_at_the_growth_rate(scenario):
    doublings = [
        people["infected_at"].iloc[-1] - people["infected_at"].iloc[10_000]
        for people in major_outbreaks(scenario, 12, max_people=40_000)
    ]
    assert_mean(doublings, np.log(4) / theory.growth_rate(scenario))


@pytest.mark.parametrize("scenario", [TOWN.replace(p=2 / 3), MIXED], ids=["manual", "mixed"])
def test_large_epidemics_follow_the_epidemic_curve(scenario):
    # Take-off is random, so clocks are set to the moment when a fifth have been infected.
    n, offsets = 50_000, np.array([-5, -2, 2, 5, 10, 20])
    curve = theory.epidemic_curve(scenario)
    start = np.interp(0.2, 1 - curve["susceptible"], curve["time"])
    susceptible, infectious = [], []
    for people in major_outbreaks(scenario, 12, n=n):
        times = people["infected_at"][n // 5] + offsets
        infected = np.searchsorted(people["infected_at"], times)
        susceptible.append(1 - infected / n)
        infectious.append((infected - np.searchsorted(np.sort(people["ended_at"]), times)) / n)
    for name, shares in {"susceptible": susceptible, "infectious": infectious}.items():
        exact = np.interp(start + offsets, curve["time"], curve[name])
        for simulated, value in zip(np.transpose(shares), exact, strict=True):
            assert_mean(simulated, value)


def test_an_enormous_delay_leaves_the_app_alone():
    app = TOWN.replace(pi=2 / 3)
    late = app.replace(p=0.9, manual_delay=1e12)
    major = simulation.branching(late, runs=40_000, cutoff=200, rng=8)["major"]
    assert_mean(major, theory.outbreak_probability(app))
    sizes = [simulation.epidemics(s, n=300, runs=20_000, rng=9)["infected"] for s in (late, app)]
    assert_same_mean(*sizes)
