"""The chips that the other pin tests leave out, such as the TM1637, on the real libgpiod."""

import pytest

from support import wait_for
from support.board import FLOATING, HIGH, LOW
from support.datasheets import DATASHEETS
from support.relatives import RELATIVES, attach

CLK, DIO = 17, 27


def bitmap_keys(size, bits, first_k=1, lines=range(1, 11)):
    """Byte n has KS(2n+1) and KS(2n+2); `bits` has the bit of each K line for both."""
    return {f"ks{2 * n + half + 1}k{k}": (1 << bit << 8 * n).to_bytes(size, "little")
            for n in range(size) for half in (0, 1) for k, bit in enumerate(bits[half], first_k)
            if 2 * n + half + 1 in lines}


KEYS = {
    "tm1628": bitmap_keys(5, [(0, 1), (3, 4)]),
    "tm1638": bitmap_keys(4, [(2, 1, 0), (6, 5, 4)]),
    "tm1637": {f"ks{n + 1}k{k}": bytes([first - n])
               for k, first in ((1, 0xF7), (2, 0xEF)) for n in range(8)},
    "fd628": bitmap_keys(5, [(0, 1), (3, 4)]),
    "tm1618": bitmap_keys(3, [(1,), (4,)], first_k=2, lines=range(1, 6)),
    "tm1630": bitmap_keys(4, [(1,), (4,)], first_k=2, lines=range(2, 9)),
    "fd620": bitmap_keys(4, [(0,), (3,)], lines=range(1, 8)),
    "tm1639": bitmap_keys(2, [(2, 3), (6, 7)]),
    "tm1651": {f"ks{n + 1}k1": bytes([0xF7 - n]) for n in range(7)},
    "hbs658": {f"ks{n + 1}k1": bytes([0xF7 - n]) for n in range(8)},
    "tm1650": {f"ks{ki}k{dig + 1}": bytes([first + dig]) for dig in range(4)
               for ki, first in enumerate(bytes.fromhex("44 4C 54 5C 64 6C 74"), 1)},
}

# These have SEG1 to SEG8. test_chip_bytes.py has the bytes of the others.
PLAIN = [chip for chip in RELATIVES if DATASHEETS[chip].segments[:8] == tuple(range(1, 9))]


def sample_text(panel):
    return "12.34" if len(panel.model.sheet.segments) > 7 else "1234"


def wait_for_sample(panel):
    """Segments a to g and the dot are on the first SEG pins that the chip has."""
    pins = panel.model.sheet.segments[:8]
    lit = {(grid, seg) for grid, byte in enumerate(bytes.fromhex("06 DB 4F 66"), 1)
           for bit, seg in enumerate(pins) if byte >> bit & 1}
    panel.wait(lambda model: model.lit == lit)


def add_module_capacitors(gpio):
    """10 nF and 10 kΩ on both lines."""
    for number in CLK, DIO:
        gpio.line(number).resistor = HIGH
        gpio.line(number).rise_ns = 100_000


def press_every_key(d, panel):
    events = d.subscribe(actions="press,release")
    for name, scan in KEYS[panel.chip].items():
        for action, keys in ("press", scan), ("release", panel.model.sheet.idle_keys):
            panel.set_keys(keys)
            event = events.next(event="key")
            assert (event["key"], event["action"]) == (name, action)


def stall_in_acknowledge(gpio, d, panel):
    """Return with the bus thread blocked while the chip holds DIO low."""
    clk = gpio.line(CLK)
    while not (clk.stalled and panel.model.frame and panel.model.clocks == 8
               and gpio.line(DIO).pulled_low):
        clk.stall_after = 1
        clk.stalled = False
        wait_for(lambda: clk.stalled)


@pytest.mark.parametrize("chip", [chip for chip in PLAIN if not DATASHEETS[chip].registers])
def test_text_brightness_and_power(chip_on_pins, chip):
    d, panel = chip_on_pins(chip)
    d.do("text", text="12.34")
    panel.wait_for_digits("06 DB 4F 66")
    d.do("brightness", brightness=7)
    panel.wait(lambda model: model.level == 7 and model.on)
    d.do("power", on=False)
    panel.wait(lambda model: not model.on)
    assert d.state()["online"]


@pytest.mark.parametrize("chip, digits", [(chip, DATASHEETS[chip].grids) for chip in PLAIN])
def test_every_grid_at_the_fastest_clock_and_after_a_scramble(chip_on_pins, chip, digits):
    d, panel = chip_on_pins(chip, f"digits = {digits}",
                            f"clock_khz = {1_000_000 // DATASHEETS[chip].period_ns}")
    d.do("text", text="1" * (digits - 1) + "2")
    panel.wait_for_digits("06 " * (digits - 1) + "5B")
    panel.model.scramble()
    panel.wait_for_digits("06 " * (digits - 1) + "5B")
    assert panel.model.grids == digits


@pytest.mark.parametrize("chip", KEYS)
def test_every_key(chip_on_pins, chip):
    d, panel = chip_on_pins(chip)
    assert set(d.do("describe")["keys"]) == set(KEYS[chip])
    press_every_key(d, panel)


@pytest.mark.parametrize("chip", KEYS)
@pytest.mark.parametrize("at_start", [True, False], ids=["at-start", "later"])
def test_a_missing_chip_is_offline_until_it_is_back(gpio, start, chip, at_start):
    panel = attach(gpio, chip)
    panel.device.connected = not at_start
    d = start(panel.section(), gpio=gpio)
    events = d.subscribe()
    panel.device.connected = False
    wait_for(lambda: d.state()["online"] is False)
    assert d.do("text", text=sample_text(panel))["fault"]

    panel.device.connected = True
    events.next(event="online", online=True)
    wait_for_sample(panel)
    assert not any(event.get("event") == "key" for event in events.seen)


