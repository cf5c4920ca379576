"""The kernels, compiled and run on threads. This brings in numba, so import it only on need."""

from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from hashlib import sha256
from inspect import getfile, getmembers, isfunction
from pathlib import Path
from queue import Empty, SimpleQueue
from types import ModuleType
from typing import Any, NamedTuple

import numba
import numpy as np
from numba.extending import register_jitable

from ctwidgets.simulation import _component_kernel, _keys, _person_kernel, _queue
from ctwidgets.simulation._person_kernel import Array

CORES: int = vars(numba.config)["NUMBA_NUM_THREADS"]
MEMORY_FOR_THREADS = 2 * 2**30
MOST_BLOCKS = 256
LEAST_BLOCK = 100_000  # potential infections, so that a block outweighs handing it out
REPORT_EVERY = 0.1  # seconds


class Kernel(NamedTuple):
    run: Callable[..., Any]
    workspace: Callable[[int], Any]
    bytes_per_person: int


def _compile(main: ModuleType, *helpers: ModuleType) -> Kernel:
    # The kernels allocate nothing, so they can do without numba's reference counting.
    options: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
    sources = sha256()
    for module in main, *helpers:
        sources.update(Path(getfile(module)).read_bytes())
        for _, function in getmembers(module, isfunction):
            if function.__module__ == module.__name__:
                register_jitable(forceinline=True, **options)(function)
    # numba names its cache after the function, and would not notice a change in another file.
    main.run.__qualname__ = f"run_{sources.hexdigest()[:12]}"
    try:
        run = numba.njit(nogil=True, cache=True, **options)(main.run)
    except RuntimeError:  # neither the package's folder nor the user's cache is writable
        run = numba.njit(nogil=True, **options)(main.run)
    return Kernel(run, main.workspace, main.BYTES_PER_PERSON)


BY_PERSON = _compile(_person_kernel, _keys, _queue)
BY_COMPONENT = _compile(_component_kernel)


def run_one(rules: _person_kernel.Rules, work: Any, key: np.uint64, infected: Array) -> float:
    """Run 0 of the person-by-person kernel, leaving its people in `work`."""
    stop = np.zeros(1, bool)
    BY_PERSON.run(rules, work, key, 0, infected[:0], stop)
    return _supervise([lambda: BY_PERSON.run(rules, work, key, 0, infected, stop)], stop)[0]


def run_many(
    kernel: Kernel,
    rules: Any,
    key: np.uint64,
    *,
    capacity: int,
    runs: int,
    threads: int | None,
    report: Callable[[int, int], None],
) -> Array:
    """The number infected in each run. A run's random numbers depend only on `key` and its row."""
    infected, stop = np.empty(runs, np.int64), np.zeros(1, bool)
    # No runs, but it compiles here, where Ctrl-C can reach it.
    kernel.run(rules, kernel.workspace(1), key, 0, infected[:0], stop)

    block = max(runs // MOST_BLOCKS, LEAST_BLOCK // capacity, 1)
    waiting: SimpleQueue[int] = SimpleQueue()
    for first in range(0, runs, block):
        waiting.put(first)
    finished: list[int] = []

    def take_blocks() -> None:
        work = kernel.workspace(capacity)
        while not stop[0]:
            try:
                first = waiting.get_nowait()
            except Empty:
                return
            rows = infected[first : first + block]
            kernel.run(rules, work, key, first, rows, stop)
            finished.append(len(rows))

    affordable = MEMORY_FOR_THREADS // (capacity * kernel.bytes_per_person)
    threads = min(threads or CORES, waiting.qsize(), max(affordable, 1))
    _supervise([take_blocks] * threads, stop, lambda: report(sum(finished), runs))
    return infected


def _supervise(
    jobs: list[Callable[[], Any]], stop: Array, report: Callable[[], None] = lambda: None
) -> list[Any]:
    """Give each job a thread. Compiled code cannot see Ctrl-C, so wait here and raise `stop`."""
    # A pool per call: no thread outlives it, so the process stays safe to fork.
    with ThreadPoolExecutor(len(jobs)) as pool:
        try:
            futures = [pool.submit(job) for job in jobs]
            while True:
                done, pending = wait(futures, REPORT_EVERY, FIRST_EXCEPTION)
                results = [future.result() for future in done]
                report()
                if not pending:
                    return results
        finally:
            stop[0] = True
