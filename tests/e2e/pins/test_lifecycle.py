"""The pins at start and at stop, and a bus thread that is held up."""

import itertools
import time

import pytest

from support import wait_for
from support.board import HIGH
from support.wiring import WIRINGS

CLK = 17


def stall_in_mid_byte(gpio, d, panel):
    """Return with the bus thread blocked in a GPIO call, part of the way through a byte."""
    clk = gpio.line(CLK)
    clk.stall_after = 7
    d.do("text", text="8888")
    wait_for(lambda: clk.stalled)
    while not (panel.model.frame and 1 < panel.model.clocks < 7):
        clk.stall_after = 1
        clk.stalled = False
        wait_for(lambda: clk.stalled)


def assert_idle(gpio, panel):
    assert panel.model.frame is None
    assert [gpio.line(number).level for number in panel.inputs.values()] == \
        [HIGH] * len(panel.inputs)
    assert not any(line.owner for line in gpio.board.lines)


@pytest.mark.parametrize("wiring, levels", [
    (wiring, levels) for wiring in ("tm1624", "tm1623c-dio", "tm1646")
    for levels in itertools.product((0, 1), repeat=len(WIRINGS[wiring][1]))
], ids=str)
def test_start_from_any_pin_state(gpio, wired, wiring, levels):
    for number, level in zip(WIRINGS[wiring][1].values(), levels):
        gpio.preset(number, level)
    d, panel = wired(wiring)
    d.do("text", text="12.34")
    panel.wait_for_digits("06 DB 4F 66")


@pytest.mark.parametrize("wiring", WIRINGS)
def test_start_after_a_kill_in_mid_byte(gpio, wired, wiring):
    d, panel = wired(wiring)
    panel.wait_for_ram("")
    stall_in_mid_byte(gpio, d, panel)
    d.kill()
    gpio.line(CLK).stalled = False
    broken = len(panel.model.frames)

    d.restart()
    d.do("text", text="12.34")
    panel.wait_for_digits("06 DB 4F 66")
    faults = panel.take_faults()
    assert faults and all(f"(frame {broken}," in fault for fault in faults), faults


@pytest.mark.parametrize("wiring", WIRINGS)
def test_sigterm_leaves_the_bus_idle(gpio, wired, wiring):
    d, panel = wired(wiring, "clock_khz = 10")
    panel.wait_for_ram("")
    d.do("text", text="8888")
    d.stop()
    assert_idle(gpio, panel)


@pytest.mark.parametrize("wiring", WIRINGS)
def test_sigterm_in_mid_byte_lets_the_frame_end(gpio, wired, wiring):
    d, panel = wired(wiring)
    panel.wait_for_ram("")
    stall_in_mid_byte(gpio, d, panel)
    d.terminate()
    wait_for(lambda: "STOPPING=1" in d.notifications)
    gpio.line(CLK).stalled = False
    d.wait()
    assert_idle(gpio, panel)


def test_the_api_answers_during_a_stall_and_only_the_newest_frame_follows(gpio, wired):
    d, panel = wired("tm1624")
    panel.wait_for_ram("")
    stall_in_mid_byte(gpio, d, panel)
    for text in "7777", "7777.", "12.34":
        assert d.curl("/v1/text", "-d", text)[0] == 200
    gpio.line(CLK).stalled = False
    panel.wait_for_digits("06 DB 4F 66")
    assert not any(0x07 in frame.sent[1:] for frame in panel.model.frames)


def test_the_watchdog_is_fed_only_while_the_bus_thread_moves(gpio, wired):
    limit = 3
    d, panel = wired("tm1624", env={"WATCHDOG_USEC": str(limit * 10**6)})

    def pings():
        return d.notifications.count("WATCHDOG=1")

    def starved():
        """Whether a service manager would have stepped in."""
        before, deadline = pings(), time.monotonic() + limit
        wait_for(lambda: pings() > before or time.monotonic() > deadline)
        return pings() == before

    assert not starved() and not starved()
    stall_in_mid_byte(gpio, d, panel)
    wait_for(starved)
    gpio.line(CLK).stalled = False
    assert not starved()


def test_a_reload_moves_the_display_to_other_lines(gpio, wired):
    d, old = wired("tm1624")
    old.wait_for_ram("")
    new = gpio.attach("tm1646", clk=5, din=6)
    d.reload(new.section("digits = 4"))
    d.do("text", text="12.34")
    new.wait_for_digits("06 DB 4F 66")
    assert old.model.frame is None
    assert [number for number, line in enumerate(gpio.board.lines) if line.owner] == [5, 6]


def test_a_reload_keeps_working_on_the_same_lines(wired):
    d, panel = wired("tm1624")
    panel.wait_for_ram("")
    d.reload(panel.section("digits = 6"))
    d.do("text", text="12.34")
    panel.wait_for_digits("00 00 06 DB 4F 66")
    assert panel.model.grids == 6
