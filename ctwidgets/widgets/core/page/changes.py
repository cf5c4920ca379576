"""Changing widgets safely and cheaply."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import ipywidgets

# Held while widgets are changed. JupyterLab runs callbacks and cells on different threads.
changing = threading.RLock()


def set_together(widget: ipywidgets.Widget, **traits: Any) -> None:
    with widget.hold_sync():
        for name, value in traits.items():
            setattr(widget, name, value)


def send_now() -> None:
    """Let the changes so far leave for the page, before more work is begun.

    A kernel sends from another thread, which waits up to 5 ms for the interpreter at each of a
    message's pieces. Flushing the output waits until that thread has caught up.
    """
    sys.stdout.flush()


@contextmanager
def sending_promptly() -> Iterator[None]:
    """Within this the kernel's sending thread waits only 0.1 ms, so changes leave as they come."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(min(usual, 1e-4))
    try:
        yield
    finally:
        sys.setswitchinterval(usual)
