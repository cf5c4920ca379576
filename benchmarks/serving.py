"""`ctwidgets serve` beside plain `voila`, on the course's own lessons.

Run with `python -m benchmarks.serving`, on Linux. The clients share the machine with the server.
"""

import sys
import tempfile
import time
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from itertools import cycle, islice, product
from pathlib import Path
from statistics import median

import nbformat
import psutil
from playwright.sync_api import Browser, Page, sync_playwright

from ctwidgets.server.lessons import course_folder
from ctwidgets.server.settings import for_the_web
from tests.support import chromium
from tests.support.running import Server, ctwidgets_serve, free_port
from tests.support.visitor import Visitor

Figures = dict[str, tuple[float, float]]  # ours, and plain Voila's

CROWD = 30
REPEATS = 3
LESSON_4 = "04-digital-versus-manual.ipynb"
TIMED_PAGES = ["index.ipynb", "02-components.ipynb", LESSON_4]
# Works the first panel as soon as it shows, and notes that time and when the effect is on the page:
# a new readout after a slider's move, or a lifted veil after Skip.
WORK_FIRST_CONTROL = """{
  const shows = (el) => el?.checkVisibility({ visibilityProperty: true });
  const work = () => {
    const panel = document.querySelector(".ct-guess, .ct-explorer");
    if (panel?.matches(".ct-guess")) {
      const buttons = [...panel.querySelectorAll(".ct-card button")];
      const skip = buttons.find((button) => button.textContent === "Skip");
      if (!shows(skip)) return;
      skip.click();
      return () => !panel.matches(".ct-veiling");
    }
    const slider = panel?.querySelector(".ct-controls input[type=range]");
    const readout = () => panel.querySelector(".ct-readout")?.textContent;
    if (!shows(slider) || !readout()) return;
    const before = readout();
    slider.stepUp(10);
    for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type));
    return () => readout() !== before;
  };
  let isAnswered, shown;
  // In a frame, so that what counts as shown is about to be painted.
  requestAnimationFrame(function look() {
    if (window.firstControl) return;
    requestAnimationFrame(look);
    if (!(isAnswered ??= work())) return;
    shown ??= performance.now() / 1000;
    if (!isAnswered()) return;
    window.firstControl = { shown, works: performance.now() / 1000 };
  });
}"""


def plain_voila(folder: Path) -> Server:
    options = ["--no-browser", "--Voila.ip=127.0.0.1", f"--port={free_port()}"]
    patience = "--VoilaExecutor.startup_timeout=300"
    return Server([sys.executable, "-m", "voila", folder, *options, patience])


