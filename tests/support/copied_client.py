"""What client.py and client.mjs in clients/examples must both do. Each has a test that runs it."""

import re
import subprocess
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Callable

from .build import SOURCE, environment
from .daemon import Daemon
from .guide import blocks, section
from .relay import Relay
from .sim import sim, wait_for_model
from .waiting import TIMEOUT, wait_for

TOKEN = "c2VjcmV0+/0123456789abcdef"
HEARTBEAT_SECONDS = 15
# The first fetch() of Node.js can hang if its connection is closed at once, until it times out.
PATIENCE = 4 * TIMEOUT
# A client that used this would get nowhere: the port is no number, so nothing is even sent.
DEAD_PROXY = {"http_proxy": "http://127.0.0.1:none", "no_proxy": ""}


class Trial(ExitStack):
    """A daemon with a token, and a copy of one client that reaches it through a relay."""

    def __init__(self, start: Callable[..., Daemon], folder: Path, interpreter: str,
                 name: str) -> None:
        super().__init__()
        self.token_file, self.copy, self.out, self.err = (
            folder / file for file in ["token", name, "out", "err"])
        self.token_file.write_text(TOKEN + "\n")
        self.copy.write_text((SOURCE / "clients/examples" / name).read_text())
        self.interpreter = interpreter
        self.daemon = start(sim(), f"token_file = {self.token_file}")
        self.relay = self.enter_context(closing(Relay(self.daemon.port)))
        self.pressed: list[str] = []

    def launch(self, token: str = TOKEN, url: str = "") -> None:
        """Run the guide's command, for this client."""
        command = blocks(section("6. Write a program"), "sh")[0].split()
        assert command[1:3] == ["python3", "client.py"] and len(command) == 4, command
        env = environment({command[0].removesuffix("=TOKEN"): token, **DEAD_PROXY})
        with open(self.out, "wb") as out, open(self.err, "wb") as err:
            self.process = self.enter_context(subprocess.Popen(
                [self.interpreter, self.copy, url or self.relay.url], env=env, stdout=out,
                stderr=err))
        self.callback(self.process.kill)

    def connect(self) -> None:
        self.launch()
        self.expect_every_press()

    def press(self, *keys: str) -> None:
        with self.daemon.subscribe() as events:
            for key in keys:
                for down, action in (True, "press"), (False, "release"):
                    self.daemon.do("press", key=key, down=down)
                    events.next(key=key, action=action)
                self.pressed.append(f"{key} front")

    def expect_every_press(self) -> None:
        wait_for(lambda: self.out.read_text().splitlines() == self.pressed
                 and self.daemon.state()["text"] == str(len(self.pressed)), PATIENCE,
                 lambda: (self.pressed, self.out.read_text(), self.err.read_text()))

    def expect_retries(self) -> None:
        before = self.relay.connections
        wait_for(lambda: self.relay.connections >= before + 2, PATIENCE, self.err.read_text)

    def expect_exit(self, cause: str) -> None:
        status, last_line = self.process.wait(TIMEOUT), self.err.read_text().splitlines()[-1]
        assert status == 1 and cause in last_line, self.err.read_text()
        assert "Traceback" not in self.err.read_text(), self.err.read_text()


def a_restart(trial: Trial) -> None:
    trial.press("ks3k3")  # It comes before the client, so it does not count.
    trial.pressed.clear()
    trial.connect()
    trial.press("ks1k1", "ks2k1")
    trial.expect_every_press()
    wait_for_model(trial.daemon, segments=[0, 0, 0, 0x5B])

    trial.relay.is_down = True
    trial.daemon.restart()
    trial.press("ks3k1")
    trial.relay.is_down = False
    trial.press("ks4k1")
    trial.expect_every_press()
    assert "may have been missed" in trial.err.read_text()


def cut_connections(trial: Trial) -> None:
    trial.connect()
    for keys in ["ks1k1", "ks1k1"], ["ks2k1"]:  # The first cut comes before any press.
        trial.relay.is_down = True
        trial.relay.cut()
        trial.press(*keys)
        trial.expect_retries()
        trial.relay.is_down = False
        trial.expect_every_press()
    assert "may have been missed" not in trial.err.read_text()


def cuts_within_a_message(trial: Trial) -> None:
    trial.connect()
    # These are within an event, just before its end, and in the body and head of a reply.
    for marker in b'"event":"key"', b'"press"}\n', b'"ok":true', b"200 OK\r\n":
        trial.relay.cut_after = marker
        trial.press("ks1k1")
        wait_for(lambda: not trial.relay.cut_after)
        trial.press("ks2k1")
        trial.expect_every_press()


def a_dead_connection(trial: Trial) -> None:
    source = trial.copy.read_text()
    [seconds] = re.findall(r"SILENCE_SECONDS = (\d+)", source)
    assert int(seconds) > 2 * HEARTBEAT_SECONDS
    trial.copy.write_text(source.replace(f"SILENCE_SECONDS = {seconds}", "SILENCE_SECONDS = 2"))
    trial.connect()
    trial.relay.silence()
    trial.press("ks1k1", "ks2k1")
    trial.expect_every_press()


def a_daemon_that_comes_late(trial: Trial) -> None:
    trial.daemon.stop()
    trial.launch(url=trial.relay.url + "/#front")  # As it is copied from the web page.
    trial.expect_retries()
    trial.relay.answer = b"HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\n\r\n"
    trial.daemon.launch()
    trial.expect_retries()
    assert trial.err.read_text().count("trying again") == 1, trial.err.read_text()
    trial.relay.answer = b""
    trial.expect_every_press()


def mistakes(trial: Trial) -> None:
    for token, url, cause in [
            ("wrong", "", "401: the token is wrong"), ("", "", "401: a token is needed"),
            ("two\nlines", "", "one line"), (TOKEN, trial.relay.url + "/v1", "404"),
            (TOKEN, trial.relay.url.removeprefix("http://"), "must start with http://"),
            (TOKEN, trial.relay.url + "x", "not a valid URL")]:
        trial.launch(token, url)
        trial.expect_exit(cause)


def a_token_that_is_changed(trial: Trial) -> None:
    trial.connect()
    trial.token_file.write_text(TOKEN[::-1])
    trial.daemon.restart()
    trial.expect_exit("401: the token is wrong")


CASES = [a_restart, cut_connections, cuts_within_a_message, a_dead_connection,
         a_daemon_that_comes_late, mistakes, a_token_that_is_changed]
