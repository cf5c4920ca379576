"""What the pictures of who meets whom show, and what lesson 8 says of them in words."""

from math import inf

import numpy as np
import pytest

from ctwidgets import Scenario, simulation, theory, widgets
from ctwidgets.course import meeting
from ctwidgets.simulation.ties import unused_ties
from ctwidgets.theory.meeting import Spreaders, app_coverage, equal_coverage
from ctwidgets.widgets.explorers.contacts.superspreading import DISPERSIONS
from tests.support.simulation import assert_mean

growth = theory.growth_rate
DISEASES = [meeting.DISEASE, Scenario(beta=2, gamma=0.6, delta=0.2)]


@pytest.mark.parametrize("tracing", [{"p": 1}, {"p": 0.5, "pi": 0.6}, {"p": 0, "pi": 0.9}])
def test_tracing_prunes_the_outbreak_on_a_network_that_holds_still(tracing):
    explorer = widgets.NetworkExplorer(meeting.CITY.replace(p=0), rng=3)
    for _ in range(3):
        explorer.scenario = meeting.CITY.replace(p=0)
        untraced, city = explorer.data, explorer._network.scene
        explorer.scenario = meeting.CITY.replace(**tracing)
        cases, scene = explorer.data, explorer._network.scene
        places = np.array(scene["cases"]["place"])
        assert len(untraced) == 32
        assert (scene["via"], scene["is_stranger"]) == (city["via"], city["is_stranger"])
        assert places.min() == 0
        assert cases["infected_at"].tolist() == untraced["infected_at"][places].tolist()
        assert np.take(scene["via"], places[1:]).tolist() == places[cases["parent"][1:]].tolist()
        assert np.take(scene["phones"], places).tolist() == cases["app"].tolist()
        assert not (cases["by_stranger"] & (cases["link"] == "manual")).any()
        explorer.another()


def test_the_opening_outbreak_has_circles_that_are_cleared_and_circles_that_escape():
    cases = widgets.NetworkExplorer(meeting.CITY).data
    assert (cases["link"] == "none")[1:].equals(cases["by_stranger"][1:])
    assert cases.query("ended_by == 'traced'")["component"].nunique() >= 2
    assert cases[cases["ended_at"].isna()]["component"].nunique() >= 2
    assert len(cases) < 32


def test_used_and_unused_ties_add_up_to_a_poisson_number():
    scenario, degrees = meeting.CITY.replace(p=0.5, latent_period=1), []
    for seed in range(60):
        cases = simulation.outbreak(scenario, max_people=1000, until=14, rng=seed)
        regular = cases["parent"][1:][~cases["by_stranger"][1:]]
        used = np.bincount(regular, minlength=len(cases))
        degrees.extend(used + unused_ties(scenario, cases, cases.attrs["until"], seed))
    assert len(degrees) > 1000
    assert_mean(degrees, scenario.degree)
    assert_mean(np.square(np.subtract(degrees, scenario.degree)), scenario.degree)


def test_perfect_tracers_fail_near_a_quarter_unless_there_is_more_testing():
    assert growth(meeting.CITY.replace(strangers=0.2)) < 0 < growth(meeting.CITY)
    assert growth(meeting.CITY.replace(delta=2 / 7)) < 0
    assert np.all(np.diff(theory.r0(meeting.CITY.replace(strangers=np.linspace(0, 1, 6)))) > 0)


@pytest.mark.parametrize("disease", DISEASES)
def test_perfect_tracers_always_cope_with_a_share_of_delta_over_beta(disease):
    city = disease.replace(p=1, strangers=disease.delta / disease.beta)
    for network in {"degree": 2}, {"degree": 50}, {"degree": 8, "dispersion": 0.3}:
        assert theory.r_combined(city.replace(**network)) < 1


def test_the_curves_and_their_crossing_are_the_exact_ones():
    explorer = widgets.OvertakingExplorer(meeting.RIVALS)
    for row in explorer.data.iloc[[4, 29, 96]].itertuples():
        city = meeting.RIVALS.replace(strangers=row.strangers)
        exact = growth(city.replace(pi=[0, 0, city.pi], p=[0, city.p, 0]))
        assert [row.untraced, row.manual, row.app] == pytest.approx(exact, abs=1e-4)
    assert f"about {meeting.quoted()['overtakes']:.0%} of contacts" in explorer.readout
    explorer.scenario = meeting.RIVALS.replace(p=0)
    assert "never behind" in explorer.readout
    explorer.scenario = meeting.RIVALS.replace(pi=0)
    assert "never ahead" in explorer.readout


