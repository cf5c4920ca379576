"""Quick, rough results, for a picture to show until the exact ones are ready."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_drafting = ContextVar("is_drafting", default=False)


@contextmanager
def drafting() -> Iterator[None]:
    """Within this, `theory` is right only to a few pixels. Keep that out of any readout."""
    token = _is_drafting.set(True)
    try:
        yield
    finally:
        _is_drafting.reset(token)


def is_drafting() -> bool:
    return _is_drafting.get()


def unless_drafting(usual: float, draft: float) -> float:
    return draft if is_drafting() else usual
