"""System calls that fail on demand, in a server and in all the processes that it starts."""

import os

FAULTS = """
import errno, os, sys
from pathlib import Path

def trip(name):
    try:
        (Path(__file__).parent / name).unlink()
    except FileNotFoundError:
        return
    raise OSError(errno.EAGAIN, os.strerror(errno.EAGAIN))

def audit(event, arguments):
    if event == "os.fork":
        trip("fork")
    elif event == "subprocess.Popen":
        for word in ["ipykernel_launcher", "ctwidgets.server.warm"]:
            if word in arguments[1]:
                trip(word)

def setpgid(*arguments, real=os.setpgid):
    trip("setpgid")
    real(*arguments)

sys.addaudithook(audit)
os.setpgid = setpgid
if (Path(__file__).parent / "warm_up").exists():
    from ctwidgets import simulation
    is_warm = "ctwidgets.server.warm" in sys.orig_argv
    simulation.warm_up = lambda: is_warm and trip("warm_up")
"""


class Faults:
    """Makes system calls fail as on a computer with no process to spare. Give a server its `env`.

    A name is "fork", "setpgid", the module of a process that then cannot be started, or "warm_up"
    for the warm process's loading of the simulators, which must be named before the server starts.
    """

    def __init__(self, folder):
        self._folder = folder
        (folder / "sitecustomize.py").write_text(FAULTS)
        paths = [str(folder), os.environ.get("PYTHONPATH")]
        self.env = {"PYTHONPATH": os.pathsep.join(filter(None, paths))}

    def fail_once(self, *names):
        for name in names:
            (self._folder / name).touch()

    def is_pending(self, name):
        return (self._folder / name).exists()
