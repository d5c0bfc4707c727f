"""Several senders on one display. The unit tests have the scheduling in detail."""

import time

import pytest

from support.sim import sim, wait_for_model, wait_for_state


@pytest.fixture
def d(start):
    return start(sim())


def test_an_alert_gives_way_to_what_was_written_under_it(d):
    d.do("text", text="1")
    state = d.do("notify", text="HI")
    assert state["screens"][1] == {"name": "notify", "op": "notify", "priority": 50, "ttl": 5,
                                   "dwell": 3, "text": "HI"}
    assert d.do("text", text="2")["text"] == "HI"
    d.do("notify", text="HI", ttl=0.05)
    wait_for_model(d, segments=[0, 0, 0, 0x5B])


def test_an_alert_scrolls_through_whatever_its_ttl(d):
    d.do("text", text="1")
    events = d.subscribe(events="state")
    d.do("notify", text="HELLO", ttl=0.01, speed=4, pause=0.3)
    events.next(segments=[0x79, 0x38, 0x38, 0x3F])
    events.next(screen="main")


def test_an_unnamed_alert_does_not_cut_another_off(d):
    events = d.subscribe(events="state")
    d.do("notify", text="HELLO", speed=4, pause=0.3, dwell=0.1)
    d.do("notify", text="door")
    events.next(segments=[0x79, 0x38, 0x38, 0x3F])
    events.next(text="door", screen="notify")


def test_ram_builds_on_a_blinking_screen_in_its_dark_phase(d):
    d.do("ram", bytes=[1, 0, 2], blink=True, blink_interval=0.3)
    wait_for_state(d, segments=[0] * 4)
    assert d.do("ram", bytes=[7], address=6)["segments"] == [1, 2, 0, 7]


@pytest.mark.parametrize("op, args, words", [
    ("animate", {"frames": ["a", "日"]}, "U+65E5"), ("clock", {"format": "%H時"}, "U+6642"),
    ("text", {"text": '{"text": 21,5}'}, "JSON"), ("number", {"value": 999, "unit": "°C"}, "unit"),
])
def test_warnings(d, op, args, words):
    assert words in d.do(op, **args)["warnings"][0]


def test_equals_take_turns_and_remove_drops_one(d):
    for name in "ab":
        d.do("text", text=name, screen=name, dwell=0.05)
    for name in "aba":
        wait_for_state(d, screen=name)
    assert [screen["name"] for screen in d.do("remove", screen="a")["screens"]] == ["b"]


def test_a_dead_sensor_shows_dashes(d):
    d.do("number", value=21.5, stale=0.05)
    wait_for_model(d, segments=[0x40] * 4)
    assert (d.state()["text"], d.state()["screens"][0]["stale"]) == ("----", True)
    assert d.do("number", value=21.5, stale=600)["text"] == "21.5"


def test_a_covered_countdown_sends_its_event_once(d):
    events = d.subscribe(events="countdown")
    d.do("text", text="1", priority=1)
    d.do("countdown", seconds=0.05, screen="tea")
    assert events.recv()["screen"] == "tea"
    d.reload()
    for _ in range(2):
        d.do("countdown", until=1, screen="past")
    d.do("countdown", seconds=0.05, screen="egg")
    assert [events.recv()["screen"] for _ in range(2)] == ["past", "egg"]


@pytest.mark.parametrize("op, args, words", [
    ("animate", {"frames": ["a"] * 257}, "1 to 256"),
    ("animate", {"frames": ["HELLO"]}, "HELLO"),
    ("animate", {"frames": [[256]]}, "255"),
    ("clock", {"format": "%H:%M:%S"}, "4 digits"),
    ("clock", {"format": "%n%999999H"}, "strftime"),
    ("countdown", {}, "seconds"),
    ("number", {"value": "warm"}, "value must be a number"),
    ("bar", {"value": 1, "min": 5, "max": 5}, "less than max"),
    ("text", {"text": "a", "blink_digits": [5]}, "1 to 4"),
    ("text", {"text": "a", "priority": 101}, "0 to 100"),
    ("text", {"text": "a", "ttl": -1}, "ttl"),
    ("text", {"text": "a", "screen": "a/b"}, "screen"),
])
def test_limits(d, op, args, words):
    assert words in d.call(op, **args)["error"]["message"]
    assert d.state()["screens"] == []


def test_the_screen_past_the_limit_is_refused(d):
    for i in range(32):
        d.do("text", text=i, screen=f"s{i}")
    assert d.call("text", text="x", screen="more")["error"]["code"] == "limit"
    assert len(d.do("text", text="x", screen="s31")["screens"]) == 32


def test_start_and_stop_texts(wired):
    d, panel = wired("tm1624", "start_text = HE", "stop_text = ----")
    panel.wait_for_digits("76 79 00 00")
    assert d.do("text", text="1", screen="sensor")["screen"] == "sensor"
    d.stop()
    panel.wait_for_digits("40 40 40 40")
    d.restart()
    panel.wait_for_digits("76 79 00 00")
    panel.wait_for_digits("00 00 00 06")


def test_night_dims_until_a_brightness_is_set(start):
    hour = time.gmtime().tm_hour
    night = f"night = {(hour + 23) % 24}:00-{(hour + 2) % 24}:00"
    d = start(sim(night, "night_brightness = 1", "brightness = 6"), env={"TZ": "UTC"})
    wait_for_model(d, brightness=1)
    assert (d.state()["brightness"], d.state()["day_brightness"]) == (1, 6)
    d.do("brightness", brightness=6)
    wait_for_model(d, brightness=6)
