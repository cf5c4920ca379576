"""A bad network and a slow laptop."""

import socket
import threading
from contextlib import suppress


class Wifi:
    """A relay on loopback to a server of ours, which can lose what it carries."""

    def __init__(self, server):
        self._port = server.port
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._open = []
        self._deaf = {"up": set(), "down": set()}
        self.is_down = False
        self.url = server.url.replace(f":{server.port}/", f":{self._listener.getsockname()[1]}/")
        threading.Thread(target=self._accept, daemon=True).start()

    def swallow(self, *directions):
        """From now on the open connections carry nothing "up", or "down", and say nothing of it."""
        for direction in directions or self._deaf:
            self._deaf[direction].update(self._open)

    def cut(self):
        connections, self._open = self._open, []
        for pair in connections:
            _close(*pair)

    def _accept(self):
        with suppress(OSError):
            while True:
                browser, _ = self._listener.accept()
                if self.is_down:
                    _close(browser)
                    continue
                pair = browser, socket.create_connection(("127.0.0.1", self._port))
                self._open.append(pair)
                for direction in "up", "down":
                    threading.Thread(
                        target=self._carry, args=(pair, direction), daemon=True
                    ).start()

    def _carry(self, pair, direction):
        source, sink = pair if direction == "up" else reversed(pair)
        with suppress(OSError):
            while data := source.recv(65536):
                if pair not in self._deaf[direction]:
                    sink.sendall(data)
        _close(*pair)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        _close(self._listener)
        self.cut()


def _close(*sockets):
    for each in sockets:
        with suppress(OSError):
            each.shutdown(socket.SHUT_RDWR)
        each.close()


STALL = "ms => { for (const end = performance.now() + ms; performance.now() < end; ); }"
# anywidget makes a blob of each model's script while that model's two seconds are running.
STALL_AS_WIDGETS_START = f"""{{
  const create = URL.createObjectURL;
  let hasStalled = false;
  URL.createObjectURL = (blob) => {{
    if (blob.type.includes("javascript") && !hasStalled) {{
      hasStalled = window.hasStalled = true;
      ({STALL})(2500);
    }}
    return create(blob);
  }};
}}"""


def slow_down(page, times):
    session = page.context.new_cdp_session(page)
    session.send("Emulation.setCPUThrottlingRate", {"rate": times})