def usage(server: Server) -> tuple[float, float]:
    """The MB (proportional set size) and CPU-seconds of a server and all its processes."""
    memory = seconds = 0.0
    for process in [server.process, *server.process.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            memory += process.memory_full_info().pss / 1e6
            seconds += sum(process.cpu_times()[:2])
    return memory, seconds


def settle(server: Server) -> None:
    """Wait until the server has finished whatever it does in the background."""

    def is_rehearsing() -> bool:  # at so low a priority that it may seem idle
        with suppress(psutil.NoSuchProcess):
            return any("rehearsal" in str(each.cmdline()) for each in server.process.children())
        return True

    before = -1.0
    while abs((now := usage(server)[1]) - before) > 0.1 or is_rehearsing():
        before = now
        time.sleep(1)


@contextmanager
def new_reader(browser: Browser) -> Iterator[Page]:
    """A page with an empty browser cache."""
    with browser.new_context() as context:
        context.set_default_timeout(600_000)
        page = context.new_page()
        page.add_init_script(WORK_FIRST_CONTROL)
        yield page
        page.goto("about:blank")


def first_control(page: Page, server: Server, lesson: str) -> dict[str, float]:
    """Seconds from asking for a lesson until a control is `shown`, and until it `works`."""
    page.goto(f"{server.url}voila/render/{lesson}", wait_until="commit")
    return page.wait_for_function("window.firstControl").json_value()


def open_fully(visitor: Visitor, *, runs_on_request: bool) -> None:
    """Have every cell run, and be sent the widgets."""
    visitor.connect().exchange("comm_msg", comm_id="control", data={"method": "request_states"})
    if not runs_on_request:
        assert all(output["output_type"] != "error" for output in visitor.run())
        visitor.exchange("kernel_info_request")


def guess_in_crowd(
    browser: Browser, server: Server, lessons: list[str], *, runs_on_request: bool
) -> dict[str, float]:
    """Ask for many lessons at once. One browser, which asks last, stands for the whole crowd's."""

    def visit(lesson: str) -> float:
        visitor = pages.enter_context(Visitor(server, lesson))
        arrived = time.time()
        open_fully(visitor, runs_on_request=runs_on_request)
        return arrived - start

    settle(server)
    with new_reader(browser) as page, ExitStack() as pages, ThreadPoolExecutor(CROWD) as pool:
        start = time.time()
        texts = pool.map(visit, islice(cycle(lessons), CROWD - 1))
        guessed = first_control(page, server, LESSON_4)["works"]
        asked = page.evaluate("performance.timeOrigin") / 1000 - start
        return {
            f"slowest text of {CROWD} at once (s)": max(texts),
            f"first guess, last of {CROWD} at once (s)": asked + guessed,
        }


def crowd(server: Server, lessons: list[str], *, runs_on_request: bool) -> dict[str, float]:
    """Ask for many pages at once, until each has run every cell and been sent its widgets."""

    def visit(lesson: str) -> None:
        open_fully(pages.enter_context(Visitor(server, lesson)), runs_on_request=runs_on_request)

    settle(server)
    memory, seconds = usage(server)
    with ExitStack() as pages, ThreadPoolExecutor(CROWD) as pool:
        start = time.perf_counter()
        list(pool.map(visit, islice(cycle(lessons), CROWD)))
        elapsed = time.perf_counter() - start
        settle(server)
        full_memory, full_seconds = usage(server)
    return {
        f"{CROWD} pages at once (s)": elapsed,
        "memory for each page (MB)": (full_memory - memory) / CROWD,
        "CPU to open a page (s)": (full_seconds - seconds) / CROWD,
        "memory with no page open (MB)": memory,
    }


def first_controls(folder: Path) -> Figures:
    times = defaultdict(list)
    with ctwidgets_serve(folder) as ours, plain_voila(folder) as plain:
        settle(ours)
        with sync_playwright() as playwright, chromium.launch(playwright) as browser:
            for lesson, _, server in product(TIMED_PAGES, range(REPEATS), (ours, plain)):
                with new_reader(browser) as page:
                    for event, seconds in first_control(page, server, lesson).items():
                        times[f"first control {event}, {lesson[:-6]:.13} (s)"].append(seconds)
    return {name: (median(both[::2]), median(both[1::2])) for name, both in times.items()}


def first_guesses(folder: Path) -> Figures:
    lessons = sorted(path.name for path in folder.glob("[0-9]*.ipynb"))
    with sync_playwright() as playwright, chromium.launch(playwright) as browser:
        with ctwidgets_serve(folder) as server:
            ours = guess_in_crowd(browser, server, lessons, runs_on_request=False)
        with plain_voila(folder) as server:
            plain = guess_in_crowd(browser, server, lessons, runs_on_request=True)
    return {name: (ours[name], plain[name]) for name in ours}


def crowds(folder: Path) -> Figures:
    lessons = sorted(path.name for path in folder.glob("*.ipynb"))
    with ctwidgets_serve(folder) as server:
        ours = crowd(server, lessons, runs_on_request=False)
    with plain_voila(folder) as server:
        plain = crowd(server, lessons, runs_on_request=True)
    return {name: (ours[name], plain[name]) for name in ours}


def main() -> None:
    measures = {"control": first_controls, "guess": first_guesses, "crowd": crowds}
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=measures, help="take one of the three measures")
    only = parser.parse_args().only

    lessons = sorted(course_folder().glob("*.ipynb"))
    print(f"First control: medians of {REPEATS}. The crowd takes the {len(lessons)} pages in turn.")
    print(f"{'':42}{'ctwidgets':>10}{'voila':>10}{'ratio':>8}")
    with tempfile.TemporaryDirectory() as folder:
        # Plain Voila would run the cells that are meant for JupyterLab only.
        for lesson in lessons:
            notebook = nbformat.read(lesson, as_version=4)
            nbformat.write(for_the_web(notebook), Path(folder, lesson.name))
        for measure in [measures[only]] if only else measures.values():
            for name, (ours, plain) in measure(Path(folder)).items():
                print(f"{name:42}{ours:10.2f}{plain:10.2f}{ours / plain:8.2f}", flush=True)


if __name__ == "__main__":
    main()
