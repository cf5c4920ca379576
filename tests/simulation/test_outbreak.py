import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ctwidgets import Scenario, simulation
from ctwidgets.simulation import record
from tests.support.simulation import MIXED, TOWN

chances = st.sampled_from([0.0, 0.3, 0.6, 0.9, 1.0])
seeds = st.integers(0, 2**32)


@st.composite
def wider(draw):
    def one_of(*values):
        return draw(st.sampled_from(values))

    degree = one_of(np.inf, np.inf, 4, 20)
    return Scenario(
        beta=one_of(0.8, 1.5),
        gamma=one_of(0, 1 / 7, 0.4),
        pi=draw(chances),
        p=draw(chances),
        app_reliability=draw(chances),
        manual_delay=one_of(0, 0.5, 3),
        app_delay=one_of(0, 0, 1),
        latent_period=one_of(0, 2),
        app_clustering=one_of(0, 0, 0.6, 1),
        strangers=one_of(0, 0, 0.3, 1),
        degree=degree,
        dispersion=one_of(np.inf, 0.5) if degree < np.inf else np.inf,
        trace_recovered=one_of(True, False),
        trace_backward=one_of(True, True, False),
        trace_onward=one_of(True, True, False),
    )


scenarios = wider()
populations = st.sampled_from([None, 60])


def large_outbreak(scenario, **options):
    """A seed whose outbreak takes off, and that outbreak."""
    outbreaks = ((seed, simulation.outbreak(scenario, rng=seed, **options)) for seed in range(100))
    return next((seed, people) for seed, people in outbreaks if len(people) >= 50)


@given(scenarios, populations, seeds)
def test_the_record_is_a_tree_in_order_of_infection(scenario, n, seed):
    people = simulation.outbreak(scenario, n=n, max_people=100, rng=seed)
    assert people.loc[0, ["parent", "link", "infected_at"]].tolist() == [-1, "none", 0]
    assert people["infected_at"].is_monotonic_increasing
    assert people["person"].is_unique
    assert people["ended_at"].isna().equals(people["ended_by"].isna())
    rows = list(people.itertuples())
    for child in rows[1:]:
        parent = rows[child.parent]
        assert 0 <= child.parent < child.Index
        assert not child.infected_at >= parent.ended_at
        assert child.infected_at >= parent.infectious_at
        assert not (child.by_stranger and child.link == "manual")
        assert (child.component == parent.component) == (child.link != "none")
        assert child.link != "app" or (child.app and parent.app)
    roots = people["component"][people["link"] == "none"]
    assert roots.tolist() == list(range(len(roots)))


@given(scenarios, populations, seeds)
def test_notifications_follow_the_rules(s, n, seed):
    people = simulation.outbreak(s, n=n, max_people=100, rng=seed)
    rows = list(people.itertuples())
    arrivals = {person.Index: [] for person in rows}
    for child in (person for person in rows if person.link != "none"):
        down, up = (rows[child.parent], child), (child, rows[child.parent])
        for sender, receiver in [down, up] if s.trace_backward else [down]:
            if not s.trace_onward and sender.ended_by != "diagnosed":
                continue
            time = sender.identified_at + (s.app_delay if child.link == "app" else s.manual_delay)
            is_echo = sender.notified_by == receiver.Index and sender.ended_by != "diagnosed"
            if time <= people.attrs["until"] and not is_echo:
                arrivals[receiver.Index].append((time, sender.Index))
    for person in rows:
        first, sender = min(arrivals[person.Index], default=(np.nan, -1))
        np.testing.assert_equal((person.notified_at, person.notified_by), (first, sender))
        if person.ended_by == "diagnosed":
            assert person.identified_at == person.ended_at
            assert not first <= person.ended_at
        elif person.ended_by == "traced":
            assert person.identified_at == person.ended_at == first
        elif person.ended_by == "recovered":
            assert not first <= person.ended_at
            np.testing.assert_equal(person.identified_at, first if s.trace_recovered else np.nan)
        else:
            assert sender == -1
            assert np.isnan(person.identified_at)


@given(scenarios, populations, seeds)
def test_the_latent_are_quarantined_and_strangers_are_marked(s, n, seed):
    people = simulation.outbreak(s, n=n, max_people=100, rng=seed)
    onset = people["infectious_at"]
    assert onset.equals(people["infected_at"]) == (s.latent_period == 0)
    assert not ((onset < people["infected_at"]) | (onset > people["ended_at"])).any()
    assert set(people["ended_by"][onset.isna()].dropna()) <= {"traced"}
    assert not people["by_stranger"][0]
    if s.strangers in (0, 1):
        assert (people["by_stranger"][1:] == s.strangers).all()


