"""The mission as a reader plays it, with a kernel and in an exported page."""

import json
import math
from functools import partial

import pytest

from ctwidgets import exercises, simulation, widgets
from ctwidgets.course import mission as rules
from ctwidgets.course.mission import DISEASES, EVERY_DISEASE, Plan, best_plan
from ctwidgets.exercises.answers import entries as records
from ctwidgets.exercises.answers.rows import to_csv
from ctwidgets.widgets.explorers.epidemics import scenes
from ctwidgets.widgets.explorers.policy.published import recording, towns
from tests.support.gallery import sent
from tests.support.mission_scripts import LivePage, Published, PublishedPage

LURKER = DISEASES[0]
KEY = records.PREFIX + LURKER.id
POOR = [(10, 0, 0, 0), (0, 10, 0, 0), (0, 0, 5, 5)]
CREEPER_KEY = "ctwidgets:answer:minister/mission/creeper"
CREEPER_ENTRY = (
    '{"version": 1, "id": "minister/mission/creeper", "kind": "guess", "prompt": "Mission: spend 10'
    ' coins against the Creeper.", "response": "testing 10, uptake 0, tracers 0, speed 0: 53 points'
    '", "status": "wrong", "attempts": 1, "help": "none", "saved_at": "2025-01-01T00:00:00.000Z"}'
)


@pytest.fixture(scope="module")
def published():
    """With only the plans that these tests use. tests/whole_course has the real thing."""
    best = [best_plan(each.today) for each in EVERY_DISEASE.values()]
    with pytest.MonkeyPatch.context() as patch:
        plans = dict.fromkeys([(2, 3, 2, 3), (5, 5, 0, 0), *POOR, *best])
        patch.setattr(recording, "PLANS", [Plan(*each) for each in plans])
        patch.setattr(recording, "OUTBREAKS", 2)
        patch.setattr(simulation, "warm_up", lambda: None)  # so few towns are quicker without
        return Published()


@pytest.fixture(params=["live", "published"])
def open_page(request, scripts):
    if request.param == "live":
        return partial(LivePage, scripts)
    return partial(PublishedPage, scripts, published=request.getfixturevalue("published"))


def test_a_plan_that_cannot_count_costs_no_try(open_page):
    page = open_page()
    page.submit((5, 5, 5, 0))
    assert page.view["feedback"] == "This plan spends 15 coins. Spend exactly 10."
    page.move((5, 5, 0, 0))
    assert page.view["feedback"] == ""
    for _ in range(2):
        page.press("submit")
    assert "already" in page.view["feedback"]
    assert page.view["submit"] == "Submit plan 2 of 3"


def test_the_debrief_waits_for_the_last_try_and_plans_are_saved(open_page):
    page = open_page()
    for plan in POOR:
        assert "best plan" not in page.view["help"]
        assert "Best" not in page.view["history"]
        page.submit(plan)
    assert "Why the best plan wins" in page.view["help"]
    page.press("watchBest")
    assert page.plan == best_plan(LURKER.today)
    assert page.view["feedback"] == "The town above now has the best plan."
    page.press("submit")
    assert page.view["feedback"] == "This disease is settled."

    assert json.loads(page.entries[KEY])["version"] == 2
    record = records.read(page.entries[KEY])
    assert (record.kind, record.status, record.attempts) == ("guess", "wrong", 3)
    assert (record.help, record.accumulates) == ("solution", True)
    assert [each.help for each in record.history] == ["none", "hint", "hint"]
    assert record.prompt == "Mission: spend 10 coins against the Lurker."
    assert "testing 10, uptake 0, tracers 0, speed 0: 40 points" in to_csv([record])
    later = open_page(page.entries)
    assert (later.view["history"], later.plan) == (page.view["history"], POOR[-1])


def test_three_best_plans_end_the_mission(open_page):
    page = open_page()
    for disease in DISEASES:
        assert (page.disease, page.view["moral"]) == (disease.name, "")
        page.submit(best_plan(disease.today))
        assert "100 points. You stop the epidemic" in page.view["feedback"]
        if disease is not DISEASES[-1]:
            page.press("next")
            assert f"Next, the <strong>{page.disease}" in page.view["feedback"]
    assert "300 of 300" in page.view["score"]
    assert "No one plan" in page.view["moral"]
    points = (rules.points(each.today, best_plan(LURKER.today)) for each in DISEASES)
    row = "The Lurker's best plan</th>" + "".join(f"<td>{each}</td>" for each in points)
    assert row in page.view["swapped"]
    assert {each.status for each in records.saved(page.entries).values()} == {"right"}


def test_plans_for_the_creeper_open_and_count_until_the_lurker_is_tried(open_page):
    assert open_page().diseases == ["Lurker", "Commuter", "Sprinter"]
    page = open_page({CREEPER_KEY: CREEPER_ENTRY})
    assert page.diseases[-1] == "Creeper"
    assert "53 of 300" in page.view["score"]

    page.choose("Creeper")
    assert page.plan == (10, 0, 0, 0)
    page.submit((4, 0, 5, 1))
    assert list(page.entries) == [CREEPER_KEY]
    saved = rules.from_text(records.read(page.entries[CREEPER_KEY]).response)
    assert [each.points for each in saved] == [53, 100]
    page.press("next")
    assert page.disease == "Commuter"

    page.choose("Lurker")
    page.submit((2, 3, 2, 3))
    assert "76 of 300" in page.view["score"]
    assert "100 points against the Creeper" in page.view["score"]


