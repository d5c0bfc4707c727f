"""Gestures, the operations bound to them, and catching up on events."""

import os
import signal

import pytest

from support import check_config
from support.sim import sim, wait_for_state
from support.stream import Stream

KEYS = ["key.ok = 1:1", "key.up = 1:2"]


def actions(events, count):
    return [events.recv()["action"] for _ in range(count)]


def test_click_and_double(start):
    d = start(sim(*KEYS, "hold_time = 60") + sim(*KEYS, "hold_time = 60", "double_time = 60",
                                                 name="slow"))
    events = d.subscribe(keys="ok")
    d.do("press", key="up")
    d.do("press", key="ok")
    assert actions(events, 3) == ["press", "release", "click"]
    d.do("press", key="ok", display="slow")
    d.do("press", key="ok", display="slow")
    assert actions(events, 5) == ["press", "release", "press", "release", "double"]


def test_hold_and_repeat(start):
    d = start(sim(*KEYS))
    events = d.subscribe(events="key")
    d.do("press", key="ok", down=True)
    press, hold = events.recv(), events.recv()
    assert hold["action"] == "hold" and hold["time"] - press["time"] == pytest.approx(0.8, abs=0.1)
    assert actions(events, 2) == ["repeat", "repeat"]


def test_a_short_press_is_a_click_even_if_the_main_thread_is_late(wired):
    d, panel = wired("tm1623c")
    events, config = d.subscribe(events="key"), d.config_path.read_text()
    d.config_path.unlink()
    os.mkfifo(d.config_path)
    os.kill(d.pid, signal.SIGHUP)

    with open(d.config_path, "w") as slow_disk:
        for keys, scans in [(b"\x01", 4), (b"", 80)]:
            panel.set_keys(keys)
            panel.wait_for_scans(scans)
        slow_disk.write(config)
    assert actions(events, 3) == ["press", "release", "click"]


def test_a_panel_works_by_itself(start):
    d = start(sim(*KEYS, "hold_time = 60", "brightness = 1", "key.p = 2:1", "key.t = 2:2",
                  "on.ok.click = dismiss", "on.up.press = next", "on.up.release = dim",
                  "on.p.click = power toggle", 'on.t.press = text {"text": "a; #b"}'))
    d.do("text", text="1", screen="a", dwell=600)
    d.do("text", text="2", screen="b", dwell=600)
    d.do("notify", text="3", ttl=600)

    for key, expected in [("ok", {"screen": "a"}), ("up", {"screen": "b", "brightness": 0}),
                          ("up", {"screen": "a", "brightness": 7}), ("p", {"on": False}),
                          ("t", {}), ("up", {"screen": "b"}), ("up", {"text": "a; #b"})]:
        d.do("press", key=key)
        wait_for_state(d, **expected)
    assert len(d.do("dismiss")["screens"]) == 3


@pytest.mark.parametrize("binding, cause", [
    ("on.ok.click = /bin/reboot", "unknown operation"), ("on.nope.click = next", "no key nope"),
    ("on.ok.tap = next", "click, double"), ("on.ok = next", "on.KEY.GESTURE"),
    ("on.ok.click = brightness 9", "0 to 7"), ("on.ok.click = press ok", "cannot do press"),
    ("on.ok.click = clock %H%M%S", "4 digits"), ("stop_text = GOODBYE", "must fit"),
    ("on.ok.click = led nope", "no LED nope"), ('on.ok.hold = next {"display": "x"}', "display x"),
])
def test_a_bad_binding_is_refused_with_its_line(binding, cause):
    error = check_config(sim(*KEYS, binding)).stderr
    assert "tm16d.conf:6: " in error and cause in error


def tap(d, key):
    with d.subscribe(actions="release") as events:
        d.do("press", key=key)
        return events.recv()["seq"]


def test_a_subscriber_gets_what_it_missed(start):
    d = start(sim(*KEYS))
    seen = tap(d, "ok")
    missed = tap(d, "up")
    for i in range(300):
        d.do("text", text=i)

    assert d.subscribe(since=seen, actions="release").recv()["seq"] == missed
    with Stream(d.port, "?actions=release", {"Last-Event-ID": str(seen)}) as stream:
        assert stream.recv()["seq"] == missed


def test_a_restart_is_a_gap(start):
    d = start(sim(*KEYS))
    seen = tap(d, "ok")
    d.kill()
    d.restart()
    new = tap(d, "up")

    for since in [seen, new + 10**9]:
        events = d.subscribe(since=since, actions="release")
        assert (events.recv()["event"], events.recv()["seq"]) == ("gap", new)
    with Stream(d.port, headers={"Last-Event-ID": str(seen)}) as stream:
        assert stream.recv()["event"] == "gap"
    assert d.subscribe(since=0, actions="release").recv()["seq"] == new
