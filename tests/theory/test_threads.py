"""Explorers call theory from background threads. SciPy 1.15 shows these faults: see test-oldest."""

import multiprocessing
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import integrate

from ctwidgets import Scenario, theory
from tests.support.accuracy import EPIDEMIC, GROWTH, assert_within
from tests.support.running import PATIENCE


def last_share(scenario):
    return theory.epidemic_curve(scenario)["susceptible"].iloc[-1]


@pytest.fixture
def _restless_threads():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


@pytest.mark.usefixtures("_restless_threads")
def test_threads_do_not_disturb_one_another():
    functions = [(theory.growth_rate, GROWTH)] * 2
    functions += [(theory.final_size, EPIDEMIC), (last_share, EPIDEMIC)]
    calls = [(*pair, Scenario(p=p)) for p in np.linspace(0.1, 0.7, 4) for pair in functions]
    with ThreadPoolExecutor(4) as pool:
        together = [pool.submit(function, s) for function, _, s in calls]
    for future, (function, accuracy, s) in zip(together, calls, strict=True):
        assert_within(2 * accuracy, future.result(), function(s))


@pytest.mark.skipif(sys.platform != "linux", reason="multiprocessing forks only on Linux")
@pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")
def test_a_child_forked_during_a_solution_can_solve_too(monkeypatch):
    odeint, solving = integrate.odeint, threading.Event()

    def announce_and_solve(*arguments, **options):
        if not solving.is_set():
            solving.set()
            threading.Event().wait(0.2)  # leaves the other thread room to fork
        return odeint(*arguments, **options)

    monkeypatch.setattr(integrate, "odeint", announce_and_solve)
    s = Scenario(p=0.5)
    with ThreadPoolExecutor(1) as threads:
        ours = threads.submit(theory.growth_rate, s)
        assert solving.wait(PATIENCE)
        with multiprocessing.get_context("fork").Pool(1) as children:
            theirs = children.apply_async(theory.growth_rate, [s]).get(PATIENCE)
    assert_within(2 * GROWTH, theirs, ours.result())
