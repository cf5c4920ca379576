"""Voila, cut down to what a class of anonymous visitors needs."""

import asyncio
import logging
import re
import secrets
import signal
import socket
import sys
import tempfile
import threading
import warnings
import webbrowser
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jupyter_server.services.kernels.handlers import KernelHandler
from nbclient.exceptions import CellExecutionError, DeadKernelError
from tornado.httpserver import HTTPServer
from tornado.web import Application
from tornado.websocket import WebSocketClosedError
from traitlets.config import Config
from voila.app import Voila

from ctwidgets.server import address, forking, handlers, kernels, scripts
from ctwidgets.server.client import use_configured_client
from ctwidgets.server.connection import WidgetsOnlyConnection
from ctwidgets.server.files import LinkedFiles
from ctwidgets.server.opening import Openings
from ctwidgets.server.settings import configure_pages


def serve(
    folder: Path,
    sockets: list[socket.socket],
    *,
    base_url: str,
    max_pages: int,
    open_browser: bool,
    embed_in: Sequence[str] = (),
    last_cell: str = "",
) -> None:
    """Serve a folder of notebooks on sockets that are already open, until told to stop."""
    config = Config()
    configure_pages(config, last_cell)
    kernels.configure(config, kernels.make_room_for(max_pages))
    scripts.use_versioned_addresses(config.VoilaConfiguration, base_url)
    # Trust concerns stored outputs, which no page shows: keep its records off the disk.
    config.NotebookNotary.db_file = ":memory:"
    config.NotebookNotary.secret = secrets.token_bytes()
    # Nothing here uses them, and Voila would set up a dozen for each page.
    config.VoilaExporter.default_preprocessors = []
    config.VoilaExporter.optimistic_validation = False  # which fails when there are none
    voila = Voila(
        config=config,
        root_dir=str(folder),
        base_url=base_url,
        log_level=logging.ERROR,
        config_file_paths=[],
        kernel_websocket_connection_class=WidgetsOnlyConnection,
    )
    voila.initialize([])
    _quieten_logs()
    # A socket's path may be only about 100 characters long, which rules out some TMPDIRs.
    short = "/tmp" if forking.CAN_FORK and len(tempfile.gettempdir()) > 30 else None
    # Windows deletes no file that a kernel, which is slow to end, still has open.
    private = tempfile.TemporaryDirectory(
        prefix="ctwidgets-", dir=short, ignore_cleanup_errors=True
    )
    with private as voila.connection_dir:
        asyncio.run(_run(voila, sockets, open_browser, embed_in))


async def _run(
    voila: Voila, sockets: list[socket.socket], open_browser: bool, embed_in: Sequence[str]
) -> None:
    stop = _stop_event()
    settings = voila.init_settings()
    # Kernels take their grandparent's. Otherwise each makes one, which is never freed.
    voila.event_logger = voila.contents_manager.event_logger
    use_configured_client(voila.kernel_manager)
    settings["openings"] = Openings(Path(voila.connection_dir))
    framers = " ".join(["'self'", *embed_in])
    settings["headers"] = {"Content-Security-Policy": f"frame-ancestors {framers}"}
    server = HTTPServer(Application(_routes(voila), **settings), max_body_size=2**16)
    server.add_sockets(sockets)

    where = (*sockets[0].getsockname()[:2], voila.base_url)
    print(f"The lessons are at {address.url(*where)}")
    print(address.audience_notice(*where))
    if embed_in:
        print(f"Pages of {', '.join(embed_in)} may show the lessons in a frame.")
    print("Press Ctrl-C to stop.", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address.url(*where)], daemon=True).start()
    preparing = asyncio.create_task(
        forking.prepare(Path(voila.root_dir), Path(voila.connection_dir))
    )
    try:
        await stop.wait()
    finally:
        preparing.cancel()
        server.stop()
        await voila.kernel_manager.shutdown_all(now=True)


def _stop_event() -> asyncio.Event:
    stop, loop = asyncio.Event(), asyncio.get_running_loop()
    if sys.platform != "win32":  # where asyncio.run turns Ctrl-C into a cancellation instead
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            loop.add_signal_handler(number, stop.set)
    return stop


def _quieten_logs() -> None:
    """Leave in the terminal only what the person who started the server can act on."""
    logging.getLogger("tornado").setLevel(logging.ERROR)
    logging.getLogger("tornado.access").disabled = True
    warnings.filterwarnings("ignore", module="jupyter_events")  # about an older Jupyter's schemas
    for name in ("tornado.application", "asyncio"):
        logging.getLogger(name).addFilter(_worth_logging)


def _worth_logging(record: logging.LogRecord) -> bool:
    error = record.exc_info[1] if record.exc_info else None
    if isinstance(error, CellExecutionError):  # its text has the cell and the cell's traceback
        record.msg, record.args, record.exc_info = "%s", (error,), None
    return not isinstance(error, DeadKernelError | WebSocketClosedError)  # a page was closed


def _routes(voila: Voila) -> list[Any]:
    """All that a visitor can ask for. No route lists kernels, so a page knows only its own."""
    settings = voila.voila_configuration
    kernel = r"(?P<kernel_id>\w+-\w+-\w+-\w+-\w+)"
    page = {"voila_configuration": settings}
    lesson = page | {"template_paths": voila.template_paths, "config": voila.config}
    routes = [
        ("?", handlers.StartPage, page),
        ("voila/render/(.*)", handlers.Lesson, lesson),
        ("voila/files/(.*)", LinkedFiles, {"path": voila.root_dir}),
        (f"{re.escape(scripts.VERSIONED)}/(.*)", scripts.VoilaCode, {"paths": voila.static_paths}),
        ("voila/static/(.*)", scripts.VoilaCode, {"paths": voila.static_paths}),
        ("voila/labextensions/(.*)", scripts.WidgetCode, {"path": voila.labextensions_path}),
        (f"voila/execution/{kernel}", handlers.Execution, {}),
        (f"voila/api/shutdown/{kernel}", handlers.Goodbye, {}),
        (f"api/kernels/{kernel}", KernelHandler, {}),
        (f"api/kernels/{kernel}/channels", handlers.KernelSocket, {}),
        (r"([^/]*\.ipynb)", handlers.StartPage, page),
    ]
    prefix = re.escape(voila.base_url)
    return [
        *((prefix + path, handler, options) for path, handler, options in routes),
        (".*", handlers.NotFound, page),
    ]
