"""Leaving no process behind, however an export ends."""

import os
import signal
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from types import FrameType
from typing import Any

import psutil

_SIGNALS = [
    getattr(signal, name)
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
    if hasattr(signal, name)
]
_GRACE = 5  # seconds in which a process may clear up after itself


@contextmanager
def signals_as_errors() -> Iterator[None]:
    """Raise SystemExit at the first signal to stop. Later ones would cut the clearing up short."""

    def stop(number: int, _: FrameType | None) -> None:
        for each in _SIGNALS:
            signal.signal(each, signal.SIG_IGN)
        raise SystemExit(128 + number)

    with _handling(stop):
        yield


@contextmanager
def signals_held() -> Iterator[None]:
    """Put off any signal to stop until the block has ended."""
    held: list[int] = []
    try:
        with _handling(lambda number, _: held.append(number)):
            yield
    finally:
        if held:
            signal.raise_signal(held[0])


@contextmanager
def _handling(handler: Any) -> Iterator[None]:
    # One that is ignored, as under nohup, stays so.
    heard = [each for each in _SIGNALS if signal.getsignal(each) != signal.SIG_IGN]
    is_main = threading.current_thread() is threading.main_thread()
    before = {each: signal.signal(each, handler) for each in heard if is_main}
    try:
        yield
    finally:
        for each, earlier in before.items():
            signal.signal(each, earlier)


def with_descendants(processes: Iterable[psutil.Process]) -> list[psutil.Process]:
    """Ask before ending any of them: an orphan can no longer be traced."""
    found = []
    for process in processes:
        with suppress(psutil.Error):
            found += [process, *process.children(recursive=True)]
    return found


def terminate(processes: Iterable[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.Error):
            process.terminate()


def kill(processes: list[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.Error):
            process.kill()
    wait_for(processes)


def wait_for(processes: list[psutil.Process]) -> None:
    """Wait a few seconds at most. psutil's own waits for an orphan until something reaps it."""
    deadline = time.monotonic() + _GRACE
    while any(map(_is_alive, processes)) and time.monotonic() < deadline:
        time.sleep(0.02)


def end_with(pid: int) -> None:
    """End this process, and all that it started, once that one has ended, even if it is killed."""

    def watch() -> None:
        # Not by reading a pipe, which on Windows can hang another thread's imports.
        with suppress(psutil.Error):
            other = psutil.Process(pid)
            while _is_alive(other):
                time.sleep(0.2)
        kill(psutil.Process().children(recursive=True))
        signal.raise_signal(signal.SIGTERM)
        time.sleep(_GRACE)
        kill(psutil.Process().children(recursive=True))
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _is_alive(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False
