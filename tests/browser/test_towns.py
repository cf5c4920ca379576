"""The start page's towns, and with them the player that all pictures of people share."""

import re
from collections import Counter

import numpy as np
from playwright.sync_api import expect

from ctwidgets import Scenario, illnesses, widgets
from tests.support.reader import reload

# With the paint left out, which is all in the style sheet.
KEY_SHAPES = """keys => keys.map(key => [...key.querySelectorAll('path, rect, circle')]
  .map(shape => shape.getAttribute('d') ?? shape.tagName).join())"""
# Keeps, on each canvas, the states of the people stamped on it since it was last cleared.
NOTE_STAMPS = """{
  const pen = CanvasRenderingContext2D.prototype, { clearRect, drawImage } = pen;
  pen.clearRect = function (...area) { this.canvas.states = []; clearRect.apply(this, area); };
  pen.drawImage = function (stamp, ...place) {
    this.canvas.states?.push(stamp.dataset.state);
    drawImage.call(this, stamp, ...place);
  };
}"""
STATES_DRAWN = """(towns, side) => [
  ...towns.querySelectorAll('canvas')[side].states,
  ...[...towns.querySelectorAll('.ct-crowd')[side].querySelectorAll('.ct-person')]
    .map(person => person.dataset.state),
]"""
# For each state of each family, and each shape of that state: where on the page it is repeated.
REPEATS = """stage => [...stage.querySelectorAll('.ct-family')].map(card =>
  [...card.querySelectorAll('.ct-person')].map(kind => [...kind.querySelectorAll('path')]
    .map(shape => [...shape.getAttribute('d').matchAll(/M([^ ]+) ([^m]+)/g)]
      .map(([, x, y]) => new DOMPoint(x, y).matrixTransform(shape.getScreenCTM()))
      .map(({ x, y }) => [x, y]))))"""


def test_the_towns_play_without_the_kernel_and_show_the_run(open_page, new_context):
    page = open_page("index", context=new_context(NOTE_STAMPS))
    towns = page.locator(".ct-explorer")
    day = towns.get_by_role("slider", name="Day")
    expect(towns.locator(".ct-play")).to_have_text(re.compile("Pause|Replay"))  # it began by itself

    page.emulate_media(reduced_motion="reduce")
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    reload(page)
    expect(towns.locator(".ct-tally")).to_have_text(["278", "23"])
    assert towns.locator(".ct-play").inner_text() == "Play"

    sent.clear()
    towns.get_by_role("button", name="Play").click()
    page.wait_for_function("day => day.valueAsNumber >= 2", arg=day.element_handle())
    expect(towns.locator(".ct-play")).to_have_text(re.compile("Pause|Replay"))
    day.press("Home")
    for _ in range(6):
        day.press("ArrowRight")
    assert [frame for frame in sent if "comm_msg" in str(frame)] == []
    explorer = widgets.TwoTownsExplorer()
    for side, name in enumerate(["no app", "app"]):
        cases = explorer.data[(explorer.data["town"] == name) & (explorer.data["infected_at"] <= 6)]
        past = int((cases["ended_at"] <= 6).sum())
        expected = {"susceptible": 300 - len(cases), "infectious": len(cases) - past, "past": past}
        assert Counter(towns.evaluate(STATES_DRAWN, side)) == Counter(expected)

    shapes = towns.locator(".ct-key").evaluate_all(KEY_SHAPES)
    assert len(set(shapes)) == len(shapes) == 6

    towns.get_by_role("slider", name="App uptake").press("Home")
    expect(towns.locator(".ct-readout")).to_contain_text("where 0% have")
    assert any("comm_msg" in str(frame) for frame in sent)
    expect(day).to_have_attribute("aria-valuetext", "6")
    towns.get_by_role("button", name="Reset").click()
    expect(towns.locator(".ct-tally")).to_have_text(["278", "23"])
    expect(towns.get_by_role("img")).to_have_accessible_name(explorer.readout)


def test_only_those_not_yet_released_are_drawn_in_quarantine(open_cells, new_context):
    policy = {"pi": 0.7, "quarantine": 6, "trace_backward": False, "trace_onward": False}
    page = open_cells(
        "from ctwidgets import Scenario, illnesses, widgets\n"
        "illness = illnesses.COVID_2020.replace(r0=4)\n"
        f"widgets.TwoTownsExplorer(Scenario(illness=illness, **{policy}))",
        context=new_context(NOTE_STAMPS),
    )
    towns = page.locator(".ct-explorer")
    scenario = Scenario(illness=illnesses.COVID_2020.replace(r0=4), **policy)
    cases = widgets.TwoTownsExplorer(scenario).data.query("town == 'app'")
    day = round(cases["released_at"].median())
    towns.get_by_role("slider", name="Day").fill(str(day))
    has = (cases.filter(like="_at") <= day).rename(columns=lambda name: name.removesuffix("_at"))
    at_home = has.quarantined & ~has.released & ~has.diagnosed
    about = has.infected & ~has.ended & ~at_home
    expected = {
        "susceptible": 300 - has.infected.sum(),
        "exposed": (about & ~has.onset).sum(),
        "infectious": (about & has.onset).sum(),
        "traced": at_home.sum(),
        "diagnosed": has.diagnosed.sum(),
        "past": (has.ended & ~at_home & ~has.diagnosed).sum(),
    }
    assert (about & has.released).any()
    assert Counter(towns.evaluate(STATES_DRAWN, 1)) == Counter(expected)
    towns.get_by_role("slider", name="Day").press("End")
    assert "traced" not in towns.evaluate(STATES_DRAWN, 1)


def test_people_who_share_their_shapes_are_each_drawn_once_and_whole(open_cells):
    page = open_cells("from ctwidgets import widgets\nwidgets.FamiliesExplorer()")
    page.get_by_role("slider", name="Day").press("End")
    stage, data = page.locator(".ct-stage"), widgets.FamiliesExplorer().data
    assert stage.locator(".ct-house").count()
    for kinds, cases in zip(stage.evaluate(REPEATS), data["cases"], strict=True):
        assert sum(len(first) for first, *_ in kinds) == cases
        for first, *others in kinds:
            # Someone at home stands about a pixel lower.
            assert all(np.allclose(first, other, rtol=0, atol=1.2) for other in others)
    for shape in stage.locator(".ct-person path").evaluate_all("all => all.map(e => e.outerHTML)"):
        assert not re.search("[A-LN-Y]", shape), "a step that is not relative"
