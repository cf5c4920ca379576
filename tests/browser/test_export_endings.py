"""An export that is stuck, stopped or killed leaves the old site whole, and no process behind."""

import signal
import subprocess
import sys
import time
from types import SimpleNamespace

import psutil
import pytest

from ctwidgets.cli.main import main
from ctwidgets.export import workers
from ctwidgets.export.pages import SIGNATURE
from ctwidgets.export.processes import with_descendants
from tests.support.running import is_alive, wait_for, write_notebook

HANG = """
import pathlib, subprocess, sys, time
def hang():
    subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"], start_new_session=True)
    pathlib.Path("stuck").touch()
    time.sleep(600)
"""
EXPLORER = """
from ctwidgets import Scenario, widgets
def endless(scenario):
    return scenario.pi if scenario.p == 0.5 else hang()
widgets.FunctionExplorer(Scenario(p=0.5), {"R": endless}, x="pi", controls=["p"])
"""


@pytest.fixture
def out(browser, tmp_path):
    """An earlier export, which must come through unchanged."""
    page = tmp_path / "out/endless.html"
    page.parent.mkdir()
    page.write_text(SIGNATURE)
    yield page.parent
    assert list(page.parent.iterdir()) == [page]
    assert page.read_text() == SIGNATURE


def test_an_explorer_that_never_returns_is_named(out, tmp_path, monkeypatch):
    def clock():
        """Jumps an hour once the function is stuck."""
        if not started and (tmp_path / "stuck").exists():
            started.extend(with_descendants(set(psutil.Process().children()) - earlier))
        return time.monotonic() + 3600 * bool(started)

    write_notebook(tmp_path / "endless.ipynb", HANG, EXPLORER)
    earlier, started = set(psutil.Process().children()), []
    monkeypatch.setattr(workers, "time", SimpleNamespace(monotonic=clock))
    named = "endless.ipynb could not be exported: FunctionExplorer.* running after 180 seconds"
    with pytest.raises(SystemExit, match=named):
        main(["export", str(out), str(tmp_path)])
    assert not any(map(is_alive, started))


@pytest.mark.skipif(sys.platform == "win32", reason="there, every signal kills")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
def test_a_signal_ends_all_that_it_started(out, tmp_path, name):
    write_notebook(tmp_path / "endless.ipynb", HANG, "hang()")
    command = [sys.executable, "-m", "ctwidgets", "export", out, tmp_path]
    with psutil.Popen(command, stderr=subprocess.PIPE, text=True) as export:
        try:
            wait_for((tmp_path / "stuck").exists, "the lesson to run")
            started = export.children(recursive=True)
        finally:
            export.send_signal(getattr(signal, name))
        code = export.wait()
        if name == "SIGTERM":
            assert (code, export.stderr.read()) == (143, "")
            assert not any(map(is_alive, started))
        wait_for(lambda: not any(map(is_alive, started)), "its processes to end")
