"""Exact results that `ctwidgets serve` works out once, for all its pages.

Anywhere else the table is empty, and a `remembered` function is simply called.
"""

import hashlib
import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from ctwidgets._draft import is_drafting

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

MOST_BYTES = 16_000_000

# Results are kept pickled, so that each caller gets a copy of its own. No page adds to the table.
TABLE: dict[bytes, bytes] = {}
_room = 0  # bytes that may still be recorded


def remembered(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Mark a function whose result depends on its arguments alone, and on nothing random."""
    name = f"{function.__module__}.{function.__qualname__}"

    @wraps(function)
    def recall(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        key = _key(name, args, kwargs, is_drafting()) if TABLE or _room else None
        if key in TABLE:
            return pickle.loads(TABLE[key])
        result = function(*args, **kwargs)
        if key and _room:
            _record(key, pickle.dumps(result))
        return result

    return recall


@contextmanager
def recording() -> Iterator[None]:
    """Add to the table what is worked out meanwhile, up to MOST_BYTES."""
    global _room
    _room = MOST_BYTES
    try:
        yield
    finally:
        _room = 0


def _record(key: bytes, result: bytes) -> None:
    global _room
    if (size := len(key) + len(result)) <= _room:
        TABLE[key] = result
        _room -= size


def _key(*call: Any) -> bytes | None:
    """Equal calls may have different keys, which only costs time. Different calls never share."""
    try:
        return hashlib.sha256(pickle.dumps(call)).digest()
    except Exception:  # the function itself says what is wrong with such arguments
        return None
