"""What a source gives late, twice, too fast or not at all."""

import json
import os
import time
from contextlib import closing

import pytest

from support import wait_for
from support.relay import Relay
from support.sim import sim, wait_for_state

PAST = "2001-01-01T00:00:00Z"


def screen(*keys, name="s"):
    return "\n".join([f"[screen {name}]", *keys, ""])


def told(d, key):
    return next(item for item in d.state()["screens"] if item["name"] == "s").get(key, "")


def wait_for_fault(d, words):
    wait_for(lambda: words in told(d, "fault"), explain=d.state)
    assert d.state()["segments"] == [0x40] * 4


def ended_countdowns(d):
    """The screens of all `countdown` events since the start."""
    d.do("countdown", seconds=0.01, screen="last")
    events = d.subscribe(since=0, events="countdown")
    events.next(screen="last")
    return [event["screen"] for event in events.seen[:-1] if event.get("event") == "countdown"]


@pytest.fixture
def value(tmp_path):
    return tmp_path / "value"


class Topic:
    """A daemon whose one screen follows the topic `t`."""

    def __init__(self, broker, start, *keys, retained=None, name="s"):
        self.broker, self.connections = broker, 0
        self.screen = screen("source = mqtt t", *keys, name=name)
        broker.start()
        if retained:
            broker.publish("t", retained, retain=True)
        self.d = start(sim() + broker.section() + self.screen)
        broker.last("tm16d/hall/status", "online")

    def reconnect(self, key=""):
        self.connections += 1
        self.d.reload(sim() + self.broker.section(f"groups = g{self.connections}") +
                      self.screen + key)

    def retain_while_away(self, payload):
        with closing(Relay(self.broker.port)) as relay:
            relay.is_down = True
            port = relay.url.rpartition(":")[2]
            self.d.reload(sim() + self.broker.section().replace(str(self.broker.port), port) +
                          self.screen)
            self.broker.publish("t", payload, retain=True)
            self.reconnect()

    def exchange(self, *payloads):
        """Each goes to the daemon and back, so a few outlast any question to the broker."""
        for payload in payloads:
            self.broker.publish("t", payload)
            self.broker.last("tm16d/hall/front/state", text=payload)


@pytest.mark.parametrize("came_live", [False, True])
def test_a_retained_value_never_replaces_a_newer_one(broker, start, came_live):
    topic = Topic(broker, start, "show = number", retained="20")
    d = topic.d
    wait_for_state(d, text="20")
    if came_live:
        broker.publish("t", "21", retain=True)
    topic.exchange("22", "23", "24", "25")
    topic.reconnect()
    assert wait_for(lambda: told(d, "value")) == "25"
    topic.reconnect("stale = 0.001")
    wait_for_fault(d, "silent")


def test_an_earlier_value_that_is_retained_again_while_away_is_news(broker, start):
    topic = Topic(broker, start, retained="1")
    wait_for_state(topic.d, text="1")
    broker.publish("t", "2", retain=True)
    topic.exchange("3", "4", "5", "6")
    topic.retain_while_away("1")
    assert wait_for(lambda: told(topic.d, "value")) == "1"


@pytest.mark.parametrize("last, is_retained", [(None, True), ("21", True), ("21", False)])
def test_a_dead_sensor_stays_dashes_after_a_restart(broker, start, last, is_retained):
    topic = Topic(broker, start, "show = number", retained="20")
    d = topic.d
    wait_for_state(d, text="20")
    if last:
        broker.publish("t", last, retain=is_retained)
        wait_for_state(d, text=last)
    d.reload(sim() + broker.section() + topic.screen + "stale = 0.001")
    wait_for_fault(d, "silent")
    d.stop()

    # As if the silence had been an hour: a short `stale` would give dashes soon in any case.
    state = json.loads((d.state_dir / "state.json").read_text())
    assert state["retained"]["(silent) t"][2] == 10**6
    state["retained"]["(silent) t"][2] = 3600 * 10**9
    (d.state_dir / "state.json").write_text(json.dumps(state))
    d.write_config(sim() + broker.section() + topic.screen + "stale = 1h")
    d.launch()
    wait_for_fault(d, "silent")

    broker.publish("t", "20", retain=True)
    wait_for(lambda: "(silent)" not in (d.state_dir / "state.json").read_text(), timeout=40)
    d.kill()
    d.launch()
    wait_for_state(d, text="20")


