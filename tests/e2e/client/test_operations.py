"""The commands of tm16ctl that run one operation."""

import json
import re

import pytest

from support import TM16CTL, run, wait_for
from support.client import STATE, succeed


@pytest.mark.parametrize("args, segments", [
    (["text", "12.34"], [0x06, 0xDB, 0x4F, 0x66]),
    (["text", "-3.1"], [0x00, 0x40, 0xCF, 0x06]),
    (["text", "21°C"], [0x5B, 0x06, 0x63, 0x39]),
    (["text", "----"], [0x40] * 4),
    (["text", "--", "--C"], [0x40, 0x40, 0x39, 0x00]),
    (["text", "--align=left", "--", "-"], [0x40, 0, 0, 0]),
    (["text", "C", "1"], [0x39, 0x00, 0x06, 0x00]),
    (["text", "1", "--align", "left"], [0x06, 0, 0, 0]),
    (["--align=left", "text", "1"], [0x06, 0, 0, 0]),
    (["text", "--text", "-1"], [0, 0, 0x40, 0x06]),
    (["notify", "1"], [0, 0, 0, 0x06]),
    (["segments", "0x3f", "6", "0x80", "0"], [0x3F, 0x06, 0x80, 0x00]),
])
def test_drawing(daemon, args, segments):
    assert succeed(daemon, *args) == ""
    assert daemon.state()["segments"] == segments


def test_ram(daemon):
    succeed(daemon, "ram", "0x3f", "0x01", "--address", "2")
    wait_for(lambda: daemon.state()["sim"]["ram"][:4] == [0, 0, 0x3F, 0x01])


def test_brightness_and_power(daemon):
    succeed(daemon, "brightness", "2")
    succeed(daemon, "power", "off")
    state = daemon.state()
    assert (state["brightness"], state["on"]) == (2, False)
    succeed(daemon, "power", "toggle")
    assert daemon.state()["on"]


def test_words_and_options_are_passed_on_as_strings(stand_in):
    path = stand_in(lambda request: {"ok": True, "request": request})
    done = run(TM16CTL, "-s", path, "--json", "led", "alarm", "on", "--two-words", "-1",
               "--item", "a", "--item=b", "--item", "c")
    assert json.loads(done.stdout)["request"] == {
        "op": "led", "name": "alarm", "on": "on", "two_words": "-1", "item": ["a", "b", "c"]}


def test_every_operation_has_a_command(daemon):
    message = daemon.call("none")["error"]["message"]
    operations = set(re.findall(r"\w+", message.partition(" are ")[2])) - {"subscribe"}
    assert "text" in operations, message
    assert [name for name in operations if run(TM16CTL, name, "--help").returncode] == []


def test_screens_are_placed_listed_and_removed(daemon):
    succeed(daemon, "text", "1")
    succeed(daemon, "text", "2", "--screen", "alert", "--priority", "9", "--ttl", "600")
    assert re.search(r"^ \* alert +text +9 2$", succeed(daemon, "get"), re.MULTILINE)
    succeed(daemon, "remove", "alert")
    assert daemon.state()["text"] == "1"
    succeed(daemon, "clear")
    assert daemon.state()["screens"] == []


@pytest.mark.parametrize("args", [["-d", "back", "text", "7"], ["text", "7", "--display=back"],
                                  ["call", "text", "--text", "7", "-d", "back"]])
def test_choosing_a_display(daemon, args):
    succeed(daemon, *args)
    assert (daemon.state("front")["text"], daemon.state("back")["text"]) == ("", "7")


def test_queries(daemon):
    daemon.call("text", text="HI", display="back")
    rows = [line.split() for line in succeed(daemon, "list").splitlines()[1:]]
    assert [row[:3] + row[4:] for row in rows] == [["front", "tm1623c", "4", "on"],
                                                   ["back", "tm1624", "6", "on", "HI"]]
    assert re.search(r"^keys +.*\bks10k3\b", succeed(daemon, "describe"), re.MULTILINE)
    assert re.search(r"^status +ok$", succeed(daemon, "health"), re.MULTILINE)


def test_json(daemon):
    assert json.loads(succeed(daemon, "text", "21°C", "--json"))["text"] == "21°C"
    done = daemon.ctl("--json", "brightness", "8")
    assert (done.returncode, json.loads(done.stdout)["ok"]) == (1, False)


@pytest.mark.parametrize("args, cause", [
    (["brightness", "8"], "brightness"),
    (["text", "1", "--colour", "red"], "colour"),
    (["text", "1", "--ttl", "1", "--ttl", "2"], "ttl"),
    (["-d", "attic", "get"], "attic"),
    (["-d", "attic", "keys"], "attic"),
    (["-d", "attic", "watch"], "attic"),
])
def test_refusal_exits_with_1(daemon, args, cause):
    done = daemon.ctl(*args)
    assert (done.returncode, done.stdout) == (1, "")
    assert cause in done.stderr


def test_warning_goes_to_standard_error(daemon):
    done = daemon.ctl("text", "日")
    assert (done.returncode, done.stdout) == (0, "")
    assert done.stderr.startswith("tm16ctl: warning: ")


def test_a_write_under_a_higher_screen_is_noted(daemon):
    daemon.do("text", text="1", screen="equal")
    assert daemon.ctl("text", "2").stderr == ""

    daemon.do("text", text="HOT", screen="alarm", priority=60)
    note = "tm16ctl: note: screen {} is not in view, since screen alarm has a higher priority\n"
    done = daemon.ctl("text", "3")
    assert (done.returncode, done.stderr) == (0, note.format("main"))
    assert daemon.ctl("text", "3", "--screen", "Main").stderr == note.format("Main")
    assert daemon.ctl("clock", "--screen", "time").stderr == note.format("time")
    assert daemon.ctl("text", "-", input="4\n5\n").stderr == note.format("main")
    assert daemon.ctl("notify", "6").stderr.count("alarm") == 1
    assert daemon.ctl("brightness", "2").stderr == ""
    assert daemon.ctl("text", "7", "--priority", "61").stderr == ""


def test_writing_to_an_offline_display_warns(stand_in):
    path = stand_in({**STATE, "online": False, "fault": "no chip"})
    done = run(TM16CTL, "-s", path, "text", "1")
    assert (done.returncode, done.stderr) == (0, "tm16ctl: warning: front is offline: no chip\n")


def test_degraded_health_exits_with_1(stand_in):
    done = run(TM16CTL, "-s", stand_in({"ok": True, "status": "degraded"}), "health")
    assert (done.returncode, done.stdout.split()) == (1, ["status", "degraded"])


@pytest.mark.parametrize("args", [["--blink", "door"], ["door", "--blink"],
                                  ["--blink", "ON", "door"]])
def test_a_switch_needs_no_value(daemon, args):
    succeed(daemon, "text", *args)
    assert daemon.state()["text"] == "door"
    wait_for(lambda: not any(daemon.state()["segments"]))
