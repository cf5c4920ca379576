"""A lesson's HTML. Voila would compile each template and read each text anew for every visitor."""

import json
from functools import lru_cache
from pathlib import Path
from typing import Any
from uuid import uuid4

import nbformat
from jinja2 import Environment, FileSystemLoader

from ctwidgets.server.markdown import texts

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).resolve().parent / "share/voila/templates/ctwidgets")
)
_KERNEL = uuid4().hex  # stands for the kernel's id, which alone differs between visitors


def lesson_page(notebook: Any, name: str, page_config: dict[str, Any], kernel_id: str) -> str:
    return _page(json.dumps([notebook, name, page_config])).replace(_KERNEL, kernel_id)


@lru_cache(maxsize=32)
def _page(everything: str) -> str:
    contents, name, page_config = json.loads(everything)
    notebook = nbformat.from_dict(contents)
    return _TEMPLATES.get_template("lesson.html").render(
        nb=notebook,
        name=name,
        texts=texts(notebook),
        base_url=page_config["baseUrl"],
        page_config=page_config | {"kernelId": _KERNEL},
    )
