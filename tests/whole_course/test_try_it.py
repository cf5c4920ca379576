"""In the exported course, a reader can do all that the text asks, and sees what Python shows."""

import pytest
from playwright.sync_api import expect

from tests.support import try_it
from tests.support.hand import Hand, twins
from tests.support.reader import unveil

BOXES = [
    pytest.param(page, cell, action, id=f"{page[:2]}-{action.__name__}")
    for page, cell, text in try_it.boxes()
    if (action := try_it.ACTIONS[text]) is not try_it.mission
]


@pytest.fixture
def hand_on(site, open_file):
    def first_explorer_after(name, cell):
        page = open_file(site / f"{name}.html")
        unveil(page)
        made = twins(name)
        cells = sorted(made)
        place = next(place for place, number in enumerate(cells) if number > cell)
        return Hand(page.locator(".ct-explorer").nth(place), made[cells[place]])

    return first_explorer_after


@pytest.mark.parametrize(("page", "cell", "action"), BOXES)
def test_box(page, cell, action, hand_on):
    hand = hand_on(page, cell)
    expect(hand.explorer.locator(".ct-fixed, .ct-no-kernel")).to_have_count(0)
    action(hand)
    hand.reset()


def hand_for(action, hand_on):
    return next(
        hand_on(page, cell) for page, cell, each in (b.values for b in BOXES) if each is action
    )


def test_the_questions_that_send_the_reader_back_to_the_maps(hand_on):
    hand = hand_for(try_it.trade_off, hand_on)
    hand.slide("Testing fraction", "75%")  # together/better-testing
    assert "at this π" in hand.readout
    hand.slide("Testing fraction", "20%")  # together/hump
    hand.slide("App uptake", "0%")
    hand.slide("Manual tracing", "0%", "40%")


def test_the_question_on_both_ends_of_superspreading(hand_on):
    hand = hand_for(try_it.superspreading, hand_on)
    hand.slide("Unequal contacts", "contacts' k = 0.1")  # meeting/credit
    hand.slide("Manual tracing", "0%", "50%")
