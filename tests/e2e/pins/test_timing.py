"""No pulse is too short. The gpio fixture fails each of these tests on any timing fault."""

import pytest

from support.wiring import WIRINGS

every_wiring = pytest.mark.parametrize("wiring", WIRINGS)
FULL_SPEED = "clock_khz = 1000"


def exercise(d, panel):
    for _ in range(5):
        for text, segments in ("8.8.8.8.", "FF FF FF FF"), ("12.34", "06 DB 4F 66"):
            d.do("text", text=text)
            panel.wait_for_digits(segments)
    if panel.chip == "tm1623c":
        panel.wait_for_scans(3)


@every_wiring
@pytest.mark.parametrize("last_line_first", [False, True])
def test_full_speed_whichever_line_of_a_call_moves_first(gpio, wired, wiring, last_line_first):
    gpio.board.last_line_first = last_line_first
    exercise(*wired(wiring, FULL_SPEED))
    assert gpio.panels[0].model.faults == []


@every_wiring
@pytest.mark.parametrize("call_ns", [400, 10_000])
def test_slow_calls(gpio, wired, wiring, call_ns):
    gpio.board.call_ns = call_ns
    exercise(*wired(wiring, FULL_SPEED))
    assert gpio.panels[0].model.faults == []


@every_wiring
def test_a_late_edge_does_not_shorten_the_next_pulse(gpio, wired, wiring):
    gpio.board.hiccup_every, gpio.board.hiccup_ns = 7, 5000
    exercise(*wired(wiring, FULL_SPEED))
    assert gpio.panels[0].model.faults == []


@pytest.mark.parametrize("chip", ["tm1623c", "tm1646"])
@pytest.mark.parametrize("setting, period_ns", [("", 4000), ("clock_khz = 50", 20_000)])
def test_the_clock_is_never_faster_than_asked(wired, chip, setting, period_ns):
    d, panel = wired(chip, setting)
    exercise(d, panel)
    assert panel.model.shortest_period >= period_ns


def test_a_shared_bus_is_no_faster_than_each_chip_on_it_asks(gpio, start):
    fast = gpio.attach("fm1624", clk=17, din=27, stb=23)
    slow = gpio.attach("tm1624", clk=17, din=27, stb=24)
    start(fast.section("digits = 4", FULL_SPEED, name="fast")
          + slow.section("digits = 4", "clock_khz = 100", name="slow"), gpio=gpio)
    slow.wait_for_ram("")
    assert slow.model.shortest_period >= 10_000


@every_wiring
@pytest.mark.parametrize("label", ["pinctrl-bcm2711", "pinctrl-rp1"])
def test_buffered_writes_are_read_back_by_default(gpio, wired, wiring, label):
    gpio.add_chip(label=label)
    exercise(*wired(wiring, FULL_SPEED))
    assert gpio.panels[0].model.faults == []


def test_without_read_back_buffered_writes_do_shrink_pulses(gpio, wired):
    gpio.add_chip(label="pinctrl-rp1")
    d, panel = wired("tm1624", FULL_SPEED, "readback = no")
    exercise(d, panel)
    d.stop()
    assert any("clock low" in fault for fault in panel.take_faults())


def test_read_back_can_be_asked_for_on_any_controller(gpio, wired):
    gpio.board.chips[0].write_delay_ns = 3000
    exercise(*wired("tm1624", FULL_SPEED, "readback = yes"))
    assert gpio.panels[0].model.faults == []


@pytest.mark.parametrize("setting", ["", "readback = auto"])
def test_other_controllers_are_not_read_back(gpio, wired, setting):
    gpio.add_chip(label="pinctrl-bcm2835")
    d, panel = wired("tm1624", setting)
    panel.wait_for_ram("")
    before = gpio.board.gets
    exercise(d, panel)
    assert gpio.board.gets == before
