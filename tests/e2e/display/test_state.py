"""What survives a restart, and what the daemon does to the disk for it."""

import json
import resource
import sys
from pathlib import Path

import pytest

from support import SOURCE, wait_for
from support.build import preload
from support.sim import sim, wait_for_model, wait_for_state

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

    assert {"status": "degraded", "state_error": "File too large"}.items() <= d.do("health").items()
    assert "tm16d_state_failing 1" in d.http("GET", "/metrics")[1]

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


@pytest.fixture
def shifted(start, tmp_path):
    """A daemon, and a function that puts its wall clock so many seconds off."""
    def shift(seconds):
        (tmp_path / "next").symlink_to(str(seconds))
        (tmp_path / "next").replace(tmp_path / "step")

    env = {**preload("wallclock"), "WALLCLOCK_STEP": str(tmp_path / "step")}
    return start(PANEL, env=env), shift


def test_a_countdown_neither_grows_nor_jumps_with_the_clock(shifted):
    d, shift = shifted
    d.do("countdown", seconds=600)
    d.stop()
    shift(-2400)
    d.launch()
    assert "09:00" < d.state()["text"] <= "10:00"
    shift(1200)
    assert "09:00" < d.do("next")["text"] <= "10:00"

    d.stop()
    shift(1500)
    d.launch()
    assert "04:00" < d.state()["text"] <= "05:00"


def test_a_countdown_is_saved_anew_when_the_clock_steps(shifted):
    def saved_end():
        return json.loads(file.read_text())["displays"]["front"][-1]["args"]["until"]

    d, shift = shifted
    file = d.state_dir / "state.json"
    d.do("countdown", seconds=1800)
    d.restart()
    before = saved_end()
    shift(3600)
    wait_for(lambda: saved_end() > before + 3000, timeout=40)
    d.kill()
    d.launch()
    assert "25:00" < d.state()["text"] <= "30:00"


def test_an_old_reading_says_so(shifted):
    d, shift = shifted
    assert d.do("text", text="21.5")["ages"] == {"main": 0} and "restored" not in d.state()
    d.stop()
    shift(86400)
    d.launch()
    assert (d.state()["ages"], d.state()["restored"]) == ({"main": 86400}, ["main"])
    assert "restored" not in d.do("text", text="21.5")


def test_a_displays_default_stale(start):
    d = start(sim("stale = 50ms"))
    d.do("text", text="21.5")
    wait_for_state(d, text="----")
    for op, args in [("text", {"text": "HI", "stale": 0}), ("clock", {})]:
        assert "stale" not in d.do(op, **args)["screens"][0]


def test_a_name_is_the_same_in_any_case(d):
    for name, text in [("a", "1"), ("A", "2")]:
        d.reload(sim(name=name))
        d.do("text", text=text)
        d.restart()
    d.stop()
    d.write_config(sim(name="a"))
    d.launch()
    assert d.state()["text"] == "2"


def test_an_entry_that_no_longer_fits_does_not_take_the_file_away(start):
    d = start(sim() + sim("digits = 6", name="wide"))
    d.do("text", text="kept")
    d.do("segments", segments=[1] * 6, display="wide")
    d.reload(sim())
    wait_for((d.state_dir / "state.json").exists)
    d.reload(sim() + sim(name="wide"))
    d.kill()
    d.launch()
    assert d.state()["text"] == "kept" and (d.state_dir / "state.json.damaged-1").exists()


def test_a_one_off_change_is_saved_beside_a_sensor(d):
    path, values = d.state_dir / "state.json", iter(range(10**9))

    def feed_until(text):
        wait_for(lambda: d.do("text", text=next(values)) and path.exists() and
                 text in path.read_text())

    feed_until("main")
    d.do("brightness", brightness=1)
    feed_until("brightness")
    wait_for(lambda: "tm16d_state_writes_total 2" in d.http("GET", "/metrics")[1])


def test_what_ran_loads_again_in_the_same_memory(start):
    matrices = "".join(sim("kind = matrix", "digits = 16", name=f"m{n}", chip="tm1640")
                       for n in range(3))
    d = start(matrices, env={"ASAN_OPTIONS": "quarantine_size_mb=1"})

    def peak():
        return int(Path(f"/proc/{d.pid}/status").read_text().split("VmHWM:")[1].split()[0])

    for n in range(3 * 32):
        d.do("animate", frames=[[255] * 16] * 256, screen=f"s{n // 3}", display=f"m{n % 3}")
    ran_in = peak()
    d.restart()
    assert len(d.state("m2")["screens"]) == 32 and peak() < 1.25 * ran_in


def test_a_displays_stale_reaches_saved_screens_unless_they_opted_out(start):
    d = start(PANEL)
    d.do("text", text="21.5", screen="sensor")
    d.do("text", text="HI", screen="sign", stale=0)
    d.stop()
    d.write_config(PANEL + "stale = 1h")
    d.launch()
    assert {s["name"]: s.get("stale") for s in d.state()["screens"]} == {"sensor": True,
                                                                         "sign": None}


def test_a_new_countdown_is_saved_although_it_can_go_stale(start):
    d, file = start(PANEL), "state.json"
    d.do("countdown", seconds=0, stale=900)
    wait_for(lambda: (d.state_dir / file).exists())
    d.do("countdown", seconds=600, stale=900)
    wait_for(lambda: "until" in (d.state_dir / file).read_text())
