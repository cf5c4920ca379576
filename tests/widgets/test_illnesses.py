"""Explorers given an illness: each draws it, or says that it cannot."""

from functools import partial

import numpy as np
import pandas as pd
import pytest

from ctwidgets import Scenario, simulation, theory, widgets
from ctwidgets.illnesses import COVID_2020, SARS_2003
from ctwidgets.scenario import NEED_ILLNESS
from ctwidgets.widgets.explorers.epidemics.counts import counts_over_time
from ctwidgets.widgets.explorers.illness.choice import OfAnIllness
from tests.support import taken_away
from tests.support.gallery import GALLERY, sent
from tests.support.taken_away import csv_of, linked_by, toolbar_of

pytestmark = pytest.mark.usefixtures("small_maps_and_tables", "remembered_results")

ONE_STEP = {"trace_backward": False, "trace_onward": False}
ILL = Scenario(illness=COVID_2020, tested=0.8, test_delay=2)
QUARANTINED = ILL.replace(pi=0.8, adherence=0.9, quarantine=5, **ONE_STEP)
DRAW_IT = [
    widgets.BranchingExplorer,
    widgets.CurvesExplorer,
    widgets.EpidemicExplorer,
    widgets.FamiliesExplorer,
    widgets.FinalSizeExplorer,
    widgets.Sandbox,
    widgets.SideBySideExplorer,
    widgets.TailExplorer,
    widgets.TownExplorer,
    widgets.TreeExplorer,
    widgets.TwoTownsExplorer,
]


class Own(widgets.Explorer):
    def __init__(self, scenario):
        super().__init__(scenario, ["beta", "testing_fraction", "trace_recovered"], [])

    def _draw(self, scenario):
        self._report(pd.DataFrame({"contacts": [scenario.beta]}), f"{scenario}")


CANNOT = {
    name: build
    for name, build in GALLERY.items()
    if build.func not in DRAW_IT and not issubclass(build.func, OfAnIllness)
}
CANNOT["Own"] = partial(Own)


def leaving(explorer):
    toolbar = toolbar_of(explorer)
    return explorer.readout, explorer.to_csv(), toolbar.parameters, toolbar.query


@pytest.mark.parametrize("build", CANNOT.values(), ids=CANNOT)
def test_one_that_cannot_draw_an_illness_says_so_and_is_of_the_papers_disease(build, caplog):
    ill = build.func(QUARANTINED, **build.keywords)
    papers = build.func(Scenario(pi=0.8, **ONE_STEP), **build.keywords)
    said = "the paper's settings" if build.func is widgets.Table3Explorer else "cannot show an ill"
    assert said in ill._caveat.value
    assert leaving(ill) == leaving(papers)
    assert not {"illness", *NEED_ILLNESS} & set(csv_of(ill))
    assert caplog.records == []


@pytest.mark.parametrize(("field", "value"), [("beta", 2), ("testing_fraction", 0.2), (2, "No")])
def test_a_control_of_the_papers_disease_leaves_an_illness_alone_and_says_why(field, value):
    explorer = Own(ILL)
    control = explorer.controls[field]
    start, control.value = control.value, value
    assert (explorer.scenario, control.value) == (ILL, start)
    assert f"“{control.description}” belongs to the paper" in explorer._notice.value


def test_a_subclass_gets_what_it_shows_of_an_illness():
    class Tested(Own):
        _shows = ("illness", "tested")

    class Quarantining(Own):
        _shows = ("illness", "pi", *NEED_ILLNESS)

    explorer = Tested(ILL)
    assert explorer.readout == repr(ILL.replace(test_delay=0))
    assert explorer._caveat.value == "This picture leaves out the test delay."
    assert linked_by(Quarantining(QUARANTINED)) == QUARANTINED


@pytest.mark.parametrize("kind", DRAW_IT)
def test_one_that_draws_an_illness_names_it_in_all_that_leaves_and_gives_no_rates(kind, caplog):
    explorer = kind(ILL)
    table, caption = csv_of(explorer), toolbar_of(explorer).parameters
    assert explorer._caveat.value == ""
    assert "COVID-19, early 2020 (R₀ = 2, θ = 0.58); tested: 80%; test delay: 2 days" in caption
    assert "β" not in caption
    assert set(table["illness"]) == {"covid_2020"}
    assert not {"beta", "gamma", "delta"} & set(table)
    assert linked_by(explorer) == ILL
    taken_away.check_numbers(explorer, partial(kind), table)
    taken_away.check_caption(explorer, table)
    taken_away.check_nothing_leaves_unannounced(explorer)
    assert "derived size" not in explorer.readout
    assert "derived curve peaks" not in explorer.readout
    assert caplog.records == []


@pytest.mark.parametrize("kind", [kind for kind in DRAW_IT if kind is not widgets.Sandbox])
def test_a_picture_given_another_disease_is_as_a_new_one_and_its_controls_work(kind):
    explorer = kind(Scenario())
    opening = dict(sent(explorer.children[0]))
    explorer.scenario = QUARANTINED
    labels = [control.description for control in kind(QUARANTINED).controls]
    assert [control.description for control in explorer.children[0].children] == labels
    if "test_delay" in explorer.controls:
        explorer.controls["test_delay"].value = 3
        assert linked_by(explorer).test_delay == 3
    explorer.reset()
    assert dict(sent(explorer.children[0])) == opening
    assert leaving(explorer) == leaving(kind(Scenario()))


