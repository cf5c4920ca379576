"""Seeds, edges and refusals."""

from functools import partial
from itertools import product

import numpy as np
import pytest

from ctwidgets import Scenario, simulation
from ctwidgets.simulation import _components, record
from tests.support.simulation import KERNELS, MIXED, TOWN

CALLS = {
    "epidemics": partial(simulation.epidemics, n=100, runs=50),
    "branching": partial(simulation.branching, runs=50),
    "components": partial(simulation.components, runs=50, root="user"),
    "outbreak": partial(simulation.outbreak, max_people=50),
}
COUNTS = [
    ("epidemics", "n"),
    ("epidemics", "runs"),
    ("epidemics", "threads"),
    ("branching", "cutoff"),
    ("components", "runs"),
    ("outbreak", "n"),
    ("outbreak", "max_people"),
]
every_call = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
every_kernel = pytest.mark.parametrize("kernel", KERNELS.values(), ids=KERNELS)


@every_call
def test_a_seed_repeats_and_a_generator_moves_on(call):
    random = np.random.default_rng(1)
    first, second = call(MIXED, rng=random), call(MIXED, rng=random)
    assert first.equals(call(MIXED, rng=1))
    assert not first.equals(second)
    assert not call(MIXED).equals(call(MIXED))


@pytest.mark.parametrize(
    ("fields", "in_towns", "in_the_limit", "ends", "senders"),
    [
        ({}, 72146, 53196, 5472.643314, 20841),
        ({"manual_delay": 1}, 125070, 64128, 5031.462284, 25782),
        ({"trace_recovered": False}, 122488, 61138, 5947.428266, 21570),
    ],
)
def test_a_seed_gives_the_runs_that_it_gave_when_released(
    fields, in_towns, in_the_limit, ends, senders
):
    s = MIXED.replace(**fields)
    assert simulation.epidemics(s, n=30_000, runs=8, rng=1)["infected"].sum() == in_towns
    assert simulation.branching(s, runs=100, rng=1)["infected"].sum() == in_the_limit
    people = simulation.outbreak(s, n=500, rng=1)
    assert people["ended_at"].sum() == pytest.approx(ends, abs=1e-6)
    assert people["notified_by"].sum() == senders


@pytest.mark.parametrize(("name", "argument"), COUNTS)
def test_a_bad_count_is_refused_by_name(name, argument):
    for value in 0, -1, 2.5, np.nan, np.inf, 10**8 + 1, 10**400:
        with pytest.raises(ValueError, match=f"{argument} must be a whole number from 1 to .* not"):
            CALLS[name](MIXED, **{argument: value})
    for value in "10", True, [10]:
        with pytest.raises(TypeError, match=f"{argument} must be a whole number"):
            CALLS[name](MIXED, **{argument: value})


@every_call
def test_a_bad_scenario_or_seed_is_refused(call):
    with pytest.raises(TypeError, match="needs a Scenario"):
        call({"beta": 1})
    with pytest.raises(ValueError, match="single number for pi"):
        call(MIXED.replace(pi=[0.1, 0.2]))
    with pytest.raises(ValueError, match=r"rng must be .* not -1"):
        call(MIXED, rng=-1)
    with pytest.raises(TypeError, match=r"rng must be .* not 0\.5"):
        call(MIXED, rng=0.5)


@pytest.mark.parametrize(
    ("name", "options", "error", "message"),
    [
        ("outbreak", {"until": -1}, ValueError, "until must be a time"),
        ("outbreak", {"until": np.nan}, ValueError, "until must be a time"),
        ("outbreak", {"until": "3"}, TypeError, "until must be a time"),
        ("outbreak", {"n": 1e8, "max_people": None}, ValueError, "unless max_people is given"),
        ("components", {"root": "app"}, ValueError, "'user' or 'non-user', not 'app'"),
        ("epidemics", {"progress": "yes"}, TypeError, "progress must be True, False or"),
    ],
)
def test_other_bad_arguments_are_refused(name, options, error, message):
    with pytest.raises(error, match=message):
        CALLS[name](MIXED, **options)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("manual_delay", 1),
        ("app_delay", 1),
        ("latent_period", 1),
        ("degree", 8),
        ("trace_recovered", False),
        ("trace_backward", False),
        ("trace_onward", False),
    ],
)
def test_a_relaxed_rule_is_named_when_it_causes_a_refusal(field, value):
    relaxed = MIXED.replace(**{field: value})
    with pytest.raises(ValueError, match=f"components cannot honour {field}"):
        CALLS["components"](relaxed)
    with pytest.raises(ValueError, match=f"10,000,000 with this {field}"):
        CALLS["epidemics"](relaxed, n=10**7 + 1)


