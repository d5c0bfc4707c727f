"""The scripts in clients/examples, run as they are shipped."""

import os
import signal
import subprocess
from contextlib import contextmanager, suppress

import pytest

from support import SOURCE, TIMEOUT, TM16CTL, run, wait_for
from support.build import environment
from support.copied_client import DEAD_PROXY
from support.sim import sim

EXAMPLES = SOURCE / "clients/examples"
LED_AND_KEY = "[display front]\nbackend = sim\nboard = led-and-key"


@pytest.fixture
def daemon(start):
    return start("[display front]\nbackend = sim\nchip = tm1623c\ndigits = 4")


@pytest.fixture
def env(daemon):
    return {"PATH": f"{TM16CTL.parent}:{os.environ['PATH']}", **DEAD_PROXY,
            "TM16D_SOCKET": str(daemon.socket_path)}


@contextmanager
def running(name, env, *args):
    with subprocess.Popen([EXAMPLES / name, *args], env=environment(env), stdout=subprocess.PIPE,
                          start_new_session=True) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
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


def test_cpu_temperature_beside_a_configured_screen_cpu(daemon, env, tmp_path):
    daemon.reload(sim() + "[screen cpu]\ntext = HI")
    (tmp_path / "temp").write_text("21437\n")
    assert run(EXAMPLES / "cpu-temperature.sh", tmp_path / "temp", "soc", env=env).returncode == 0
    assert [screen["name"] for screen in daemon.state()["screens"]] == ["cpu", "soc"]


def test_cpu_temperature_shows_no_zero_for_an_empty_file(daemon, env):
    done = run(EXAMPLES / "cpu-temperature.sh", os.devnull, env=env)
    assert done.returncode != 0 and "empty" in done.stderr
    assert daemon.state()["screens"] == []


@pytest.mark.parametrize("config, args, up, reset", [
    (sim(), [], "ks1k1", "ks2k1"), (LED_AND_KEY, [], "s1", "s2"),
    (LED_AND_KEY, ["S8", "s7"], "s8", "s7")], ids=["tm1623c", "led-and-key", "named"])
def test_counter(daemon, env, config, args, up, reset):
    daemon.reload(config)

    def counts():
        tap(daemon, up)
        return daemon.state()["text"] not in ("", "0")

    with running("counter.sh", env, *args) as process:
        wait_for(counts)  # The script gives no other sign that it is listening.
        tap(daemon, reset)
        wait_for(lambda: daemon.state()["text"] == "0")
        for count in ("1", "2"):
            tap(daemon, up)
            wait_for(lambda: daemon.state()["text"] == count)

        process.terminate()
        assert process.wait(TIMEOUT) == 1 and daemon.state()["screens"] == []


@pytest.mark.parametrize("name, config, cause", [
    ("counter.sh", sim("key.ok = 1:1"), "is no key"),
    ("counter.sh", sim(chip="tm1624"), "no keys are scanned"),
    ("dimmer.py", sim(chip="tm1624"), "no keys are scanned")])
def test_an_example_fails_without_its_keys(daemon, env, name, config, cause):
    daemon.reload(config)
    done = run(EXAMPLES / name, env=env)
    assert done.returncode == 1 and cause in done.stderr
    assert daemon.state()["screens"] == []


@pytest.mark.parametrize("name", ["counter.sh", "dimmer.py"])
def test_an_example_fails_when_the_daemon_goes(daemon, env, name):
    before = daemon.state()["brightness"]

    def reacts():
        tap(daemon, "ks1k1")
        state = daemon.state()
        return state["text"] not in ("", "0") or state["brightness"] != before

    with running(name, env) as process:
        wait_for(reacts)
        daemon.stop()
        assert process.wait(TIMEOUT) != 0
    done = run(EXAMPLES / name, env=env)
    assert done.returncode != 0 and "Traceback" not in done.stderr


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
