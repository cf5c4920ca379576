"""Kernels forked from a warm process: they start sooner, and share its memory."""

import asyncio
import json
import logging
import os
import signal
import socket
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.provisioning import LocalProvisioner

# macOS's system libraries are not safe to use after a fork, and Windows has none.
CAN_FORK = sys.platform == "linux"
LAUNCHER = [sys.executable, "-m", "ipykernel_launcher"]
PATIENCE = 120  # seconds for the warm process to answer
NO_FORKING = "Kernels cannot be forked, so pages will open more slowly."

log = logging.getLogger("ctwidgets")


class WarmProcess:
    """The server's side of `ctwidgets.server.warm`."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._turn = threading.Lock()

    def start(self) -> None:
        ours, theirs = socket.socketpair()
        # The writing end is never closed: however this process ends, the kernels see that it has.
        lifeline, _ = os.pipe()
        shared = [theirs.fileno(), lifeline]
        with ours, theirs:
            try:
                self._process = subprocess.Popen(
                    # -P, so that no file in the current folder is mistaken for a library.
                    [sys.executable, "-P", "-m", "ctwidgets.server.warm", *map(str, shared)],
                    stdin=subprocess.DEVNULL,
                    pass_fds=shared,
                    process_group=0,  # out of reach of Ctrl-C: the server stops it in good order
                )
            except OSError:
                log.warning(NO_FORKING)
            os.close(lifeline)
            ours.settimeout(PATIENCE)
            self._lines = ours.makefile("rw")

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            process.wait()

    async def ask(self, request: Any) -> Any:
        """The warm process's answer, or None if it is not running or could not fork."""
        return await asyncio.to_thread(self._ask, request)

    def _ask(self, request: Any) -> Any:
        with self._turn:
            if not self._process:
                return None
            try:
                print(json.dumps(request), file=self._lines, flush=True)
                return json.loads(self._lines.readline())
            except (OSError, ValueError):
                if self._process:
                    log.warning(NO_FORKING)
                self.stop()
                return None


WARM = WarmProcess()
# Pages are made one at a time, and a kernel starts only after those that were already waiting.
# A crowd then has its text and first cards before its kernels take the processors.
QUEUE = asyncio.Lock()


class ForkingProvisioner(LocalProvisioner):
    """Forks each kernel from the warm process if it can, and starts an ordinary one if not."""

    async def pre_launch(self, **kwargs: Any) -> dict[str, Any]:
        async with QUEUE:
            pass
        return await super().pre_launch(**kwargs)

    async def launch_kernel(self, cmd: list[str], **kwargs: Any) -> KernelConnectionInfo:
        request = {"arguments": cmd[len(LAUNCHER) :], "env": kwargs["env"], "cwd": kwargs["cwd"]}
        if pid := await WARM.ask(request):
            with suppress(psutil.NoSuchProcess):
                self.process = _Forked(pid)  # type: ignore[assignment]
                self.pid = self.pgid = pid
                self.cwd = kwargs["cwd"]
                return self.connection_info
        return await super().launch_kernel(cmd, **kwargs)

    async def send_signal(self, signum: int) -> None:
        # Jupyter interrupts a kernel before it kills it, which only makes the kernel complain.
        if signum != signal.SIGINT:
            await super().send_signal(signum)


class _Forked:
    """As much of `subprocess.Popen` as a provisioner uses, for a process that is not our child."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int) -> None:
        self._process = psutil.Process(pid)

    def poll(self) -> int | None:
        with suppress(psutil.NoSuchProcess):
            if self._process.is_running() and self._process.status() != psutil.STATUS_ZOMBIE:
                return None
        return 0

    wait = poll  # called only once poll has seen the process end

    def send_signal(self, number: int) -> None:
        with suppress(psutil.NoSuchProcess):
            self._process.send_signal(number)


async def prepare(folder: Path, private: Path) -> None:
    """Compile the simulators, then rehearse the lessons, for their pages and their kernels."""
    if await _rehearse():
        await WARM.ask("load simulators")
    results = private / "results.pickle"
    if await _rehearse(str(folder), str(results)):
        await WARM.ask(["remember", str(results)])


async def _rehearse(*arguments: str) -> bool:
    """Run `rehearsal` at low priority. If it fails, each kernel does that work for itself."""
    command = [sys.executable, "-P", "-m", "ctwidgets.server.rehearsal", *arguments]
    try:
        process = psutil.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
    except OSError:
        return False
    try:
        process.nice(psutil.IDLE_PRIORITY_CLASS if os.name == "nt" else 19)
        return await asyncio.to_thread(process.wait) == 0
    finally:
        with suppress(psutil.NoSuchProcess):
            process.kill()
