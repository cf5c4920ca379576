"""A page's first outputs work before it has a kernel, which then takes them over as they are."""

import re

import pytest
from nbformat.v4 import new_markdown_cell as text
from playwright.sync_api import expect

from ctwidgets.server.opening import Opening
from ctwidgets.server.rehearsal import run_cells
from ctwidgets.widgets.local.opening import opening_output, opening_script
from tests.support.opening import BOXES, before_the_kernel, server_with
from tests.support.pages import wait_until_drawn
from tests.support.reader import card, type_answer, wait_for_new_picture
from tests.support.running import write_notebook

START = """
import os
from ctwidgets import Scenario, widgets
from ctwidgets.exercises import Number
"""
CHAIN = (
    "widgets.Guess(Number(id='own/many', prompt='How many?', answer=3), widgets.ChainExplorer())"
)
TYPED = "(typed := widgets.Question(Number(id='own/half', prompt='Half of five?', answer=2.5)))"
CURVE = "widgets.Guess('two_numbers/chart')"
CHART = "widgets.DigitalExplorer(Scenario(pi=0.5))"
# This is another widget in a page's kernel than it was when rehearsed.
CHANGED = "widgets.Progress() if 'QUERY_STRING' in os.environ else widgets.Guess('versus/uptake')"
ECHO = """
from ipywidgets import Label, dlink
dlink((typed.response, "value"), (echo := Label(), "value"), "Python has {}".format)
echo
"""
FORMULAS = r"$\left.\right.\left.\right.\left.\right.x$ " * 12  # far shorter once typeset
NO_STORAGE = 'Object.defineProperty(window, "localStorage", { get() { throw new Error("no"); } })'
STARTING = "Python is still starting"
LESSONS = {
    "cards": [text(FORMULAS), START + CHAIN, text("The explanation.\n\n## Next"), TYPED, CURVE],
    "chart": [START + CHART, CHANGED],
}


@pytest.fixture(scope="module")
def url(browser, tmp_path_factory):
    folder, openings = tmp_path_factory.mktemp("lessons"), []
    for name, cells in LESSONS.items():
        write_notebook(folder / f"{name}.ipynb", *cells)
        sources, shown = zip(*run_cells(folder / f"{name}.ipynb"), strict=True)
        openings.append(Opening(sources, opening_script(list(map(opening_output, shown)))))
        for widget in shown:
            widget.close()
    write_notebook(folder / "cards.ipynb", *LESSONS["cards"], ECHO)
    write_notebook(folder / "sandbox.ipynb", "pass")
    with server_with(openings, folder, tmp_path_factory.mktemp("private")) as server:
        yield f"{server.url}voila/render/"


@pytest.fixture
def page(new_context):
    page = new_context(NO_STORAGE).new_page()
    page.set_default_timeout(60_000)
    errors = []
    page.on("pageerror", lambda error: errors.append(error.message))
    yield page
    page.goto("about:blank")
    # On a loaded machine anywidget's deadline may pass, which does no harm.
    assert [error for error in errors if "[anywidget]" not in error] == []


def move_to(page, box, right, down):
    page.mouse.move(box["x"] + right * box["width"], box["y"] + down * box["height"])


def test_nothing_that_the_reader_did_before_the_kernel_came_is_lost(page, url):
    entry = card(page, "Half of five?").get_by_role("textbox")
    curve = page.locator(".ct-guessed")
    with before_the_kernel(page, f"{url}cards.ipynb"):
        expect(page.locator(".ct-explorer")).to_be_hidden()
        expect(page.get_by_text("The explanation.")).to_be_hidden()
        type_answer(card(page, "How many?"), "7")
        expect(page.get_by_text("The explanation.")).to_be_visible()
        expect(page.get_by_text(STARTING)).to_have_count(0)

        page.get_by_role("radio", name="Give or take a phone").check()
        expect(page.get_by_text(STARTING)).to_be_visible()
        page.get_by_role("button", name="Eva").click()

        page.locator(".ct-sketch").scroll_into_view_if_needed()
        box = page.locator(".ct-sketch").bounding_box()
        move_to(page, box, 0.2, 0.5)
        page.mouse.down()
        move_to(page, box, 0.4, 0.5)
        entry.focus()
        page.keyboard.type("2.")
        begun, box = curve.get_attribute("points"), page.locator(".ct-sketch").bounding_box()
    wait_until_drawn(page)

    assert page.locator(".ct-sketch").bounding_box() == pytest.approx(box, abs=1)
    assert curve.get_attribute("points") == begun
    move_to(page, box, 0.8, 0.8)
    page.mouse.up()
    assert curve.get_attribute("points") != begun
    page.keyboard.type("5")
    expect(page.get_by_text("Python has 2.5")).to_be_attached()
    expect(card(page, "How many?").get_by_role("textbox")).to_have_value("7")
    expect(card(page, "How many?").get_by_role("textbox")).to_be_disabled()
    expect(page.get_by_role("button", name="Take Eva's phone")).to_be_visible()
    expect(page.locator(".ct-explorer")).not_to_contain_class("ct-veiled")
    expect(page.get_by_text(STARTING)).to_have_count(0)


def test_a_chart_is_handed_over_in_mid_drag_and_an_output_that_differs_is_replaced(page, url):
    explorer, uptake = page.locator(".ct-explorer"), page.get_by_role("slider", name="App uptake")
    with before_the_kernel(page, f"{url}chart.ipynb"):
        early = page.evaluate(BOXES, 1)
        expect(page.locator(".ct-guess")).to_have_count(1)
        page.get_by_role("slider", name="Testing fraction").press("End")
        box = page.locator(".ct-chart").bounding_box()
        move_to(page, box, 0.2, 0.5)
        page.mouse.down()
    expect(page.locator(".ct-chart")).to_contain_class("ct-offstage")
    assert float(uptake.input_value()) < 0.25
    move_to(page, box, 0.9, 0.5)
    expect(uptake).to_have_attribute("aria-valuetext", re.compile(r"^9\d%"))
    page.mouse.up()
    wait_until_drawn(page)

    testing = page.get_by_role("slider", name="Testing fraction")
    expect(testing).to_have_value(testing.get_attribute("max"))
    wait_for_new_picture(explorer, lambda: page.locator(".bqplot").click())
    explorer.get_by_role("button", name="Reset").click()
    expect(uptake).to_have_attribute("aria-valuetext", "50%")
    assert page.evaluate(BOXES, 1) == early
    expect(page.locator(".ct-guess")).to_have_count(0)
    expect(page.get_by_role("button", name="Download my answers")).to_be_visible()


def test_the_first_picture_has_its_whole_export_menu(page, url):
    with page.expect_download() as download, before_the_kernel(page, f"{url}chart.ipynb"):
        page.get_by_text("Export", exact=True).click()
        page.get_by_role("button", name="Data as CSV").click()
    assert download.value.suggested_filename == "digital-explorer.csv"
    page.get_by_text("Export", exact=True).click()
    link = page.get_by_role("link", name="Open in the sandbox")
    expect(link).to_have_attribute("href", re.compile(r"/sandbox\.ipynb\?.*pi=0\.5"))
