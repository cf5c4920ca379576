"""Voila's settings, shared by `ctwidgets serve` and by a Jupyter server that hosts the course."""

import ast
import os
import posixpath
from functools import partial
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell
from tornado.web import RequestHandler
from traitlets.config import Config

from ctwidgets.server import cells
from ctwidgets.server.guesses import guessing_cells, unfolded
from ctwidgets.server.lessons import shown_cells
from ctwidgets.server.page import lesson_page

JUPYTER_DATA = Path(__file__).resolve().parent / "share"
JUPYTER_CONFIG = Path(__file__).resolve().parent / "etc"
IMAGES = r"(?i).*\.(png|jpe?g|gif|svg|webp)"
HIDDEN = r"(.*[/\\])?\..*"  # a hidden file, or anything in a hidden folder


def configure(config: Config) -> None:
    """Have a Jupyter server show the course's pages. Call it from `jupyter_server_config.py`."""
    configure_pages(config)
    # The files there turn on our extension, and get these settings through to an older Voila.
    _prepend("JUPYTER_CONFIG_PATH", JUPYTER_CONFIG)
    # Voila would serve files without a login. Should our extension be off, it has none to serve.
    config.VoilaConfiguration.file_allowlist = []


def configure_pages(config: Config, last_cell: str = "") -> None:
    """Give Voila the course's template and settings. `last_cell` is code to end each page with."""
    _prepend("JUPYTER_PATH", JUPYTER_DATA)  # Voila looks for templates there and nowhere else

    voila = config.VoilaConfiguration
    voila.template = "ctwidgets"
    voila.allow_template_override = "NO"
    voila.allow_theme_override = "NO"  # the page picks its theme in the browser
    voila.progressive_rendering = True  # the text is sent before any cell runs
    voila.prelaunch_hook = partial(_prepare_notebook, last_cell=last_cell)
    voila.page_config_hook = _adjust_page_config
    voila.file_allowlist = [IMAGES]
    voila.file_denylist = [HIDDEN]
    # Parts of JupyterLab's own window, which a page would load for nothing. Binder has all four.
    voila.extension_denylist = [
        "@jupyter-notebook/lab-extension",
        "@jupyter-server/resource-usage",
        "jupyter-offlinenotebook",
        "jupyterlab_pygments",
    ]
    config.VoilaExporter.filters = {"lesson_page": lesson_page}
    config.VoilaExporter.optimistic_validation = True  # check a notebook once, not twenty times
    config.VoilaExecutor.record_timing = False
    config.VoilaExecutor.on_cell_start = cells.starting
    config.VoilaExecutor.on_cell_executed = cells.finished
    config.ServerKernelManager.client_class = "ctwidgets.server.client.RepollingClient"

    # Past a rate limit, updates to widgets would be dropped without a word.
    config.ZMQChannelsWebsocketConnection.iopub_msg_rate_limit = 0
    config.ZMQChannelsWebsocketConnection.iopub_data_rate_limit = 0


def _prepend(variable: str, folder: Path) -> None:
    paths = [str(folder), *os.environ.get(variable, "").split(os.pathsep)]
    os.environ[variable] = os.pathsep.join(dict.fromkeys(filter(None, paths)))


def _prepare_notebook(
    request: RequestHandler, notebook: NotebookNode, cwd: str, last_cell: str
) -> NotebookNode:
    # Reading the token sets its cookie, without which a page may not stop its own kernel.
    _ = request.xsrf_token
    if last_cell:
        notebook.cells.append(new_code_cell(last_cell))
    folder = Path(request.settings["contents_manager"].root_dir)
    name = getattr(request, "notebook_path", None) or request.path_args[0]
    cells.mark(shown_cells(notebook), folder, posixpath.normpath(name.strip("/")))
    notebook = for_the_web(notebook)
    for cell in guessing_cells(notebook, folder / cwd):
        cell.metadata["may_guess"] = True
    for cell in notebook.cells:
        cell.metadata["may_show"] = cell.cell_type == "code" and _ends_in_expression(cell.source)
    # Only `ctwidgets serve` has any. Export, which adds a last cell, needs the kernel's views.
    openings = None if last_cell else request.settings.get("openings")
    sources = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    notebook.metadata["opening"] = openings.script_for(sources) if openings else ""
    return notebook


def _ends_in_expression(source: str) -> bool:
    """Whether a cell is likely to show something, so that the page should keep room for it."""
    try:
        return any(isinstance(last, ast.Expr) for last in ast.parse(source).body[-1:])
    except (SyntaxError, ValueError):  # IPython's own syntax, perhaps
        return False


def for_the_web(notebook: NotebookNode) -> NotebookNode:
    """Remove a notebook's stored outputs, its cells tagged `lab-only`, and a copy's folds."""
    notebook.cells = list(shown_cells(notebook).values())
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = []
        else:
            cell.source = unfolded(cell.source)
    return notebook


def _adjust_page_config(page_config: dict[str, Any], **_: Any) -> dict[str, Any]:
    return page_config | {
        # With these two empty, Voila uses the MathJax that it ships and not a CDN's.
        "fullMathjaxUrl": None,
        "mathjaxConfig": None,
        # page.js shows the outputs. Voila's own code drops those that follow a widget in a cell.
        "progressiveRendering": False,
    }
