"""Running `ctwidgets export`, and reading what it wrote."""

import subprocess
import sys
from contextlib import contextmanager

PICTURE = (
    "explorer => [...explorer.querySelectorAll('.ct-plots, .ct-readout')].map(e => e.innerHTML)"
)
# What a reader could take for a control.
CONTROLS = ".ct-explorer :is(input, button, select, summary, [role=button]):visible"


def export(*arguments):
    command = [sys.executable, "-m", "ctwidgets", "export", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


def wait_until_ready(page):
    body = page.wait_for_selector("body[data-state]", state="attached")
    assert body.get_attribute("data-state") == "ready"
    assert page.locator(".ct-failed, .ct-error:not(:empty)").all_inner_texts() == []


@contextmanager
def reader(browser):
    """Gives open(path, query). Fails if a page complained, or asked for anything but a page."""
    faults = []

    def asked(request):
        if not (request.is_navigation_request() or request.url.startswith(("blob:", "data:"))):
            faults.append(request.url)

    def open_file(path, query="", *, width=1280, dark=False):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 900})
        page.emulate_media(color_scheme="dark" if dark else "light")
        page.goto(f"{path.as_uri()}?{query}")
        wait_until_ready(page)
        return page

    with browser.new_context(reduced_motion="reduce") as context:
        context.set_default_timeout(60_000)
        context.on("request", asked)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda line: line.type == "error" and faults.append(line.text))
        yield open_file
    assert faults == [], faults
