"""Reading the lessons."""

import nbformat

from ctwidgets.course import LESSONS
from ctwidgets.server.lessons import course_folder

PAGES = {path.stem: nbformat.read(path, 4) for path in sorted(course_folder().glob("*.ipynb"))}
PAGE_OF = {
    name: next(p for p in PAGES if p.startswith(f"0{x.number}")) for name, x in LESSONS.items()
}


def text(page, kind="markdown", *, lab_only=False):
    cells = [cell for cell in PAGES[page].cells if cell.cell_type == kind]
    return "\n".join(
        c.source for c in cells if ("lab-only" in c.metadata.get("tags", [])) == lab_only
    )
