"""Re-run the lessons and store their text outputs, which nbval then compares on every test run.

A lesson's title and kicker line are written from its module. Nothing that is stored in a notebook
depends on another lesson.
"""

import re
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from ctwidgets.course import LESSONS, Lesson

FOLDER = Path(__file__).parent.parent / "lessons"
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
LINK_TAGS = {"cards", "onward"}


def write_heading(notebook: nbformat.NotebookNode, lesson: Lesson) -> None:
    notebook.metadata.title = lesson.title
    kicker = (
        '<p class="kicker"><a href="index.ipynb">Contact tracing</a>'
        f" · Lesson {lesson.number} · {lesson.minutes} minutes</p>"
    )
    first = notebook.cells[0]
    if first.cell_type != "markdown":
        raise ValueError(f"{lesson.notebook} must open with a markdown cell")
    rest = re.sub(r'\A<p class="kicker">.*?</p>\s*', "", first.source)
    first.source = f"{kicker}\n\n{rest}"


def store_outputs(notebook: nbformat.NotebookNode, folder: Path) -> None:
    options = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    NotebookClient(notebook, resources={"metadata": {"path": folder}}, **options).execute()
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        has_links = cell.cell_type == "code" and not LINK_TAGS.isdisjoint(tags)
        if has_links and "nbval-ignore-output" not in tags:
            tags.append("nbval-ignore-output")
        for output in cell.get("outputs", []):
            # A stored view has no kernel behind it, and would open as an error message.
            output.get("data", {}).pop(WIDGET_VIEW, None)
            if has_links:  # which would be out of date once a lesson was added
                output.get("data", {}).pop("text/html", None)
    notebook.metadata.language_info = {"name": "python"}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    for lesson in LESSONS.values():
        if lesson.notebook == path.name:
            write_heading(notebook, lesson)
    store_outputs(notebook, path.parent)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for page in [Path(name) for name in sys.argv[1:]] or sorted(FOLDER.glob("*.ipynb")):
        print(page.name)
        refresh(page)
