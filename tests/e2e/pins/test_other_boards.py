"""Lines on boards other than a Pi with its usual names."""

import pytest

from support import wait_for
from support.build import SOURCE, check_config
from support.wiring import WRITE_ONLY

NAMELESS = [""] * 32


def display(lines, chip="tm1624", name="front"):
    return f"[display {name}]\nchip = {chip}\n{lines}\n"


def assert_works(d, panel, name="front"):
    d.do("text", text="12.34", display=name)
    panel.wait_for_digits("06 DB 4F 66")
    wait_for(lambda: d.state(name)["online"])


@pytest.fixture
def banks(gpio):
    """As on a Rockchip: a gpiochip for each bank, and no names."""
    for bank in range(3):
        gpio.add_chip(bank, f"gpio{bank}", NAMELESS)
    gpio.add_chip(3, "ff634400.bus:pinctrl@40", NAMELESS)
    return gpio


@pytest.mark.parametrize("lines", [
    "clk = gpio1:5\ndio = gpio2:5\nstb = ff634400.bus:pinctrl@40:5",
    "clk = gpiochip1:5\ndio = /dev/gpiochip2:5\nstb = 3:5",
    "gpiochip = gpio1\nclk = 5\ndio = gpio2:5\nstb = gpiochip3:5",
], ids=["labels", "names", "mixed"])
def test_each_line_on_a_gpiochip_of_its_own(banks, start, lines):
    panel = banks.attach("tm1628", clk=64 + 5, dio=128 + 5, stb=192 + 5)
    d = start(display(lines, "tm1628"), gpio=banks)
    assert_works(d, panel)
    events = d.subscribe()
    panel.set_keys(b"\x01")
    events.next(action="press", key="ks1k1")


def test_a_clock_is_shared_however_it_is_written(banks, start):
    left = banks.attach("tm1640", clk=64 + 5, din=1)
    right = banks.attach("tm1640", clk=64 + 5, din=2)
    d = start(display("clk = /dev/gpiochip1:5\ndin = gpio0:1", "tm1640", "left")
              + display("gpiochip = gpiochip1\nclk = 5\ndin = gpio0:2", "tm1640", "right"),
              gpio=banks)
    assert_works(d, left, "left")
    assert_works(d, right, "right")


@pytest.mark.parametrize("stb, cause", [
    ("gpio7:1", "there is no gpiochip gpio7"), ("gpio2:32", "gpiochip gpio2 has no line 32"),
    (":5", "GPIOCHIP:OFFSET"), ("gpio1:", "GPIOCHIP:OFFSET"), ("/CS", "/CS"),
    ("gpio2:C3", "GPIOCHIP:OFFSET"), ("gpiochip1:5", "are the same line"),
    ("GPIO17", "no gpiochip has a line named GPIO17")])
def test_a_line_that_cannot_be_had_is_explained(banks, start, stb, cause):
    d = start(display(f"clk = gpio1:5\ndin = gpio1:6\nstb = {stb}"), gpio=banks)
    assert cause in d.state()["fault"]


@pytest.mark.parametrize("stb, cause", [
    ("5", "needs gpiochip"), ("gpio1:05", "are both"), ("x" * 32, "at most 31")])
def test_a_line_that_is_badly_written_is_refused(stb, cause):
    done = check_config(display(f"clk = gpio1:5\ndin = gpio1:6\nstb = {stb}"))
    assert done.returncode == 1 and "tm16d.conf:5" in done.stderr and cause in done.stderr


def test_a_name_may_look_like_a_gpiochip_and_an_offset(gpio, start):
    gpio.add_chip(names=["J1:7", "J1:3", "J1:0"])
    panel = gpio.attach("tm1624", clk=0, din=1, stb=2)
    assert_works(start(display("clk = J1:7\ndin = J1:3\nstb = J1:0"), gpio=gpio), panel)


@pytest.mark.parametrize("label", ["pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"])
def test_on_a_pi_gpio_n_is_offset_n_whatever_its_name(gpio, start, label):
    gpio.add_chip(0, "gpio-brcmstb@107d508500", NAMELESS)
    names = {2: "SDA1", 14: "TXD1", 17: "PIN11"}
    gpio.add_chip(4, label, [names.get(offset, "") for offset in range(54)])
    panel = gpio.attach("tm1624", clk=256 + 17, din=256 + 2, stb=256 + 14)
    assert_works(start(display("clk = GPIO17\ndin = GPIO2\nstb = GPIO14"), gpio=gpio), panel)


def test_a_line_that_has_the_name_goes_before_the_offset_on_a_pi(gpio, start):
    gpio.add_chip(1, "pinctrl-bcm2835", NAMELESS)
    panel = gpio.attach("tm1624", **WRITE_ONLY)
    assert_works(start(panel.section(), gpio=gpio), panel)


def test_the_service_gets_the_gpiochips_in_either_group_and_takes_them_from_nobody():
    unit = (SOURCE / "systemd/tm16d.service.in").read_text().splitlines()
    assert {"SupplementaryGroups=gpio dialout", "DevicePolicy=closed"} <= set(unit)
    # A group that does not exist would keep the service from starting.
    assert "g dialout -" in (SOURCE / "systemd/tm16d.sysusers").read_text()
    # Of two rules that set a group the later wins, and packages put theirs at 60 or after.
    assert [path.name < "60" for path in (SOURCE / "systemd").glob("*.rules")] == [True]
