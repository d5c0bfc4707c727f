"""What each chip shows, decoded from the edges that the real libgpiod makes."""

import statistics

import pytest

from support.wiring import PINS, STROBED, WIRINGS


@pytest.mark.parametrize("wiring", WIRINGS)
def test_curl_text_reaches_the_pins(wired, wiring):
    d, panel = wired(wiring)
    panel.wait_for_ram("")
    assert d.curl("/v1/text", "-d", "12.34")[0] == 200
    panel.wait_for_digits("06 DB 4F 66")
    assert d.state()["online"]


@pytest.mark.parametrize("chip", STROBED)
@pytest.mark.parametrize("digits, mode", [(1, "00"), (4, "00"), (5, "01"), (6, "02"), (7, "03")])
def test_the_mode_is_the_smallest_that_holds_the_digits(wired, chip, digits, mode):
    d, panel = wired(chip, digits=digits)
    d.do("text", text="8." * digits)
    panel.wait_for_digits("FF " * digits)
    assert {str(frame) for frame in panel.model.frames if frame.sent[0] < 0x40} == {mode}
    assert panel.model.lit == {(grid + 1, seg + 1) for grid in range(digits) for seg in range(8)}


def test_grids_overrides_the_mode(wired):
    _, panel = wired("tm1624", "grids = 6")
    panel.wait_for_ram("")
    assert panel.model.grids == 6


@pytest.mark.parametrize("chip", STROBED)
@pytest.mark.parametrize("common, ram", [
    ("cathode", "3F"),
    ("anode", "01 00 01 00 01 00 01 00 01 00 01 00 00"),
])
def test_the_datasheets_worked_examples(wired, chip, common, ram):
    d, panel = wired(chip, f"common = {common}", digits=1)
    d.do("text", text="0")
    panel.wait_for_ram(ram)
    assert panel.model.grids == (7 if common == "anode" else 4)


def test_common_anode_digits_reach_into_the_second_byte(wired):
    d, panel = wired("tm1624", "common = anode", digits=10)
    d.do("text", text="1        7")
    lit = {(2, 1), (3, 1), (1, 10), (2, 10), (3, 10)}
    panel.wait(lambda model: model.lit == lit)


@pytest.mark.parametrize("chip", PINS)
def test_eight_levels_and_off(wired, chip):
    d, panel = wired(chip)
    d.do("text", text="1234")
    for level in (0, 1, 2, 3, 4, 5, 6, 7, 2):
        d.do("brightness", brightness=level)
        panel.wait(lambda model: model.on and model.level == level)

    d.do("power", on=False)
    panel.next_frame(lambda frame: str(frame) == "80")
    off_since = len(panel.model.frames)
    panel.wait_for_refresh()
    panel.wait_for_refresh()
    assert not any(0x88 <= frame.sent[0] <= 0x8F for frame in panel.model.frames[off_since:])

    d.do("power", on=True)
    panel.wait_for_digits("06 5B 4F 66")
    assert panel.model.level == 2


@pytest.mark.parametrize("chip, size", [
    ("tm1624", 14), ("fm1624", 14), ("tm1623c", 14), ("tm1646", 18),
])
def test_every_byte_of_ram(wired, chip, size):
    d, panel = wired(chip)
    ram = bytes(range(1, size + 1))
    d.do("ram", bytes=list(ram))
    panel.wait_for_ram(ram.hex())
    d.do("clear")
    panel.wait_for_ram("")


def usual_traffic(d, panel, op, *states):
    """The frames, key reads aside, that going to the last state costs. A refresh may join in."""
    def apply(args, done):
        first = len(panel.model.frames)
        d.do(op, **args)
        panel.wait(lambda model: done(model) and model.frame is None)
        return tuple(str(frame) for frame in panel.model.frames[first:] if str(frame) != "42")

    trials = []
    for _ in range(9):
        apply(*states[0])
        if "dout" in panel.pins or "dio" in panel.pins:
            panel.wait_for_scans(1)
        trials.append(apply(*states[1]))
    return list(statistics.mode(trials))


def text_traffic(d, panel, text, last_address, last_byte):
    return usual_traffic(d, panel, "text",
                         ({"text": "1111"}, lambda model: model.ram[last_address] == 0x06),
                         ({"text": text}, lambda model: model.ram[last_address] == last_byte))


