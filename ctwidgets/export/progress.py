"""How far an export has got: a bar in a terminal, and plain lines in a log."""

import shutil
import sys
import time

from ctwidgets._progress import bar

_QUIET_SECONDS = 60  # after which a log is told what is going on


class Progress:
    def __init__(self, total: int, things: str) -> None:
        self._total, self._things, self._done = total, things, 0
        self._began = self._spoke = time.monotonic()
        self._is_terminal = sys.stdout.isatty()
        self._shown = ""

    def show(self, part_done: float, doing: list[tuple[str, str]]) -> None:
        """`doing` has a name and a few words for each thing begun. They amount to `part_done`."""
        minutes, seconds = divmod(int(time.monotonic() - self._began), 60)
        count = f"{self._done} of {self._total} {self._things}, {minutes}:{seconds:02}"
        if self._is_terminal:
            share = (self._done + part_done) / self._total
            words = " | ".join(f"{name[:8]}: {words}" for name, words in doing)
            self._redraw(f"{bar(share, width=16)} {count}  {words}")
        elif time.monotonic() - self._spoke > _QUIET_SECONDS:
            words = "; ".join(f"{name}: {words}" for name, words in doing)
            self._say(f"{count}. Now at {words}")

    def finished(self, words: str) -> None:
        self._done += 1
        self.clear()
        self._say(f"[{self._done}/{self._total}] {words}")

    def clear(self) -> None:
        self._redraw("")

    def _say(self, line: str) -> None:
        self._spoke = time.monotonic()
        print(line, flush=True)

    def _redraw(self, line: str) -> None:
        # Spaces rub the last line out, as an old Windows console knows no escape codes.
        line = line[: shutil.get_terminal_size().columns - 1]
        if line != self._shown:
            print(f"\r{line:{len(self._shown)}}\r", end="", flush=True)
            self._shown = line
