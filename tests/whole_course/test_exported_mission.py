"""Lesson 9's mission in the exported course, played as its "Try it" box says."""

import gzip
import json

import pytest
from playwright.sync_api import expect

from ctwidgets import course, widgets
from ctwidgets.course import mission as rules
from ctwidgets.course.mission import DISEASES, RETIRED, Plan, Try
from ctwidgets.exercises.answers import entries
from ctwidgets.exercises.markup import to_plain
from ctwidgets.widgets.explorers.policy import verdicts
from ctwidgets.widgets.explorers.policy.published.recording import OUTBREAKS
from tests.support.exported import wait_until_ready

PAGE = "09-advising-a-minister.html"
PLANS = [Plan(7, 1, 1, 1), Plan(0, 4, 6, 0)]


@pytest.fixture
def page(site, open_file):
    return open_file(site / PAGE, "reveal=all")


def move(mission, plan):
    for lever, coins in plan._asdict().items():
        mission.get_by_role("slider", name=lever.capitalize()).fill(str(coins))


def press(mission, name):
    mission.get_by_role("button", name=name).click()


def expect_town(mission, live):
    """The page shows the outbreak that this live explorer has."""
    expect(mission.locator(".ct-readout")).to_contain_text(live.readout)
    counts = live.data["town"].value_counts(sort=False)
    expect(mission.locator(".ct-tally")).to_have_text(list(map(str, counts)))


def test_all_three_diseases_are_played_and_scored(page, site, open_file):
    mission, played = page.locator(".ct-mission"), {}
    for disease in DISEASES:
        expect(mission.get_by_role("radio", name=disease.name)).to_be_checked()
        expect(mission).to_contain_text(disease.dossier)
        live = widgets.PlanExplorer(disease.today, rng=disease.seed)
        expect_town(mission, live)
        live.plan = PLANS[0]
        move(mission, PLANS[0])
        for number in range(1, OUTBREAKS + 1):
            expect_town(mission, live)
            expect(mission).to_contain_text(f"outbreak {number} of the {OUTBREAKS}")
            press(mission, "Another outbreak")
            live.another()
        press(mission, "Another outbreak")
        press(mission, "Reset")
        live.reset()
        expect_town(mission, live)

        plans = [*PLANS, rules.best_plan(disease.today)]
        played[disease.id] = tries = [
            Try(each, rules.points(disease.today, each)) for each in plans
        ]
        for number, each in enumerate(tries, start=1):
            move(mission, each.plan)
            live.plan = each.plan
            expect_town(mission, live)
            press(mission, f"Submit plan {number} of 3")
            expect(mission).to_contain_text(to_plain(verdicts.verdict(disease, each)))
            expect(mission).to_contain_text(disease.hint if number < 3 else disease.debrief)
        if disease is not DISEASES[-1]:
            press(mission, "Next disease")

    expect(mission).to_contain_text("Your score: 300 of 300")
    for disease in DISEASES:
        best = rules.best_plan(disease.today)
        row = mission.get_by_role("row", name=f"The {disease.name}'s best plan")
        expect(row.get_by_role("cell")).to_have_text(
            [str(rules.points(other.today, best)) for other in DISEASES]
        )
    saved = entries.saved(page.evaluate("({ ...localStorage })"))
    assert {id_: rules.from_text(record.response) for id_, record in saved.items()} == played

    start = open_file(site / "index.html")
    with start.expect_download() as download:
        start.get_by_role("button", name="Download").click()
    csv = download.value.path().read_text(encoding="utf-8")
    assert all(rules.to_text(tries) in csv for tries in played.values())


def test_a_plan_that_is_over_budget_says_why_it_has_no_town_and_outlasts_a_reload(page):
    mission = page.locator(".ct-mission")
    mission.get_by_role("radio", name="Sprinter").press("Space")
    mission.get_by_role("slider", name="Testing").press("ArrowRight")
    page.reload()
    wait_until_ready(page)
    expect(mission.get_by_role("radio", name="Sprinter")).to_be_checked()
    expect(mission).to_contain_text("1 over budget")
    expect(mission.locator(".ct-readout")).to_contain_text("only for plans that spend exactly 10")
    press(mission, "Submit plan 1 of 3")
    expect(mission.locator(".ct-scoring")).to_contain_text("This plan spends 11 coins.")


def test_a_retired_disease_opens_from_a_version_1_entry(page):
    creeper, plan = RETIRED["Lurker"], Plan(10, 0, 0, 0)
    entry = {"version": 1, "id": creeper.id, "kind": "guess", "prompt": "Mission", "attempts": 1}
    entry |= {"response": f"{plan}: 53 points", "status": "wrong", "help": "none"}
    entry |= {"saved_at": "2025-01-01T00:00:00.000Z"}
    stored = {entries.PREFIX + creeper.id: json.dumps(entry)}
    page.evaluate("entries => Object.assign(localStorage, entries)", stored)
    page.reload()
    mission = page.locator(".ct-mission")
    expect(mission).to_contain_text("Your score: 53 of 300")
    mission.get_by_role("radio", name="Creeper").press("Space")
    live = widgets.PlanExplorer(creeper.today, rng=creeper.seed)
    live.plan = plan
    expect_town(mission, live)
    move(mission, rules.best_plan(creeper.today))
    press(mission, "Submit plan 2 of 3")
    expect(mission).to_contain_text("Your score: 100 of 300")


@pytest.mark.parametrize("id_", ["minister/fourth", "minister/claim"])
def test_the_questions_after_the_mission_are_marked(page, id_):
    question = course.question(id_)
    card = page.locator(".ct-card", has_text=question.prompt[:40])
    for option in question.options:
        card.get_by_text(option.text, exact=True).click()
        press(card, "Check")
        expect(card).to_contain_text(option.why)


def test_the_page_is_small_enough(site):
    assert len(gzip.compress((site / PAGE).read_bytes())) <= 1_500_000
