"""The requests that `ctwidgets serve` answers differently from Voila."""

import asyncio
import gzip
import logging
from collections.abc import Awaitable
from contextlib import suppress
from pathlib import Path
from typing import Any, ClassVar
from urllib.parse import quote

from jupyter_server.base.websocket import WebSocketMixin
from jupyter_server.services.kernels.websocket import KernelWebsocketHandler
from tornado.web import HTTPError, RequestHandler
from tornado.websocket import WebSocketClosedError, WebSocketHandler
from voila.handler import BaseVoilaHandler, VoilaHandler
from voila.shutdown_kernel_handler import VoilaShutdownKernelHandler
from voila.tornado.execution_request_handler import ExecutionRequestHandler

from ctwidgets.server.forking import QUEUE
from ctwidgets.server.kernels import FULL, STARTED
from ctwidgets.server.lessons import visible_files

MOST_HINTS = 10  # visitors choose their own headers, and must not be able to fill the terminal
LONGEST_PAUSE = 2  # seconds
WIDGET = "application/vnd.jupyter.widget-view+json"

log = logging.getLogger("ctwidgets")


def accepts_gzip(handler: RequestHandler) -> bool:
    return "gzip" in handler.request.headers.get("Accept-Encoding", "").replace(" ", "").split(",")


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
            names = [path.as_posix() for path in visible_files(folder, "*.ipynb")]
            links = {name.removesuffix(".ipynb"): lessons + quote(name) + query for name in names}
            self.finish(self.render_template("list.html", links=links))


class Lesson(Page, VoilaHandler):
    """A notebook as a page, with a kernel of its own."""

    _has_left = False

    async def get(self, path: str) -> None:
        if not path.endswith(".ipynb"):
            return self.redirect_to_file(quote(path))
        async with QUEUE:
            self.kernel_manager.require_room()  # before the work of reading the notebook
            # No cell runs yet, so the page is quick to make, and cheaper to send in one piece.
            page = "".join([piece async for piece in self.get_generator(path)]).encode()
        self.set_header("Vary", "Accept-Encoding")
        if accepts_gzip(self):
            self.set_header("Content-Encoding", "gzip")
            page = gzip.compress(page, compresslevel=1)
        self.write(page)
        await asyncio.sleep(0.001)  # a turn of the loop, to hear of a reader who did not wait
        if self._has_left:
            await self.kernel_manager.shutdown_kernel(STARTED.get(""))

    def on_connection_close(self) -> None:
        self._has_left = True
        super().on_connection_close()


class NotAPage:
    """Refuses with a bare status. Jupyter's own error page fails here, with a long traceback."""

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        pass


class Socket(NotAPage, WebSocketMixin, WebSocketHandler):
    def on_connection_close(self) -> None:
        if self.ping_callback:
            self.ping_callback.stop()  # or it keeps all that the page had until its next turn
        super().on_connection_close()


class Goodbye(VoilaShutdownKernelHandler):
    """Ends the kernel of a page that is being left."""

    def check_xsrf_cookie(self) -> None:
        # A page in another site's frame has no cookie. Origin shows as well that the request
        # is from a page of ours: the browser sets it, and no script can.
        own = [f"{scheme}://{self.request.host}" for scheme in ("http", "https")]
        if self.request.headers.get("Origin") not in own:
            super().check_xsrf_cookie()


class KernelSocket(Socket, KernelWebsocketHandler):
    """A page's line to its kernel. A proxy that is set up wrongly fails here first: say how."""

    _hints: ClassVar[set[str]] = set()
    _is_open = _has_left = False

    async def get(self, kernel_id: str) -> None:
        origin = self.request.headers.get("Origin")
        if "Upgrade" not in self.request.headers:
            self._hint(
                "A page could not connect: its request has no Upgrade header. "
                "A proxy in front of this server must pass websockets."
            )
            raise HTTPError(400)
        if not self.check_origin(origin):
            self._hint(
                f"A page at {origin!r} could not connect: its request names the host "
                f"{self.request.host!r}. A proxy in front of this server must pass the Host "
                "header, with its port."
                if origin != "null"
                else "A page could not connect: a frame's sandbox must have allow-same-origin."
            )
            raise HTTPError(403)
        await self.settings["kernel_manager"].until_listening(kernel_id)
        if not self._has_left:
            await super().get(kernel_id)

    async def open(self, kernel_id: str) -> None:
        self._is_open = True
        await self.connection.take_over()
        await super().open(kernel_id)

    def on_close(self) -> None:
        self._has_left = True
        # Jupyter would count down its connections even for a handshake that was given up, and
        # then never cull the kernel, or cull it under a page that is connected.
        if self._is_open:
            super().on_close()

    def _hint(self, text: str) -> None:
        if text not in self._hints and len(self._hints) < MOST_HINTS:
            self._hints.add(text)
            log.warning(text)


class Execution(Socket, ExecutionRequestHandler):
    """Runs a page's cells, once, and sends it their outputs.

    A page that connects with `?pause` is left to draw its first widget before it is sent more.
    """

    _executor: Any = None
    _running: asyncio.Task[None] | None = None

    def initialize(self, **kwargs: Any) -> None:
        super().initialize(**kwargs)
        self._go_on = asyncio.Event()
        if "pause" not in self.request.arguments:
            self._go_on.set()

    def write_message(self, message: Any, binary: bool = False) -> Any:
        sent = super().write_message(message, binary)
        outputs = message["payload"].get("output_cell", {}).get("outputs", [])
        has_widget = any(WIDGET in output.get("data", {}) for output in outputs)
        # Voila awaits this before it runs the next cell.
        return self._pause_after(sent) if has_widget else sent

    async def _pause_after(self, sent: Awaitable[None]) -> None:
        await sent
        with suppress(TimeoutError):
            await asyncio.wait_for(self._go_on.wait(), LONGEST_PAUSE)
        self._go_on.set()

    def on_message(self, message: str | bytes) -> None:
        if self._running:
            self._go_on.set()
        # In a task, so that pings are still answered, and a close is seen, while the cells run.
        self._running = self._running or asyncio.create_task(self._run(message))

    async def _run(self, message: str | bytes) -> None:
        try:
            with suppress(WebSocketClosedError, HTTPError):  # the page, or its kernel, has gone
                await super().on_message(message)  # type: ignore[misc]
        finally:
            self.close()
            # Not on closing: a cancelled executor may take a few more steps.
            if self._executor and self._executor.kc:
                self._executor.kc.stop_channels()

    def on_close(self) -> None:
        if self._running:
            self._running.cancel()
