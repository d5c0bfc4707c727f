"""A real daemon for tm16ctl to talk to, and stand-ins that answer as a test needs."""

import json
import socket
import subprocess
import tempfile
import threading
from contextlib import ExitStack
from pathlib import Path

import pytest

from support import TIMEOUT, TM16CTL
from support.build import SANITIZER_REPORT, environment

DISPLAYS = """
    [display front]
    backend = sim
    chip = tm1623c
    digits = 4

    [display back]
    backend = sim
    chip = tm1624
    digits = 6
"""


@pytest.fixture
def daemon(start):
    return start(DISPLAYS)


@pytest.fixture
def folder():
    """A folder with a path short enough for sockets."""
    with tempfile.TemporaryDirectory(prefix="tm16ctl-") as path:
        yield Path(path)


@pytest.fixture
def stand_in(folder):
    """Make a socket that answers one request with `reply` or `reply(request)`, or never."""
    def answer(listener, reply):
        with listener.accept()[0] as client, client.makefile("rb") as lines:
            request = json.loads(lines.readline())
            reply = reply(request) if callable(reply) else reply
            client.sendall(reply if isinstance(reply, bytes) else f"{json.dumps(reply)}\n".encode())

    with ExitStack() as stack:
        def listen(reply=None, name="stand-in.sock"):
            listener = stack.enter_context(socket.socket(socket.AF_UNIX))
            listener.bind(str(folder / name))
            listener.listen()
            if reply is not None:
                threading.Thread(target=answer, args=(listener, reply), daemon=True).start()
            return folder / name

        yield listen


class Background:
    """A running tm16ctl. Its output goes to files, unless `stdout` is given."""

    def __init__(self, folder, args, stdout=None, env=None):
        self.folder = Path(tempfile.mkdtemp(dir=folder))
        with open(self.folder / "out", "wb") as out, open(self.folder / "err", "wb") as err:
            self.process = subprocess.Popen([TM16CTL, *map(str, args)], stdin=subprocess.PIPE,
                                            stdout=stdout or out, stderr=err, bufsize=0,
                                            env=environment(env))

    def out(self):
        return (self.folder / "out").read_bytes().decode(errors="replace")

    def err(self):
        return (self.folder / "err").read_text()

    def wait(self):
        return self.process.wait(TIMEOUT)

    def close(self):
        with self.process:
            self.process.kill()
        assert not SANITIZER_REPORT.search(self.err()), self.err()


@pytest.fixture
def spawn(daemon, folder):
    with ExitStack() as stack:
        def spawn_client(*args, **options):
            client = Background(folder, ["-s", daemon.socket_path, *args], **options)
            stack.callback(client.close)
            return client

        yield spawn_client
