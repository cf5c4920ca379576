"""A server whose pages have their first outputs at once, and a page whose kernel is held back."""

import sys
from contextlib import contextmanager

from ctwidgets.server import opening
from tests.support.running import Server

SERVER = """
import sys
from pathlib import Path
from ctwidgets.cli.main import main
from ctwidgets.server import app, forking, opening

async def prepare(*_):
    pass

forking.prepare = prepare
ready = opening.Openings(Path(sys.argv.pop(1)))
app.Openings = lambda _: ready
main()
"""
# Each panel and control of the first outputs, and its box within its own cell.
BOXES = """count => [...document.querySelectorAll(".ct-output")].slice(0, count).flatMap((cell) => {
  const { x, y } = cell.getBoundingClientRect();
  // Not a card's options, which each site shuffles, nor what is in a closed menu.
  const things = `.ct, .ct-part:not(.ct-chart), .bqplot, input:not(.ct-card [type=radio]),
    button:not(.bqplot *, .ct-menu *)`;
  return [...cell.querySelectorAll(things)].filter((el) => el.offsetHeight).map((el) => {
    const box = el.getBoundingClientRect();
    return [el.tagName, ...[box.x - x, box.y - y, box.width, box.height].map(Math.round)];
  });
})"""


def server_with(openings, folder, scratch):
    """`ctwidgets serve`, as it is once its rehearsal has given these openings."""
    opening.write(openings, scratch)
    arguments = ["serve", folder, "--port", 0, "--no-browser"]
    return Server([sys.executable, "-c", SERVER, scratch, *arguments])


@contextmanager
def before_the_kernel(page, url):
    """Open a page, and keep Voila's scripts from it until the block ends."""
    held, scripts = [], "**/voila/static/voila*.js"
    page.route(scripts, lambda route: held.append(route))
    page.goto(url, wait_until="commit")
    page.wait_for_selector(".ct-opening .ct-drawn")
    yield
    while len(held) < 2:
        page.wait_for_timeout(20)
    for route in held:
        route.continue_()
    page.unroute(scripts)
