"""Whatever becomes of numba's cache, a simulation runs and gives the same result."""

import shutil
import sys

import numba
import numpy as np
import pytest

from ctwidgets import Scenario, simulation
from ctwidgets.simulation import _compiled
from tests.support.simulation import PACKAGE, python

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses XDG_CACHE_HOME or rlimits")

SIMULATE = """
print(simulation.epidemics(Scenario(), n=100, runs=50, rng=1)["infected"].sum())
from ctwidgets.simulation._compiled import BY_COMPONENT
print("loaded" if BY_COMPONENT.run.stats.cache_hits else "compiled")
"""
# Folders and empty files can still be made, but every write raises OSError.
FILL_THE_DISK = """
import resource
resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
"""


def simulate(*, first="", **options):
    """Whether a new process "loaded" or "compiled" its kernel."""
    infected, how = python(first + SIMULATE, **options).split()
    assert int(infected) == simulation.epidemics(Scenario(), n=100, runs=50, rng=1).infected.sum()
    return how


@pytest.fixture(scope="module")
def sound_cache(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    assert simulate(NUMBA_CACHE_DIR=str(folder)) == "compiled"
    return folder


@pytest.fixture
def cache(sound_cache, tmp_path):
    return shutil.copytree(sound_cache, tmp_path / "cache")


@on_linux
def test_a_full_disk_stops_neither_kernel(tmp_path):
    large_outbreak = "simulation.outbreak(Scenario(), n=2000, rng=1)"
    assert simulate(first=FILL_THE_DISK + large_outbreak, NUMBA_CACHE_DIR=str(tmp_path))
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


@pytest.mark.parametrize(
    ("pattern", "damage"),
    [("*.nbi", lambda data: bytes(len(data))), ("*.nbc", lambda data: data[: len(data) // 2])],
    ids=["index of zeros", "truncated code"],
)
def test_a_damaged_cache_is_replaced(cache, pattern, damage):
    (path,) = cache.rglob(pattern)
    path.write_bytes(damage(path.read_bytes()))
    assert [simulate(NUMBA_CACHE_DIR=str(cache)) for _ in range(2)] == ["compiled", "loaded"]


def test_a_cache_that_can_be_neither_read_nor_replaced_is_passed_over(cache):
    # A folder in the file's place stops even root, whom permissions would not.
    (index,) = cache.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert simulate(NUMBA_CACHE_DIR=str(cache)) == "compiled"


@on_linux
def test_a_read_only_install_caches_for_the_user_and_runs_even_without_a_cache(tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "ctwidgets", ignore=shutil.ignore_patterns("__pycache__"))
    blocked = tmp_path / "ctwidgets/simulation/__pycache__"
    blocked.touch()
    caches = [tmp_path / "cache", tmp_path / "cache", blocked]
    outcomes = [simulate(folder=tmp_path, XDG_CACHE_HOME=str(cache)) for cache in caches]
    assert outcomes == ["compiled", "loaded", "compiled"]


def test_numbas_private_option_nrt_still_turns_reference_counting_off():
    """Passing this lets the upper bound on numba rise."""

    def allocate():
        return np.zeros(1)[0]

    assert _compiled.OPTIONS["_nrt"] is False
    assert numba.njit(allocate)() == 0
    with pytest.raises(numba.TypingError):  # without reference counting, nothing can allocate
        numba.njit(**_compiled.OPTIONS)(allocate)()
