"""The scripts in clients/examples, run as they are shipped."""

import os
import signal
import subprocess
from contextlib import contextmanager

import pytest

from support import SOURCE, TM16CTL, run, wait_for
from support.build import environment

EXAMPLES = SOURCE / "clients/examples"


@pytest.fixture
def daemon(start):
    return start("[display front]\nbackend = sim\nchip = tm1623c\ndigits = 4")


@pytest.fixture
def env(daemon):
    return {"PATH": f"{TM16CTL.parent}:{os.environ['PATH']}", "no_proxy": "*",
            "TM16D_SOCKET": str(daemon.socket_path)}


@contextmanager
def running(name, env):
    with subprocess.Popen([EXAMPLES / name], env=environment(env), stdout=subprocess.PIPE,
                          start_new_session=True) as process:
        try:
            yield process
        finally:
            os.killpg(process.pid, signal.SIGKILL)


def tap(daemon, key):
    with daemon.subscribe() as events:
        assert daemon.call("press", key=key)["ok"]
        events.next(key=key, action="release")


def test_cpu_temperature(daemon, env, tmp_path):
    sensor = tmp_path / "temp"
    sensor.write_text("21437\n")
    done = run(EXAMPLES / "cpu-temperature.sh", sensor, env=env)
    assert done.returncode == 0, done.stderr
    state = daemon.state()
    assert (state["screen"], state["segments"]) == ("cpu", [0x5B, 0x06, 0x63, 0x39])


def test_counter(daemon, env):
    def counts():
        tap(daemon, "ks1k1")
        return daemon.state()["text"] not in ("", "0")

    with running("counter.sh", env):
        wait_for(counts)  # The script gives no other sign that it is listening.
        tap(daemon, "ks2k1")
        wait_for(lambda: daemon.state()["text"] == "0")
        for count in ("1", "2"):
            tap(daemon, "ks1k1")
            wait_for(lambda: daemon.state()["text"] == count)


def test_show(daemon, env):
    done = run(EXAMPLES / "show.py", "12.34", daemon.url, env=env)
    assert (done.returncode, done.stderr) == (0, "")
    assert daemon.state()["segments"] == [0x06, 0xDB, 0x4F, 0x66]


def test_show_reports_a_refusal(daemon, env):
    done = run(EXAMPLES / "show.py", "8" * 3000, daemon.url, env=env)
    assert done.returncode == 1
    assert done.stderr == daemon.call("text", text="8" * 3000)["error"]["message"] + "\n"


def test_dimmer(daemon, env):
    daemon.call("brightness", brightness=6)
    with running("dimmer.py", env) as process:
        assert process.stdout.readline() == b"Press a key.\n"
        for level in (7, 0):
            tap(daemon, "ks3k2")
            wait_for(lambda: daemon.state()["brightness"] == level)
