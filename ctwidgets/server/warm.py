"""The warm process: it imports the libraries once, then forks a kernel for each request.

Run as `python -m ctwidgets.server.warm FD`. It reads a line of JSON from that socket for each
request, answers with a line, and ends when the socket closes. Its kernels then end too.
"""

import gc
import json
import os
import signal
import socket
import sys
from importlib import import_module
from typing import Any

import ipywidgets
import numpy as np
from ipykernel.kernelapp import IPKernelApp

from ctwidgets import simulation

# No module here may leave a thread running or make a widget: a fork would inherit neither.
PRELOADED = [
    "anywidget",
    "bqplot",
    "contourpy",
    "ctwidgets.theory",
    "ctwidgets.widgets",
    "ipykernel.debugger",
    "IPython.core.completerlib",
    "IPython.core.oinspect",
    "numba",
    "pandas",
    "scipy.integrate",
    "scipy.optimize.elementwise",
]


def main() -> None:
    for name in PRELOADED:
        import_module(name)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # finished kernels need no waiting for
    with socket.socket(fileno=int(sys.argv[1])) as server, server.makefile("rw") as lines:
        request = _answer_requests(lines)
    if request:
        _become_kernel(**request)


def _answer_requests(lines: Any) -> dict[str, Any] | None:
    """Returns a request in each forked child, and None here once the server has gone."""
    while line := lines.readline():
        request, pid = json.loads(line), None
        if request == "load simulators":
            simulation.warm_up()
        else:
            gc.freeze()  # or a child's collector would write to, and so copy, the shared memory
            if not (pid := os.fork()):
                return request
            # The server signals a kernel's whole group, which must not be this one.
            os.setpgid(pid, pid)
        print(json.dumps(pid), file=lines, flush=True)
    return None


def _become_kernel(arguments: list[str], env: dict[str, str], cwd: str) -> None:
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    # Python and numba reseed their own generators after a fork; numpy does not.
    np.random.seed()  # noqa: NPY002

    kernel = IPKernelApp.instance(parent_handle=os.getppid())
    kernel.initialize(arguments)
    ipywidgets.register_comm_target()  # which it does on import only inside a running kernel
    kernel.start()


if __name__ == "__main__":
    main()
