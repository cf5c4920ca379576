"""`--figures`: each explorer of a recorded lesson as a page of its own, an SVG and a PDF."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from html import escape
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ctwidgets.export.printing.sheets import Shot, sheets

if TYPE_CHECKING:
    from playwright.sync_api import Browser, ViewportSize

LEDGER = ".ctwidgets-figures.json"
# The paper's figures that no lesson shows at the paper's own settings.
PAPER = Path(__file__).resolve().parent / "paper/paper.ipynb"

_TAG = "figure:"
# Narrower than a lesson, so that type is still 8 points or more across a page 16 cm wide.
_WINDOW: "ViewportSize" = {"width": 740, "height": 900}
_STILL = "export/printing/still.js"
_EXPLORERS = """(html) => {
  const lesson = new DOMParser().parseFromString(html, "text/html");
  return [...lesson.querySelectorAll(".ct-explorer[data-model]")].map((el) => ({
    id: el.dataset.model,
    html: el.outerHTML,
    cell: Number(el.closest("[data-number]").dataset.number),
    tags: el.closest("[data-tags]").dataset.tags.split(" "),
  }));
}"""
_SHEET = """<!DOCTYPE html><meta charset="utf-8"><title>{title}</title>
<style>@page {{ size: {width}px {height}px; margin: 0 }} body {{ margin: 0 }}
svg {{ position: fixed; top: 0; left: 0 }}</style>{text}"""


@dataclass
class Figure:
    name: str  # its files' path, without the ending
    notebook: Path
    recording: dict[str, Any]  # as of a lesson that has nothing else
    steps: list[str]  # which set it as the handout first shows it


def explorers_in(browser: "Browser", recording: dict[str, Any], path: Path) -> list[dict[str, Any]]:
    """The id, markup, tags and steps of each. One that is shown twice counts once."""
    with browser.new_page() as page:
        found = {each["id"]: each for each in page.evaluate(_EXPLORERS, recording["html"])}
    shots: dict[int, list[Shot]] = {}
    with suppress(OSError):  # a notebook that is not for paper
        shots = sheets(path.parent, [Path(path.name)])[0].shots
    for each in found.values():
        each["steps"] = shots.pop(each["cell"])[0].steps if each["cell"] in shots else []
    return [each for each in found.values() if each["id"] in recording["lesson"]["films"]]


def of_lessons(recordings: Mapping[Path, dict[str, Any]]) -> list[Figure]:
    """No two have names that a file system could take for one."""
    figures: dict[str, Figure] = {}
    for notebook, recording in recordings.items():
        for explorer in recording["explorers"]:
            figure = _cut_out(notebook, recording, explorer)
            name, numbers = figure.name, count(2)
            while figure.name.casefold() in figures:
                figure.name = f"{name}-{next(numbers)}"
            figures[figure.name.casefold()] = figure
    return list(figures.values())


def _cut_out(notebook: Path, recording: dict[str, Any], explorer: dict[str, Any]) -> Figure:
    inside = set(re.findall(r'data-model="([^"]+)"', explorer["html"]))
    lesson = recording["lesson"]
    lesson = lesson | {
        kind: {name: value for name, value in lesson[kind].items() if name in inside}
        for kind in ("states", "films", "standIns")
    }
    toolbars = (s for s in lesson["states"].values() if s.get("script", "").endswith("/toolbar.js"))
    toolbar: dict[str, str] = next(toolbars, {})
    kind = toolbar.get("name", "figure").removesuffix("-explorer")
    own = {
        "title": f"{recording['title']}: {kind.replace('-', ' ')}",
        "html": f'<div class="ct-output ct-figure">{explorer["html"]}</div>',
        "lesson": lesson,
        "files": set(),
        "is_figure": True,
    }
    if "<ct-maths>" not in json.dumps(lesson | {"formulas": {}}):
        # The formulas' fonts would be most of the page.
        own["styles"] = re.sub(r"@font-face \{[^}]*MJX[^}]*\}", "", recording["styles"])
        lesson["formulas"] = {}
    path = (notebook.parent / file_name(notebook, kind, explorer["tags"])).as_posix()
    return Figure(path, notebook, recording | own, explorer["steps"])


def file_name(notebook: Path, kind: str, tags: list[str]) -> str:
    """What the cell's tag calls it, or else the notebook's name and the explorer's."""
    given = (_plain(tag.removeprefix(_TAG)) for tag in tags if tag.startswith(_TAG))
    return next(given, "") or f"{notebook.stem}-{_plain(kind)}"


def _plain(words: str) -> str:
    return re.sub(r"[^\w-]+", "-", words).strip("-")[:80]


def still_files(browser: "Browser", figure: Figure, own_page: Path) -> tuple[bytes, bytes, str]:
    """The SVG, the PDF, and why a step could not be done, if one could not."""
    from ctwidgets.widgets.core.page.linking import linked  # late, as it loads every widget

    with browser.new_page(viewport=_WINDOW, reduced_motion="reduce") as page:
        page.set_default_timeout(0)  # the job has a limit
        page.add_init_script("window.ctwidgetsPaper = 'handout'")
        page.goto(own_page.as_uri())
        page.wait_for_selector("body[data-state]", state="attached")
        if page.locator(".ct-failed").count():
            raise OSError(f"the figure {figure.name}, of {figure.notebook}, could not be drawn")
        svg = page.evaluate(f"steps => {linked([_STILL])}({_STILL!r}).still(steps)", figure.steps)
        page.goto("about:blank")
        page.set_content(_SHEET.format(title=escape(figure.recording["title"]), **svg))
        pdf = page.pdf(prefer_css_page_size=True)
    return svg["text"].encode(errors="replace"), pdf, svg["problem"]
