"""Finds a browser for the tests and benchmarks. Run as a module, it fetches one if need be."""

import shutil
import subprocess
import sys
from pathlib import Path

# The headless shell comes first: it opens no browser window for each test, which takes seconds.
NAMES = [
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
]
# No name resolves, so a page that asks another host for something is noticed but never heard.
FLAGS = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
MISSING = "found no Chrome or Chromium on PATH, nor Playwright's (`playwright install chromium`)"


def on_path(*, whole_browser=False):
    names = NAMES[1:] if whole_browser else NAMES
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    """A headless browser. Raises FileNotFoundError if there is none."""
    path = on_path() or playwright.chromium.executable_path
    if not Path(path).exists():
        raise FileNotFoundError(MISSING)
    return playwright.chromium.launch(executable_path=path, args=FLAGS)


if __name__ == "__main__" and not on_path():
    sys.exit(subprocess.call([sys.executable, "-m", "playwright", "install", "chromium"]))
