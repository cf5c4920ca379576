"""A student's progress through the course, with their answers to download or clear."""

import math
from html import escape
from typing import Any

from ctwidgets.course import LESSONS
from ctwidgets.exercises import records
from ctwidgets.widgets.controls.button import button
from ctwidgets.widgets.page.boxes import box, set_shown
from ctwidgets.widgets.page.panel import Panel
from ctwidgets.widgets.quiz.storage import Storage
from ctwidgets.widgets.text.markup import counted
from ctwidgets.widgets.text.notice import Notice
from ctwidgets.widgets.text.text import Text

_CLEAR = "Clear my answers"
_FORGETFUL = (
    "A private window forgets them when it closes, and Safari after seven days without a visit."
    " Download them to be safe."
)


class Progress(Panel):
    """What this browser has saved. With ``lessons=False`` the course's lessons are not listed."""

    def __init__(self, *, lessons: bool = True) -> None:
        self._lessons = LESSONS if lessons else {}
        notice = Notice()
        self._bars, self._summary = Text(), Text(tone="note", live=True)
        self._download = button("Download my answers (CSV)", notice.guard(self._send_csv))
        self._clear = button(_CLEAR, notice.guard(self._confirm_then_clear))
        self._keep = button("Keep them", notice.guard(self._show), primary=True)
        self._storage = Storage(prefix=records.PREFIX)
        actions = box("ct-actions", [self._download, self._clear, self._keep])
        heading = Text(
            "Questions you have got right" if lessons else "Your answers", tone="heading"
        )
        super().__init__(
            [heading, self._bars, self._summary, actions, notice, self._storage],
            "ct-card",
        )
        self._storage.observe(notice.guard(self._show), ["entries", "blocked"])
        self._show()

    def _saved(self) -> dict[str, records.Record]:
        return records.read_all(self._storage.entries or {})

    def _show(self, _: Any = None) -> None:
        saved = self._saved()
        right = {r.id for r in saved.values() if r.kind == "question" and r.status == "right"}
        rows = []
        for name, lesson in self._lessons.items():
            title, total = escape(lesson.title), lesson.checked_questions
            done = min(total, sum(id_.startswith(f"{name}/") for id_ in right))
            rows.append(
                f'<div class="ct-lesson-row"><span>{lesson.number}. {title}</span>'
                f'<progress value="{done}" max="{total}" aria-label="{title}"></progress>'
                f"<span>{done} of {total}</span></div>"
            )
        self._bars.value = "".join(rows)
        unreadable = len(self._storage.entries or {}) - len(saved)
        summary = f"{counted(len(saved), 'answer')} saved, in this browser only."
        if unreadable:
            summary += f" {counted(unreadable, 'other entry', 'other entries')} could not be read."
        summary += f" {_FORGETFUL}"
        if self._storage.blocked:
            summary = "This browser blocks storage, so answers last only while their page is open."
        self._summary.say(summary)
        self._download.disabled = self._clear.disabled = not saved
        self._clear.description = _CLEAR
        set_shown(self._keep, False)

    def _send_csv(self) -> None:
        def course_order(record: records.Record) -> tuple[float, str]:
            lesson = LESSONS.get(record.id.partition("/")[0])
            return lesson.number if lesson else math.inf, record.saved_at

        ordered = sorted(self._saved().values(), key=course_order)
        self._storage.download("contact-tracing-answers.csv", records.to_csv(ordered))

    def _confirm_then_clear(self) -> None:
        if self._clear.description == _CLEAR:
            self._summary.say(f"Clear {counted(len(self._saved()), 'answer')}? There is no undo.")
            self._clear.description = "Yes, clear them"
            set_shown(self._keep, True)
        else:
            self._storage.write(dict.fromkeys(self._saved()))

    def __repr__(self) -> str:
        return "Progress()"
