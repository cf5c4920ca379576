"""The exported pages, printed one after another as a single PDF."""

import io
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

from ctwidgets.exercises.markup import to_html
from ctwidgets.export.browser import WINDOW
from ctwidgets.export.pages import page_of
from ctwidgets.export.printing.sheets import Sheet

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page

_SCRIPT = "export/printing/layout.js"
_NAMES = {"handout": "Handout", "teacher": "Teacher's copy, with answers"}
_MARGIN = '<div style="width: 100%; text-align: center; font: 8pt sans-serif; color: #555">{}</div>'
_FOOTER = '{} · <span class="pageNumber"></span> of <span class="totalPages"></span>'


def volume(
    browser: "Browser", site: Path, sheets: list[Sheet], *, paper: str, size: str
) -> tuple[bytes, list[str]]:
    """The PDF, and any warnings. `paper` is "handout" or "teacher".

    Each notebook gets a bookmark, and page numbers of its own.
    """
    from pypdf import PdfWriter
    from pypdf.generic import BooleanObject, NameObject

    writer, titles, warnings = PdfWriter(), [], []
    addresses = [f"/{quote(page_of(sheet.notebook).as_posix())}" for sheet in sheets]
    label = f"<b>{escape(_NAMES[paper])}</b>" if paper == "teacher" else ""
    for sheet in sheets:
        with _opened(browser, site / page_of(sheet.notebook), paper) as page:
            warnings += _lay_out(page, sheet, addresses)
            titles.append(page.title())
            printed = page.pdf(
                format=size,
                display_header_footer=True,
                header_template=_MARGIN.format(label),
                footer_template=_MARGIN.format(_FOOTER.format(escape(titles[-1]))),
            )
        writer.append(io.BytesIO(printed), outline_item=titles[-1])
    is_named = len(sheets) == 1 or sheets[0].notebook == Path("index.ipynb")
    writer.add_metadata({"/Title": f"{titles[0] if is_named else 'Lessons'} · {_NAMES[paper]}"})
    writer.create_viewer_preferences()[NameObject("/DisplayDocTitle")] = BooleanObject(True)
    writer.write(whole := io.BytesIO())
    return whole.getvalue(), warnings


def _opened(browser: "Browser", path: Path, paper: str) -> "Page":
    page = browser.new_page(viewport=WINDOW, reduced_motion="reduce")
    page.set_default_timeout(0)  # the export has a limit of its own
    page.add_init_script(f"window.ctwidgetsPaper = {paper!r}")
    page.goto(f"{path.resolve().as_uri()}?reveal=all")
    page.wait_for_selector("body[data-state]", state="attached")
    if page.locator(".ct-failed").count():
        raise OSError(f"{path.name} could not be drawn for printing")
    return page


def _lay_out(page: "Page", sheet: Sheet, printed: list[str]) -> list[str]:
    """Returns a warning for each figure that could not be set as its notebook asks."""
    # Late, as this loads every widget.
    from ctwidgets.widgets.core.page.linking import linked

    shots = {
        str(number): [{"steps": shot.steps, "caption": to_html(shot.caption)} for shot in wanted]
        for number, wanted in sheet.shots.items()
    }
    lay_out = f"given => {linked([_SCRIPT])}({_SCRIPT!r}).layOut(given)"
    problems = page.evaluate(lay_out, {"shots": shots, "printed": printed})
    return [f"{sheet.notebook}, cell {number}: on paper, {words}." for number, words in problems]
