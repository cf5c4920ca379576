"""The real course, exported once. That takes minutes, so it has a target: make test-export.

EXPORTED=folder checks an export that is already there.
"""

import os
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.support import chromium
from tests.support.exported import export, reader


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    if "EXPORTED" in os.environ:
        return Path(os.environ["EXPORTED"]).resolve()
    out = tmp_path_factory.mktemp("course")
    run = export(out)
    assert (run.returncode, run.stderr) == (0, "")
    return out


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as play, chromium.launch(play) as browser:
        yield browser


@pytest.fixture
def open_file(site, browser):
    with reader(browser) as open_file:
        yield open_file
