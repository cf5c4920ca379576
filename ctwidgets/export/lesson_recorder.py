"""Running each lesson in the real server and a real browser, and recording it."""

import json
import os
import re
import subprocess
import sys
import tempfile
import textwrap
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote, urlsplit

import nbformat
import psutil

from ctwidgets.export import processes
from ctwidgets.export.browser import WINDOW
from ctwidgets.export.workers import FOR_A_CELL, Job
from ctwidgets.server.lessons import shown_cells

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page, Request, WebSocket

_LAST_CELL = "from ctwidgets.export.recording.kernel import Recorder\n_ = Recorder()"
_RECORDER = "export/recording/recorder.js"
_WARNING = re.compile(r"(?m)^Warning: (.*, cell \d+: .*?)\r?$")
_EXPLORER = re.compile(r"\w+Explorer(?=\()|(?<=class )\w+(?=\([\w.]*Explorer\))")
_RUNNING_SHARE = 0.1  # of a lesson's time, roughly


class LessonRecorder:
    """Any number of threads may record at once, each with its own browser."""

    def __init__(self, folder: Path, server: subprocess.Popen[bytes], log: Path) -> None:
        self._folder, self._server, self._log = folder, server, log

    def record(self, browser: "Browser", notebook: Path, job: Job) -> dict[str, Any]:
        """All that pages.py needs. Raises OSError, naming the notebook, if it does not run."""
        from playwright.sync_api import Error

        from ctwidgets.widgets.core.page.linking import linked  # late, as it loads every widget

        job.report("the server", limit=FOR_A_CELL)
        url, name = self._address(), notebook.as_posix()
        logged_before = len(self._log.read_bytes())
        page = browser.new_page(viewport=WINDOW, reduced_motion="reduce")
        page.set_default_timeout(0)  # the job has a limit
        hosts: set[str] = set()

        def note_host(request: "Request") -> None:
            if request.resource_type == "script" and not request.url.startswith(url):
                hosts.add(urlsplit(request.url).netloc)

        page.on("request", note_host)
        try:
            self._follow_cells(page, notebook, job)
            _open(page, f"{url}voila/render/{quote(name)}?reveal=all")
            job.report("the page")
            recorder = page.evaluate_handle(f"() => {linked([_RECORDER])}({_RECORDER!r}).start()")
            while (step := recorder.evaluate("recorder => recorder.step()")) is not None:
                step = step if isinstance(step, dict) else {"words": step}
                job.report(step["words"] or job.words)
                if "done" in step:
                    job.share = _RUNNING_SHARE + (1 - _RUNNING_SHARE) * step["done"]
            job.report("the page")
            finish = "(recorder, hosts) => recorder.finish(hosts)"
            recording = json.loads(recorder.evaluate(finish, sorted(hosts - {""})))
            logged = _WARNING.findall(self._logged(logged_before))
            recording["warnings"] = [
                *(words for words in logged if words.startswith(f"{name}, cell ")),
                *(f"{name}, {words}" for words in recording["warnings"]),
            ]
            page.goto("about:blank")  # which ends its kernel, as closing it would not
            page.close()
            return recording
        except (Error, RuntimeError) as error:
            reason = re.sub(r"^\w+\.\w+: (Error: )?", "", str(error).splitlines()[0]).rstrip(".")
            failure = OSError(f"{notebook} could not be exported: {reason}")
            failure.add_note(_WARNING.sub("", self._logged(logged_before)).strip())
            raise failure from None

    def _address(self) -> str:
        while not (url := re.search(r"(http://127\.0\.0\.1:\d+/)\s", self._logged(0))):
            if self._server.poll() is not None:
                raise OSError(f"the server stopped: {self._logged(0).strip()}")
            time.sleep(0.05)
        return url[1]

    def _logged(self, start: int) -> str:
        return self._log.read_bytes()[start:].decode(errors="replace")

    def _follow_cells(self, page: "Page", notebook: Path, job: Job) -> None:
        """Have the job name the cell that is running, which may never end."""
        cells = []
        with suppress(Exception):  # the server says what is wrong with it
            cells = list(shown_cells(nbformat.read(self._folder / notebook, 4)).items())

        def report(first: int) -> None:
            job.share = _RUNNING_SHARE * first / (len(cells) + 1)
            for number, cell in cells[first:]:
                if cell.cell_type == "code":
                    names = ", ".join(dict.fromkeys(_EXPLORER.findall(cell.source)))
                    words = f"cell {number} ({names})" if names else f"cell {number}"
                    code = textwrap.indent(cell.source, "    ")
                    return job.report(words, limit=FOR_A_CELL, details=code)
            job.report("the page", limit=FOR_A_CELL)

        def heard(message: str | bytes) -> None:
            if (said := json.loads(message))["action"] == "execution_result":
                report(said["payload"]["cell_index"] + 1)

        def listen(socket: "WebSocket") -> None:
            if "/voila/execution/" in socket.url:
                socket.on("framereceived", heard)

        page.on("websocket", listen)
        report(0)


def _open(page: "Page", address: str) -> None:
    response = page.goto(address)
    if not (response and response.ok):
        raise RuntimeError("it cannot be read as a notebook")
    ended = "body[data-state=ready], body[data-state=lost], .ct-output .ct-failed"
    page.wait_for_selector(ended, state="attached")
    if (failed := page.locator(".ct-output:has(.ct-failed)")).count():
        number = failed.first.get_attribute("data-number")
        raise RuntimeError(
            f"cell {number} raised an error. If it is meant to, tag it raises-exception"
        )
    if page.locator("body[data-state=lost]").count():
        raise RuntimeError("its kernel stopped")


@contextmanager
def recording_server(folder: Path) -> Iterator[LessonRecorder]:
    """Serve the folder, to this computer alone, for as long as it takes."""
    serve = ["-m", "ctwidgets", "serve", "--no-browser", "--port", "0", "--last-cell", _LAST_CELL]
    serve += ["--end-with", str(os.getpid())]
    # Windows deletes no file that a process has open, and a lesson may start one that outlives it.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        # There the server is ended with no chance to clear up, so its own files go in here too.
        env = os.environ | {"PYTHONIOENCODING": "utf-8", "TEMP": scratch}
        log = Path(scratch, "log")
        with log.open("w") as output:
            server = psutil.Popen(
                [sys.executable, "-P", *serve, str(folder.resolve())],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                env=env,
            )
        try:
            yield LessonRecorder(folder, server, log)
        finally:
            with processes.signals_held():
                everything = processes.with_descendants([server])  # each has the log open
                processes.terminate([server])
                processes.wait_for([server])
                processes.kill(everything)
                server.poll()