@pytest.mark.parametrize("keeps_first", [False, True])
def test_a_new_screen_starts_from_what_was_heard_on_its_topic(broker, start, keeps_first):
    topic = Topic(broker, start, retained="10", name="first")
    d = topic.d
    wait_for_state(d, text="10")
    topic.exchange("80", "90")
    d.reload(sim() + broker.section() + topic.screen * keeps_first + screen("source = mqtt t"))
    assert told(d, "value") == "90"
    # The broker has repeated the retained value by the time that these have come through.
    for level in range(3):
        broker.publish("tm16d/hall/front/brightness", str(level))
        wait_for_state(d, brightness=level)
    assert told(d, "value") == "90"


def test_a_screen_with_a_ttl_shows_dashes_for_a_dead_sensor(broker, start):
    topic = Topic(broker, start, "show = number", "ttl = 1h")
    d = topic.d
    for _ in range(2):
        broker.publish("t", "21.5")
        wait_for_state(d, text="21.5")
        broker.publish("t", "unavailable")
        wait_for_fault(d, "no value")
        assert 0 < told(d, "ttl") <= 3600


def test_a_reload_can_take_the_ttl_away(broker, start):
    topic = Topic(broker, start, "ttl = 1h")
    broker.publish("t", "7")
    wait_for_state(topic.d, text="7")
    topic.d.reload(sim() + broker.section() + screen("source = mqtt t"))
    assert (told(topic.d, "value"), told(topic.d, "ttl")) == ("7", "")


def test_a_screen_with_a_ttl_goes_stale_and_recovers(start, value):
    value.write_text("1")
    d = start(sim() + screen(f"source = file {value}", "every = 20ms", "ttl = 2h", "stale = 1h"))
    wait_for(lambda: d.state()["passing_sources"]["s"].get("value") == "1")
    value.write_text("7")
    wait_for_state(d, text="7")
    os.utime(value, (0, time.time() - 7200))
    wait_for_fault(d, "not been written")
    value.touch()
    wait_for_state(d, text="7")

    value.rename(value.with_name("away"))
    wait_for_fault(d, "No such file")
    value.with_name("away").rename(value)
    wait_for_state(d, text="7")
    assert told(d, "ttl") < 7200


def test_a_screen_with_a_ttl_ignores_other_messages_but_not_a_newer_value(broker, start):
    topic = Topic(broker, start, "field = action", "ttl = 1h")
    d = topic.d
    broker.publish("t", '{"action": "off"}')
    broker.publish("t", '{"battery": 90}')
    wait_for(lambda: "missing" in d.state()["passing_sources"]["s"].get("fault", ""))
    assert d.state()["text"] == "off"

    topic.retain_while_away('{"action": "on"}')
    wait_for_state(d, text="on")


@pytest.mark.parametrize("key, payload", [("show = countdown", "10m"), ("ttl = 1h", "done")])
def test_what_ends_by_itself_outlasts_the_connection(broker, start, key, payload):
    topic = Topic(broker, start, key)
    broker.publish("t", payload)
    wait_for(lambda: topic.d.state()["text"].strip("-"))
    topic.reconnect()
    assert told(topic.d, "value") == payload and topic.d.state()["text"].strip("-")