@pytest.mark.parametrize("chip, address", [("tm1624", 6), ("fm1624", 6), ("tm1646", 3)])
def test_one_digit_costs_two_bytes(wired, chip, address):
    assert text_traffic(*wired(chip), "1112", address, 0x5B) == [f"C{address} 5B"]


@pytest.mark.parametrize("wiring", ["tm1623c", "tm1623c-dio"])
def test_one_digit_costs_three_bytes_after_a_key_read(wired, wiring):
    assert text_traffic(*wired(wiring), "1112", 6, 0x5B) in (["40", "C6 5B"], ["44", "C6 5B"])


def test_digits_far_apart_go_in_frames_of_their_own(wired):
    assert text_traffic(*wired("tm1624"), "7112", 6, 0x5B) == ["C0 07", "C6 5B"]


def test_neighbouring_bytes_share_a_frame(wired):
    assert text_traffic(*wired("tm1646"), "1432", 3, 0x5B) == ["C1 66 4F 5B"]


def test_brightness_costs_one_byte(wired):
    assert usual_traffic(*wired("tm1624"), "brightness",
                         ({"brightness": 1}, lambda model: model.level == 1),
                         ({"brightness": 5}, lambda model: model.level == 5)) == ["8D"]


@pytest.mark.parametrize("chip", STROBED)
def test_the_refresh_comes_about_once_a_second_with_control_straight_after_mode(wired, chip):
    _, panel = wired(chip)
    for _ in range(5):
        panel.next_frame(lambda frame: 0x88 <= frame.sent[0] <= 0x8F)
    frames = panel.model.frames
    first_lit = next(i for i, frame in enumerate(frames) if 0x88 <= frame.sent[0] <= 0x8F)
    modes = [i for i in range(first_lit, len(frames) - 1) if str(frames[i]) == "00"]

    assert len(modes) >= 3
    assert all(0x88 <= frames[i + 1].sent[0] <= 0x8F for i in modes)
    gaps = [frames[b].start - frames[a].start for a, b in zip(modes, modes[1:])]
    assert 0.5e9 < statistics.median(gaps) < 2e9


@pytest.mark.parametrize("wiring", WIRINGS)
@pytest.mark.parametrize("upset", ["scramble", "power_cycle"])
def test_an_upset_chip_heals_with_no_request(wired, wiring, upset):
    d, panel = wired(wiring)
    d.do("brightness", brightness=3)
    d.do("text", text="12.34")
    panel.wait_for_digits("06 DB 4F 66")
    grids = panel.model.grids

    getattr(panel.model, upset)()
    panel.wait_for_digits("06 DB 4F 66")
    panel.wait(lambda model: (model.on, model.level, model.grids) == (True, 3, grids))


def test_tm1646_takes_eighteen_digits_in_two_frames_and_no_other_command(wired):
    d, panel = wired("tm1646", digits=18)
    d.do("text", text="123456789012345678")
    panel.wait_for_digits("06 5B 4F 66 6D 7D 07 7F 6F 3F 06 5B 4F 66 6D 7D 07 7F")
    panel.wait_for_refresh()
    assert max(len(frame.sent) for frame in panel.model.frames) <= 1 + 16
    assert all(frame.sent[0] >= 0x80 for frame in panel.model.frames)


@pytest.mark.parametrize("setting", ["0x08", "0x0F", "0x18", "0x1f"])
def test_tm1646_open_detect_is_sent_and_refreshed(wired, setting):
    _, panel = wired("tm1646", f"open_detect = {setting}")
    panel.wait(lambda model: model.open_detect == int(setting, 16))
    panel.model.power_cycle()
    panel.wait(lambda model: model.open_detect == int(setting, 16))


def test_displays_share_clk_and_din_beside_one_on_its_own_bus(gpio, start):
    panels = {
        "a": gpio.attach("tm1624", clk=17, din=27, stb=23),
        "b": gpio.attach("fm1624", clk=17, din=27, stb=24),
        "c": gpio.attach("tm1623c", clk=17, din=27, dout=22, stb=25),
        "d": gpio.attach("tm1646", clk=5, din=6),
    }
    d = start("".join(panel.section("digits = 4", "clock_khz = 1000", name=name)
                      for name, panel in panels.items()), gpio=gpio)
    for count in range(20):
        for name in panels:
            d.do("text", display=name, text=count)
    for number, name in enumerate(panels, 1):
        d.do("text", display=name, text=number)
    for panel, segments in zip(panels.values(), ["06", "5B", "4F", "66"]):
        panel.wait_for_digits("00 00 00 " + segments)
