"""The script that draws a live page's first outputs before its kernel can. See opening.js."""

import json
from html import escape
from typing import Any

import ipywidgets

from ctwidgets.widgets.core.base.explorer import Explorer
from ctwidgets.widgets.core.page.host import STYLES, Host
from ctwidgets.widgets.core.page.hub import hub_settings
from ctwidgets.widgets.core.page.linking import for_html, linked
from ctwidgets.widgets.core.page.panel import within
from ctwidgets.widgets.local.states import states

_SCRIPT = "widgets/local/opening.js"


def opening_output(widget: Any) -> dict[str, Any] | None:
    """A cell's output as it is now. None if only a kernel's page can draw some of it."""
    if not isinstance(widget, ipywidgets.DOMWidget):
        return None
    found = states(widget)
    shown = [each for each in within(widget) if isinstance(each, ipywidgets.DOMWidget)]
    if any(each.model_id not in found for each in shown):
        return None
    for each in shown:
        if each.has_trait("query"):  # the link to the sandbox, which an exported page lacks
            found[each.model_id]["query"] = each.query
    return {"html": _elements(widget), "states": found}


def has_explorer(widget: ipywidgets.DOMWidget) -> bool:
    return any(isinstance(each, Explorer) for each in within(widget))


def opening_script(outputs: list[dict[str, Any]]) -> str:
    """Draws these outputs in the page's first code cells, and sets ``ctwidgetsOpening``."""
    parts = [traits for output in outputs for traits in output["states"].values()]
    needed = sorted({traits["script"] for traits in parts if "script" in traits})
    data = json.dumps({"outputs": outputs, "styles": STYLES, "hub": hub_settings()})
    return f"""window.ctwidgetsModules = {{}};
{{
  const load = {linked([_SCRIPT, *needed])};
  window.ctwidgetsOpening = load("{_SCRIPT}").open({for_html(data)}, load);
}}"""


def _elements(widget: ipywidgets.DOMWidget) -> str:
    """The empty elements that ipywidgets would make for a widget and its children."""
    if isinstance(widget, Host):
        return '<div class="lm-Widget ct-trouble"></div>'
    classes, inside = "lm-Widget jupyter-widgets", ""
    if isinstance(widget, ipywidgets.Box):
        classes += " widget-box" + " widget-vbox" * isinstance(widget, ipywidgets.VBox)
        inside = "".join(_elements(child) for child in widget.children)
    layout = widget.layout.get_state() if widget.layout else {}
    style = "".join(
        f"{name.replace('_', '-')}: {value};"
        for name, value in layout.items()
        if value and not name.startswith("_")
    )
    attributes = f'class="{classes}" style="{escape(style)}" data-model="{widget.model_id}"'
    return f"<div {attributes}>{inside}</div>"
