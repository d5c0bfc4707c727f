"""[screen] and [led] sections, and the sources that feed them."""

import os
import re
import shutil
import time
from pathlib import Path

import pytest

from support import SOURCE, check_config, run, wait_for
from support.sim import sim, wait_for_model, wait_for_state
from support.usage import descriptors

DASHES = [0x40] * 4


def screen(*keys, name="s"):
    return "\n".join([f"[screen {name}]", *keys, ""])


def entry(d, name="s"):
    return next(item for item in d.state()["screens"] if item["name"] == name)


def names(d):
    return [item["name"] for item in d.state()["screens"]]


def wait_for_fault(d, words):
    wait_for(lambda: words in entry(d).get("fault", ""), explain=d.state)
    assert d.state()["segments"] == DASHES


@pytest.fixture
def value(tmp_path):
    return tmp_path / "value"


@pytest.fixture
def follow(start, value):
    def start_following(*keys):
        return start(sim() + screen(f"source = file {value}", "every = 20ms", *keys))

    return start_following


def test_screens_come_from_the_config_and_follow_it(start):
    d = start(sim() + screen("text = HI", name="a") + screen("show = clock", name="b"))
    wait_for_model(d, segments=[0x76, 0x30, 0, 0])
    assert d.do("text", text="1")["screen"] == "main"
    assert [item["name"] for item in d.do("clear")["screens"]] == ["a", "b"]
    for op, args in [("text", {"text": "x"}), ("remove", {})]:
        assert "belongs to the config" in d.call(op, screen="a", **args)["error"]["message"]

    d.reload(sim() + screen("text = c", name="c") + screen("text = HO", name="a"))
    assert names(d) == ["c", "a"] and entry(d, "a")["text"] == "HO"
    d.stop()
    d.write_config(sim())
    d.launch()
    assert names(d) == []


def test_a_reload_does_not_start_a_countdown_again(start):
    d = start(sim() + screen("show = countdown", "seconds = 0.05"))
    d.subscribe(since=0, events="countdown").recv()
    d.reload()
    assert d.state()["text"] == "00:00"


def test_the_start_text_goes_before_them(start):
    d = start(sim("start_text = HELO") + screen("source = uptime", "every = 20ms"))
    wait_for(lambda: "value" in entry(d))
    assert d.state()["text"] == "HELO"
    wait_for_state(d, screen="s")


@pytest.mark.parametrize("keys, content, text", [
    (["show = number", "scale = 0.001", "unit = °"], b"21500\n", "21.5°"),
    (["show = number", "scale = 0.001"], b"58 01 : crc=f9 YES\n58 01 t=-1250\n", "-1.25"),
    (["show = number", "field = a.b.c.1"], b'{"a": {"b.c": [1, 21.5]}}', "21.5"),
    (["field = a"], b'{"id": 99999999999999999999, "a": 2.5}', "2.5"),
    (["field = on"], '{"on": true}\r\n'.encode("utf-16"), "true"),
    ([], b'{"text": "HI", "priority": 99}', '{"text": "HI", "priority": 99}'),
    (["show = countdown"], b"2001-01-01T00:00:00Z", "00:00"),
])
def test_a_file(follow, value, keys, content, text):
    value.write_bytes(content)
    d = follow(*keys)
    wait_for_state(d, text=text)
    assert entry(d)["priority"] == 0 and "fault" not in entry(d)
    assert ["field" in warning for warning in d.state().get("warnings", [])] == [True] * (not keys)


