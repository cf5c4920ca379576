"""A teacher's own notebook as slides, live and exported."""

import nbformat
import pytest
from playwright.sync_api import expect

from tests.support import slides
from tests.support.exported import export
from tests.support.pages import serious_findings
from tests.support.running import write_notebook

GUESS = """
import pandas as pd
from ctwidgets import Scenario, widgets
from ctwidgets.exercises import Choice, Curve, Number, Option
from ctwidgets.widgets.core.controls.fields import FieldSlider
from ctwidgets.widgets.kit import Axis, Explorer, Plot, palette, set_marks
class Level(Explorer):
    def __init__(self):
        plot = Plot("A level line", Axis("Across", 0, 1), Axis("Up", 0, 1))
        height = FieldSlider("p", (0, 1, 0.25))
        self._drag_with(plot, None, height)
        super().__init__(Scenario(p=0.25), [height], [plot])
        self.line = plot.line(palette.INK)
    def _draw(self, scenario):
        set_marks(self.line, [0, 1], [scenario.p] * 2)
        self._report(pd.DataFrame(), f"It is at {4 * scenario.p:.0f}.")
options = [Option("Level", "So it is.", right=True), Option("Sloping", "Look again.")]
widgets.Guess(Choice(id="own/line", prompt="Which line?", options=options), reveal=Level())
"""
NUMBER = 'widgets.Question(Number(id="own/half", prompt="Half of five?", answer=2.5))'
CURVE = """widgets.Guess(Curve(
    id="own/curve", prompt="Draw it.", x=[0, 1, 2], answer=[1, 2, 3],
    x_label="x", y_label="y", y_max=4,
))"""
KEY_POINTS = "## Key points\n\n- First point.\n- Second point."
# Each slide's kind, and words that no earlier slide has.
DECK = [
    ("text", "Own lesson"),
    ("text", "The setting"),
    ("guess", "Which line?"),
    ("picture", "It is at 1."),
    ("answer", "So it is."),
    ("text", "Written up"),
    ("question", "Half of five?"),
    ("answer", "The answer is 2.5"),
    ("text", "Curves"),
    ("guess", "Draw it."),
    ("output", "Printed"),
    ("answer", "the true curve"),
    ("points", "First point."),
    ("points", "Second point."),
    ("onward", "Lesson two"),
]
PICTURE, QUESTION, SKETCH = 4, 7, 10
STORED = "({ ...localStorage })"


def text(source, *tags, **metadata):
    return nbformat.v4.new_markdown_cell(source, metadata={"tags": list(tags), **metadata})


@pytest.fixture(scope="module")
def folder(shared_server):
    folder = shared_server.folder / "slides"
    write_notebook(
        folder / "index.ipynb",
        text("# Own lesson\nWhy?\n\n## A line\nThe setting, $x$.\n\n> Drag the line."),
        GUESS,
        text("Spoken aloud."),
        text("Written up.\n\n<details><summary>Folded</summary>Away</details>", "slide"),
        NUMBER,
        text("## Skipped", slideshow={"slide_type": "skip"}),
        text("## Curves"),
        CURVE,
        nbformat.v4.new_code_cell("print('Hidden')", metadata={"tags": ["no-slide"]}),
        "print('Printed')",
        text(KEY_POINTS, "panel"),
        text("- [Lesson two →](two.ipynb)", "onward"),
    )
    write_notebook(folder / "two.ipynb", text("# The second"))
    return folder


@pytest.fixture(scope="module", params=["live", "exported"])
def lecture(request, browser, shared_server, folder, tmp_path_factory):
    """The slides, in the browser of a lecturer who has answered on the page, and what is stored."""
    address = f"{shared_server.url}voila/render/slides/index.ipynb"
    if request.param == "exported":
        out = tmp_path_factory.mktemp("slides")
        run = export(out, folder)
        assert run.returncode == 0, run.stderr
        address = (out / "index.html").as_uri()
    faults = []
    with browser.new_context(reduced_motion="reduce") as context:
        context.set_default_timeout(60_000)
        context.on("weberror", lambda error: faults.append(error.error))
        page = context.new_page()
        page.goto(address)
        page.get_by_label("Sloping").check()
        page.get_by_role("button", name="Lock in my guess").first.click()
        expect(page.get_by_text("Saved in this browser")).to_be_visible()
        stored = page.evaluate(STORED)
        page.get_by_role("link", name="Present").click()
        page.wait_for_selector("html[data-presenting] body[data-state=ready]", state="attached")
        yield page, stored
        page.goto("about:blank")
    assert faults == []


@pytest.fixture
def page(lecture):
    return lecture[0]


