"""Finding and holding lines, and what happens while they cannot be had."""

import errno
import grp
import os

import pytest

from support import wait_for
from support.gpio import HEADER
from support.wiring import WIRINGS, WRITE_ONLY

ON_CHIP_1 = {"clk": 64 + 2, "din": 64 + 0, "stb": 64 + 5}
BY_OFFSET = "clk = 2\ndin = 0\nstb = 5\n"


def display(lines):
    return f"[display front]\nchip = tm1624\ndigits = 4\n{lines}"


def assert_works(d, panel):
    d.do("text", text="12.34")
    panel.wait_for_digits("06 DB 4F 66")
    wait_for(lambda: d.state()["online"])


def assert_offline(d, *words):
    fault = wait_for(lambda: d.state().get("fault"), explain=d.log)
    assert d.state()["online"] is False
    assert all(word in fault for word in words), fault
    wait_for(lambda: fault in d.log(), explain=d.log)


def test_names_are_found_on_any_gpiochip(gpio, start):
    gpio.add_chip(1, "expander", ["P0", "", "P2", "", "", "P5"])
    panel = gpio.attach("tm1624", **ON_CHIP_1)
    assert_works(start(display("clk = P2\ndin = P0\nstb = P5"), gpio=gpio), panel)


@pytest.mark.parametrize("gpiochip", ["/dev/gpiochip1", "/dev/gpiochip4", "expander"])
def test_offsets_on_a_gpiochip_by_path_link_or_label(gpio, start, gpiochip):
    gpio.add_chip(1, "expander", [""] * 8)
    gpio.link_chip(4, to=1)
    panel = gpio.attach("tm1624", **ON_CHIP_1)
    assert_works(start(display(f"{BY_OFFSET}gpiochip = {gpiochip}"), gpio=gpio), panel)


def test_a_gpiochip_listed_twice_is_one_gpiochip(gpio, wired):
    gpio.link_chip(4, to=0)
    assert_works(*wired("tm1624"))


@pytest.mark.parametrize("lines", ["clk = P2\ndin = P0\nstb = P5", BY_OFFSET + "gpiochip = second"],
                         ids=["names", "label"])
def test_an_unreadable_gpiochip_does_not_hide_the_others(gpio, start, lines):
    gpio.board.chips[0].open_errno = errno.EACCES
    gpio.add_chip(1, "second", [f"P{offset}" for offset in range(8)])
    panel = gpio.attach("tm1624", **ON_CHIP_1)
    assert_works(start(display(lines), gpio=gpio), panel)


def test_gpiochip_chooses_between_repeated_names(gpio, start):
    gpio.add_chip(1, "second", HEADER)
    panel = gpio.attach("tm1624", **ON_CHIP_1)
    d = start(display("clk = GPIO2\ndin = GPIO0\nstb = GPIO5\ngpiochip = second"), gpio=gpio)
    assert_works(d, panel)


@pytest.mark.parametrize("wiring", WIRINGS)
def test_only_the_configured_lines_are_held_and_under_our_name(gpio, wired, wiring):
    d, panel = wired(wiring)
    panel.wait_for_ram("")
    held = {number: line.consumer for number, line in enumerate(gpio.board.lines) if line.owner}
    assert held == dict.fromkeys(panel.pins.values(), b"tm16d")


def test_a_busy_line_names_its_owner_and_is_taken_once_free(gpio, wired):
    gpio.occupy(23, "spi0 CS0")
    d, panel = wired("tm1624")
    assert_offline(d, "GPIO23", "spi0 CS0")
    d.do("text", text="12.34")

    gpio.line(23).owner = 0
    panel.wait_for_digits("06 DB 4F 66")
    wait_for(lambda: d.state()["online"])
    assert not d.state().get("fault")


def test_a_fault_is_logged_once_however_often_the_lines_are_tried(gpio, wired):
    gpio.occupy(23, "spi0 CS0")
    d, _ = wired("tm1624")
    assert_offline(d, "spi0 CS0")
    one_try = gpio.board.other_calls
    wait_for(lambda: gpio.board.other_calls >= 3 * one_try)
    assert d.log().count("spi0 CS0") == 1


def test_a_permission_error_names_the_device_and_its_group(gpio, wired):
    gpio.board.chips[0].open_errno = errno.EACCES
    d, panel = wired("tm1624")
    assert_offline(d, "/dev/gpiochip0", grp.getgrgid(os.getegid()).gr_name)
    gpio.board.chips[0].open_errno = 0
    assert_works(d, panel)


@pytest.mark.parametrize("lines, cause", [
    ("clk = GPIO17\ndin = NOWHERE\nstb = GPIO23", "NOWHERE"),
    ("clk = 17\ndin = 99\nstb = 23\ngpiochip = /dev/gpiochip0", "99"),
    (BY_OFFSET + "gpiochip = /dev/gpiochip7", "/dev/gpiochip7"),
    (BY_OFFSET + "gpiochip = no-such-label", "no-such-label"),
], ids=["name", "offset", "path", "label"])
def test_what_is_missing_is_named(gpio, start, lines, cause):
    assert_offline(start(display(lines), gpio=gpio), cause)
    assert gpio.board.logged == 0


def test_a_gpiochip_that_comes_late_goes_and_comes_back(gpio, wired):
    gpio.remove_chip()
    d, panel = wired("tm1624")
    assert_offline(d)
    gpio.add_chip()
    assert_works(d, panel)

    gpio.remove_chip()
    assert_offline(d)
    d.do("text", text="1")
    gpio.add_chip()
    panel.wait_for_digits("00 00 00 06")
    panel.take_faults()  # The gpiochip may have gone in mid-frame.


@pytest.mark.parametrize("wiring", WIRINGS)
def test_writes_are_kept_while_calls_fail(gpio, wired, wiring):
    d, panel = wired(wiring)
    panel.wait_for_ram("")
    gpio.fail_calls()
    d.do("text", text="12.34")
    assert_offline(d, os.strerror(errno.EIO))

    gpio.fail_calls(0)
    panel.wait_for_digits("06 DB 4F 66")
    wait_for(lambda: d.state()["online"])
    panel.take_faults()  # The calls may have begun to fail in mid-frame.


def test_a_display_without_its_lines_does_not_hold_up_another(gpio, start):
    gpio.occupy(5, "other")
    panel = gpio.attach("tm1624", **WRITE_ONLY)
    blocked = gpio.attach("tm1646", clk=5, din=6)
    d = start(panel.section("digits = 4") + blocked.section("digits = 4", name="back"), gpio=gpio)
    assert_works(d, panel)
    wait_for(lambda: d.state("back").get("fault"))
