"""Moving an explorer to a setting, and recording what it shows there."""

import time
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any, TypeVar

import bqplot
import ipywidgets

from ctwidgets.export.recording.budget import Budget
from ctwidgets.export.recording.dials import Dial, said_of, tidy
from ctwidgets.export.recording.reel import Reel
from ctwidgets.export.recording.stock import as_ours
from ctwidgets.scenario import Scenario
from ctwidgets.widgets.core.base.explorer import Explorer
from ctwidgets.widgets.core.base.offer import Offer
from ctwidgets.widgets.core.controls.fields import FieldControl
from ctwidgets.widgets.core.controls.options import Options
from ctwidgets.widgets.core.controls.slider import Slider
from ctwidgets.widgets.core.page.panel import within
from ctwidgets.widgets.core.page.part import Part
from ctwidgets.widgets.local.states import States, states_of

Result = TypeVar("Result")
# Work that pauses to tell the page how it is going, or to ask how some widgets look there.
Pausing = Generator[dict[str, Any], Any, Result]
Setting = tuple[Any, ...]  # a value for each dial

_BROWSER_SECONDS = 0.1  # about what the page takes to say how widgets look


class Camera:
    """`text` is what the page says of the explorer, and `foreign` the ids of others' widgets in it.

    `points` has the setting of each frame so far, with the number of `presses` after it.
    """

    def __init__(
        self, explorer: Explorer, offer: Offer, budget: Budget, text: str, foreign: Sequence[str]
    ) -> None:
        self.explorer, self.offer, self.budget = explorer, offer, budget
        self.reel, self.scenario, self.presses = Reel(), explorer.scenario, 0
        self.points: list[tuple[Setting, int]] = []
        self.seconds: dict[Setting, float] = {}  # what each setting last took
        self._tried: set[tuple[Setting, int]] = set()
        self._contents = within(explorer)
        self._drawn = [
            each
            for each in self._contents
            if isinstance(each, Part | ipywidgets.Box | bqplot.Figure)
        ]
        self.controls = [each for each in explorer.controls if each in self._contents]
        self.swapped = {
            each.model_id: ours
            for each in self.controls
            if not isinstance(each, Part) and (ours := as_ours(each))
        }
        self.dials = self._dials(text)
        self.opening: Setting = tuple(dial.opening for dial in self.dials)
        self._looks: States = {}
        self._foreign: list[Any] = []
        self._ours = set(self._frame())
        self._foreign = [
            each for each in self._contents if each.model_id in set(foreign) - self._ours
        ]
        self._is_look_stale, self._reported = True, time.monotonic()

    @contextmanager
    def rolling(self) -> Iterator[None]:
        """Send the page nothing that it need not draw, and put the explorer back at the end."""
        watched = {widget for each in self._foreign for widget in within(each)}
        scenario = self.scenario

        def changed(_: Any) -> None:
            self._is_look_stale = True

        with ExitStack() as stack:
            for widget in self._contents:
                if widget in watched:
                    widget.observe(changed)
                else:
                    stack.enter_context(widget.hold_sync())
            yield
            if self.explorer.scenario != scenario:  # another explorer may follow this one
                self.explorer.scenario = scenario

    def setting(self, changes: Mapping[Any, Any]) -> Setting:
        """The opening setting, with other values for some controls or facts."""
        return tuple(tidy(changes.get(dial.key, dial.opening)) for dial in self.dials)

    def here(self) -> Setting:
        """The setting that the controls have now."""
        return self.setting({d.key: getattr(d.key, d.trait) for d in self.dials if d.part})

    def has_tried(self, setting: Setting) -> bool:
        return (setting, self.presses) in self._tried

    def take(self, setting: Setting, *, is_there: bool = False) -> Pausing[None]:
        """Record a frame, unless there is one already or the explorer refuses the setting."""
        if self.has_tried(setting):
            return
        self._tried.add((setting, self.presses))
        began = self.budget.seconds
        if (is_there or self.go(setting)) and (frame := (yield from self.frame())):
            self.reel.add(frame)
            self.points.append((setting, self.presses))
        self.seconds[setting] = self.budget.seconds - began
        yield from self.report()

    def report(self) -> Pausing[None]:
        if time.monotonic() - self._reported > 1:
            name = type(self.explorer).__name__
            yield {"kind": "progress", "words": f"{name}, frame {len(self.points)}"}
            self._reported = time.monotonic()

    def go(self, setting: Setting) -> bool:
        """Move there, and say whether the explorer drew it."""
        offer = self.offer
        try:
            scenario = self.scenario_at(setting)
        except ValueError:
            return False
        offer.notice.say("")
        if offer.forget:
            offer.forget()
        facts = {}
        with offer.one_redraw():
            for dial, value in zip(self.dials, setting, strict=True):
                if dial.kind == "fact":
                    facts[dial.key] = dial.opening if value is None else value
                elif not isinstance(dial.key, FieldControl):
                    setattr(dial.key, dial.trait, value)
            if offer.tapping:
                offer.tapping.arrange(facts)
            self.explorer.scenario = scenario
        if self.presses and offer.work and offer.work.label and not offer.work.value:
            offer.work.run()  # a move ended its job, and did not start it again
        return not self.finish()

    def scenario_at(self, setting: Setting) -> Scenario:
        scenario = self.scenario
        for dial, value in zip(self.dials, setting, strict=True):
            if isinstance(dial.key, FieldControl) and value != dial.opening:
                scenario = dial.key.write(scenario, value)
        return scenario

    def finish(self) -> str:
        """Wait for the explorer's work to end. Returns what it says went wrong, if anything did."""
        if self.offer.work:
            self.offer.work.finish()
        return self.offer.notice.value

    def frame(self) -> Pausing[States]:
        """What the explorer shows. It is empty if a chart has become one that we cannot draw."""
        # What an Output shows goes to the page without passing through its traits.
        has_output = any(isinstance(each, ipywidgets.Output) for each in self._contents)
        if self._foreign and (self._is_look_stale or has_output):
            self._is_look_stale = False
            self._looks = yield {"kind": "look", "ids": [each.model_id for each in self._foreign]}
            self.budget.charge(_BROWSER_SECONDS)
        frame = self._frame()
        return frame | self._looks if self._ours <= frame.keys() else {}

    def _frame(self) -> States:
        frame = states_of(self._drawn)
        for name, ours in self.swapped.items():
            frame[name] = states_of([ours])[ours.model_id]
        if tapping := self.offer.tapping:
            frame[tapping.picture.model_id]["taps"] = tapping.taps()
        return frame

    def _dials(self, text: str) -> list[Dial]:
        dials, labels = [], [getattr(each, "description", "") for each in self.controls]
        for control in self.controls:
            ours = self.swapped.get(control.model_id, control)
            if isinstance(ours, Slider | Options):
                dials.append(
                    Dial.of(ours, control.model_id, said_of(ours.description, labels, text))
                )
        for picture, steps in self.offer.steps.items():
            dials.append(Dial("choice", picture, picture.step, picture.model_id, "step", [*steps]))
        if tapping := self.offer.tapping:
            dials += [Dial("fact", name, value) for name, value in tapping.facts.items()]
        return dials