def test_a_duration_counts_only_if_it_was_seen_to_arrive(broker, start):
    topic = Topic(broker, start, "show = countdown", retained="10m")
    d = topic.d
    wait_for_fault(d, "publish the end as a time")
    broker.publish("t", "10m", retain=True)
    wait_for(lambda: told(d, "value") and d.state()["text"] < "10:00")
    topic.reconnect()
    wait_for(lambda: told(d, "value"))
    assert "05:00" < d.state()["text"] < "10:00"


def test_a_retained_end_that_has_passed_is_no_event(broker, start):
    d = Topic(broker, start, "show = countdown", retained=PAST).d
    wait_for_state(d, text="00:00")
    assert ended_countdowns(d) == []


@pytest.mark.parametrize("content", [PAST, "10m", None])
def test_what_ended_before_the_start_is_no_event(start, value, content):
    value.write_text(content or "")
    os.utime(value, (0, time.time() - 3600))
    d = start(sim() + screen("show = countdown",
                             f"source = file {value}" if content else f"until = {PAST}"))
    wait_for_state(d, text="00:00")
    assert ended_countdowns(d) == []


def test_an_end_that_is_still_to_come_is_an_event(start, value):
    d = start(sim() + screen("show = countdown", f"source = file {value}", "every = 20ms"))
    events = d.subscribe(since=0, events="countdown")

    def is_taken_in_time(lead):
        end = int(time.time()) + lead
        text = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(end))
        value.write_text(text)
        wait_for(lambda: told(d, "value") == text)
        return time.time() < end

    assert any(is_taken_in_time(lead) for lead in (2, 5, 12))
    events.next(screen="s")


def test_a_file_goes_stale_between_readings_but_only_after_a_look(start, value):
    value.write_text("7")
    os.utime(value, (0, time.time() - 1800))
    sections = sim() + screen(f"source = file {value}", "every = 1h")
    d = start(sections)
    wait_for_state(d, text="7")
    value.write_text("8")
    d.reload(sections + "stale = 10m")
    wait_for_state(d, text="8")
    assert "[screen s]" not in d.log()
    d.reload(sections + "stale = 1")
    wait_for_fault(d, "not been written")


@pytest.mark.parametrize("reloads", [False, True])
def test_a_source_that_hung_recovers(start, value, reloads):
    os.mkfifo(value)
    d = start(sim() + screen(f"source = file {value}", "every = 20ms"))
    wait_for_fault(d, "not answered")
    value.with_name("new").write_text("22")
    value.with_name("new").replace(value)
    if reloads:
        d.reload()
        assert "not answered" not in told(d, "fault")
    wait_for_state(d, text="22")


def queue_under_cover(broker, start, count, name):
    d = Topic(broker, start, "show = notify", "ttl = 1h", name=name).d
    d.do("text", text="-", priority=99, screen="cover")
    for number in range(count):
        broker.publish("t", str(number))
    wait_for(lambda: waiting(d)[-1:] == [str(count - 1)])
    return d


def waiting(d):
    return [item["text"] for item in d.state()["screens"] if item["op"] == "notify"]


def dropped(d):
    d.do("notify", text="last")
    d.do("remove", screen="notify")
    events = d.subscribe(since=0, events="dropped")
    events.next(text="last")
    return [(event["text"], event["reason"]) for event in events.seen[:-1] if "reason" in event]


def test_a_sources_alerts_queue(broker, start):
    d = queue_under_cover(broker, start, 3, "s")
    assert waiting(d) == ["0", "1", "2"]
    began = time.monotonic()
    d.do("remove", screen="cover")
    wait_for(lambda: waiting(d) == ["2"])
    assert time.monotonic() - began >= 2
    d.do("text", text="-", priority=99, screen="cover")
    assert dropped(d) == []


def test_a_full_queue_reports_what_it_drops(broker, start):
    d = queue_under_cover(broker, start, 35, "n" * 31)
    assert waiting(d) == [str(number) for number in [*range(32), 34]]
    assert dropped(d) == [("32", "replaced"), ("33", "replaced")]