@pytest.mark.parametrize("slow", [False, True], ids=["bare", "10nF"])
def test_a_missing_acknowledge_is_seen_without_key_scans(gpio, chip_on_pins, slow):
    if slow:
        add_module_capacitors(gpio)
    d, panel = chip_on_pins("tm1637", "keys = no")
    events = d.subscribe()
    panel.wait_for_ram("")
    assert panel.take_faults() == []
    panel.device.connected = False
    events.next(event="online", online=False)
    panel.device.connected = True
    events.next(event="online", online=True)
    if slow:
        # With no chip to hold it, the line drifts up in mid-clock: a stop that no chip was there
        # to hear. What follows its return must be clean again.
        panel.take_faults()
    panel.wait_for_refresh()
    assert panel.device.scans == 0


def test_the_tm1637_defaults_suit_a_module_with_10_nf(gpio, start):
    add_module_capacitors(gpio)
    panel = attach(gpio, "tm1637")
    edges, notice = [], panel.notice
    panel.notice = lambda pin, edge: (edges.append(edge), notice(pin, edge))
    d = start(panel.section("keys = no"), gpio=gpio)
    d.do("text", text="12.34")
    panel.wait_for_digits("06 DB 4F 66")

    # Each clock pulse lasts 10 µs, and the data has had as long before each rising clock.
    clock = [edge.time for edge in edges if edge.line == CLK]
    assert len(clock) > 100 and min(b - a for a, b in zip(clock, clock[1:])) >= 10_000
    set_up = [b.time - a.time for a, b in zip(edges, edges[1:])
              if a.line == DIO and b.line == CLK and b.level]
    assert min(set_up) >= 10_000

    d.reload(panel.section())
    press_every_key(d, panel)
    assert d.state()["online"]


def test_start_with_the_tm1637_left_in_mid_acknowledge(gpio, chip_on_pins):
    d, panel = chip_on_pins("tm1637")
    panel.wait_for_ram("")
    stall_in_acknowledge(gpio, d, panel)
    d.kill()
    gpio.line(CLK).stalled = False
    assert gpio.line(DIO).pulled_low
    broken = len(panel.model.frames)

    d.restart()
    d.do("text", text="12.34")
    panel.wait_for_digits("06 DB 4F 66")
    assert d.state()["online"]
    faults = panel.take_faults()
    assert all(f"(frame {broken}," in fault and "drives high" not in fault for fault in faults)


@pytest.mark.parametrize("chip", KEYS)
@pytest.mark.parametrize("level", [LOW, HIGH], ids=["low", "high"])
def test_a_stuck_dio_is_reported_and_presses_no_key(gpio, chip_on_pins, chip, level):
    d, panel = chip_on_pins(chip)
    events = d.subscribe()
    panel.wait_for_scans(3)
    gpio.line(DIO).stuck = level
    events.next(event="online", online=False)
    assert d.do("text", text=sample_text(panel))["fault"]

    gpio.line(DIO).stuck = FLOATING
    events.next(event="online", online=True)
    wait_for_sample(panel)
    panel.take_faults()  # A shorted DIO garbles the commands.
    assert not any(event.get("event") == "key" for event in events.seen)


def test_a_tm1637_in_mid_frame_does_not_hold_up_another_bus(gpio, start):
    slow = attach(gpio, "tm1637")
    fast = attach(gpio, "tm1638", clk=5, dio=6, stb=13)
    d = start(slow.section(name="slow") + fast.section(name="fast"), gpio=gpio)
    events = d.subscribe()
    slow.wait_for_ram("")
    stall_in_acknowledge(gpio, d, slow)

    d.do("text", display="slow", text="1111")
    d.do("text", display="fast", text="12.34")
    fast.wait_for_digits("06 DB 4F 66")
    fast.set_keys(KEYS["tm1638"]["ks1k3"])
    events.next(action="press", display="fast", key="ks1k3")
    gpio.line(CLK).stalled = False
    slow.wait_for_digits("06 06 06 06")


@pytest.mark.parametrize("chips", [("tm1637", "tm1637"), ("tm1640", "tm1637"),
                                   ("tm1640", "tm1640")], ids="-".join)
def test_two_chips_without_a_strobe_share_a_clock(gpio, start, chips):
    left, right = (attach(gpio, chip, clk=CLK, **{"dio" if chip in KEYS else "din": data})
                   for chip, data in zip(chips, (DIO, 22)))
    d = start(left.section(name="left") + right.section(name="right"), gpio=gpio)
    d.do("text", display="left", text="12.34")
    d.do("text", display="right", text="8888")
    for _ in range(2):
        left.wait_for_digits("06 DB 4F 66")
        right.wait_for_digits("7F 7F 7F 7F")
        left.wait_for_refresh()

    if right.chip in KEYS:
        events = d.subscribe()
        right.set_keys(b"\xec")
        press = events.next(action="press")
        assert (press["display"], press["key"]) == ("right", "ks4k2")
        right.device.connected = False
        assert events.next(event="online", online=False)["display"] == "right"
        assert d.do("text", display="left", text="1111")["online"]
        left.wait_for_digits("06 06 06 06")
