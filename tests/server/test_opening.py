"""What makes a page quick to open: rehearsed results and outputs, and scripts that are kept."""

import gzip
import json
import re
import sys
from urllib.request import ProxyHandler, Request, build_opener

import nbformat
import pytest

from ctwidgets import Scenario, theory
from ctwidgets.server.lessons import course_folder
from ctwidgets.server.settings import for_the_web
from tests.support.running import Server, wait_for, write_notebook
from tests.support.visitor import Visitor, fetch

LESSON = "04-digital-versus-manual.ipynb"
# It has the name of one of the course's lessons, and settings of its own.
EDITED = """
import json, pathlib
from ctwidgets import Scenario, _remembered, theory
with pathlib.Path(%r).open("a") as runs:
    runs.write("x")
print(json.dumps([len(_remembered.TABLE), theory.r_digital(Scenario(pi=0.123))]))
"""
# It compiles no simulator, and does not rehearse at so low a priority that other tests come first.
EAGER = """
import asyncio, psutil
from ctwidgets.server import cli, forking
psutil.Process.nice = lambda *_: 0
rehearse = forking._rehearse
forking._rehearse = lambda *where: rehearse(*where) if where else asyncio.sleep(0)
cli.main()
"""
GZIP = {"Accept-Encoding": "gzip, br"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("opening")
    write_notebook(folder / LESSON, EDITED % str(folder / "runs"))
    first = for_the_web(nbformat.read(course_folder() / LESSON, 4)).cells
    first = next(cell.source for cell in first if cell.cell_type == "code")
    write_notebook(folder / "copy.ipynb", nbformat.v4.new_markdown_cell("My own words."), first)
    write_notebook(folder / "edited.ipynb", first.replace("0.5", "0.25"))
    (folder / "private.js").write_text("private")
    return folder


@pytest.fixture(scope="module")
def server(folder):
    command = [sys.executable, "-c", EAGER, "serve", folder, "--port", 0, "--no-browser"]
    with Server(command) as server:
        yield server


def test_scripts_are_compressed_and_kept_while_their_address_names_their_version(server):
    with Visitor(server, LESSON) as visitor:
        config = json.loads(re.search(r'application/json">(.*?)</', visitor.page.text, re.S)[1])
        visitor.say_goodbye()
    extension = config["federated_extensions"][0]
    kept = {
        "/voila/static/voila.js": False,
        f"{config['fullStaticUrl']}/voila.js": True,
        f"/voila/labextensions/{extension['name']}/{extension['load']}": True,
    }
    for path, is_kept in kept.items():
        request = Request(server.url + path[1:], headers=GZIP)
        with build_opener(ProxyHandler({})).open(request) as answer:
            assert gzip.decompress(answer.read()).decode() == fetch(server, path).text
            assert ("immutable" in answer.headers["Cache-Control"]) == is_kept
            unchanged = GZIP | {"If-Modified-Since": answer.headers["Last-Modified"]}
        assert fetch(server, path, headers=unchanged).status == 304


@pytest.mark.parametrize("route", ["static", "labextensions"])
def test_compressing_serves_no_other_files(server, folder, route):
    for name in [folder / "private.js", "../" * 20 + str(folder / "private.js"), "absent.js"]:
        assert fetch(server, f"voila/{route}/{name}", headers=GZIP).status in (403, 404)


@pytest.mark.skipif(sys.platform != "linux", reason="kernels are forked only on Linux")
def test_pages_get_the_courses_results_and_an_edited_lesson_runs_only_for_readers(server, folder):
    visits = []

    def has_results():
        with Visitor(server, LESSON) as visitor:
            visits.append(visitor.printed())
            visitor.say_goodbye()
        return visits[-1][0]

    wait_for(has_results, "the rehearsal")
    assert visits[-1][1] == pytest.approx(theory.r_digital(Scenario(pi=0.123)))
    assert (folder / "runs").read_text() == "x" * len(visits)


def page_of(server, lesson):
    """Its HTML, less the kernel's id."""
    with Visitor(server, lesson) as visitor:
        visitor.say_goodbye()
    return visitor.page.text.replace(visitor.kernel_id, "")


def test_first_outputs_come_with_the_text_only_while_the_code_is_the_courses(server, folder):
    has_outputs = "window.ctwidgetsOpening = "
    wait_for(lambda: has_outputs in page_of(server, "copy.ipynb"), "the rehearsal")
    assert page_of(server, "copy.ipynb?name=Ada") == page_of(server, "copy.ipynb")
    assert has_outputs not in page_of(server, "edited.ipynb")

    notebook = folder / "copy.ipynb"
    notebook.write_text(notebook.read_text().replace("My own words", "Other words"))
    assert all(text in page_of(server, "copy.ipynb") for text in ("Other words", has_outputs))
    notebook.write_text(notebook.read_text().replace("0.5", "0.4"))
    assert has_outputs not in page_of(server, "copy.ipynb")
