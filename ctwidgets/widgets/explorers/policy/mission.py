"""The mission: three diseases, a few tries at each, and a score that the browser keeps.

Its two cards run in the browser. Python draws the town and scores each plan, and in an exported
page published/stand_in.js takes its place.
"""

from collections.abc import Callable
from functools import partial
from typing import Any
from uuid import uuid4

import traitlets

from ctwidgets.course import mission as rules
from ctwidgets.course.mission import BUDGET, DISEASES, EVERY_DISEASE, Disease, Try
from ctwidgets.widgets.core.controls.options import Options
from ctwidgets.widgets.core.page.changes import changing
from ctwidgets.widgets.core.page.layout import set_shown
from ctwidgets.widgets.core.page.panel import Group, Panel
from ctwidgets.widgets.core.page.part import Part
from ctwidgets.widgets.core.text.notice import Notice
from ctwidgets.widgets.explorers.policy import verdicts
from ctwidgets.widgets.explorers.policy.plan import PlanExplorer
from ctwidgets.widgets.explorers.policy.published.recording import record


class _Briefing(Options):
    """The switch between the diseases, which draws their files around itself."""

    script = "explorers/policy/briefing.js"
    heading = traitlets.Unicode("Your mission").tag(sync=True)
    files = traitlets.Dict().tag(sync=True)


class _Scoring(Part):
    """The card that takes plans, saves them, and adds up the score.

    Its messages ask to ``submit`` the plan on show, to ``show`` a disease or to set some diseases'
    ``plans``, or give the tickets that it is ``done`` with.
    """

    script = "explorers/policy/scoring.js"
    rules = traitlets.Dict(verdicts.RULES).tag(sync=True)
    words = traitlets.Dict(verdicts.WORDS).tag(sync=True)
    # The ``name`` of the disease on show, and its ``plan``.
    showing = traitlets.Dict().tag(sync=True)
    # Each is such a pair, with a ``ticket`` and what `verdicts.scored` says of it. They are state
    # and not messages, so that they outlast a break in the connection.
    handed_in: Any = traitlets.List().tag(sync=True)
    # `verdicts.best_plans` of the settled diseases. Finding them all would hold up the page.
    best = traitlets.Dict().tag(sync=True)
    has_stand_in = traitlets.Bool(False).tag(sync=True)  # set by published/stand_in.js
    # By name, the text of the plans that the browser has saved. None until the page reports.
    responses = traitlets.Dict(default_value=None, allow_none=True).tag(sync=True, from_page=True)


class _ByDisease(dict[str, Any]):
    """A program that asks for a retired disease by name has it added."""

    def __init__(self, offer: Callable[[Disease], None]) -> None:
        self._offer = offer

    def __missing__(self, name: str) -> Any:
        self._offer(EVERY_DISEASE[name])
        return self[name]


class Mission(Group):
    """Lesson 9's game: spend a budget against each of three invented diseases.

    Submitted plans are scored, and saved in the browser. The outbreaks that it opens on were chosen
    to rank plans roughly as `ctwidgets.theory` does. docs/teaching.md gives the rules. A retired
    disease is added if the browser has plans for it, or if a program names it.

    Attributes
    ----------
    disease : Options
        Its ``value`` is the name of the disease on show.
    explorers : dict
        The `PlanExplorer` for each name.
    tries : dict
        For each name, the plans submitted and their points.
    """

    def __init__(self) -> None:
        files = {name: verdicts.file(each) for name, each in EVERY_DISEASE.items()}
        names = [each.name for each in DISEASES]
        self.disease: Options = _Briefing(
            "Disease", names, files=files, _dom_classes=["ct-dossier"]
        )
        self.explorers: dict[str, PlanExplorer] = _ByDisease(self._offer)
        self.tries: dict[str, list[Try]] = _ByDisease(self._offer)
        self._scoring = _Scoring(_dom_classes=["ct-scoring", "ct-kept"])
        notice = Notice()
        cards = [Panel([self.disease], "ct-card"), Panel([self._scoring, notice], "ct-card")]
        super().__init__(cards, _dom_classes=["ct-mission"])
        for each in DISEASES:
            self._offer(each)
        self.disease.observe(notice.guard(self._show), "value")
        self._scoring.observe(notice.guard(self._follow), "responses")
        self._scoring.on_message(notice.guard(self._obey))
        self._show()

    def _offer(self, disease: Disease) -> None:
        if disease.name in self.explorers:
            return
        explorer = self.explorers[disease.name] = PlanExplorer(disease.today, rng=disease.seed)
        self.tries[disease.name] = []
        set_shown(explorer, False)
        cards = {"briefing": self.disease, "scoring": self._scoring}
        explorer._stand_in = partial(record, explorer, cards)
        for slider in explorer.controls:
            slider.observe(self._tell_card, "value")
        self.children = [*self.children[:-1], explorer, self.children[-1]]
        self.disease.options = list(self.explorers)

    def submit(self) -> None:
        """Score and save the plan on show, or say why it cannot count."""
        with changing:
            disease = EVERY_DISEASE[str(self.disease.value)]
            plan, tries = self.explorers[disease.name].plan, self.tries[disease.name]
            scored = verdicts.scored(disease, plan) if sum(plan) == BUDGET else {}
            # The card has the last word on what counts, but there may be no browser.
            if not rules.is_settled(tries) and plan not in (each.plan for each in tries):
                tries += rules.from_text(scored.get("response"))
            self._give_best_plans()
            latest = {"ticket": uuid4().hex, "name": disease.name, "plan": list(plan), **scored}
            self._scoring.handed_in = [*self._scoring.handed_in, latest]

    def _obey(self, message: dict[str, Any]) -> None:
        for name, plan in message.get("plans", {}).items():
            self.explorers[name].plan = plan
        if message.get("show") in EVERY_DISEASE:
            self.disease.value = message["show"]
        if "submit" in message:
            self.submit()
        if done := message.get("done"):
            waiting = self._scoring.handed_in
            self._scoring.handed_in = [each for each in waiting if each["ticket"] not in done]
            self._follow()

    def _follow(self, _: Any = None) -> None:
        """Take the tries from the browser, unless it has yet to store a newer one."""
        responses = self._scoring.responses
        if responses is None or self._scoring.handed_in:
            return
        for name, disease in EVERY_DISEASE.items():
            if (tries := rules.from_text(responses.get(name))) or name in self.tries:
                self._offer(disease)
                self.tries[name] = tries
        self._give_best_plans()

    def _give_best_plans(self) -> None:
        settled = [EVERY_DISEASE[name] for name, t in self.tries.items() if rules.is_settled(t)]
        self._scoring.best = verdicts.best_plans(settled)

    def _show(self, _: Any = None) -> None:
        chosen = self.explorers[str(self.disease.value)]
        for explorer in self.explorers.values():
            set_shown(explorer, explorer is chosen)
        self._tell_card()

    def _tell_card(self, _: Any = None) -> None:
        name = str(self.disease.value)
        self._scoring.showing = {"name": name, "plan": list(self.explorers[name].plan)}

    def __repr__(self) -> str:
        return f"Mission: {', '.join(self.explorers)}"
