"""The page template, served by `ctwidgets serve` and by Voila inside a Jupyter server."""

from base64 import b64decode
from types import SimpleNamespace

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from playwright.sync_api import expect

from tests.support.pages import PID, kernel_of, serious_findings
from tests.support.running import ctwidgets_serve, is_alive, wait_for, write_notebook

PIXEL = "R0lGODlhAQABAAAAACwAAAAAAQABAAACAkwBADs="
LAB_ONLY = {"tags": ["lab-only"]}
TEXT = rf"""# Opening

Inline $R_0 < 1$, ![a dot](dot.gif) and [the next page](next.ipynb).

$${"a + " * 40} z$$

<details><summary>Why?</summary>

Because $x_1 < x_2$.

</details>
"""
FIGURE = """
import bqplot, ipywidgets
x, y = bqplot.LinearScale(), bqplot.LinearScale(min=0, max=9)
line = bqplot.Lines(x=[0, 1], y=[0, 1], scales={"x": x, "y": y})
button = ipywidgets.Button(description="Steeper")
button.on_click(lambda _: setattr(line, "y", line.y * 2))
display(button, bqplot.Figure(marks=[line], layout={"height": "1500px"}))
print("after the widgets")
box = ipywidgets.Output()
display(box)
with box:
    print("inside the box")
"""


def write_lessons(folder):
    write_notebook(
        folder / "page.ipynb",
        new_markdown_cell(TEXT),
        new_markdown_cell("a task for the lab", metadata=LAB_ONLY),
        new_code_cell("lab_cell_ran = True", metadata=LAB_ONLY),
        "print('skipped', 'lab_cell_ran' not in dir())",
        new_code_cell("pass", outputs=[new_output("stream", text="a stored output")]),
        "raise ValueError('a private ' + 'detail')",
        "import sys; print('for the ' + 'terminal', file=sys.__stderr__, flush=True)",
        FIGURE,
        new_markdown_cell("## The end"),
        title="Tracing <b>& you",
    )
    write_notebook(folder / "next.ipynb", PID)
    (folder / "dot.gif").write_bytes(b64decode(PIXEL))


@pytest.fixture(scope="module", params=["standalone", "extension"])
def site(request, browser, tmp_path_factory):
    if request.param == "extension":
        write_lessons(request.getfixturevalue("lab_folder") / "own")
        server = request.getfixturevalue("lab")
        yield SimpleNamespace(server=server, pages=f"{server.url}voila/render/own/")
    else:
        write_lessons(folder := tmp_path_factory.mktemp("own"))
        with ctwidgets_serve(folder, "--base-url", "course") as server:
            yield SimpleNamespace(server=server, pages=f"{server.url}voila/render/")


def background(page):
    return page.evaluate("getComputedStyle(document.body).getPropertyValue('--jp-layout-color0')")


def test_a_lesson_shows_what_a_reader_should_see_and_no_more(site, open_page):
    page = open_page(f"{site.pages}page.ipynb?pi=60%25&template=x&utm=%ff%&=&#The-end", width=390)
    assert page.title() == "Tracing <b>& you"
    expect(page.get_by_role("heading", name="The end", exact=True)).to_be_in_viewport()
    expect(page.locator("#ct-starting")).to_be_hidden()

    text = page.inner_text("main")
    assert "skipped True" in text
    assert "after the widgets" in text
    assert text.count("inside the box") == 1
    expect(page.locator(".widget-output")).to_contain_text("inside the box")
    assert text.count("could not be drawn") == 1
    for hidden in ["a task for the lab", "a stored output", "a private", "Traceback", "import"]:
        assert hidden not in page.inner_html("main")
    for logged in ["ValueError", "a private detail", "for the terminal"]:
        wait_for(lambda logged=logged: logged in site.server.log, logged)

    assert "$" not in page.text_content("main")
    page.click("summary")
    assert page.locator("details mjx-container").bounding_box()["width"] > 30
    assert page.get_by_alt_text("a dot").evaluate("image => image.naturalWidth") == 1
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert serious_findings(page) == []

    line = page.locator(".bqplot path.line")
    before = line.get_attribute("d")
    page.get_by_role("button", name="Steeper").click()
    expect(line).not_to_have_attribute("d", before)


def test_the_theme_follows_the_system_unless_the_address_names_one(site, open_page):
    page = open_page(f"{site.pages}next.ipynb", dark=True)
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
    dark = background(page)
    page.emulate_media(color_scheme="light")
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "true")
    light = background(page)
    assert light != dark

    page.goto(f"{site.pages}next.ipynb?theme=dark")
    assert background(page) == dark
    page.emulate_media(color_scheme="dark")
    page.goto(f"{site.pages}next.ipynb?theme=light")
    assert background(page) == light


def test_leaving_or_reloading_a_page_ends_its_kernel(site, open_page):
    page = open_page(f"{site.pages}next.ipynb")
    for leave in [page.reload, page.close]:
        kernel = kernel_of(page)
        leave()
        wait_for(lambda kernel=kernel: not is_alive(kernel), "the kernel to end")
