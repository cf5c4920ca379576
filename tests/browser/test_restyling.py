"""A moving slider costs the browser work only where something has changed."""

import json

EXPLORER = "from ctwidgets import widgets\nwidgets.SuperspreadingExplorer()"
CHANGE_ONE_LABEL = "label => [label.textContent += '!', document.body.offsetHeight]"
# One rule of this shape, anywhere, has Chromium restyle whole explorers at every change.
COSTLY_RULE = ".ct-explorer:has(.none, :empty) * { --none: 0 }"


def restyled_whole(browser, page):
    """The elements that are styled again, with all inside them, when a slider's label changes."""
    tracking = "disabled-by-default-devtools.timeline.invalidationTracking"
    page.evaluate("document.body.offsetHeight")
    browser.start_tracing(page=page, categories=[tracking])
    page.locator(".ct-slider b").first.evaluate(CHANGE_ONE_LABEL)
    events = json.loads(browser.stop_tracing())["traceEvents"]
    found = (each["args"].get("data", {}) for each in events)
    return [each["nodeName"] for each in found if "invalidates subtree" in each.get("reason", "")]


def test_a_changed_label_does_not_restyle_the_whole_explorer(open_cells, browser):
    page = open_cells(EXPLORER)
    assert restyled_whole(browser, page) == []
    page.add_style_tag(content=COSTLY_RULE)
    assert restyled_whole(browser, page)
