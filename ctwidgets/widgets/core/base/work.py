"""Long work that fills a picture in as it goes, and that a newer request replaces."""

import asyncio
from collections.abc import Callable, Iterator
from concurrent import futures
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar

import traitlets

from ctwidgets.widgets.core.page.changes import changing, send_now, set_together
from ctwidgets.widgets.core.page.saving import is_batch_run, unfinished
from ctwidgets.widgets.core.text.notice import Notice
from ctwidgets.widgets.core.text.text import Text

Result = TypeVar("Result")
# Long enough for the next move of a dragged slider to cancel the work before it takes the CPU.
_PATIENCE_SECONDS = 0.06


@dataclass
class _Job:
    steps: Iterator[Any]
    show: Callable[[Any], None]
    ending: str
    coming: futures.Future[Any] | None = None  # the step that is begun and not yet shown


class Work(Text):
    """Runs one job at a time, behind a progress bar with a Run and Stop button.

    Pass it to an explorer, which cancels the job before every redraw. With no `label` there is
    nothing to see: the job just sharpens a picture in the background.
    """

    script = "core/base/work.js"
    label = traitlets.Unicode().tag(sync=True)
    running = traitlets.Bool(False).tag(sync=True)
    can_stop = traitlets.Bool(True).tag(sync=True)
    done = traitlets.Float(0).tag(sync=True)

    def __init__(self, label: str = "", run: Callable[[], None] | None = None) -> None:
        super().__init__(label=label)
        self.notice = Notice()
        self.run = self.notice.guard(run or (lambda: None))
        self._job: _Job | None = None
        self._tasks: set[asyncio.Task[None]] = set()
        # One thread, so that abandoned jobs cannot pile up on the cores.
        self._thread = futures.ThreadPoolExecutor(max_workers=1)
        self.on_message(self._clicked)

    def start(
        self,
        steps: Iterator[tuple[float, Result]],
        show: Callable[[Result], None],
        *,
        wait: float = 0,
        ending: str = "Done",
        can_stop: bool = True,
    ) -> None:
        """Take each (share done, result so far) from `steps`, and `show` the result.

        `steps` runs in another thread and must touch no widget. Each step should take well
        under a second. The first is shown before this returns if it takes under `wait` seconds.
        In a script, or under nbconvert or Quarto, this returns when all is done.
        `ending` is what the progress bar then says. Unless it `can_stop`, the button stays Run.
        """
        job = self._job = _Job(steps, show, ending)
        unfinished.add(self)
        set_together(self, running=True, can_stop=can_stop, done=0, value="Working…")
        send_now()
        if wait and futures.wait([self._coming_step(job)], wait).done:
            self._take_step(job)
        loop = _running_loop()
        if loop and not is_batch_run(self):
            task = loop.create_task(self._follow(job))
            self._tasks.add(task)  # the loop itself keeps only a weak reference
            task.add_done_callback(self._tasks.discard)
        else:
            self.finish()

    def finish(self) -> None:
        """Wait for the job to end."""
        while job := self._job:
            self._take_step(job)

    def stop(self) -> None:
        """End the job, and keep what it has shown."""
        if self.running:
            self._end(value=f"Stopped at {self.done:.0%}")

    def cancel(self) -> None:
        self._end(done=0, value="")

    def close(self) -> None:
        self._job = None
        if self.comm:
            self._thread.shutdown(wait=False)
        super().close()

    def _end(self, **traits: Any) -> None:
        self._job = None
        unfinished.discard(self)
        set_together(self, running=False, **traits)

    def _coming_step(self, job: _Job) -> futures.Future[Any]:
        def advance() -> Any:
            return next(job.steps, None) if self._job is job else None

        with changing:
            job.coming = job.coming or self._thread.submit(advance)
            return job.coming

    def _take_step(self, job: _Job) -> None:
        """Wait for the next step and show it. End the job if there is none, or if it fails."""
        with changing:
            if self._job is not job:
                return
            outcome = "Failed"
            with self.notice.catching():
                step, job.coming = self._coming_step(job).result(), None
                if step:
                    self.done, result = step
                    job.show(result)
                    return
                outcome = job.ending
            if self._job is job:
                self._end(value=outcome)

    async def _follow(self, job: _Job) -> None:
        await asyncio.sleep(_PATIENCE_SECONDS)
        while self._job is job:
            with suppress(Exception):  # taking the step reports it
                await asyncio.wrap_future(self._coming_step(job))
            self._take_step(job)

    def _clicked(self, message: dict[str, Any]) -> None:
        (self.stop if message.get("action") == "stop" else self.run)()


def _running_loop() -> asyncio.AbstractEventLoop | None:
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None