@pytest.mark.parametrize("keys, content, words", [
    ([], None, "No such file"), ([], b"", "empty"), ([], b"\xb0", "UTF-8"),
    ([], b"x" * 2000, "1024"), ([], b"x" * 70000, "too large"),
    (["show = number"], b"warm", "must be a number"), (["show = bar"], b"unknown", "no value"),
    (["scale = 2"], b"00 : crc=00 NO\n00 t=85000\n", "fails its check"),
    (["scale = 2"], b"00 : crc=00 YES\n" + b"00 " * 9 + b"t=0\n", "only zeros"),
    (["scale = 2"], b"1c : crc=1c YES\n50 05 4b 46 7f ff 0c 10 1c t=85000\n", "power-on"),
    (["scale = 2"], b"87 : crc=87 YES\naa 00 4b 46 ff ff 0c 10 87 t=85000\n", "power-on"),
    (["field = a"], b'{"a": NaN}', "is null"),
    (["field = a"], b"21", "is missing"), (["field = a"], b'{"a": null}', "is null"),
    (["field = a"], b"{", "needs JSON"),
], ids=lambda value: str(value)[:20])
def test_a_source_that_fails_shows_dashes_and_says_why(follow, value, keys, content, words):
    good = '{"a": 7}' if "field = a" in keys else "7"
    value.write_text(good)
    d = follow(*keys)
    wait_for(lambda: "value" in entry(d))
    value.unlink() if content is None else value.write_bytes(content)
    wait_for_fault(d, words)
    value.write_text(good)
    wait_for(lambda: "value" in entry(d))
    assert d.log().count("[screen s]") == 1


@pytest.mark.parametrize("keys, content, text", [
    (["field = t"], r'{"s": "\" NaN", "h": NaN, "p": [-Infinity, nan], "t": 21.5}', "21.5"),
    (["field = t"], '{"h": NaN, "t": "NaN inf"}', "NaN inf"),
    (["field = t"], '{"h": +Inf, "t": 1013}', "1013"),
    (["show = number", "scale = 0.1"], "\033[32m215\033[0m", "21.5"),
    (["show = countdown"], "1000000000", "00:00"), ([], "10\r20\r", "20"),
])
def test_values_as_other_programs_write_them(follow, value, keys, content, text):
    value.write_text(content)
    wait_for_state(follow(*keys), text=text)


def test_ram_from_a_source_keeps_nothing_of_the_picture_before(follow, value):
    value.write_text("6 0 91")
    d = follow("show = ram")
    wait_for_state(d, segments=[6, 91, 0, 0])
    value.write_text("79")
    wait_for_state(d, segments=[79, 0, 0, 0])


def test_a_threshold_that_may_have_thousands_gets_a_warning(start):
    d = start(sim("led.a = 5:1") + "[led a]\nsource = load\nabove = 2,000")
    assert "above is taken as 2:" in d.log()


def test_a_file_that_is_no_longer_written_goes_stale(follow, value):
    value.write_text("7")
    d = follow("stale = 1h")
    wait_for_state(d, text="7")
    os.utime(value, (0, time.time() - 7200))
    wait_for_fault(d, "not been written")


def test_a_date_in_the_future_does_not_keep_a_file_fresh(follow, value):
    value.write_text("7")
    os.utime(value, (0, time.time() + 7200))
    wait_for_fault(follow("stale = 0.1"), "not been written")


def test_a_screen_with_a_ttl_comes_once_for_each_write(start, value):
    value.write_text("old")
    keys = f"source = file {value}", "every = 20ms"
    d = start(sim() + screen(*keys, "ttl = 0.2", "stale = 1h") + screen(*keys, name="probe"))
    events = d.subscribe(since=0, events="state")
    wait_for(lambda: entry(d, "probe").get("value"))
    assert names(d) == ["probe"]
    for _ in range(2):
        wait_for(lambda: "s" in names(d) or not value.write_text("new"))
        wait_for(lambda: names(d) == ["probe"])
    d.do("text", text="end")
    events.next(text="end")
    assert not [item for event in events.seen for item in event.get("screens", [])
                if item["name"] == "s" and item["text"] == "old"]


def test_a_reload_leaves_no_old_value_behind(follow, value):
    value.write_text("7")
    d = follow()
    wait_for_state(d, text="7")
    d.reload(sim() + screen("show = notify", "source = file /no/such"))
    assert names(d) == []