def test_a_reload_returns_to_the_disease_and_the_draft(open_page):
    before = open_page()
    before.submit((5, 5, 0, 0))
    before.move((1, 1, 1, 1))
    before.choose("Sprinter")
    after = open_page(before.entries, kept=before.kept)
    assert after.disease == "Sprinter"
    after.choose("Lurker")
    assert (after.plan, after.view["submit"]) == ((1, 1, 1, 1), "Submit plan 2 of 3")


def test_a_damaged_draft_is_passed_over_and_a_damaged_entry_is_left_alone(open_page):
    page = open_page({KEY: "{"}, kept="Creeper\nLurker 11 0 0 0\nCommuter 1 2\nSprinter 1 2 3 4\n")
    assert (page.disease, page.plan) == ("Lurker", (2, 3, 2, 3))
    page.press("submit")
    assert (list(page.entries), page.entries[KEY]) == ([KEY, f"{KEY}#2"], "{")
    page.choose("Sprinter")
    assert page.plan == (1, 2, 3, 4)


def test_a_browser_that_saves_nothing_says_so_and_plays_on(open_page):
    page = open_page(storage="full")
    page.press("submit")
    assert (page.view["submit"], page.view["saved"]) == ("Submit plan 2 of 3", "")
    assert "not saving" in page.view["warning"]


def test_a_program_plays_with_no_browser_and_a_later_page_saves_its_plans(scripts):
    mission = widgets.Mission()
    for plan in (5, 5, 5, 0), POOR[0], *POOR, (5, 5, 0, 0):
        mission.explorers["Lurker"].plan = plan
        mission.submit()
    tries = [(plan, rules.points(LURKER.today, Plan(*plan))) for plan in POOR]
    assert mission.tries["Lurker"] == tries
    page = LivePage(scripts, mission=mission)
    assert rules.from_text(records.read(page.entries[KEY]).response) == tries
    assert mission.tries["Lurker"] == tries
    LivePage(scripts, mission=mission)  # as when the reader clears their answers
    assert mission.tries["Lurker"] == []


def test_plans_from_two_browsers_are_all_kept(scripts):
    plans, stored = [*POOR, (0, 0, 0, 10)], []
    for some in plans[:2], plans[2:]:
        page = LivePage(scripts)
        page.choose("Creeper")  # retired, but still found by name
        for plan in some:
            page.submit(plan)
        stored.append(page.entries)
    loaded = scripts.progress(stored[1], load=scripts.progress(stored[0])["csv"].encode())
    assert "1 question merged" in loaded["said"]
    merged = LivePage(scripts, loaded["entries"]).mission
    assert [each.plan for each in merged.tries["Creeper"]] == plans
    (record,) = records.saved(loaded["entries"]).values()
    assert record.first_response == "testing 10, uptake 0, tracers 0, speed 0: 53 points"


def test_plans_for_the_creeper_reach_the_class_report(tmp_path):
    (tmp_path / "ann.csv").write_text(to_csv([records.read(CREEPER_ENTRY)]), encoding="utf-8")
    report = widgets.ClassReport(exercises.read_answers(tmp_path))
    assert "speed 0: 53 points" in str([value for _, value in sent(report)])


def stories(town):
    """What is drawn of each case, to the tick, in an order that does not depend on their rows."""

    def ticks(name, row):
        day = None if row < 0 else town[name][row]
        return -1 if day is None else math.ceil(day * towns.TICKS_A_DAY)

    times = "infected_at", "infectious_at", "ended_at", "notified_at"
    return sorted(
        [town["phones"][row], *(ticks(name, who) for who in (row, *others) for name in times)]
        for row, others in enumerate(zip(town["parent"], town["notified_by"], strict=True))
    )


@pytest.mark.parametrize("disease", DISEASES, ids=lambda disease: disease.name)
def test_a_published_town_is_the_live_one(scripts, published, disease, monkeypatch):
    # A live scene's four decimals could take a time across a tick.
    monkeypatch.setattr(scenes, "_days", lambda days: [d if d >= 0 else None for d in days])
    page = PublishedPage(scripts, published=published)
    live = widgets.PlanExplorer(disease.today, rng=disease.seed)
    page.choose(disease.name)

    def assert_alike(number):
        words = page.get("readout", "value")
        assert words.startswith(live._readout.value)
        assert f"outbreak {number} of the 2" in words
        assert page.bought == [lever.readout for lever in live.controls]
        assert page.get("purse", "scene") == live._purse.scene
        assert page.get("toolbar", "parameters") == live._toolbar.parameters
        assert [page.get("towns", name) for name in ("legend", "alt")] == [
            live._towns.legend,
            live._towns.alt,
        ]
        pairs = zip(page.get("towns", "scene")["towns"], live._towns.scene["towns"], strict=True)
        for ours, theirs in pairs:
            cases = len(theirs["parent"])
            assert stories(ours) == stories(theirs)
            assert (ours["name"], ours["phones"][cases:]) == (
                theirs["name"],
                theirs["phones"][cases:],
            )
            assert ours["counts"]["infected"][-1] == cases

    for number, plan in enumerate([POOR[-1], best_plan(disease.today)], start=1):
        if number > 1:
            page.send("another")
            live.another()
        page.move(plan)
        live.plan = plan
        assert_alike(number)
    page.send("toolbar", action="reset")
    live.reset()
    assert_alike(1)


def test_a_published_plan_with_no_town_says_so(scripts, published):
    page = PublishedPage(scripts, published=published)
    page.move((3, 3, 2, 3))
    assert "11 coins</strong>. This edition has a town only for" in page.get("readout", "value")
    assert page.get("towns", "scene")["towns"][1]["name"] == "An earlier plan"
    assert page.get("towns", "classes") == ["ct-outdated"]
    assert page.bought[0].startswith("3 coins")
    page.move((2, 3, 2, 3))
    assert page.get("towns", "classes") == []
