"""A real Mosquitto on loopback, driven through its own command-line clients."""

import json
import shutil
import socket
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Any, NamedTuple

from .build import run
from .waiting import wait_for

MOSQUITTO = shutil.which("mosquitto") or "/usr/sbin/mosquitto"


class Message(NamedTuple):
    topic: str
    text: str
    retained: bool

    @property
    def json(self) -> Any:
        return json.loads(self.text)


def _reserve_port() -> socket.socket:
    reservation = socket.socket()
    reservation.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    reservation.bind(("127.0.0.1", 0))
    return reservation


class Broker:
    """The daemons use `port`, which `options` configures. The test has an open port of its own."""

    def __init__(self) -> None:
        self.directory = Path(tempfile.mkdtemp(prefix="tm16d-mqtt-"))
        self.directory.chmod(0o755)  # Run by root, Mosquitto becomes another user.
        self._reservations = [_reserve_port(), _reserve_port()]
        self.port, self._own_port = (r.getsockname()[1] for r in self._reservations)
        self._client = ["-h", "127.0.0.1", "-p", str(self._own_port)]
        self._processes: list[subprocess.Popen[bytes]] = []
        self.messages: list[Message] = []

    def start(self, options: str = "allow_anonymous true") -> None:
        config = self.directory / "mosquitto.conf"
        config.write_text("per_listener_settings true\n"
                          f"listener {self._own_port} 127.0.0.1\nallow_anonymous true\n"
                          f"listener {self.port} 127.0.0.1\n{options}\n")
        self.process = subprocess.Popen([MOSQUITTO, "-c", config], stderr=subprocess.DEVNULL)
        self._processes.append(self.process)
        wait_for(lambda: run("mosquitto_pub", *self._client, "-t", "up", "-r", "-m", "1")
                 .returncode == 0)

        self.messages = []
        watcher = subprocess.Popen(["mosquitto_sub", *self._client, "-V", "5", "-t", "#",
                                    "--retain-as-published", "-F", "%r %x %t"],
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self._processes.append(watcher)
        threading.Thread(target=self._collect, args=(watcher, self.messages), daemon=True).start()
        self.last("up")

    @staticmethod
    def _collect(watcher: "subprocess.Popen[bytes]", messages: list[Message]) -> None:
        assert watcher.stdout
        with watcher.stdout:
            for line in watcher.stdout:
                retained, data, topic = line.decode().rstrip("\n").split(" ", 2)
                text = bytes.fromhex(data).decode(errors="replace")
                messages.append(Message(topic, text, retained == "1"))

    def stop(self) -> None:
        while self._processes:
            self._processes[-1].kill()
            self._processes.pop().wait()

    def close(self) -> None:
        self.stop()
        for reservation in self._reservations:
            reservation.close()
        shutil.rmtree(self.directory)

    def section(self, *keys: str, node: str = "hall", host: str = "127.0.0.1") -> str:
        return "\n".join(["[mqtt]", f"host = {host}", f"port = {self.port}", f"node = {node}",
                          *keys, ""])

    def publish(self, topic: str, payload: str | bytes = "", retain: bool = False) -> None:
        done = run("mosquitto_pub", *self._client, "-q", "1", "-t", topic,
                   "-s" if payload else "-n", *["-r"] * retain, input=payload)
        assert done.returncode == 0, done.stderr

    def on(self, topic: str) -> list[Message]:
        return [message for message in list(self.messages) if message.topic == topic]

    def last(self, topic: str, text: str | None = None, /, **fields: Any) -> Message:
        """Wait until the last message on a topic is this text, or JSON with these values."""
        __tracebackhide__ = True

        def matches() -> list[Message]:
            return [message for message in self.on(topic)[-1:] if text in (None, message.text)
                    and (not fields or fields.items() <= message.json.items())]

        return wait_for(matches, explain=lambda: (topic, self.on(topic)[-3:]))[0]
