import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from ctwidgets.simulation import _compiled, _keys, _queue  # noqa: F401  lets numba call _keys


def test_the_ziggurat_layers_have_equal_areas():
    edges = _keys.EDGES
    areas = edges[1:-1] * np.diff(np.exp(-edges[1:]))
    assert areas == pytest.approx(edges[0] * np.exp(-edges[1]), rel=1e-9)


def test_keyed_waits_are_exponential_out_into_the_tail():
    @numba.njit
    def fill(waits):
        for index in range(len(waits)):
            waits[index] = _keys.exponential(_keys.derive(np.uint64(index), _keys.RETRY))

    waits = np.empty(10**7)
    fill(waits)
    edges = np.array([*np.arange(0, 11, 0.02), np.inf])
    counts, _ = np.histogram(waits, edges)
    assert stats.chisquare(counts, -np.diff(np.exp(-edges)) * len(waits)).pvalue > 1e-4


@given(st.lists(st.tuples(st.integers(0, 30), st.integers(0, 1000) | st.just(np.inf))))
def test_the_queue_offers_the_earliest_event(updates):
    queue, times = _queue.empty_queue(31), {}
    root = queue.leaves
    for owner, time in updates:
        owner = min(owner, len(times))
        if owner == len(times) and owner.bit_count() == 1:
            root = _queue.widen(queue, root)
        times[owner] = time
        _queue.enqueue(queue, root, owner, time)
        assert times[_queue.next_owner(queue, root)] == min(times.values())