def test_a_countdown_counts_from_the_write_and_goes_on_after_a_fault(follow, value):
    value.write_text("600")
    os.utime(value, (0, time.time() - 300))
    d = follow("show = countdown")
    for _ in range(2):
        wait_for(lambda: "value" in entry(d))
        assert "04:00" < d.state()["text"] <= "05:00"
        value.rename(value.with_name("away"))
        wait_for_fault(d, "No such file")
        value.with_name("away").rename(value)


def test_a_file_that_hangs_holds_up_nothing(start, value):
    value.write_text("7")
    sections = (sim() + sim(name="back") + screen(f"source = file {value}", "every = 20ms") +
                screen("display = back", "source = uptime", "every = 20ms"))
    d = start(sections)
    wait_for_state(d, text="7")
    os.mkfifo(value.with_name("pipe"))
    value.with_name("pipe").replace(value)
    wait_for_fault(d, "not answered")

    seen, before = d.state("back")["text"], descriptors(d.pid)
    wait_for(lambda: d.state("back")["text"] != seen)
    for _ in range(10):
        d.reload()
    assert descriptors(d.pid) < before + 5
    d.stop()


def meminfo(key):
    return int(re.search(rf"{key}:\s+(\d+)", Path("/proc/meminfo").read_text())[1])


def disk_share():
    usage = shutil.disk_usage("/")
    return 100 * usage.used / (usage.used + usage.free)


@pytest.mark.parametrize("source, expected, tolerance", [
    ("cpu", lambda: 50, 50), ("load", lambda: os.getloadavg()[0], 2),
    ("memory", lambda: 100 - 100 * meminfo("MemAvailable") / meminfo("MemTotal"), 5),
    ("disk /", disk_share, 1.5), ("uptime", lambda: time.clock_gettime(time.CLOCK_BOOTTIME), 20),
    ("link lo", lambda: 1, 0), ("exists /", lambda: 1, 0), ("exists /no/such", lambda: 0, 0),
])
def test_the_boards_own_values(start, source, expected, tolerance):
    d = start(sim() + screen(f"source = {source}"))
    assert abs(float(wait_for(lambda: entry(d).get("value"))) - expected()) <= tolerance


def test_an_address(start):
    d = start(sim() + screen("source = address lo"))
    wait_for_state(d, text="127.0.0.1")
    d.reload(sim() + screen("source = address nosuch0"))
    wait_for_fault(d, "nosuch0")


def test_a_topic(broker, start):
    broker.start()
    broker.publish("zigbee2mqtt/Living room", '{"temperature": 21.5}', retain=True)
    sections = sim() + broker.section() + screen(
        "show = number", "source = mqtt zigbee2mqtt/Living room", "field = temperature")
    d = start(sections)
    wait_for_model(d, segments=[0, 0x5B, 0x86, 0x6D])

    d.reload(sections + "stale = 0.1")
    wait_for_fault(d, "silent")
    d.reload(sections + "stale = 1h")
    broker.publish("zigbee2mqtt/Living room", '{"temperature": 3}')
    wait_for_state(d, text="3")

    # The kept 21.5 is sent again for each subscription, and is older.
    d.reload(sections + screen("source = mqtt zigbee2mqtt/Living room", "dwell = 1", name="new"))
    wait_for(lambda: "value" in entry(d, "new"))
    assert entry(d)["value"] == "3"
    d.reload(sections)
    broker.stop()
    wait_for_fault(d, "broker")


def test_a_topic_can_raise_an_alert_but_not_run_a_request(broker, start):
    broker.start()
    broker.publish("tm16d/other/front/text", "old", retain=True)
    d = start(sim() + broker.section() + screen("show = notify", "ttl = 600",
                                                "source = mqtt tm16d/other/front/text"))
    broker.last("tm16d/hall/status", "online")
    events = d.subscribe(since=0, events="state")
    broker.publish("tm16d/other/front/text", "door")
    events.next(text="door")
    assert names(d) == ["s"] and "old" not in [event.get("text") for event in events.seen]
    assert d.do("dismiss")["screens"] == []


