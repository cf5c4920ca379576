"""The critical R₀, a line through several, and exponential stand-ins."""

import numpy as np
import pytest
from scipy import stats

from ctwidgets import Illness, Scenario, simulation, theory
from ctwidgets._draft import drafting
from ctwidgets.illnesses import COVID_2020, EBOLA_2014, INFLUENZA_2009, SARS_2003
from ctwidgets.theory import controllable, spread
from ctwidgets.theory.controllable import critical_r0, line_through_limits


def test_with_no_tracing_the_critical_r0_is_one_over_theta():
    assert critical_r0(Scenario(illness=SARS_2003)) == pytest.approx(1 / SARS_2003.theta, rel=2e-3)
    assert critical_r0(Scenario(illness=EBOLA_2014)) == np.inf


def test_with_tracing_it_is_that_of_the_papers_formula_where_nobody_recovers():
    # With γ = 0 the paper's p_c = (β − δ)/β, so β = δ/(1 − p); and R₀ is β times the 120 days.
    endless = Illness(r0=9, generation=stats.uniform(0, 120), incubation=stats.expon(scale=5))
    assert critical_r0(Scenario(illness=endless, p=0.6)) == pytest.approx(120 * 0.2 / 0.4, rel=1e-3)


def test_simulated_outbreaks_take_off_above_the_line_and_not_below():
    town = Scenario(illness=COVID_2020, test_delay=2, p=0.5)
    limit = np.interp(spread.left(town), *line_through_limits([town], 5))

    def majors(r0):
        changed = town.replace(illness=COVID_2020.replace(r0=r0))
        return simulation.branching(changed, runs=1000, cutoff=2000, rng=1)["major"].sum()

    assert majors(0.9 * limit) == 0
    assert majors(1.1 * limit) > 20


@pytest.mark.parametrize(("p", "test_delay"), [(0.05, 1), (0.8, 0), (0.7, 3), (0.5, 4)])
def test_each_illness_is_stopped_up_to_the_line_and_no_further(p, test_delay):
    four = COVID_2020, EBOLA_2014, INFLUENZA_2009, SARS_2003
    towns = [Scenario(illness=each, p=p, test_delay=test_delay) for each in four]
    line = line_through_limits(towns, 5)
    for town in towns:
        height = min(np.interp(spread.left(town), *line), 5)
        ratio = theory.r_generations(town.replace(illness=town.illness.replace(r0=height)))
        assert ratio < 1 if height == 5 else ratio == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize(("p", "test_delay"), [(0.05, 1), (0.8, 0), (0.8, 2), (0.5, 4)])
def test_a_draft_of_the_line_is_within_a_few_pixels(p, test_delay):
    four = COVID_2020, EBOLA_2014, INFLUENZA_2009, SARS_2003
    towns = [Scenario(illness=each, p=p, test_delay=test_delay) for each in four]
    with drafting():
        _, draft = line_through_limits(towns, 5)
    _, exact = line_through_limits(towns, 5)
    five_pixels = 5 * 4 / 326  # of lesson 10's map, whose R₀ runs from 1 to 5
    assert draft.clip(max=5) == pytest.approx(exact.clip(max=5), abs=five_pixels)


@pytest.mark.parametrize("illness", [COVID_2020, INFLUENZA_2009, EBOLA_2014], ids=str)
def test_exponential_waits_keep_both_means_and_race(illness):
    onset = illness.incubation.mean()
    generation = illness.generation.mean() if illness.generation else onset + 3.9
    twin = controllable.with_exponential_waits(illness)
    means = twin.incubation.mean(), twin.generation.mean()
    assert means == pytest.approx((onset, generation), rel=3e-4)
    race = onset / (onset + generation)
    assert twin.replace(asymptomatic=0).theta == pytest.approx(race, rel=3e-4)
