"""A guess that the reader commits to before seeing the picture."""

from ctwidgets.exercises.questions import AnyQuestion
from ctwidgets.widgets.base.explorer import Explorer
from ctwidgets.widgets.page.boxes import set_shown
from ctwidgets.widgets.page.panel import Group
from ctwidgets.widgets.quiz.card import Card
from ctwidgets.widgets.quiz.sketch import Sketch


class Guess(Group):
    """Ask a question, and keep the explorer `reveal` veiled until it is answered or skipped."""

    def __init__(self, question: AnyQuestion | str, reveal: Explorer | None = None) -> None:
        if not isinstance(reveal, Explorer | None):
            raise TypeError(f"reveal must be an explorer or None, not {reveal!r}")
        self.card = _GuessCard(question, reveal)
        self.explorer = reveal
        super().__init__([self.card, *([reveal] if reveal else [])], _dom_classes=["ct-guess"])

    def __repr__(self) -> str:
        return "\n".join(map(repr, self.children))


class _GuessCard(Card):
    def __init__(self, question: AnyQuestion | str, reveal: Explorer | None) -> None:
        super().__init__(question, kind="guess", heading="Guess first")
        self._reveal = reveal
        self._secondary.description = "Skip"
        self._show()

    def _on_primary(self) -> None:
        if not self._verdict():
            self._submit()
        elif self.record.help == "none":
            self._save(help="solution")
        else:
            self._save(response=None, status="skipped", help="none")

    def _on_secondary(self) -> None:
        self._save(status="skipped")

    def _show(self) -> None:
        verdict = self._verdict()
        is_open = self.record.status != "unanswered"
        if self._reveal:
            (self._reveal.remove_class if is_open else self._reveal.add_class)("ct-veiled")
        set_shown(self._secondary, not is_open)
        self.response.disabled = verdict is not None
        if not verdict:
            self._primary.description = "Lock in my guess"
            self._feedback.say("")
        elif self.record.help == "none":
            self._primary.description = "Was I right?"
            advice = " Try to settle it with the picture below, then come back."
            self._feedback.say("Locked in." + (advice if self._reveal else ""), tone="note")
        else:
            self._primary.description = "Guess again"
            opening = "✓ Well guessed." if verdict.status == "right" else "Not this time."
            words = [f"**{opening}** {verdict.message}", self.question.solution]
            self._feedback.say("\n\n".join(filter(None, words)), tone=verdict.status)
            if isinstance(self.response, Sketch):
                self.response.show_answer()
