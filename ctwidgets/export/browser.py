"""Finding Chrome or Chromium, in which lessons are drawn and printed."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Playwright, ViewportSize

# The headless shell comes first: it opens no window for each page, which takes seconds.
NAMES = [
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
]
# No name resolves, so a page that asks another host for something is never heard.
FLAGS = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
# Wide enough for figures to have their greatest width.
WINDOW: "ViewportSize" = {"width": 1200, "height": 900}


def require_packages() -> None:
    if not (find_spec("playwright") and find_spec("pypdf")):
        raise OSError(
            "export draws the lessons in a browser, and needs two more packages for that. "
            "Run `pip install playwright pypdf`, and try again"
        )


@contextmanager
def chromium() -> Iterator["Browser"]:
    """A headless browser. Raises OSError, saying what to install, if there is none."""
    from playwright.sync_api import Error, sync_playwright

    try:
        with sync_playwright() as playwright:
            yield launch(playwright)  # which ends with Playwright
    except Error as error:
        raise OSError(f"the browser failed: {error.message.strip().rstrip('.')}") from None


def on_path(*, whole_browser: bool = False) -> str | None:
    names = NAMES[1:] if whole_browser else NAMES
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright: "Playwright") -> "Browser":
    from playwright.sync_api import Error

    path = on_path() or playwright.chromium.executable_path
    if Path(path).exists():
        return playwright.chromium.launch(executable_path=path, args=FLAGS)
    for channel in "chrome", "msedge":  # on Windows and macOS, neither is on the PATH
        with suppress(Error):
            return playwright.chromium.launch(channel=channel, args=FLAGS)
    raise FileNotFoundError(
        "found no Chrome, Chromium or Edge to draw the lessons in. Install one, or run "
        "`python -m playwright install chromium` to fetch one"
    )
