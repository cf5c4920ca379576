"""How much time and room the frames of one explorer may take."""

import time

SECONDS = 10.0  # of the processor, for each explorer
PAGE_BYTES = 1_100_000  # compressed, for all those on a page
_MOST_BYTES, _LEAST_BYTES = 550_000, 40_000
_STRETCH = 6  # how far past its time an explorer may go for the frames that it most needs
_PATIENCE = 30  # one that only waits is charged a second for every so many


class Budget:
    """`room` is what is left of the page, for this explorer and so many `others` after it."""

    def __init__(self, effort: float, room: int, others: int) -> None:
        seconds, most = SECONDS * effort, max(room - others * _LEAST_BYTES, _LEAST_BYTES)
        self._usual = seconds, min(room / (others + 1), _MOST_BYTES)
        self._utmost = seconds * _STRETCH, most
        self._began = time.process_time(), time.monotonic()
        self._charged = 0.0

    def charge(self, seconds: float) -> None:
        """Count time that another process took."""
        self._charged += seconds

    @property
    def seconds(self) -> float:
        """The time so far."""
        busy, passed = time.process_time() - self._began[0], time.monotonic() - self._began[1]
        return max(busy + self._charged, passed / _PATIENCE)

    def allows(self, seconds: float, size: float, *, if_needed: bool = False) -> bool:
        """May the explorer take this much in all?"""
        most_seconds, most_bytes = self._utmost if if_needed else self._usual
        return seconds <= most_seconds and size <= most_bytes
