"""The stored form of a student's answers, and the CSV made from them.

The format is described in docs/saved-answers.md. Stored text that cannot be read is never
changed or removed.
"""

import csv
import io
import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from itertools import count
from typing import Any

VERSION = 1
PREFIX = "ctwidgets:answer:"
_TYPES: dict[str, Any] = {
    "id": str,
    "kind": str,
    "prompt": str,
    "response": str | list | None,
    "status": str,
    "attempts": int,
    "help": str,
    "saved_at": str,
}


@dataclass(frozen=True, kw_only=True)
class Record:
    """A student's latest answer to one question or guess."""

    id: str
    kind: str  # "question" or "guess"
    prompt: str
    response: Any = None
    status: str = "unanswered"  # or "right", "wrong", "skipped"
    attempts: int = 0
    help: str = "none"  # the most that was shown: or "hint", "solution"
    saved_at: str = ""

    def dumps(self) -> str:
        return json.dumps({"version": VERSION, **asdict(self)})


def read(stored: str) -> Record | None:
    """The record in a stored text, or None if it is damaged or of another version."""
    try:
        data = json.loads(stored)
        if data["version"] != VERSION or not all(isinstance(data[k], t) for k, t in _TYPES.items()):
            return None
        response = data["response"]
        if isinstance(response, list) and not all(isinstance(y, int | float) for y in response):
            return None
    except (ValueError, KeyError, TypeError, RecursionError):
        return None
    return Record(**{name: data[name] for name in _TYPES})


def read_all(entries: Mapping[str, str]) -> dict[str, Record]:
    """Every readable record, by its storage key."""
    return {key: record for key, stored in entries.items() if (record := read(stored))}


def key_for(question_id: str, entries: Mapping[str, str]) -> str:
    """Where this question's record is or will be kept, stepping around unreadable entries."""
    for key, record in read_all(entries).items():
        if record.id == question_id:
            return key
    keys = (PREFIX + question_id + (f"#{n}" if n > 1 else "") for n in count(1))
    return next(key for key in keys if key not in entries)


def to_csv(records: Iterable[Record]) -> str:
    """A table to hand in. It starts with the byte-order mark that tells Excel it is UTF-8."""
    out = io.StringIO()
    writer = csv.writer(out, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["id", "kind", "question", "answer", "result", "attempts", "help", "saved_at"])
    for r in records:
        drawn = isinstance(r.response, list)
        answer = " ".join(f"{y:.3g}" for y in r.response) if drawn else r.response or ""
        row = [r.id, r.kind, r.prompt, answer, r.status, r.attempts, r.help, r.saved_at]
        writer.writerow([as_text(cell) if isinstance(cell, str) else cell for cell in row])
    return "\ufeff" + out.getvalue()


def as_text(text: str) -> str:
    """Mark as text whatever a spreadsheet would run as a formula, or turn into a date (1/4)."""
    start = text.lstrip()[:1]
    is_fraction = start.isdigit() and "/" in text
    is_formula = start in tuple("=+-@＝＋－＠") or text.startswith(("\t", "\r", "\n"))
    return f"'{text}" if is_formula or is_fraction else text
