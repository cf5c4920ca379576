"""A small lesson to mistreat, and what its explorer should show."""

from nbformat.v4 import new_markdown_cell
from playwright.sync_api import expect

from ctwidgets import Scenario, widgets
from tests.support.running import write_notebook

FLOOR = "Below what uptake"
CELLS = [
    "from ctwidgets import Scenario, widgets",
    "widgets.OffspringExplorer(Scenario(pi=0.5))",
    "widgets.Question('versus/floor')",
]


def write_practice(path, *more):
    write_notebook(path, *CELLS, *more)


def long_text(paragraphs, *last):
    return new_markdown_cell("\n\n".join([*["Words to scroll past."] * paragraphs, *last]))


def uptake(page):
    return page.get_by_role("slider", name="App uptake π").first


def expect_uptake(page, pi):
    """The slider, its label and the readout all show this uptake."""
    fresh = widgets.OffspringExplorer(Scenario(pi=pi))
    expect(uptake(page)).to_have_value(f"{pi:g}")
    expect(uptake(page)).to_have_attribute("aria-valuetext", f"{pi:.0%}")
    expect(page.locator(".ct-readout").first).to_have_text(fresh.readout.replace("_", ""))
    fresh.close()
