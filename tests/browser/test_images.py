"""“Image for a slide” is what was on the screen, for every explorer.

Each is tried with all its controls at one end, and then at the other. IMAGES=each adds the lessons'
other ways of building them, and takes each control to both its ends by itself.
"""

import os
from base64 import b64encode

import pytest
from playwright.sync_api import expect

from tests.support.pages import wait_until_drawn
from tests.support.running import REPO, wait_for, write_notebook
from tests.support.stage import CAST

IS_WIDE = os.environ.get("IMAGES") == "each"
COMPARE = (REPO / "tests/support/images.js").read_text(encoding="utf-8").replace("export ", "")
BORDER, SIDE = 24, 12  # pixels: around an image, and of the squares that are compared
# What a black line one pixel wide, missing or added, does to a square's mean colour.
MOST_GAP = 1 / SIDE
NO_CONTROLS = (
    ".ct-plots :is(button, input, .ct-entry, .ct-actions, .ct-error) { opacity: 0 !important }"
)
AREA = """explorer => {
  const { x, y, width } = explorer.querySelector('.ct-plots').getBoundingClientRect();
  const { bottom } = explorer.querySelector('.ct-readout').getBoundingClientRect();
  return { x, y, width, height: bottom - y };
}"""
COUNT_CHANGES = """() => {
  window.changes = 0;
  const all = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver((records) => {
    // Making an image of a crowd puts one person of each kind on the page, and takes them off.
    const added = new Set(records.flatMap(({ addedNodes }) => [...addedNodes]));
    const isFleeting = (node) => added.has(node) && !node.isConnected;
    changes += records.some(({ type, target, addedNodes, removedNodes }) =>
      target.parentElement?.closest('.ct-plots') &&
      (type !== 'childList' || ![...addedNodes, ...removedNodes].every(isFleeting)));
  }).observe(document.body, all);
}"""


@pytest.fixture(scope="module")
def page(browser, shared_server):
    cells = f"import sys; sys.path.append({str(REPO)!r})", "from tests.support.stage import stage"
    write_notebook(shared_server.folder / "images.ipynb", *cells, "stage()")
    options = {"viewport": {"width": 1100, "height": 1900}, "reduced_motion": "reduce"}
    with browser.new_context(**options) as context:
        page = context.new_page()
        page.goto(f"{shared_server.url}voila/render/images.ipynb")
        wait_until_drawn(page)
        page.add_script_tag(content=COMPARE)
        page.add_style_tag(content=NO_CONTROLS)
        page.evaluate(COUNT_CHANGES)
        yield page
        page.goto("about:blank")


def show(page, order):
    """Give `stage` an order. Returns the explorer's number of controls."""
    page.get_by_role("textbox", name="Order").fill(order)
    page.keyboard.press("Enter")
    done = page.locator(".orders .ct-words")
    expect(done).to_contain_text(f"{order} of ")
    wait_until_drawn(page)
    page.wait_for_function("!document.querySelector('.ct-plot:not(:has(.bqplot svg path))')")
    return int(done.inner_text().split()[-1])


def both_pictures(page):
    """The image, a screenshot and its area; or None if the picture changed between them."""
    before = page.evaluate("changes")
    explorer = page.locator(".ct-explorer")
    area = explorer.evaluate(AREA)
    with page.expect_download() as download:
        explorer.get_by_text("Image for a slide").dispatch_event("click")
    found = download.value.path().read_bytes(), page.screenshot(clip=area, caret="initial"), area
    return found if page.evaluate("changes") == before else None


def assert_alike(page, order, folder):
    exported, screenshot, area = wait_for(lambda: both_pictures(page), "the picture to rest")
    (folder / f"{order} image.png").write_bytes(exported)
    (folder / f"{order} screen.png").write_bytes(screenshot)
    pictures = [b64encode(each).decode() for each in (exported, screenshot)]
    worst = page.evaluate("given => worstSquare(...given)", [*pictures, area, BORDER, SIDE])
    assert worst["gap"] < MOST_GAP, f"{order}: {worst}; both pictures are in {folder}"


@pytest.mark.parametrize("name", [name for name in CAST if IS_WIDE or "-" not in name])
def test_an_image_matches_the_screen(page, name, tmp_path):
    for end in 0, 1:
        controls = show(page, order := f"{name} {end} all")
        assert_alike(page, order, tmp_path)
    for which in range(controls if IS_WIDE and controls > 1 else 0):
        for end in 0, 1:
            show(page, order := f"{name} {end} {which}")
            assert_alike(page, order, tmp_path)
