"""tm16ctl selftest: what it says against what the chip is sent, and what it leaves behind."""

import signal
import subprocess

import pytest

from support import TIMEOUT, TM16CTL, wait_for
from support.build import environment
from support.relatives import attach
from support.sim import sim

WIRING = ["digits = 2", "digit_order = 2 1", "colon = 3:1", "led.rec = 3:2", "led.usb = 4:8"]


def spawn(d, interval):
    argv = [TM16CTL, "--socket", d.socket_path, "selftest", "--interval", interval]
    return subprocess.Popen(argv, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                            env=environment())


def steps(output):
    return output.partition("should be lit.\n")[2].splitlines()


def test_each_line_is_what_the_chip_shows(gpio, start):
    panel = attach(gpio, "tm1640")
    d = start(panel.section(*WIRING), gpio=gpio)
    first, second = ({(grid, seg) for seg in range(1, 9)} for grid in (2, 1))
    expected = [
        *((f"Segment {name} of every digit", {(1, seg), (2, seg)}, 4)
          for seg, name in enumerate("abcdefg", 1)),
        ("The dot of every digit", {(1, 8), (2, 8)}, 4),
        ("Digit 1 from the left", first, 4), ("Digit 2 from the left", second, 4),
        ("The colon after digit 1", {(3, 1)}, 4),
        ("LED rec", {(3, 2)}, 4), ("LED usb", {(4, 8)}, 4),
        *((f"Everything, at brightness {level}", first | second | {(3, 1), (3, 2), (4, 8)}, level)
          for level in range(8)),
    ]
    d.do("led", name="usb")

    # Every state that the chip passes through, so that a slow test misses none.
    model, history = panel.model, []
    take = model.take
    model.take = lambda frame: (take(frame), history.append((model.lit, model.level)))

    done = d.ctl("selftest", "--interval", "0.2")
    assert done.returncode == 0 and steps(done.stdout) == [line for line, *_ in expected]
    panel.wait(lambda model: model.lit == {(4, 8)} and model.level == 4)
    shown = iter(history)
    assert [line for line, lit, level in expected if (lit, level) not in shown] == []


def test_a_tm1623c_is_never_fully_lit_at_a_high_level(gpio, start):
    panel = attach(gpio, "tm1623c")
    d = start(panel.section("brightness = 1"), gpio=gpio)
    model, history = panel.model, []
    take = model.take
    model.take = lambda frame: (take(frame), history.append((len(model.lit), model.level)))
    assert d.ctl("selftest", "--interval", "0.1").returncode == 0
    panel.wait(lambda model: model.level == 1 and not model.lit)
    assert max(lit for lit, _ in history) == 32
    assert max(lit for lit, level in history if level > 2) == 8


@pytest.mark.parametrize("chip, keys, lines", [
    ("tm1640", ["kind = matrix", "digits = 3", "rows = 2"],
     ["Row 1 from the top", "Row 2 from the top", "Column 3 from the left"]),
    ("tm1624", ["kind = 14-segment"], ["Segment g2 of every digit", "Segment n of every digit"]),
    ("tm1624", ["common = anode"], ["The dot is not wired, so nothing"]),
    ("tm1637", ["colon = 2:8"], ["The dot of 3 of the digits; the others have none"]),
])
def test_other_kinds_of_panel(start, chip, keys, lines):
    done = start(sim(*keys, chip=chip)).ctl("selftest", "--interval", "0")
    assert done.returncode == 0 and set(lines) <= set(steps(done.stdout))


@pytest.mark.parametrize("interrupted", [False, True])
def test_everything_is_restored(start, interrupted):
    d = start(sim(*WIRING))
    d.do("text", text="HI")
    d.do("led", name="rec", blink=True)
    d.do("brightness", brightness=6)
    d.do("power", on=False)
    before = {**d.state(), "sim": None}
    with spawn(d, "0.1" if interrupted else "0") as process:
        if interrupted:
            next(line for line in process.stdout if "brightness 0" in line)
            process.send_signal(signal.SIGINT)
        assert process.wait(TIMEOUT) == (-signal.SIGINT if interrupted else 0)
    assert {**d.state(), "sim": None} == before


def test_a_display_that_is_or_goes_offline_fails(gpio, start):
    panel = attach(gpio, "tm1637")
    d = start(panel.section(), gpio=gpio)
    with spawn(d, "60") as process:
        next(line for line in process.stdout if "Segment a" in line)
        panel.device.connected = False
        assert process.wait(TIMEOUT) == 1 and "front is offline" in process.stderr.read()
    wait_for(lambda: d.state()["screens"] == [])

    done = d.ctl("selftest")
    assert (done.returncode, done.stdout) == (1, "") and "front is offline" in done.stderr


@pytest.mark.parametrize("option, value", [("--interval", "-1"), ("--interval", "soon"),
                                           ("--interval", "nan"), ("--speed", "2")])
def test_bad_options(start, option, value):
    done = start(sim()).ctl("selftest", option, value)
    assert done.returncode == 2 and option in done.stderr


@pytest.mark.parametrize("path", ["/", "/nonexistent"])
def test_an_led_that_follows_a_source_is_left_alone(start, path):
    d = start(sim(*WIRING) + f"[led rec]\nsource = exists {path}")
    wait_for(lambda: "value" in d.state()["led_sources"]["rec"])
    done = d.ctl("selftest", "--interval", "0")
    assert done.returncode == 0 and done.stderr.count("LED rec follows a source") == 1
    assert [line for line in steps(done.stdout) if "LED" in line] == ["LED usb"]
    assert d.state()["leds"] == {"rec": path == "/", "usb": False}
