"""Wires that are slow or lead one way, and keys that cannot be read."""

import select
import subprocess

import pytest

from support import TIMEOUT, TM16CTL, wait_for
from support.board import HIGH, LOW
from support.build import check_config, environment
from support.relatives import attach
from support.wiring import TWO_WIRE, TWO_WIRE_DIO, WITH_DIO, WITH_DOUT, WRITE_ONLY

DIO, DOUT = 27, 22
LED_AND_KEY = "[display front]\nboard = led-and-key\nclk = GPIO17\nstb = GPIO23\n"


def assert_shows_everything(d, panel):
    d.do("text", text="12.34")
    d.do("brightness", brightness=2)
    panel.wait_for_digits("06 DB 4F 66")
    panel.wait(lambda model: model.level == 2)
    panel.model.scramble()
    panel.wait_for_digits("06 DB 4F 66")


def assert_reads(d, panel, keys):
    """Each scan must give its key and no other, with the display online throughout."""
    events = d.subscribe()
    for name, scan in keys.items():
        panel.set_keys(scan)
        assert events.next(action="press")["key"] == name
        panel.set_keys(panel.model.sheet.idle_keys)
        assert events.next(action="release")["key"] == name
    assert not any(event.get("online") is False for event in events.seen)


@pytest.mark.parametrize("pins", [TWO_WIRE, TWO_WIRE_DIO], ids=["din", "dio"])
@pytest.mark.parametrize("ack", ["yes", "no"])
def test_a_tm1637_behind_a_one_way_shifter_is_lit(gpio, start, pins, ack):
    panel = attach(gpio, "tm1637", **pins)
    panel.add_one_way_shifter()
    d = start(panel.section(f"ack = {ack}"), gpio=gpio)
    assert_shows_everything(d, panel)
    state = d.state()
    assert state["online"] == (ack == "no")
    assert ack == "no" or "ack = no" in state["fault"]


@pytest.mark.parametrize("ack", ["yes", "no"])
def test_it_is_lit_even_if_our_side_is_pulled_down(gpio, start, ack):
    gpio.board.chips[0].ignores_bias = True
    panel = attach(gpio, "tm1637", **TWO_WIRE)
    panel.add_one_way_shifter()
    d = start(panel.section(f"ack = {ack}"), gpio=gpio)
    panel.wait_for_ram("")
    panel.take_faults()  # Until the line was found low, releasing it looked like a start.
    assert_shows_everything(d, panel)
    assert d.state()["online"] == (ack == "no")


def test_ack_no_never_drives_against_a_chip_that_does_answer(gpio, start):
    panel = attach(gpio, "tm1637")
    d = start(panel.section("ack = no"), gpio=gpio)
    assert_shows_everything(d, panel)
    assert_reads(d, panel, {"ks4k2": b"\xec"})


@pytest.mark.parametrize("settings, cause", [("chip = tm1637\nack = maybe", "ack must be"),
                                             ("chip = tm1640\nack = no", "never acknowledges")])
def test_a_wrong_ack_is_refused(settings, cause):
    done = check_config(f"[display a]\nclk = A\ndin = B\n{settings}\n")
    assert done.returncode == 1 and cause in done.stderr


def test_led_and_key_with_no_way_back_is_lit_and_says_what_to_check(gpio, start):
    panel = attach(gpio, "tm1638")
    panel.add_one_way_shifter()
    d = start(LED_AND_KEY + "dio = GPIO27", gpio=gpio)
    d.do("text", text="HI")
    panel.wait(lambda model: model.ram[0] == 0x76 and model.on)
    fault = wait_for(lambda: d.state().get("fault"))
    assert all(word in fault for word in ["power", "pull-up", "shifter", "din"])


def test_keys_no_with_named_keys_is_explained():
    done = check_config(LED_AND_KEY + "dio = GPIO27\nkeys = no\n")
    assert done.returncode == 0
    assert "tm16d.conf:6" in done.stderr and "still scans" in done.stderr


def test_named_keys_without_a_line_are_explained_everywhere(gpio, start):
    attach(gpio, "tm1638", **WRITE_ONLY)
    config, why = LED_AND_KEY + "din = GPIO27\n", "takes dout or dio"
    done = check_config(config)
    assert done.returncode == 0 and "tm16d.conf:5" in done.stderr and why in done.stderr

    d = start(config, gpio=gpio)
    assert why in d.state()["warnings"][0] and d.log().count(why) == 1
    assert why in d.ctl("keys", "--count", "1", "--key", "s1").stderr
    assert why in first_complaint(d, "keys")

    d.reload(config + "keys = no\n")
    assert "warnings" not in d.state() and check_config(config + "keys = no\n").stderr == ""
    assert "no keys are scanned" in first_complaint(d, "keys")


def first_complaint(d, command):
    with subprocess.Popen([TM16CTL, "--socket", d.socket_path, command], text=True,
                          stderr=subprocess.PIPE, env=environment()) as process:
        ready = select.select([process.stderr], [], [], TIMEOUT)[0]
        process.terminate()
        return process.stderr.readline() if ready else ""


@pytest.mark.parametrize("label", ["standin", "pinctrl-bcm2711"])
@pytest.mark.parametrize("rise_ns, khz", [(3500, 250), (1000, 1000), (20_000, 250),
                                          (100_000, 1000)])
