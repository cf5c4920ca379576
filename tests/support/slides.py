"""Going through a page's slides, and measuring each as it is on the screen."""

from pathlib import Path
from types import SimpleNamespace

SCREENS = [(1920, 1080), (1280, 720)]
LEAST_TYPE = 23.5 / 1080  # of the screen's height: 24 pixels of 1080, less rounding
MEASURE = Path(__file__).with_name("slides.js").read_text(encoding="utf-8")
# bqplot draws a figure at its new size a moment after it has been given it.
CHARTS_ARE_DRAWN = """() =>
  ![...document.querySelectorAll("[data-resizing]")].some((figure) => figure.clientWidth)"""


def count(page):
    """How many slides there are."""
    status = page.locator("#ct-slide-bar [role=status]", has_text="/")
    return int(status.inner_text().split("/")[1])


def number(page):
    return int(page.inner_text("#ct-slide-bar [role=status]").split("/")[0])


def kind(page):
    return page.get_attribute("html", "data-presenting")


def settle(page):
    page.evaluate("new Promise((next) => requestAnimationFrame(() => requestAnimationFrame(next)))")
    page.wait_for_function(CHARTS_ARE_DRAWN)


def go_to(page, wanted):
    for key in ["Escape", *str(wanted), "Enter"]:
        page.keyboard.press(key)
    assert number(page) == wanted
    settle(page)


def measure(page):
    """The slide on show: its `number`, its `kind`, and all that slides.js finds."""
    settle(page)
    return SimpleNamespace(number=number(page), kind=kind(page), **page.evaluate(MEASURE))


def each_slide(page):
    """Shows every slide in turn, as a clicker would, and yields its measures."""
    page.keyboard.press("Home")
    for at in range(1, count(page) + 1):
        if at > 1:
            page.keyboard.press("PageDown")
        yield measure(page)
