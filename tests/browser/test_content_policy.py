"""An exported page on a host that sends a content policy, as learning platforms do."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from nbformat.v4 import new_markdown_cell as text
from playwright.sync_api import expect

from tests.support.exported import export, wait_until_ready
from tests.support.reader import card, type_answer
from tests.support.running import write_notebook

POLICIES = {
    "/inline": "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "
    "img-src data:; font-src data:",
    "/none": "script-src 'none'",
}
CELL = """
from ctwidgets import widgets
from ctwidgets.exercises import Number
display(widgets.Guess(Number(id="own/half", prompt="Half of five?", answer=2.5)))
widgets.Progress(lessons=False)
"""
NO_SCRIPTS = "Scripts are not allowed to run here"


@pytest.fixture(scope="module")
def html(browser, tmp_path_factory):
    folder, out = tmp_path_factory.mktemp("lesson"), tmp_path_factory.mktemp("site")
    write_notebook(folder / "index.ipynb", text("# Halves\n\nThe prose."), CELL)
    run = export(out, folder)
    assert run.returncode == 0, run.stderr
    return (out / "index.html").read_bytes()


@pytest.fixture(scope="module")
def host(html):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.send_header("Content-Security-Policy", POLICIES.get(self.path, ""))
            self.end_headers()
            self.wfile.write(html)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_inline_scripts_are_enough_to_answer_and_to_download_answers(new_context, host):
    note = "addEventListener('securitypolicyviolation', (event) => refused.push(event.blockedURI))"
    page = new_context(f"window.refused = []; {note}").new_page()
    page.goto(f"{host}/inline")
    wait_until_ready(page)
    type_answer(card(page, "Half of five?").first, "3")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download my answers").click()
    assert "own/half" in Path(download.value.path()).read_text(encoding="utf-8")
    assert page.evaluate("refused") == []
    expect(page.get_by_text(NO_SCRIPTS)).to_have_count(0)


def test_a_page_that_may_run_no_script_says_so_and_shows_its_prose(new_context, host):
    page = new_context().new_page()
    page.goto(f"{host}/none")
    assert page.get_by_text(NO_SCRIPTS).is_visible()
    assert page.get_by_text("The prose.").is_visible()


def test_a_page_holds_only_the_scripts_that_it_can_need(html):
    assert b'"widgets/quiz/card.js": ' in html
    assert b"widgets/explorers/" not in html
    assert b"export/recording/" not in html
