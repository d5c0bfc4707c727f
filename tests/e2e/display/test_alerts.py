"""Every alert that is accepted is seen whole, in order, or its sender is told."""

import itertools

import pytest

from support import wait_for
from support.sim import sim


@pytest.fixture
def d(start):
    return start(sim("start_text = HI"))


def test_alerts_in_a_row_are_all_shown_in_order(d):
    events = d.subscribe(events="state,dropped")
    for text in ["HELLO", "DOOR", "MAIL", "LAST"]:
        d.do("notify", text=text, ttl=0.2, speed=20, pause=1)
    events.next(segments=[0x79, 0x38, 0x38, 0x3F])
    for text in ["DOOR", "MAIL", "LAST", ""]:
        events.next(text=text)
    assert "dropped" not in [event.get("event") for event in events.seen]


def test_an_alert_returns_when_its_cover_goes(d):
    d.do("text", text="long", priority=50, dwell=600)
    events = d.subscribe(events="state")
    d.do("notify", text="HELLO", ttl=0.1)
    d.do("text", text="high", screen="high", priority=60, ttl=0.2)
    for screen in ["high", "notify", "main"]:
        events.next(screen=screen)


def test_alerts_have_their_own_room(d):
    for i in range(32):
        d.do("text", text=i, screen=f"s{i}")
    d.restart()
    assert d.state()["text"] == "HI"
    for i in range(32):
        d.do("notify", text=f"A VERY LONG ALERT {i}")
    assert "32 alerts" in d.call("notify", text="more")["error"]["message"]


@pytest.mark.parametrize("reason", ["covered", "replaced", "removed", "stopped"])
def test_the_sender_of_an_alert_that_is_not_seen_is_told(d, reason):
    events = d.subscribe(events="dropped")
    d.do("text", text="fire", priority=90)
    reply = d.do("notify", text="door", screen="door", ttl=0.05 if reason == "covered" else 600)
    assert "may not be seen" in reply["warnings"][0]

    {"covered": lambda: None, "replaced": lambda: d.do("notify", text="gate", screen="door"),
     "removed": lambda: d.do("clear"), "stopped": d.stop}[reason]()
    assert {"screen": "door", "text": "door", "reason": reason}.items() <= events.recv().items()


def test_an_alert_that_keeps_changing_lets_others_through(d):
    levels = itertools.count()
    d.do("notify", text="vol", screen="volume")
    d.do("notify", text="DOOR", ttl=60)
    wait_for(lambda: d.do("notify", text=next(levels) % 100, screen="volume")["text"] == "DOOR")


def test_an_alert_in_the_dark_is_reported(d):
    events = d.subscribe(events="dropped")
    d.do("power", on=False)
    d.do("notify", text="DOOR", ttl=0.1)
    assert events.next(text="DOOR")["reason"] == "dark"