MORE_TRACING = {
    "pi": lambda pi: (1 + pi) / 2,
    "p": lambda p: (1 + p) / 2,
    "app_reliability": lambda reliability: (1 + reliability) / 2,
    "manual_delay": lambda delay: delay / 4,
    "app_delay": lambda delay: delay / 4,
    "trace_recovered": lambda _: True,
    "trace_backward": lambda _: True,
    "trace_onward": lambda _: True,
}


@pytest.mark.parametrize("field", MORE_TRACING)
@settings(max_examples=25)
@given(scenarios, seeds)
def test_more_tracing_prunes_the_same_outbreak(field, less, seed):
    # If the traced pass nothing on, reaching someone first can silence them.
    less = less.replace(trace_onward=field != "trace_onward")
    more = less.replace(**{field: MORE_TRACING[field](getattr(less, field))})
    whole = simulation.outbreak(less, max_people=150, rng=seed)
    # Just short of the infection that the cap refused.
    until = np.nextafter(whole.attrs["until"], 0)
    pruned = simulation.outbreak(more, until=until, rng=seed).set_index("person")
    same = whole.set_index("person").loc[pruned.index]
    assert same["infected_at"].equals(pruned["infected_at"])
    assert (pruned["ended_at"].fillna(np.inf) <= same["ended_at"].fillna(np.inf)).all()


@pytest.mark.parametrize("field", ["beta", "gamma", "delta", "manual_delay"])
def test_a_small_change_of_a_rate_makes_a_small_change(field):
    assert_a_nudge_makes_a_small_change(MIXED.replace(manual_delay=0.5), field)


@pytest.mark.parametrize(
    "field", ["latent_period", "app_delay", "strangers", "degree", "dispersion"]
)
def test_so_does_a_small_change_of_a_wider_rule(field):
    s = MIXED.replace(latent_period=1, app_delay=0.5, strangers=0.2, degree=10, dispersion=2)
    assert_a_nudge_makes_a_small_change(s, field)


def assert_a_nudge_makes_a_small_change(s, field):
    seed, before = large_outbreak(s, max_people=200)
    nudged = s.replace(**{field: getattr(s, field) * 1.001})
    after = simulation.outbreak(nudged, max_people=200, rng=seed)
    both = before.merge(after, on="person")
    assert len(both) >= 190
    assert 0 < (both["ended_at_x"] - both["ended_at_y"]).abs().max() < 0.05


@given(scenarios, populations, seeds)
def test_interpreted_and_compiled_outbreaks_are_identical(scenario, n, seed):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(record, "_is_quicker_interpreted", lambda _: True)
        interpreted = simulation.outbreak(scenario, n=n, max_people=300, rng=seed)
        patch.setattr(record, "_is_quicker_interpreted", lambda _: False)
        compiled = simulation.outbreak(scenario, n=n, max_people=300, rng=seed)
    pd.testing.assert_frame_equal(interpreted, compiled, check_exact=True)
    assert interpreted.attrs == compiled.attrs


def test_a_cap_cuts_the_same_outbreak_short_and_says_so():
    seed, short = large_outbreak(MIXED, max_people=50)
    long = simulation.outbreak(MIXED, max_people=5000, rng=seed)
    assert short.attrs == {"truncated": True, "until": long["infected_at"][50]}
    assert short["person"].equals(long["person"][:50])
    assert short["ended_at"].equals(long["ended_at"][:50].where(lambda t: t < short.attrs["until"]))


def test_a_time_limit_is_not_a_truncation():
    seed, whole = large_outbreak(MIXED, n=200)
    until = whole["infected_at"][20] + 1e-9
    early = simulation.outbreak(MIXED, n=200, until=until, rng=seed)
    assert early.attrs == {"truncated": False, "until": until}
    assert early["person"].equals(whole["person"][:21])
    assert early["ended_at"].isna().any()


def test_a_finite_population_runs_to_its_end_by_default():
    _, people = large_outbreak(TOWN.replace(beta=1e9), n=2000)
    assert len(people) == 2000
    assert people.attrs == {"truncated": False, "until": np.inf}
    assert people["ended_at"].notna().all()


def test_without_testing_no_link_is_traceable():
    _, people = large_outbreak(MIXED.replace(delta=0), n=100)
    assert set(people["link"]) == {"none"}
    assert set(people["ended_by"]) == {"recovered"}
