"""The requests that `ctwidgets serve` answers differently from Voila."""

from pathlib import Path
from typing import Any
from urllib.parse import quote

from jupyter_server.base.handlers import APIHandler
from tornado.web import HTTPError
from voila.handler import BaseVoilaHandler
from voila.tornado.execution_request_handler import ExecutionRequestHandler
from voila.tornado.handler import TornadoVoilaHandler

from ctwidgets.server.kernels import Full


class Page(BaseVoilaHandler):
    """Something that a person looks at."""

    def decode_argument(self, value: bytes, name: str | None = None) -> str:
        # A mangled link should still open its lesson.
        return value.decode(errors="replace")

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        self.set_header("Content-Type", "text/html")
        self.set_header("Cache-Control", "no-store")
        if status_code == Full.STATUS:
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


class Lesson(Page, TornadoVoilaHandler):
    """A notebook as a page, with a kernel of its own."""


class Execution(ExecutionRequestHandler):
    """Runs a page's cells, once, and sends it their outputs."""

    _executor = None  # Voila reads this on closing, even if the page left before asking


class Goodbye(APIHandler):
    """Stops the kernel of a page that is closing."""

    async def post(self, kernel_id: str) -> None:
        await self.kernel_manager.close_page(kernel_id)
        self.set_status(204)
        self.finish()