def app_lead(city, strangers):
    city = city.replace(strangers=strangers)
    return growth(city.replace(pi=0)) - growth(city.replace(p=0))


@pytest.mark.parametrize("disease", DISEASES)
@pytest.mark.parametrize(("pi", "p", "degree"), [(0.3, 0.3, 4), (0.5, 0.5, 20), (0.7, 0.9, 8)])
def test_the_app_overtakes_within_fifteen_points_of_equal_coverage(disease, pi, p, degree):
    city = disease.replace(pi=pi, p=p, degree=degree)
    equal = equal_coverage(city)
    assert app_lead(city, equal - 0.15) < 0 < app_lead(city, equal + 0.15)


def test_the_app_can_overtake_later_than_the_rule_says_or_over_ten_points_earlier():
    late, early = meeting.RIVALS.replace(pi=0.9, p=0.9), meeting.RIVALS.replace(pi=0.3, p=0.15)
    assert app_lead(late, equal_coverage(late)) < 0 < app_lead(early, equal_coverage(early) - 0.1)


@pytest.mark.parametrize("disease", [DISEASES[0].replace(p=0.2), DISEASES[1].replace(p=0.6)])
def test_the_superspreading_slider_helps_tracing_both_ways_and_holds_the_rest_fixed(disease):
    explorer = widgets.SuperspreadingExplorer(disease)
    rates = explorer.data
    assert np.all(np.diff(rates["both_ways"]) < 0)
    assert np.all(rates["both_ways"] < rates["forwards"])
    r0, tallest = theory.r0(Spreaders(disease).scenario), []
    for k in inf, 1, 0.1:
        untraced = Spreaders(disease.replace(p=0), k).scenario
        assert theory.r0(untraced) == pytest.approx(r0)
        assert rates["untraced"].to_numpy() == pytest.approx(growth(untraced), abs=1e-5)
        explorer.controls[0].value = DISPERSIONS.index(k)
        stacks = explorer._stacks.scene["stacks"]
        assert sum(stacks) == round(20 * r0)
        tallest.append(max(stacks))
    assert tallest == sorted(set(tallest))


def test_with_superspreading_most_outbreaks_end_at_once_even_untraced():
    city = Spreaders(meeting.DISEASE, 0.1).scenario
    spreads = simulation.branching(city, runs=2000, cutoff=2, rng=1)["major"]
    assert spreads.mean() + 4 * spreads.sem() < 0.25
    even = theory.outbreak_probability(Spreaders(meeting.HALF).scenario)
    assert theory.outbreak_probability(city) < even / 3


def test_the_clustering_picture_follows_the_offspring_matrix_and_the_threshold():
    explorer = widgets.ClusteringExplorer(meeting.DIVIDED)
    users, non_users = explorer._circles.scene["groups"]
    row = theory.offspring_matrix(meeting.DIVIDED)[1]
    assert non_users["users"] == pytest.approx(row[0] / row.sum())
    assert 0 < users["caught"] < non_users["caught"]
    r = theory.r_digital(meeting.DIVIDED.replace(app_clustering=explorer.data["app_clustering"]))
    assert np.array_equal(r > 1, explorer.data["growth_rate"] > 0)
    explorer.scenario = meeting.DIVIDED.replace(pi=1)
    assert explorer._circles.scene["groups"] == [{"phone": True, "users": 1, "caught": 0}, None]
    assert "outbreaks die out" in explorer.readout


@pytest.mark.parametrize("disease", DISEASES)
def test_clustering_raises_coverage_and_past_one_over_r0_defeats_any_uptake(disease):
    h = 1.001 / theory.r0(disease)
    for pi in 0.1, 0.5, 0.9, 0.999:
        city = disease.replace(pi=pi, app_clustering=h)
        assert app_coverage(city) == pytest.approx(pi**2 + h * pi * (1 - pi))
        assert theory.r_digital(city) > 1


@pytest.mark.parametrize(("field", "name"), [("pi", "app"), ("p", "manual")])
@pytest.mark.parametrize("value", [0.55, 0.72])
def test_a_draft_of_a_growth_curve_is_within_a_few_pixels_after_a_short_move(field, name, value):
    explorer = widgets.OvertakingExplorer()
    line, drafts, solve = explorer._lines[name], [], explorer._solve
    before = line.y
    explorer._solve = lambda *job: (drafts.append(line.y), solve(*job))
    explorer.controls[field].value = value
    five_pixels = 5 * (explorer._plot.y.high - explorer._plot.y.low) / 266
    assert drafts[0] == pytest.approx(line.y, abs=five_pixels)
    assert before != pytest.approx(line.y, abs=five_pixels)
