"""The `progress` option of long calls."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

Report = Callable[[int, int], None]
Progress = bool | Report

WIDTH = 30


@contextmanager
def reporting(progress: Progress, things: str = "runs") -> Iterator[Report]:
    """A function to call with how many of the things are done, and how many there are."""
    if callable(progress):
        yield progress
    elif progress is False:
        yield lambda done, total: None
    elif progress is True:
        try:
            yield partial(_draw_bar, things)
        finally:
            print(file=sys.stderr)
    else:
        raise TypeError(
            f"progress must be True, False or a function of (done, total), not {progress!r}"
        )


def bar(share: float, width: int = WIDTH) -> str:
    return f"[{'#' * int(width * share):{width}}]"


def _draw_bar(things: str, done: int, total: int) -> None:
    # Terminals and notebooks both redraw a line after a carriage return.
    line = f"\r{bar(done / total if total else 1)} {done:,} of {total:,} {things}"
    print(line, end="", file=sys.stderr, flush=True)
