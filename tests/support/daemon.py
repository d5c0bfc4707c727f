"""The real daemon, run as a service manager would run it."""

import json
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import threading
from http.client import HTTPConnection, HTTPMessage
from pathlib import Path
from typing import Any

from .build import SANITIZER_REPORT, TM16CTL, TM16D, as_bytes, environment, run
from .connection import Connection
from .waiting import TIMEOUT, wait_for


class Daemon:
    def __init__(self, sections: str, daemon_keys: str = "",
                 env: dict[str, str] | None = None) -> None:
        # Not pytest's tmp_path: a socket's path has room for only 107 bytes.
        self.directory = Path(tempfile.mkdtemp(prefix="tm16d-"))
        self.config_path = self.directory / "tm16d.conf"
        self.socket_path = self.directory / "tm16d.sock"
        self.state_dir = self.directory / "state"
        self.state_dir.mkdir()
        self.notifications: list[str] = []  # One NAME=VALUE each, since the last launch.
        self.headers = HTTPMessage()  # Of the last reply to http().
        self.wrapper: list[str] = []  # A command that the next launch goes through.
        self._connections: list[Connection] = []
        self._process: subprocess.Popen[bytes] | None = None

        # Bound but not listening, this keeps parallel tests off the port and lets the daemon on.
        self._reservation = socket.socket()
        self._reservation.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self._reservation.bind(("127.0.0.1", 0))
        self.port = self._reservation.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"

        self._notify = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self._notify.bind(str(self.directory / "notify"))
        self._listener = threading.Thread(target=self._collect_notifications, daemon=True)
        self._listener.start()

        self.env = environment({"NOTIFY_SOCKET": self._notify.getsockname()}, env)
        self.daemon_keys = daemon_keys
        self.write_config(sections)

    def _collect_notifications(self) -> None:
        while message := self._notify.recv(65536):
            self.notifications.extend(message.decode().splitlines())

    def write_config(self, sections: str) -> None:
        """A key in daemon_keys replaces the harness's own; {port} there is the reserved port."""
        given = _unindent(self.daemon_keys).replace("{port}", str(self.port))
        own = {"http": f"127.0.0.1:{self.port}", "socket": self.socket_path,
               "state_dir": self.state_dir}
        lines = [f"{key} = {value}" for key, value in own.items()
                 if not re.search(rf"^{key}\s*=", given, re.MULTILINE)]
        text = "\n".join(["[daemon]", *lines, given, _unindent(sections), ""])
        self.config_path.write_bytes(as_bytes(text))

    def launch(self) -> None:
        self.notifications.clear()
        with open(self.directory / "log", "ab") as log:
            self._process = subprocess.Popen([*self.wrapper, TM16D, "--config", self.config_path],
                                             env=self.env, stdin=subprocess.DEVNULL, stdout=log,
                                             stderr=log)
        self.pid = self._process.pid
        self._wait_until_ready(0)

    def _wait_until_ready(self, since: int) -> None:
        wait_for(lambda: "READY=1" in self.notifications[since:] or not self.running(),
                 explain=self.log)
        assert self.running(), f"the daemon exited:\n{self.log()}"

    def running(self) -> bool:
        return self._process is not None and self._process.poll() is None

    def log(self) -> str:
        """All that the daemon has printed, over every launch."""
        return (self.directory / "log").read_text(errors="backslashreplace")

    def reload(self, sections: str | None = None) -> None:
        """Send SIGHUP, and wait until the daemon has taken or refused the config."""
        assert self._process
        if sections is not None:
            self.write_config(sections)
        since = len(self.notifications)
        self._process.send_signal(signal.SIGHUP)
        self._wait_until_ready(since)

    def stop(self) -> None:
        """Send SIGTERM, and fail unless the daemon ends cleanly."""
        if self._process is not None:
            self.terminate()
            self.wait()

    def terminate(self) -> None:
        assert self._process
        self._process.terminate()

    def wait(self) -> None:
        assert self._process
        try:
            status = self._process.wait(TIMEOUT)
        finally:
            self.kill()
        assert status == 0, f"exit status {status}:\n{self.log()}"

    def kill(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.wait()
            self._process = None

    def restart(self) -> None:
        """Stop the daemon if it still runs, then launch it with the same files."""
        self.stop()
        self.launch()

    def close(self) -> None:
        try:
            self.stop()
            assert not SANITIZER_REPORT.search(self.log()), self.log()
        finally:
            print(self.log())  # pytest shows this only beside a failure.
            self._notify.sendto(b"", self._notify.getsockname())
            self._listener.join()
            for connection in self._connections:
                connection.close()
            self._notify.close()
            self._reservation.close()
            shutil.rmtree(self.directory)

    def curl(self, path: str, *args: Any, input: str | bytes | None = None) -> tuple[int, Any]:
        done = run("curl", "--disable", "--silent", "--show-error", "--noproxy", "*",
                   "--write-out", "\n%{http_code}", *args, self.url + path, input=input)
        assert done.returncode == 0, done.stderr
        body, _, status = done.stdout.rpartition("\n")
        return int(status), json.loads(body) if body else None

    def http(self, method: str, path: str, body: Any = None,
             headers: dict[str, str] | None = None) -> tuple[int, Any]:
        """Return the status and the JSON reply, or its text if it is of another type."""
        if body is not None:
            body = as_bytes(body if isinstance(body, (str, bytes)) else json.dumps(body))
        connection = HTTPConnection("127.0.0.1", self.port, timeout=TIMEOUT)
        try:
            connection.request(method, path, body, headers or {})
            reply = connection.getresponse()
            text = reply.read().decode()
        finally:
            connection.close()
        self.headers = reply.headers
        is_json = text and reply.headers.get_content_type() == "application/json"
        return reply.status, json.loads(text) if is_json else text

    def connect(self) -> Connection:
        self._connections.append(Connection(self.socket_path))
        return self._connections[-1]

    def call(self, op: str, /, **args: Any) -> Any:
        with Connection(self.socket_path) as connection:
            return connection.call(op, **args)

    def do(self, op: str, /, **args: Any) -> Any:
        """As call(), for an operation that must succeed."""
        reply = self.call(op, **args)
        assert reply["ok"], reply
        return reply

    def subscribe(self, **args: Any) -> Connection:
        connection = self.connect()
        reply = connection.call("subscribe", **args)
        assert reply["ok"], reply
        return connection

    def state(self, name: str | None = None) -> Any:
        reply = self.do("get", display=name) if name else self.do("get")
        del reply["ok"]
        return reply

    def ctl(self, *args: Any,
            input: str | bytes | None = None) -> subprocess.CompletedProcess[str]:
        return run(TM16CTL, "--socket", self.socket_path, *args, input=input)


def _unindent(text: str) -> str:
    return re.sub(r"^[ \t]+", "", text, flags=re.MULTILINE)