def test_a_town_tells_an_illnesss_r0_from_what_isolation_leaves():
    town = widgets.TownExplorer(Scenario(illness=COVID_2020, test_delay=1))
    assert town.readout.startswith("With R₀ = 2.00, which isolation brings down to 1.42, this")
    town.controls["tested"].value = 0
    assert town.readout.startswith("With R₀ = 2.00, this")


def test_those_in_quarantine_are_not_counted_as_infectious_until_they_are_released():
    scenario = QUARANTINED.replace(illness=COVID_2020.replace(r0=4), test_delay=0)
    people = simulation.outbreak(scenario, n=1000, rng=3)
    assert (people["released_at"] < people["ended_at"]).sum() > 20
    counts = counts_over_time(people)
    now = counts["time"].to_numpy()[:, None]
    start, end, home, out = (
        people[f"{name}_at"].to_numpy() <= now
        for name in ("infectious", "ended", "quarantined", "released")
    )
    assert counts["infectious"].tolist() == (start & ~end & ~(home & ~out)).sum(axis=1).tolist()


def test_a_tree_marks_symptoms_and_says_that_it_leaves_out_releases():
    explorer = widgets.TreeExplorer(QUARANTINED)
    assert "the end of quarantine" in explorer._caveat.value
    assert linked_by(explorer) == ILL.replace(pi=0.8, adherence=0.9)
    (tree,), people = explorer._trees, explorer.data
    assert sorted(tree._onsets.x) == pytest.approx(sorted(people["onset_at"].dropna()))
    assert "symptoms start" in explorer._legend.value
    for silent, words in (True, "never have symptoms"), (False, "symptoms began on day"):
        tree.follow(int(people.index[people["asymptomatic"] == silent][0]))
        assert words in tree.caption.tip["text"]


def test_a_picture_of_ones_own_illness_has_no_link_and_its_csv_describes_it():
    mine = SARS_2003.replace(r0=4, name="=Made-up fever")
    town = widgets.TownExplorer(ILL.replace(illness=mine))
    assert toolbar_of(town).query == ""
    assert toolbar_of(town).parameters.startswith("=Made-up fever (R₀ = 4")
    assert csv_of(town)["illness"][0].startswith("Illness(r0=4, incubation=lognorm(")


@pytest.mark.parametrize("axis", NEED_ILLNESS)
def test_a_function_is_drawn_against_each_field_of_an_illness(axis):
    functions = {"f": lambda s: getattr(s, axis) + s.illness.r0}
    explorer = widgets.FunctionExplorer(QUARANTINED, functions, x=axis, controls=[axis])
    assert explorer.data["f"].tolist() == pytest.approx((explorer.data[axis] + 2).tolist())
    explorer.controls[axis].value = 1
    assert explorer.readout.endswith("f is 3.")
    assert set(csv_of(explorer)[f"chosen_{axis}"]) == {1}


def test_a_drag_along_the_quarantine_sets_those_days():
    explorer = widgets.FunctionExplorer(
        QUARANTINED, {"f": lambda s: s.p}, x="quarantine", controls=["quarantine"]
    )
    for share, days in (1 / 3, 7), (1, 21):
        explorer._plots[0].caption.pointer = [share, 0.5, 1]
        assert explorer.scenario.quarantine == days


def test_isolation_against_the_test_delay_passes_through_the_known_values():
    explorer = widgets.FunctionExplorer(ILL.replace(tested=1), {"R": theory.r0}, x="test_delay")
    at_days = np.interp([0, 1, 2, 3], explorer.data["test_delay"], explorer.data["R"])
    assert at_days == pytest.approx([1.16, 1.42, 1.65, 1.81], abs=0.006)


@pytest.mark.parametrize(
    ("scenario", "arguments", "message"),
    [
        (ILL, {"x": "beta"}, "x has 'beta', which cannot go with an illness; its fields are pi"),
        (ILL, {"x": "p", "y": "testing_fraction"}, "y has 'testing_fraction', which cannot go"),
        (ILL, {"x": "p", "controls": ["degree"]}, "controls has 'degree', which cannot go"),
        (ILL, {"x": "quarantine"}, "'quarantine', which needs .* trace_onward=False"),
        (ILL, {"x": "illness"}, "x must be one of beta"),
        (Scenario(), {"x": "p", "controls": "tested"}, "'tested', which needs .* an illness"),
    ],
)
def test_an_axis_or_control_that_does_not_fit_the_disease_is_refused(scenario, arguments, message):
    with pytest.raises(ValueError, match=message):
        widgets.FunctionExplorer(scenario, {"R": theory.r0}, **arguments)


@pytest.mark.parametrize(
    ("field", "value", "row"),
    [("test_delay", 3, 1), ("test_delay", 1, 0), ("manual_delay", 2, 2), ("test_delay", 4, 0)],
)
def test_one_bar_reaches_its_exact_length_before_the_others_are_solved(field, value, row):
    explorer = widgets.DayExplorer()
    before, early = explorer._bars._words.text.tolist(), []
    solve = explorer._solve
    explorer._solve = lambda *job: (early.extend(explorer._bars._words.text), solve(*job))
    explorer.controls[field].value = value
    after = explorer._bars._words.text.tolist()
    assert after[row] != before[row]
    assert early == [*before[:row], after[row], *before[row + 1 :]]