@pytest.mark.parametrize(
    ("field", "value"),
    [("degree", 1e-4), ("degree", 1e7), ("dispersion", 1e-4), ("latent_period", 1e6)],
)
def test_a_field_past_what_the_kernel_can_resolve_is_refused(field, value):
    for name in "epidemics", "branching", "outbreak":
        with pytest.raises(ValueError, match=f"{field} must be .* in a simulation.* not {value}"):
            CALLS[name](MIXED.replace(**{"degree": 8, field: value}))


@pytest.mark.parametrize("n", [1, 2, 50])
@pytest.mark.parametrize("beta", [1e-300, 1, 1e300])
def test_networks_at_their_limits_give_sound_outbreaks(n, beta, monkeypatch):
    for degree, dispersion, h in product([0.001, 1e6], [0.001, 1e6], [0, 1]):
        s = MIXED.replace(beta=beta, degree=degree, dispersion=dispersion, app_clustering=h)
        compiled = simulation.epidemics(s, n=n, runs=1, rng=1)["infected"][0]
        monkeypatch.setattr(record, "_is_quicker_interpreted", lambda _: True)
        people = simulation.outbreak(s, n=n, rng=1)
        assert 1 <= len(people) == compiled <= n
        assert people["ended_at"].notna().all()


@every_kernel
def test_the_smallest_populations_and_cutoffs_work(kernel):
    s = kernel(MIXED)
    assert (simulation.epidemics(s, n=1, runs=100, rng=1)["infected"] == 1).all()
    assert len(simulation.outbreak(s, n=1, rng=1)) == 1
    runs = simulation.branching(s, runs=100, cutoff=1, rng=1)
    assert set(runs["infected"]) == {1, 2}
    assert runs["major"].equals(runs["infected"] == 2)
    assert runs.attrs["truncated"]


def test_the_largest_population_is_accepted_as_a_float():
    runs = simulation.epidemics(TOWN.replace(beta=0.2), n=1e8, runs=1e3, rng=1)
    assert len(runs) == 1000
    assert 1 < runs["infected"].max() < 1000


def test_major_means_more_than_a_tenth():
    runs = simulation.epidemics(TOWN, n=20, runs=1000, rng=1)
    assert runs.groupby("infected")["major"].all()[[2, 3]].tolist() == [False, True]


@every_kernel
@pytest.mark.parametrize(("beta", "infected"), [(0, 1), (1e15, 500), (1e300, 500)])
def test_extreme_contact_rates_infect_nobody_or_everybody(kernel, beta, infected):
    runs = simulation.epidemics(kernel(MIXED.replace(beta=beta)), n=500, runs=20, rng=1)
    assert (runs["infected"] == infected).all()


@every_kernel
@pytest.mark.parametrize("unit", [2.0**-200, 2.0**200])
def test_the_unit_of_time_does_not_matter(kernel, unit):
    s = kernel(MIXED)
    scaled = s.replace(beta=s.beta * unit, gamma=s.gamma * unit, delta=s.delta * unit)
    assert CALLS["epidemics"](s, rng=1).equals(CALLS["epidemics"](scaled, rng=1))


def test_a_component_stopped_at_the_cap_is_reported(monkeypatch):
    monkeypatch.setattr(_components, "MAX_SIZE", 100)
    runs = CALLS["components"](Scenario(p=1, delta=1e-9), rng=1)
    assert runs.attrs["truncated"]
    assert runs["size"].max() == 101
