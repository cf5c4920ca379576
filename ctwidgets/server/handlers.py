"""The requests that `ctwidgets serve` answers differently from Voila."""

import asyncio
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

from tornado.web import HTTPError
from tornado.websocket import WebSocketClosedError
from voila.handler import BaseVoilaHandler, VoilaHandler
from voila.tornado.execution_request_handler import ExecutionRequestHandler

from ctwidgets.server.kernels import FULL


class Page(BaseVoilaHandler):
    """Something that a person looks at."""

    def decode_argument(self, value: bytes, name: str | None = None) -> str:
        # A mangled link should still open its lesson.
        return value.decode(errors="replace")

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        self.set_header("Content-Type", "text/html")
        self.set_header("Cache-Control", "no-store")
        if status_code == FULL:
            self.set_header("Retry-After", 30)
        self.finish(self.render_template("error.html", status_code=status_code))


class NotFound(Page):
    def get(self) -> None:
        raise HTTPError(404)


class StartPage(Page):
    """Leads to the notebook named, or to index.ipynb, or else lists the notebooks."""

    def get(self, name: str = "") -> None:
        folder = Path(self.contents_manager.root_dir)
        query = f"?{self.request.query}" if self.request.query else ""
        lessons = f"{self.base_url}voila/render/"
        if name or (folder / "index.ipynb").is_file():
            self.redirect(lessons + quote(name or "index.ipynb") + query)
        else:
            notebooks = sorted(folder.glob("[!.]*.ipynb"))
            links = {path.stem: lessons + quote(path.name) + query for path in notebooks}
            self.finish(self.render_template("list.html", links=links))


class Lesson(Page, VoilaHandler):
    """A notebook as a page, with a kernel of its own."""

    async def get(self, path: str) -> None:
        if not path.endswith(".ipynb"):
            return self.redirect_to_file(quote(path))
        self.kernel_manager.require_room()  # before the work of reading the notebook
        # No cell runs yet, so the page is quick to make, and cheaper to send in one piece.
        self.write("".join([piece async for piece in self.get_generator(path)]))


class Execution(ExecutionRequestHandler):
    """Runs a page's cells, once, and sends it their outputs."""

    _executor: Any = None
    _running: asyncio.Task[None] | None = None

    def on_message(self, message: str | bytes) -> None:
        # In a task, so that pings are still answered, and a close is seen, while the cells run.
        self._running = self._running or asyncio.create_task(self._run(message))

    async def _run(self, message: str | bytes) -> None:
        try:
            with suppress(WebSocketClosedError, HTTPError):  # the page, or its kernel, has gone
                await super().on_message(message)
        finally:
            self.close()

    def on_close(self) -> None:
        if self._running:
            self._running.cancel()
        if self._executor and self._executor.kc:
            self._executor.kc.stop_channels()
