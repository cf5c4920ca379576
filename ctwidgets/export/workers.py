"""Two browsers, each in a thread of its own, which share out an export's jobs.

The main thread never waits for a browser. So it always hears a signal, and can end a job that is
stuck by ending the browser under it.
"""

import queue
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Self

import psutil

from ctwidgets.export import processes
from ctwidgets.export.browser import chromium
from ctwidgets.export.progress import Progress

if TYPE_CHECKING:
    from playwright.sync_api import Browser

AT_ONCE = 2
# The seconds that one piece of work may take, unless --timeout says otherwise.
FOR_A_CELL, FOR_A_PICTURE = 600, 180


@dataclass(eq=False)
class Job:
    """`run(browser, job)` does it, and returns a few words on the outcome."""

    name: str
    run: Callable[["Browser", "Job"], str]
    words: str = "starting"
    share: float = 0
    limit: float = FOR_A_CELL
    pieces: int = 1
    details: str = ""
    heard: float = field(default_factory=time.monotonic)

    def report(
        self, words: str, *, limit: float = FOR_A_PICTURE, pieces: int = 1, details: str = ""
    ) -> None:
        """Say what is being done now, and how many seconds each of its pieces may take.

        `details` are shown only if it takes longer.
        """
        self.heard = time.monotonic()
        self.words, self.limit, self.pieces, self.details = words, limit, pieces, details


class Workers:
    def __init__(self, timeout: float | None = None) -> None:
        self._timeout = timeout
        self._waiting: queue.SimpleQueue[Job | None] = queue.SimpleQueue()
        self._ended: queue.SimpleQueue[tuple[Job, str] | BaseException] = queue.SimpleQueue()
        self._running: list[Job] = []
        self._threads: list[threading.Thread] = []
        self._is_closing = False

    def do(self, jobs: Sequence[Job], things: str) -> None:
        """Begin them in order, and wait for all. The first failure is raised at once."""
        for job in jobs:
            self._waiting.put(job)
        while len(self._threads) < min(len(jobs), AT_ONCE):
            thread = threading.Thread(target=self._work, daemon=True)
            thread.start()
            self._threads.append(thread)
        progress = Progress(len(jobs), things)
        try:
            for _ in jobs:
                job, outcome = self._next_to_end(progress)
                progress.finished(f"{job.name}: {outcome}")
        finally:
            progress.clear()

    def _next_to_end(self, progress: Progress) -> tuple[Job, str]:
        while True:
            running = list(self._running)
            doing = [(job.name, job.words) for job in running]
            progress.show(sum(job.share for job in running), doing)
            for job in running:
                self._check_time(job)
            try:
                ended = self._ended.get(timeout=0.2)
            except queue.Empty:
                continue
            if isinstance(ended, BaseException):
                raise ended
            return ended

    def _check_time(self, job: Job) -> None:
        limit = (self._timeout or job.limit) * job.pieces
        if time.monotonic() - job.heard > limit:
            error = OSError(
                f"{job.name} could not be exported: {job.words} was still running after "
                f"{limit:g} seconds. If it only needs longer, give --timeout SECONDS"
            )
            error.add_note(job.details)
            raise error

    def _work(self) -> None:
        try:
            with chromium() as browser:
                while (job := self._waiting.get()) and not self._is_closing:
                    job.heard = time.monotonic()
                    self._running.append(job)
                    outcome = job.run(browser, job)
                    self._running.remove(job)
                    self._ended.put((job, outcome))
        except BaseException as error:
            self._ended.put(error)

    def __enter__(self) -> Self:
        self._earlier = set(psutil.Process().children())
        return self

    def __exit__(self, *_: Any) -> None:
        """End every process that was started meanwhile."""
        with processes.signals_held():
            self._is_closing = True
            children = set(psutil.Process().children()) - self._earlier
            everything = processes.with_descendants(children)
            for _thread in self._threads:
                self._waiting.put(None)
            if self._running:  # Playwright then closes its browser, and deletes the profile
                processes.terminate(children)
            for thread in self._threads:
                thread.join(3)
            children = set(psutil.Process().children()) - self._earlier
            processes.kill(everything + processes.with_descendants(children))
