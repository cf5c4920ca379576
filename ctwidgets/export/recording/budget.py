"""How much time and room the frames of one explorer may take."""

import time

SECONDS = 10.0  # of the processor, for each explorer
PAGE_BYTES = 1_100_000  # compressed, for all those on a page
# How many times that long an explorer may take: for finer steps, for the frames that it had better
# have, and for those that it most needs.
USUAL, WANTED, NEEDED = 1.0, 2.5, 6.0
_MOST_BYTES, _LEAST_BYTES = 550_000, 40_000
_PATIENCE = 30  # one that only waits is charged a second for every so many


class Budget:
    """`room` is what is left of the page, for this explorer and so many `others` after it."""

    def __init__(self, effort: float, room: int, others: int) -> None:
        self._seconds = SECONDS * effort
        self._share = min(room / (others + 1), _MOST_BYTES)
        self._utmost = max(room - others * _LEAST_BYTES, _LEAST_BYTES)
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

    def allows(self, seconds: float, size: float, need: float = USUAL) -> bool:
        """May the explorer take this much in all?"""
        room = self._utmost if need == NEEDED else self._share
        return seconds <= need * self._seconds and size <= room