def test_slides_come_in_order_fit_the_screen_and_give_nothing_away(page):
    width, height = slides.SCREENS[page.url.startswith("file")]
    page.set_viewport_size({"width": width, "height": height})
    seen = list(slides.each_slide(page))
    assert [slide.kind for slide in seen] == [kind for kind, _ in DECK]
    for index, (_, words) in enumerate(DECK):
        assert [words in slide.text for slide in seen].index(True) == index, words
    for words in ["Spoken aloud", "Folded", "Skipped", "Hidden", "Drag the line", "Contents"]:
        assert not any(words in slide.text for slide in seen), words
    assert [slide.cut for slide in seen if slide.cut] == []
    assert min(slide.smallest for slide in seen) >= slides.LEAST_TYPE
    assert seen[PICTURE - 1].pictures > 0.55


def test_the_lecturers_own_answers_neither_show_nor_change(lecture):
    page, stored = lecture
    slides.go_to(page, PICTURE - 1)
    expect(page.get_by_label("Sloping")).not_to_be_checked()
    page.get_by_label("Sloping").check()
    expect(page.get_by_text("Look again.")).to_have_count(0)
    slides.go_to(page, PICTURE + 1)
    expect(page.get_by_text("Look again.")).to_be_visible()
    expect(page.locator(".ct-is-key")).to_have_text("Level")
    assert serious_findings(page) == []
    slides.go_to(page, PICTURE - 1)
    expect(page.locator(".ct-is-key")).to_have_count(0)
    assert page.evaluate(STORED) == stored


def test_a_clicker_moves_on_from_a_slider_and_leaves_it_alone(page):
    slider = page.get_by_role("slider", name="Manual tracing p", include_hidden=True).first
    for key in ["PageDown", "ArrowRight", "Space"]:
        slides.go_to(page, PICTURE)
        slider.click()
        expect(page.get_by_text("It is at 2.")).to_be_visible()
        page.keyboard.press(key)
        assert slides.number(page) == PICTURE + 1
        expect(slider).to_have_attribute("aria-valuetext", "50%")

    slides.go_to(page, PICTURE)
    slider.click()
    for key in ["Tab", "Shift+Tab", "ArrowLeft"]:
        page.keyboard.press(key)
    expect(page.get_by_text("It is at 1.")).to_be_visible()
    page.keyboard.press("PageUp")
    assert slides.number(page) == PICTURE - 1


def test_a_text_box_keeps_what_is_typed_and_a_blank_screen_keeps_its_slide(page):
    slides.go_to(page, QUESTION)
    box = page.get_by_role("textbox")
    box.click()
    for key in ["2", ".", "b", "Space", "ArrowLeft", "ArrowRight"]:
        page.keyboard.press(key)
    expect(box).to_have_value("2.b ")
    box.clear()
    page.keyboard.press("ArrowRight")
    assert slides.number(page) == QUESTION + 1
    for key in ["b", "."]:
        page.keyboard.press(key)
        expect(page.locator("html[data-blank]")).to_be_attached()
        page.keyboard.press("PageDown")
        expect(page.locator("html[data-blank]")).not_to_be_attached()
    page.keyboard.press("Escape")
    assert slides.number(page) == QUESTION + 1


def test_gestures_land_where_the_pointer_is(page):
    def press(area, right, up):
        box = page.locator(f"[data-on-slide] {area}").first.bounding_box()
        point = box["x"] + right * box["width"], box["y"] + (1 - up) * box["height"]
        page.mouse.click(*point)
        return point

    page.set_viewport_size({"width": 1920, "height": 1080})
    slides.go_to(page, SKETCH)
    point = press(".ct-sketch rect", 0.5, 0.8)
    box = page.locator("[data-on-slide] .ct-sketch circle").first.bounding_box()
    centre = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    assert centre == pytest.approx(point, abs=3)

    slides.go_to(page, PICTURE)
    page.keyboard.press("t")
    expect(page.get_by_role("complementary")).to_have_text("Drag the line.")
    page.keyboard.press("t")
    for height in [3, 1]:
        press(".plotarea_background", 0.5, height / 4)
        expect(page.get_by_text(f"It is at {height}.")).to_be_visible()


def test_a_reload_keeps_the_place_and_the_last_slide_leads_on(page):
    slides.go_to(page, PICTURE)
    address = page.url
    page.reload()
    expect(page.get_by_text("It is at 1.")).to_be_visible()
    page.wait_for_selector("body[data-state=ready]", state="attached")
    assert slides.measure(page).cut == []
    page.keyboard.press("End")
    page.keyboard.press("PageDown")
    page.wait_for_url("**/two.*?present=1")
    page.get_by_role("button", name="Leave").click()
    expect(page.get_by_role("link", name="Present")).to_be_visible()
    expect(page.get_by_role("heading", name="The second")).to_be_visible()
    page.goto(address)
    page.wait_for_selector("body[data-state=ready]", state="attached")
