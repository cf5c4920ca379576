"""How soon a picture follows each slider of the course, beside a bare slider and bqplot line.

Give the starts of some notebooks' names, such as ``09 sandbox``, to time only those.
"""

import shutil
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import nbformat
import psutil
from playwright.sync_api import Locator, Page, expect, sync_playwright

from benchmarks.serving import settle
from ctwidgets.server.lessons import course_folder
from tests.support import chromium
from tests.support.pages import wait_until_drawn
from tests.support.reader import unveil
from tests.support.running import ctwidgets_serve, write_notebook

PLACES = (0.54, 0.2, 0.67, 0.33, 0.85, 0.46, 0.1, 0.78, 0.25)  # as shares of a slider's range
DRAG = [0.1 + 0.7 * frame / 39 for frame in range(40)] + [0.4]
MOST_RATIO = 2  # of a first change to the bare line's
MOST_STOLEN = 2  # percent of the processors' time, which a virtual machine's host may take
PEER = """
import bqplot.pyplot as plt, ipywidgets, numpy as np
x = np.linspace(0, 1, 100)
figure, line = plt.figure(), plt.plot(x, x)
slider = ipywidgets.FloatSlider(max=1, step=0.01)
slider.observe(lambda change: setattr(line, "y", np.sin(9 * change.new * x)), "value")
ipywidgets.VBox([slider, figure], _dom_classes=["ct-explorer", "peer"])
"""
# Plays a picture of people to its end, and gives the time of each frame.
PLAY = """async (button) => {
  const times = [];
  button.click();
  while (button.textContent === 'Pause') times.push(await new Promise(requestAnimationFrame));
  return times;
}"""
# Moves the slider to each place, a frame apart. Gives the times from the last move to the end of
# the frames that show the first and the last change to a shape. Dimming and words do not count.
# It returns once the explorer is at rest, so that no move is credited with the last one's changes.
MOVE = """async (slider, places) => {
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const changes = [];
  const watcher = new MutationObserver(async (records) => {
    const isReal = ({ type, target, oldValue, attributeName }) => type === 'childList'
      ? target.matches('.ct-stage') : oldValue !== target.getAttribute(attributeName);
    if (records.some(isReal)) await painted().then(() => changes.push(performance.now()));
  });
  const attributeFilter = ['d', 'transform', 'href'];
  const watched = { subtree: true, childList: true, attributeFilter, attributeOldValue: true };
  const explorer = slider.closest('.ct-explorer');
  for (const figure of explorer.querySelectorAll('.bqplot, .ct-picture')) {
    watcher.observe(figure, watched);
  }
  let moved;
  for (const place of places) {
    await painted();
    moved = performance.now();
    if (slider.noUiSlider) slider.noUiSlider.set(place);
    else {
      slider.value = +slider.min + place * (slider.max - slider.min);
      slider.dispatchEvent(new Event('input'));
    }
  }
  const since = () => changes.filter((time) => time > moved).map((time) => time - moved);
  const patience = () => (since().length ? 300 : 1500);
  const isQuiet = () => performance.now() - Math.max(moved, ...changes) >= patience();
  while (!isQuiet() || explorer.querySelector('[data-running]')) await painted();
  watcher.disconnect();
  return since().length ? [since()[0], since().at(-1)] : null;
}"""


class Timing(NamedTuple):
    """Milliseconds. The first two are medians."""

    first: float
    last: float
    after_drag: float | None


def time_slider(slider: Locator, *, drag: bool = False) -> Timing | None:
    """None if no move changes a shape."""
    slider.evaluate("slider => slider.scrollIntoView({ block: 'start' })")
    times = [each for place in PLACES if (each := slider.evaluate(MOVE, [place]))]
    if not times:
        return None
    first, last = map(statistics.median, zip(*times, strict=True))
    dragged = drag and slider.evaluate(MOVE, DRAG)
    return Timing(first, last, dragged[1] if dragged else None)


