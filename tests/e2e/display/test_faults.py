"""Faults that years in a wall bring. tests/e2e/pins/ has those of single lines and chips."""

import errno
import json
import os
import random
import re
import signal
import time
from contextlib import suppress
from http.client import HTTPConnection

import pytest

from support import TIMEOUT
from support.board import FLOATING, LOW
from support.build import preload
from support.sim import sim, wait_for_state
from support.stream import Stream
from support.wiring import WITH_DOUT


def stall(gpio, panel, on):
    if on:
        gpio.line(17).stall_after = 5
    else:
        gpio.line(17).stalled = False


FAULTS = {
    "calls fail": lambda gpio, panel, on: gpio.fail_calls() if on else gpio.fail_calls(0),
    "calls fail as if unplugged": lambda gpio, panel, on:
        gpio.fail_calls(error=errno.ENODEV) if on else gpio.fail_calls(0),
    "gpiochip gone": lambda gpio, panel, on: gpio.remove_chip() if on else gpio.add_chip(),
    "chip unplugged": lambda gpio, panel, on: setattr(panel.device, "connected", not on),
    "wire shorted": lambda gpio, panel, on:
        setattr(gpio.line(22), "stuck", LOW if on else FLOATING),
    "stall": stall,
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_and_its_end(gpio, start, fault):
    gpio.add_chip(1, "other", [f"GPIO{64 + offset}" for offset in range(8)])
    panel, other = gpio.attach("tm1623c", **WITH_DOUT), gpio.attach("tm1646", clk=64, din=65)
    d = start(panel.section("hold_time = 60") + other.section(name="back"), gpio=gpio)
    events = d.subscribe(events="key,online")
    panel.set_keys(b"\x01")
    assert events.recv()["action"] == "press"

    FAULTS[fault](gpio, panel, True)
    assert events.recv()["action"] == "release"
    assert {"display": "front", "online": False}.items() <= events.recv().items()
    panel.set_keys(b"")
    assert d.do("health")["status"] == "degraded"

    assert d.do("text", text="12.34")["fault"]
    d.do("text", text="8", display="back")
    other.wait_for_digits("00 00 00 7F")
    for _ in range(3):  # Long enough for the daemon to try the lines again.
        other.wait_for_refresh()

    FAULTS[fault](gpio, panel, False)
    assert events.recv()["online"] is True
    panel.wait_for_digits("06 DB 4F 66")
    panel.set_keys(b"\x02")
    assert events.recv()["key"] == "ks1k2"

    assert re.findall(r"display front (\w+ \w+)", d.log()) == \
        ["is online", "is offline", "is online"]
    panel.take_faults()  # Most of these break a frame.


def test_stopping_with_the_bus_stuck_for_good(gpio, wired):
    d, panel = wired("tm1623c")
    stall(gpio, panel, True)
    wait_for_state(d, online=False)
    d.do("text", text="kept")
    d.stop()
    assert "kept" in (d.state_dir / "state.json").read_text()
    panel.take_faults()


@pytest.mark.parametrize("seed", range(2))
def test_sigkill_at_random_moments_never_tears_the_state(start, seed):
    d, chance, saved = start(sim()), random.Random(seed), "0"
    for screen in range(31):
        d.do("text", text="x" * 1000, screen=f"s{screen}")
    d.do("text", text=saved, priority=1)
    d.restart()

    for generation in range(1, 26):
        d.do("text", text=generation, priority=1)
        # SIGTERM starts a save, which the kill then cuts into.
        d.terminate()
        path, deadline = d.state_dir / "state.json.new", time.monotonic() + 0.1
        while generation % 5 and not path.exists() and time.monotonic() < deadline:
            pass
        time.sleep(chance.choice([0, 0, 0.0002, 0.002, 0.1]))
        d.kill()

        d.restart()
        state = d.state()
        assert len(state["screens"]) == 32 and state["text"] in (saved, str(generation))
        saved = state["text"]
    assert "set aside" not in d.log()
    assert json.loads((d.state_dir / "state.json").read_text())["version"] == 1


def test_clock_steps_move_the_clock_and_nothing_else(start, tmp_path):
    def step(seconds):
        (tmp_path / "next").symlink_to(str(seconds))
        (tmp_path / "next").replace(tmp_path / "step")

    noon = 1781870400 - int(time.time())  # 2026-06-19 12:00 UTC
    step(noon)
    d = start(sim("night = 22:00-07:00") + sim(name="back"),
              env={**preload("wallclock"), "WALLCLOCK_STEP": str(tmp_path / "step"), "TZ": "UTC"})
    d.do("clock", format="%d%H")
    d.do("countdown", seconds=3000, ttl=3000, stale=3000, display="back")
    events = d.subscribe(events="key,countdown")

    for hours, text, level in [(0, "1912", 4), (35, "2023", 0), (-24 * 365, "1912", 4)]:
        step(noon + hours * 3600)
        wait_for_state(d, text=text, brightness=level)
        assert d.state("back")["text"][0] in "45" and d.state("back")["online"]
        d.do("press", key="ks1k1")
        assert [events.recv()["action"] for _ in range(3)] == ["press", "release", "click"]


def test_reload_and_stop_with_streams_open(start):
    d = start(sim("hold_time = 60"))
    with Stream(d.port, "?events=key") as stream, Stream(d.port) as _:
        events = d.subscribe(events="key")
        for digits in (5, 6):
            d.reload(sim("hold_time = 60", f"digits = {digits}"))
        d.do("press", key="ks1k1", down=True)
        for reader in (stream, events):
            assert reader.recv()["action"] == "press"

        d.stop()
        for reader in (stream, events):
            assert reader.recv()["action"] == "release"
            assert reader.recv() is None


@pytest.mark.parametrize("request_line", ["GET /v1/health", "GET /v1/events", "POST /v1/text"])
def test_a_request_that_arrives_with_sigterm_is_saved_or_refused(start, broker, request_line):
    broker.start()
    d = start(sim() + broker.section())
    web, line = HTTPConnection("127.0.0.1", d.port, timeout=TIMEOUT), d.connect()
    web.request("GET", "/v1/health")
    assert web.getresponse().read() and line.call("get")["ok"]

    os.kill(d.pid, signal.SIGSTOP)
    d.terminate()
    web.request(*request_line.split(), body="WEB" if "POST" in request_line else None)
    line.send({"op": "text", "text": "LINE", "screen": "line"})
    os.kill(d.pid, signal.SIGCONT)
    d.wait()

    accepted = set()
    with suppress(ConnectionError):
        if web.getresponse().status == 200 and "POST" in request_line:
            accepted.add("WEB")
    with suppress(ConnectionError):
        if (line.recv() or {}).get("ok"):
            accepted.add("LINE")
    web.close()
    d.launch()
    assert {screen["text"] for screen in d.state()["screens"]} >= accepted
