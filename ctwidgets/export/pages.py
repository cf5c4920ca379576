"""The exported pages, each of which holds all that it needs."""

import json
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

from jinja2 import Environment, FileSystemLoader
from markupsafe import Markup

from ctwidgets.server.lessons import PACKAGE

SIGNATURE = '<meta name="generator" content="ctwidgets export">'
_HERE = Path(__file__).resolve().parent
_TEMPLATES = Environment(
    loader=FileSystemLoader(
        [_HERE / "reading", PACKAGE / "server/share/voila/templates/ctwidgets"]
    ),
    autoescape=True,
)


def lesson_page(recording: dict[str, Any], live: str) -> str:
    """`live` is the address of the same lesson with a kernel, or empty."""
    # Late, as these load every widget.
    from ctwidgets.widgets.core.page.host import STYLES
    from ctwidgets.widgets.core.page.linking import for_html, linked, scripts_in

    own_styles = map(_read, sorted(_HERE.rglob("*.css")))
    # A part's state names its script.
    states = json.dumps(recording["lesson"])
    needed = [path for path in scripts_in("widgets") + scripts_in("export") if path in states]
    data = recording["lesson"] | {"live": live}
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return _TEMPLATES.get_template("page.html").render(
        title=recording["title"],
        has_files=bool(recording.get("files")),
        is_figure=recording.get("is_figure", False),
        html=Markup(recording["html"]),
        styles=_as_style("\n".join([recording["styles"], STYLES, *own_styles])),
        themes={name: _as_style(rules) for name, rules in recording["themes"].items()},
        load=Markup(linked(["export/reading/main.js", *needed])),
        data=Markup(for_html(text)),
    )


def contents_page(recordings: dict[Path, dict[str, Any]]) -> str:
    """The page that lists the lessons, for a folder with no index.ipynb."""
    items = "".join(
        f'<li><a href="{quote(page_of(name).as_posix())}">{escape(recording["title"])}</a></li>'
        for name, recording in recordings.items()
    )
    html = f'<div class="ct-text"><h1>Lessons</h1><ul>{items}</ul></div>'
    nothing: dict[str, Any] = {key: {} for key in ("states", "films", "standIns")}
    first = next(iter(recordings.values()))
    own = {"title": "Lessons", "html": html, "lesson": nothing | {"formulas": {}}}
    return lesson_page(first | own, live="")


def page_of(notebook: Path) -> Path:
    return notebook.with_suffix(".html")


def live_address(course: str, notebook: Path) -> str:
    """A lesson's own address if the course's is a folder, and otherwise the course's."""
    parts = urlsplit(course)
    if not course or parts.query or parts.fragment or not (parts.path or "/").endswith("/"):
        return course
    start = course.rstrip("/").removesuffix("/voila/render")
    return f"{start}/voila/render/{quote(notebook.as_posix())}"


def _as_style(rules: str) -> Markup:
    return Markup(rules.replace("</", r"<\/"))


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
