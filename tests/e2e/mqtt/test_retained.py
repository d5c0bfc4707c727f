"""What is new runs, and what has run never undoes a newer write."""

from contextlib import closing

import pytest

from support import wait_for
from support.relay import Relay
from support.sim import sim, wait_for_state

FRONT = "tm16d/hall/front"


@pytest.fixture
def d(broker, start):
    broker.start()
    daemon = start(sim() + broker.section("groups = all"))
    broker.last("tm16d/hall/status", "online")
    return daemon


def settle(d, broker):
    """After two round trips, the broker has also said what it keeps."""
    wait_for(lambda: d.do("health")["mqtt_connected"])
    broker.last("tm16d/hall/status", "online")
    for _ in range(2):
        count = len(broker.on("tm16d/hall/result"))
        broker.publish(f"{FRONT}/health")
        wait_for(lambda: len(broker.on("tm16d/hall/result")) > count)


def leave(d, broker, how):
    settle(d, broker)
    if how == "restart":
        d.stop()
    else:
        d.reload(sim())
    broker.last("tm16d/hall/status", "offline")


def come_back(d, broker, how):
    if how == "restart":
        d.launch()
    else:
        d.reload(sim() + broker.section("groups = all"))
    settle(d, broker)


@pytest.mark.parametrize("how", ["restart", "reload"])
def test_what_was_published_while_we_were_away_runs(d, broker, how):
    for number in range(40):
        broker.publish(f"{FRONT}/text", str(number), retain=True)
    for word in ["off", "on"]:
        broker.publish(f"{FRONT}/power", word, retain=True)
    leave(d, broker, how)
    broker.publish(f"{FRONT}/power", "off", retain=True)
    broker.publish(f"{FRONT}/text", "7", retain=True)
    come_back(d, broker, how)
    assert (d.state()["on"], d.state()["text"]) == (False, "7")


@pytest.mark.parametrize("how", ["restart", "reload"])
@pytest.mark.parametrize("topic", [f"{FRONT}/text", "tm16d/group/all/text"])
def test_what_has_run_does_not_undo_a_newer_write(d, broker, how, topic):
    broker.publish(topic, "OLD", retain=True)
    broker.publish(f"{FRONT}/countdown", '{"until": 1, "screen": "past"}', retain=True)
    broker.publish(topic, "LIVE")
    settle(d, broker)
    d.do("text", text="NEW", priority=1)
    leave(d, broker, how)
    come_back(d, broker, how)
    assert d.state()["text"] == "NEW"

    events = d.subscribe(since=0, events="countdown")
    d.do("countdown", seconds=0.01, screen="last")
    events.next(screen="last")
    assert len(events.seen[1:]) == (1 if how == "restart" else 2)


def test_a_restart_before_the_broker_has_said_what_it_keeps(broker, start):
    broker.start()
    with closing(Relay(broker.port)) as relay:
        d = start(sim() + broker.section().replace(str(broker.port), relay.url.split(":")[2]))
        settle(d, broker)
        relay.is_down, relay.cut_after = True, b"OLD"
        broker.publish(f"{FRONT}/text", "OLD", retain=True)
        wait_for_state(d, text="OLD")
        d.do("text", text="NEW")
        d.stop()
    broker.last("tm16d/hall/status", "offline")
    d.write_config(sim() + broker.section())
    come_back(d, broker, "restart")
    assert d.state()["text"] == "NEW"


def test_what_came_live_and_is_later_retained_is_news(d, broker):
    broker.publish(f"{FRONT}/text", "SAME")
    settle(d, broker)
    d.do("text", text="MINE")
    leave(d, broker, "restart")
    broker.publish(f"{FRONT}/text", "SAME", retain=True)
    come_back(d, broker, "restart")
    assert d.state()["text"] == "SAME"


def test_a_kept_request_that_is_refused_is_refused_once(d, broker):
    broker.publish(f"{FRONT}/brightness", "9", retain=True)
    for text in "123":
        broker.publish(f"{FRONT}/text", text)
        wait_for_state(d, text=text)
    settle(d, broker)
    assert len(broker.on("tm16d/hall/error")) == 1


def test_a_displays_stale_keeps_a_retained_reading_from_running_late(broker, start):
    broker.start()
    broker.publish(f"{FRONT}/text", "21.5", retain=True)
    d = start(sim("stale = 1h") + broker.section())
    settle(d, broker)
    assert d.state()["screens"] == []


def test_the_note_on_a_request_that_changed_nothing_is_saved(d, broker):
    broker.publish(f"{FRONT}/power", "on", retain=True)
    file = d.state_dir / "state.json"
    wait_for(lambda: file.exists() and f"{FRONT}/power" in file.read_text())
