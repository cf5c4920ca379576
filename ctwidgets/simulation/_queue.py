"""A queue of each person's next event, in Python that numba can compile.

It is a tournament tree: the second half of the nodes are the people, and node i holds the earlier
of nodes 2i and 2i + 1. Unlike a heap's, an update follows a path that is known in advance, so it
needs no unpredictable branch. Only the subtree under `root` is in use.

A time carries its owner's row in its last bits, which halves the work. The price is that two times
that differ only in those bits, by under a relative 2e-12 among 5,000 people, may swap places.
"""

from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

NEVER = 1e308  # inf has no bits to spare


class Queue(NamedTuple):
    times: NDArray[np.float64]
    bits: NDArray[np.int64]  # the same memory
    leaves: int  # a power of two, and the root of the subtree that holds only person 0


def empty_queue(capacity: int) -> Queue:
    leaves = 1 << (capacity - 1).bit_length()
    times = np.empty(2 * leaves)
    return Queue(times, times.view(np.int64), leaves)


def widen(queue: Queue, root: int) -> int:
    """The root of a subtree with room for twice as many."""
    first, count = root + 1, 1
    while count * root <= queue.leaves:
        for node in range(first, first + count):
            queue.times[node] = inf
        first, count = 2 * first, 2 * count
    return root // 2


def enqueue(queue: Queue, root: int, owner: int, time: float) -> None:
    """Replace a person's next event; an infinite time cancels it."""
    times, bits, leaves = queue
    node = (leaves + owner) & 0x7FFFFFFF  # lets numba skip its test for a negative index
    times[node] = min(time, NEVER)
    bits[node] = bits[node] & -leaves | owner
    time = times[node]
    while node > root:
        rival = times[node ^ 1]
        time = rival if rival < time else time
        node >>= 1
        times[node] = time


def next_owner(queue: Queue, root: int) -> int:
    return int(queue.bits[root] & (queue.leaves - 1))
