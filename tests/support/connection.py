"""A client of the daemon's Unix socket."""

import json
import socket
import time
from pathlib import Path
from typing import Any

from .build import as_bytes
from .waiting import TIMEOUT


class Connection:
    def __init__(self, path: Path) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(TIMEOUT)
        self.socket.connect(str(path))
        self.reader = self.socket.makefile("rb")
        self.seen: list[Any] = []  # Every message read so far, also those next() skipped.

    def send(self, message: Any) -> None:
        """Send bytes as they are, a string as one line, and anything else as a line of JSON."""
        if not isinstance(message, bytes):
            message = (message if isinstance(message, str) else json.dumps(message)) + "\n"
        self.socket.sendall(as_bytes(message))

    def recv(self) -> Any:
        """The next message, or None once the daemon has closed the connection."""
        line = self.reader.readline()
        if not line:
            return None
        self.seen.append(json.loads(line.decode()))
        return self.seen[-1]

    def call(self, op: str, /, **args: Any) -> Any:
        self.send({"op": op, **args})
        return self.recv()

    def next(self, **match: Any) -> Any:
        """Skip to the next message that has all of these values."""
        __tracebackhide__ = True
        deadline = time.monotonic() + TIMEOUT
        try:
            while time.monotonic() < deadline and (message := self.recv()) is not None:
                if all(message.get(name) == value for name, value in match.items()):
                    return message
        except TimeoutError:
            pass
        raise AssertionError(f"no message with {match}; the last were {self.seen[-10:]}")

    def close(self) -> None:
        self.reader.close()
        self.socket.close()

    def __enter__(self) -> "Connection":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
