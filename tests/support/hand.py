"""A reader's hand on an exported explorer. A live twin makes the same moves, and must agree."""

import copy
from functools import cache

import numpy as np
from playwright.sync_api import expect

from ctwidgets.widgets import Explorer
from ctwidgets.widgets.core.controls.slider import Slider
from ctwidgets.widgets.core.page.host import Host
from ctwidgets.widgets.core.page.panel import within
from tests.support.exported import PICTURE
from tests.support.notebooks import PAGES

_ALTS = "el => [...el.querySelectorAll('.bqplot, .ct-stage')].map((each) => each.ariaLabel)"


@cache
def twins(page):
    """The explorers that a lesson's cells make, by the number of the cell."""
    found, names = {}, {}
    for number, cell in enumerate(PAGES[page].cells):
        is_shown = not {"lab-only", "onward"} & set(cell.metadata.get("tags", []))
        if cell.cell_type == "code" and is_shown and "Mission" not in cell.source:
            before = set(Host.current().panels)
            exec(cell.source, names)
            made = [each for each in Host.current().panels if each not in before]
            found.update((number, each) for each in made if isinstance(each, Explorer))
    return found


class Hand:
    def __init__(self, explorer, twin):
        self.explorer, self.twin = explorer, twin
        twin.reset()
        self._opening, self._luck = twin.scenario, copy.deepcopy(getattr(twin, "_random", None))
        explorer.scroll_into_view_if_needed()
        self._agree()

    @property
    def readout(self):
        """The sentence under the picture, which is the same on the page and in the twin."""
        return self.twin.readout

    def slide(self, label, *readings):
        """Put a slider where it reads each of these in turn."""
        slider, ours = self._slider(label)
        steps = round((ours.max - ours.min) / ours.step)
        places = [ours.nearest(each) for each in np.linspace(ours.min, ours.max, steps + 1)]
        for reading in readings:
            ours.value = next(each for each in places if ours.in_words(each) == reading)
            slider.fill(f"{ours.value:.10g}")
            expect(slider).to_have_attribute("aria-valuetext", reading)
            self._agree()

    def sweep(self, label, key, *, until=None):
        """Press a key until the readout has some words, or to the end. Returns the readings."""
        slider, ours = self._slider(label)
        readings = [slider.get_attribute("aria-valuetext")]
        while not (until and any(until in alt for alt in self.explorer.evaluate(_ALTS))):
            before = slider.input_value()
            slider.press(key)
            if slider.input_value() == before:
                assert not until, f"no value of {label} gives “{until}”"
                break
            readings.append(slider.get_attribute("aria-valuetext"))
        ours.value = float(slider.input_value())
        self._agree()
        return readings

    def choose(self, option):
        self.explorer.get_by_label(option, exact=True).check()
        (switch,) = (each for each in self.twin.controls if option in getattr(each, "options", ()))
        switch.value = option
        self._agree()

    def tap(self, *names):
        """Tap people or links of a chain."""
        family = self.twin.export_offer().tapping.picture
        for name in names:
            self.explorer.get_by_role("button", name=name, exact=True).click()
            (message,) = (
                {kind: i}
                for i, member in enumerate(family.scene["members"])
                for kind, key in (("person", "tap"), ("link", "link_tap"))
                if member[key] == name
            )
            family.receive({"message": message})
            self._agree()

    def press(self, label, times=1):
        """Press a button for new random runs, each of which must look unlike all before it."""
        seen = [self.explorer.evaluate(PICTURE)]
        for _ in range(times):
            self.explorer.get_by_role("button", name=label).click()
            if hasattr(self.twin, "run"):
                self.twin.run()
            else:  # export picks the runs that are worth seeing at the opening settings
                scenario, self.twin.scenario = self.twin.scenario, self._opening
                self.twin.another()
                self.twin.scenario = scenario
            self._agree()
            seen.append(self.explorer.evaluate(PICTURE))
            assert seen[-1] not in seen[:-1]

    def drag(self, x, y=0.5, *, chart=0):
        """Drag on a chart, to these shares of its axes. Returns what the sliders then read."""
        figure = self.explorer.locator(".bqplot").nth(chart)
        figure.scroll_into_view_if_needed()
        box, margin = figure.bounding_box(), self.twin.figures[chart].fig_margin
        width = box["width"] - margin["left"] - margin["right"]
        height = box["height"] - margin["top"] - margin["bottom"]
        left, top, mouse = box["x"] + margin["left"], box["y"] + margin["top"], figure.page.mouse
        mouse.move(left + width / 2, top + height / 2)
        mouse.down()
        mouse.move(left + x * width, top + (1 - y) * height, steps=4)
        mouse.up()
        readings = []
        for control in self.twin.controls:
            slider, _ = self._slider(control.description)
            readings.append(slider.get_attribute("aria-valuetext"))
            if readings[-1] != control.readout:
                control.value = float(slider.input_value())
        self._agree()
        return readings

    def play(self):
        """Run a picture's own clock from its start to its end, which must look different."""
        clock = self.explorer.locator(".ct-player").get_by_role("slider").first
        clock.press("Home")
        start = self.explorer.evaluate(PICTURE)
        self.explorer.get_by_role("button", name="Play").first.click()
        expect(clock).not_to_have_value("0")
        clock.press("End")
        assert self.explorer.evaluate(PICTURE) != start

    def step(self, number):
        (picture,) = self.twin.export_offer().steps
        self.explorer.get_by_role("button", name="Next step").click()
        picture.step = number
        self._agree()

    def reset(self):
        self.explorer.get_by_role("button", name="Reset").click()
        self.twin.reset()
        self.twin._random = copy.deepcopy(self._luck)  # the page starts its runs over again
        self._agree()

    def _slider(self, label):
        (ours,) = (
            each
            for each in self.twin.controls
            if isinstance(each, Slider) and each.description.startswith(label)
        )
        return self.explorer.get_by_role("slider", name=ours.description, exact=True), ours

    def _agree(self):
        if work := self.twin.export_offer().work:
            work.finish()  # under playwright's event loop, it would go on in the background
        expect(self.explorer.locator(".ct-gave-way")).to_be_empty()
        assert any(self.readout in alt for alt in self.explorer.evaluate(_ALTS)), self.readout
        for control in (each for each in within(self.twin) if isinstance(each, Slider)):
            slider = self.explorer.get_by_role("slider", name=control.description, exact=True)
            expect(slider).to_have_attribute("aria-valuetext", control.readout)