def time_page(page: Page) -> Iterator[tuple[str, Timing | None]]:
    """Each slider on show that Python answers. An explorer's first is also dragged."""
    for explorer in page.locator(".ct-explorer:not(.peer):visible").all():
        title = (explorer.locator(".ct-title:visible, .ct-readout").first.text_content() or "")[:34]
        sliders = explorer.locator(".ct-controls input[type=range]:visible").all()
        for number, slider in enumerate(sliders):
            name = (slider.get_attribute("aria-label") or "")[:24]
            yield f"{title:<36}{name}", time_slider(slider, drag=number == 0)
            explorer.get_by_role("button", name="Reset", exact=True).click()
            page.wait_for_timeout(300)  # for its picture to be drawn
            expect(explorer.locator("[data-running]")).to_have_count(0, timeout=60_000)


def row(label: str, timing: Timing | None, peer: Timing) -> str:
    if timing is None:
        return f"  {label:<60}  changes no shape"
    cells = "".join(f"{time:>8.0f}" if time else " " * 8 for time in timing)
    ratio = timing.first / peer.first
    return f"  {label:<60}{cells}{ratio:>8.1f}{'  slow' if ratio > MOST_RATIO else ''}"


def with_peer(notebook: Path) -> None:
    """Add the bare line, so that it shares the page's load."""
    write_notebook(notebook, PEER, *nbformat.read(notebook, as_version=4).cells)


def frames_a_second(explorer: Locator) -> float:
    explorer.scroll_into_view_if_needed()
    explorer.get_by_role("slider", name="Day").press("Home")
    times = explorer.locator(".ct-play").evaluate(PLAY)
    return 1000 * (len(times) - 1) / (times[-1] - times[0])


def time_table(page: Page) -> float:
    work = page.locator(".ct-work").last
    for _ in range(2):  # the first click may wait for the compiler
        start = page.evaluate("performance.now()")
        work.get_by_role("button").click()
        page.wait_for_function(
            "work => work.innerText.includes('Working')", arg=work.element_handle()
        )
        page.wait_for_function("work => work.innerText.includes('Done')", arg=work.element_handle())
    expect(page.locator(".ct-readout").last).to_contain_text("10,000 runs")
    return page.evaluate("performance.now()") - start


def main(starts: tuple[str, ...]) -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        shutil.copytree(course_folder(), folder, dirs_exist_ok=True)
        notebooks = sorted(p for p in Path(folder).glob("*.ipynb") if p.name.startswith(starts))
        for notebook in notebooks:
            with_peer(notebook)
        with ctwidgets_serve(folder) as server:
            settle(server)
            page = chromium.launch(playwright).new_page(viewport={"width": 1280, "height": 900})
            print(f"{'milliseconds':<62}{'first':>8}{'last':>8}{'drag':>8}{'÷ peer':>8}")
            for notebook in notebooks:
                # Or a picture that plays by itself would seem to follow its slider at once.
                page.emulate_media(reduced_motion="reduce")
                page.goto(f"{server.url}voila/render/{notebook.name}")
                wait_until_drawn(page)
                unveil(page)
                for fold_out in page.locator(".ct-fold-out").all():
                    fold_out.locator(".ct-fold-heading button").click()
                    fold_out.locator(".ct-explorer .plotarea_background").first.wait_for()
                bare = page.locator(".peer .noUi-target")
                time_slider(bare)  # the page is still settling
                psutil.cpu_times_percent()  # starts its clock
                peer = time_slider(bare, drag=True)
                assert peer, "the bare line did not move"
                print(f"{notebook.stem}\n{row('bare bqplot line (peer)', peer, peer)}")
                for label, timing in time_page(page):
                    print(row(label, timing, peer), flush=True)
                if (stolen := getattr(psutil.cpu_times_percent(), "steal", 0)) > MOST_STOLEN:
                    print(f"  Time this page again: the host took {stolen:.0f}% of the processors")
                page.emulate_media(reduced_motion="no-preference")
                if notebook.stem == "index":
                    rate = frames_a_second(page.locator(".ct-explorer:not(.peer)"))
                    print(f"  Two towns play at {rate:.0f} frames a second")
                if notebook.stem == "06-finite-populations":
                    seconds = time_table(page) / 1000
                    print(f"  Table 3 at 10,000 runs a cell, from the click: {seconds:.1f} s")
            page.goto("about:blank")


if __name__ == "__main__":
    main(tuple(sys.argv[1:]) or ("",))