@pytest.mark.parametrize("chip, pins, keys", [
    ("tm1638", WITH_DIO, {"ks1k3": b"\x01", "ks2k3": b"\x10", "ks8k1": b"\0\0\0\x40"}),
    ("tm1623c", WITH_DOUT, {"ks1k2": b"\x02", "ks10k3": b"\0\0\0\0\x20"}),
], ids=["dio", "dout"])
def test_no_key_is_lost_on_a_slow_line(gpio, start, chip, pins, keys, rise_ns, khz, label):
    gpio.add_chip(label=label)
    gpio.line(pins.get("dout", DIO)).rise_ns = rise_ns
    panel = attach(gpio, chip, **pins)
    assert_reads(start(panel.section(f"clock_khz = {khz}"), gpio=gpio), panel, keys)


def test_a_line_that_turns_slow_does_not_let_go_of_a_key(gpio, wired):
    d, panel = wired("tm1623c")
    events = d.subscribe(actions="press,release")
    panel.set_keys(b"\x02")
    events.next(action="press")
    gpio.line(DOUT).rise_ns = 30_000
    panel.wait_for_scans(10)
    panel.set_keys(b"\x12")
    assert events.next(event="key")["key"] == "ks2k2"


@pytest.mark.parametrize("chip, rise_ns, idle, key, scan", [
    ("tm1639", 20_000, b"\0\0", "ks4k2", b"\0\x80"),
    ("tm1628", 3500, b"\xc0" * 5, "ks1k2", b"\xc2" + b"\xc0" * 4)], ids=["last-key", "spare-bits"])
@pytest.mark.parametrize("turn_ns", [0, 30_000], ids=["quick-turn", "slow-turn"])
def test_a_slow_line_whose_last_bit_is_high(gpio, start, chip, rise_ns, idle, key, scan, turn_ns):
    gpio.board.turn_ns = turn_ns
    gpio.line(DIO).rise_ns = rise_ns
    panel = attach(gpio, chip, **WITH_DIO)
    panel.set_keys(idle)
    d = start(panel.section().replace("tm1628", "fd628"), gpio=gpio)
    events = d.subscribe()
    panel.set_keys(scan)
    assert events.next(action="press")["key"] == key
    panel.wait_for_scans(40)
    d.do("text", text="End")
    events.next(text="End")
    assert "release" not in [event.get("action") for event in events.seen]


@pytest.mark.parametrize("late", [False, True], ids=["early", "late"])
@pytest.mark.parametrize("rise_ns, khz", [(0, 50), (3500, 500), (100_000, 50)])
def test_a_tm1637_on_a_slow_line_whenever_it_answers(gpio, start, rise_ns, khz, late):
    gpio.line(DIO).rise_ns = rise_ns
    panel = attach(gpio, "tm1637")
    if late:
        panel.answer_late()
    d = start(panel.section(f"clock_khz = {khz}"), gpio=gpio)
    assert_reads(d, panel, {"ks1k1": b"\xf7", "ks3k1": b"\xf5", "ks6k2": b"\xea"})


@pytest.mark.parametrize("chip, keys", [("tm1650", {"ks1k1": b"\x44"}),
                                        ("tm1651", {"ks1k1": b"\xf7"})])
def test_an_acknowledge_that_ends_as_the_ninth_clock_rises(gpio, start, chip, keys):
    panel = attach(gpio, chip)
    panel.end_ack_early()
    assert_reads(start(panel.section(), gpio=gpio), panel, keys)


READERS = pytest.mark.parametrize("chip, pins, key", [
    ("tm1623c", WITH_DOUT, {"ks1k1": b"\x01"}), ("tm1638", WITH_DIO, {"ks1k3": b"\x01"}),
    ("tm1637", TWO_WIRE_DIO, {"ks1k1": b"\xf7"})], ids=["dout", "dio", "two-wire"])


@READERS
@pytest.mark.parametrize("error", [22, 517])  # EINVAL, and the kernel's own EPROBE_DEFER.
def test_a_refused_pull_up_is_done_without(gpio, start, chip, pins, key, error):
    gpio.board.chips[0].bias_errno = error
    line = gpio.line(pins.get("dout", DIO))
    line.resistor = line.level = HIGH
    panel = attach(gpio, chip, **pins)
    assert_reads(start(panel.section(), gpio=gpio), panel, key)


@READERS
def test_an_ignored_pull_up_asks_for_a_resistor(gpio, start, chip, pins, key):
    gpio.board.chips[0].ignores_bias = True
    line = gpio.line(pins.get("dout", DIO))
    assert line.bias == LOW
    panel = attach(gpio, chip, **pins)
    d = start(panel.section(), gpio=gpio)
    assert "10 kΩ pull-up" in wait_for(lambda: d.state().get("fault"))
    d.do("text", text="12.34")
    panel.wait_for_digits("06 DB 4F 66")

    line.resistor = HIGH
    wait_for(lambda: d.state()["online"])
    panel.take_faults()  # Without a pull-up, the line fell whenever it was released.
    assert_reads(d, panel, key)


def test_keys_without_an_acknowledge_or_a_pull_up_are_not_lost_in_silence(gpio, start):
    gpio.board.chips[0].ignores_bias = True
    gpio.line(DIO).resistor = LOW
    panel = attach(gpio, "tm1650")
    panel.add_one_way_shifter()
    d = start(panel.section("ack = no", "key.ok = 1:1"), gpio=gpio)
    wait_for(lambda: "pull-up" in d.state().get("fault", ""), explain=d.state)
    assert_shows_everything(d, panel)
