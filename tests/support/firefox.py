"""An ordinary Firefox for the browser tests, driven by Playwright over WebDriver BiDi.

That route lacks download events and clipboard permissions. Stand-ins let the same tests run.
"""

import shutil
from contextlib import contextmanager
from functools import partialmethod
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from unittest.mock import patch

from playwright.sync_api import BrowserContext, Page

from tests.support.running import wait_for

NAMES = ["firefox-esr", "firefox"]
PREFERENCES = {
    # No name resolves, so a page that asks another host for something is noticed but never heard.
    "network.dns.disabled": True,
    "dom.events.testing.asyncClipboard": True,  # in place of grant_permissions
}


@contextmanager
def launch(playwright):
    """A headless browser. Raises FileNotFoundError if there is none."""
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if path is None:
        raise FileNotFoundError("found no firefox-esr or firefox on PATH")
    with (
        TemporaryDirectory() as downloads,
        patch.object(Page, "expect_download", partialmethod(_expect_file, Path(downloads))),
        patch.object(BrowserContext, "grant_permissions"),
        playwright.firefox.launch(
            channel="moz-firefox",
            executable_path=path,
            firefox_user_prefs=PREFERENCES,
            downloads_path=downloads,
        ) as browser,
    ):
        yield browser


@contextmanager
def _expect_file(page, folder):
    """Like `page.expect_download()`, by watching the folder that Firefox saves to."""
    before = set(folder.iterdir())

    def finished():
        # Until a download ends it is a .part file, beside an empty one that reserves its name.
        new = set(folder.iterdir()) - before
        if any(path.suffix == ".part" for path in new):
            return None
        return next((path for path in new if path.exists() and path.stat().st_size), None)

    download = SimpleNamespace()
    yield download
    path = wait_for(finished, "a download")
    download.value = SimpleNamespace(path=lambda: path, suggested_filename=path.name)
