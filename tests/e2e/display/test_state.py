"""What survives a restart, and what the daemon does to the disk for it."""

import json
import resource
import sys

import pytest

from support import SOURCE, wait_for
from support.sim import sim, wait_for_model

PANEL = sim("led.alarm = 5:1")
KEPT = ["brightness", "on", "leds", "blinking", "screens"]


@pytest.fixture
def d(start):
    return start(PANEL)


def fill(d):
    d.do("text", text="12.34", priority=9, blink_digits=[1], blink_interval=3600)
    d.do("ram", bytes=[1], address=2, screen="raw")
    d.do("clock", screen="clock", dwell=0.25)
    d.do("animate", frames=["a", [1]], screen="spin")
    d.do("countdown", seconds=5000, screen="tea")
    d.do("notify", text="HI", ttl=0, priority=1)
    d.do("number", value=sys.float_info.max, screen="huge")
    d.do("led", name="alarm", blink=True)
    d.do("brightness", brightness=2)
    return {key: d.do("power", on=False)[key] for key in KEPT}


def test_all_without_a_ttl_returns_after_a_restart(d):
    before = fill(d)
    d.do("text", text="gone", screen="brief", ttl=600)
    d.restart()
    assert {key: d.state()[key] for key in KEPT} == before
    wait_for_model(d, segments=[0x06, 0xDB, 0x4F, 0x66], on=False)
    assert d.do("countdown", seconds=0, screen="x", priority=10)["text"] == "00:00"


def test_it_returns_after_a_power_cut(d):
    before = fill(d)
    path = d.state_dir / "state.json"
    wait_for(lambda: path.exists() and '"power"' in path.read_text())
    d.kill()
    d.restart()
    assert {key: d.state()[key] for key in KEPT} == before


def test_a_value_that_can_go_stale_returns_stale(d):
    d.do("number", value=21, stale=600)
    d.restart()
    assert d.state()["text"] == "----"


def test_a_countdown_that_ended_meanwhile_sends_its_event(d):
    d.stop()
    saved = [{"op": "countdown", "args": {"screen": "tea", "until": 1000}}]
    (d.state_dir / "state.json").write_text(json.dumps({"version": 1,
                                                        "displays": {"front": saved}}))
    d.restart()
    assert d.subscribe(since=0, events="countdown").recv()["screen"] == "tea"
    d.restart()
    events = d.subscribe(since=0, events="countdown")
    d.do("countdown", seconds=0.01, screen="next")
    assert events.recv()["screen"] == "next"


def test_format_1_opens(d):
    d.stop()
    (d.state_dir / "state.json").write_bytes((SOURCE / "tests/data/state-1.json").read_bytes())
    d.restart()
    state = d.state()
    assert (state["text"], state["brightness"], state["on"]) == ("12.34", 2, False)
    assert state["blinking"] == ["alarm"] and len(state["screens"]) == 2
    assert "warning: cannot use" not in d.log()


def test_nothing_is_written_without_a_change(d):
    path = d.state_dir / "state.json"
    d.do("text", text="1", ttl=600)
    d.restart()
    assert not path.exists()

    d.do("text", text="1")
    d.restart()
    written = path.stat()
    d.do("text", text="1")
    d.reload()
    d.stop()
    assert (path.stat().st_ino, path.stat().st_mtime_ns) == (written.st_ino, written.st_mtime_ns)


def test_writes_are_ten_seconds_apart(d):
    path = d.state_dir / "state.json"
    d.do("text", text="first")
    first = wait_for(lambda: path.exists() and path.stat().st_mtime)
    d.do("text", text="second")
    wait_for(lambda: "second" in path.read_text(), timeout=40)
    assert path.stat().st_mtime - first > 9


def test_a_display_that_leaves_the_config_for_a_while_keeps_its_state(d):
    d.do("text", text="1")
    d.reload(sim(name="other"))
    d.restart()
    d.reload(PANEL)
    assert d.state()["text"] == "1"


@pytest.mark.parametrize("damage", [
    b"", b"\0" * 99, b'{"version":1,"displays":{"fro', b"[" * 9999, b'{"version":2,"displays":{}}',
    b'{"version":1,"displays":{"front":7}}', b'{"version":1,"displays":{"front":[{"op":"text"}]}}',
], ids=lambda damage: damage[:40])
def test_a_damaged_file_is_set_aside(d, damage):
    d.stop()
    (d.state_dir / "state.json").write_bytes(damage)
    d.restart()
    assert (d.state_dir / "state.json.damaged-1").read_bytes() == damage
    assert "set aside" in d.log()
    d.do("text", text="1")
    d.restart()
    assert d.state()["text"] == "1"


def test_a_full_disk_stops_neither_the_display_nor_the_old_file(d):
    d.do("text", text="old")
    d.restart()
    # The limit holds for the log too, so it must be more than that and less than the state.
    resource.prlimit(d.pid, resource.RLIMIT_FSIZE, (8192, resource.RLIM_INFINITY))
    for i in range(16):
        d.do("text", text="x" * 1000, screen=f"s{i}")
    wait_for(lambda: "cannot save the state" in d.log())

    d.do("text", text="8", priority=1)
    wait_for_model(d, segments=[0, 0, 0, 0x7F])
    d.restart()
    assert d.state()["text"] == "old" and d.log().count("cannot save") == 1
    assert [path.name for path in d.state_dir.iterdir()] == ["state.json"]


def test_a_state_directory_that_cannot_be_made_is_one_warning(start):
    d = start(PANEL, "state_dir = /dev/null/state")
    d.do("text", text="8")
    wait_for(lambda: "cannot save the state" in d.log())
    wait_for_model(d, segments=[0, 0, 0, 0x7F])
    d.stop()
    assert d.log().count("cannot save") == 1