@pytest.mark.parametrize("keys, states", [
    ([], {"ON": True, "0": False, "up": True, "false": False, "2": True, "maybe": False}),
    (["above = 60", "scale = 0.001"], {"60001": True, "60000": False, "99000": True, "on": False}),
])
def test_an_led(start, value, keys, states):
    section = "\n".join(["[led a]", f"source = file {value}", "every = 20ms", "stale = 1h", *keys])
    d = start(sim("led.a = 5:1") + section)
    for text, on in states.items():
        value.write_text(text)
        wait_for_model(d, leds={"a": on})
    wait_for(lambda: text in d.state()["led_sources"]["a"].get("fault", ""))
    assert "follows a source" in d.call("led", name="a")["error"]["message"]

    value.write_text("99000")
    wait_for_model(d, leds={"a": True})
    os.utime(value, (0, time.time() - 7200))
    wait_for_model(d, leds={"a": False})
    value.write_text("99000")
    wait_for_model(d, leds={"a": True})
    d.stop()
    d.write_config(sim("led.a = 5:1"))
    d.launch()
    assert d.state()["leds"] == {"a": False}


@pytest.mark.parametrize("text, line, cause", [
    (screen("show = dance"), 2, "text, notify"), (screen("show = power"), 2, "show must be"),
    (screen(), 1, "text is missing"), (screen("text = a", "colour = 1"), 3, "unknown key"),
    (screen("text = a", "dwell = soon"), 3, "duration"),
    (screen("show = clock", "format = %H:%M:%S"), 3, "4 digits"),
    (screen("source = weather"), 2, "file, mqtt"), (screen("source = file"), 2, "file PATH"),
    (screen("source = cpu 1"), 2, "source = cpu"), (screen("source = mqtt a"), 2, "[mqtt]"),
    (screen("source = link eth0 up"), 2, "one interface"),
    (screen("show = clock", "source = cpu"), 3, "takes no source"),
    (screen("source = cpu", "field ="), 3, "field"),
    (screen("source = mqtt a/#"), 2, "one topic"),
    (screen("source = cpu", "text = a"), 3, "contradicts"),
    (screen("text = a", "field = b"), 3, "needs source"),
    (screen("source = cpu", "every = 0"), 3, "every must be"),
    (screen("text = a", "display = b"), 3, "no display b"),
    (screen("text = a") * 2, 3, "already on line"), ("[screen]", 1, "[screen NAME]"),
    ("[led x]\nsource = cpu", 1, "no LED x"), ("[led a]\n", 1, "source is missing"),
    ("[hook h]\nrun = next", 1, "secret_file is missing"),
    ("[hook h]\nrun = get\nsecret_file = /proc/self/comm", 2, "cannot do get"),
])
def test_a_mistake_names_its_line(text, line, cause):
    done = check_config(sim("led.a = 5:1") + text)
    assert done.returncode == 1 and cause in done.stderr
    assert f".conf:{4 + line}: " in done.stderr.splitlines()[0], done.stderr


def test_the_manuals_panel_and_the_default_configs(start):
    page = (SOURCE / "docs/panel.md").read_text()
    examples = re.findall(r"```ini\n(\[display.*?)```", page, re.S)
    default = re.sub(r"^#(?=\S)", "", (SOURCE / "conf/tm16d.conf").read_text().split("[daemon]")[0],
                     flags=re.MULTILINE)
    assert len(examples[0].split("\n")) - examples[0].count("\n\n") - 1 <= 15
    for example in [*examples, default]:
        assert check_config(example).returncode == 0

    d = start(default.replace("chip =", "backend = sim\nchip ="))
    assert names(d) == ["time", "cpu", "address"]
    assert "cpu-temperature" in run(*d.ctl("get").args).stdout
