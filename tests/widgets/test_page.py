"""What the kernel makes of a page's events, of other threads, and of being closed."""

import gc
import sys
import threading
import weakref

import ipywidgets
import pytest

from ctwidgets import Scenario, widgets
from ctwidgets.widgets.core.page.host import Host
from ctwidgets.widgets.core.page.hub import hub_settings
from tests.support.gallery import GALLERY
from tests.support.running import wait_for

BUILDERS = GALLERY | {
    "Progress": widgets.Progress,
    "Question": lambda: widgets.Question("together/draw"),
    "Guess": lambda: widgets.Guess("versus/uptake", reveal=widgets.CombinedMapExplorer()),
}


def from_page(page, number, *events):
    Host.current()._handle_custom_msg({"page": page, "number": number, "events": events}, [])


def click(button):
    return {"to": button.model_id, "message": {"label": button.description}}


def set_value(control, value):
    return {"to": control.model_id, "name": "value", "value": value}


def test_a_batch_that_is_sent_again_is_applied_once():
    sandbox = widgets.Sandbox()
    for page, number in ("a", 1), ("a", 1), ("b", 1), ("a", 2), ("a", 1):
        from_page(page, number, click(sandbox._pin))
    assert len(sandbox.pinned) == 3


def test_a_page_sets_only_what_it_may_and_a_bad_event_loses_no_other():
    slider = widgets.HumpExplorer().controls[0]
    forbidden = {"to": slider.model_id, "name": "max", "value": 5}
    gone = {"to": "closed long ago", "message": {}}
    from_page("odd", 1, forbidden, gone, set_value(slider, "text"), set_value(slider, 0.25))
    assert (slider.max, slider.value) == (1, 0.25)


def test_threads_take_quick_turns_while_a_page_is_answered_and_not_afterwards():
    slider, usual, seen = widgets.HumpExplorer().controls[0], sys.getswitchinterval(), []
    slider.observe(lambda _: seen.append(sys.getswitchinterval()), "value")
    from_page("turns", 1, set_value(slider, 0.25), set_value(slider, "text"))
    assert seen == [pytest.approx(1e-4, abs=1e-6)]
    assert sys.getswitchinterval() == usual


def test_a_change_from_another_thread_during_a_redraw_is_drawn():
    explorer, draw = widgets.OffspringExplorer(), widgets.OffspringExplorer._draw
    other = threading.Thread(target=setattr, args=(explorer.controls[0], "value", 0.9))

    def interrupted(scenario):
        del explorer._draw
        other.start()
        wait_for(lambda: explorer.controls[0].value == 0.9, "the other thread")
        other.join(0.2)  # it must wait for this redraw, and not be dropped by it
        draw(explorer, scenario)

    explorer._draw = interrupted
    explorer.scenario = Scenario(pi=0.1)
    other.join()
    assert explorer.readout == widgets.OffspringExplorer(Scenario(pi=0.9)).readout


@pytest.mark.parametrize("name", BUILDERS)
def test_closing_frees_every_widget_and_thread(name, request):
    gc.freeze()  # so that collecting need not go through all that earlier tests have left
    request.addfinalizer(gc.unfreeze)
    Host.current()
    made, threads = [], set(threading.enumerate())
    ipywidgets.Widget.on_widget_constructed(lambda widget: made.append(weakref.ref(widget)))
    try:
        widget = BUILDERS[name]()
    finally:
        ipywidgets.Widget.on_widget_constructed(None)
    widget.close()
    assert [type(each()).__name__ for each in made if each() and each().comm] == []
    wait_for(lambda: set(threading.enumerate()) <= threads, "its thread to end")
    del widget
    gc.collect()
    assert [type(each()).__name__ for each in made if each()] == []


def test_widgets_still_work_after_all_were_closed():
    old = Host.current()
    ipywidgets.Widget.close_all()
    explorer = widgets.HumpExplorer()
    from_page("after", 1, set_value(explorer.controls[0], 0.3))
    assert (old.comm, explorer.scenario.pi) == (None, 0.3)


@pytest.mark.parametrize(
    ("more", "names"),
    [
        ({}, {"user", "own", "shared"}),
        ({"JUPYTERHUB_SERVER_NAME": "second"}, {"user"}),
        ({"BINDER_REQUEST": "v2/x"}, set()),
    ],
)
def test_binder_and_named_servers_are_not_treated_as_plain_hubs(monkeypatch, more, names):
    hub = {"JUPYTERHUB_USER": "ann", "JUPYTERHUB_SERVICE_PREFIX": "/user/ann/"}
    for name, value in (hub | more).items():
        monkeypatch.setenv(name, value)
    assert set(hub_settings()) == names
