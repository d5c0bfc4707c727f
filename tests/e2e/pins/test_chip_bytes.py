"""The bytes that each smaller chip is sent, and the ways of the TM1650 family."""

import pytest

from support import check_config
from support.sim import sim, wait_for_model


def sent(panel, since=0):
    return "|".join(str(frame) for frame in panel.model.frames[since:])


# A whole refresh with "12.34" at full brightness. A chip with seven segments is sent "1234".
@pytest.mark.parametrize("chip, text, frames", [
    ("fd628", "12.34", "40|C0 06 00 DB 00 4F 00 66 00 00 00 00 00 00 00|00|8F"),
    ("tm1616", "1234", "40|C0 06 00 5B 00 4F 00 66 00|00|8F"),
    ("tm1618", "12.34", "40|C0 06 00 1B 30 0F 10 06 18 00 00 00 00 00 00|00|8F"),
    ("tm1620", "12.34", "40|C0 06 00 DB 00 4F 00 66 00 00 00 00 00|00|8F"),
    ("tm1630", "12.34", "40|C0 0C 00 B6 20 9E 00 CC 00 00 00|00|8F"),
    ("fd620", "12.34", "40|C0 06 00 5B 20 4F 00 66 00 00 00|00|8F"),
    ("tm1629a", "12.34", "40|C0 06 00 DB 00 4F 00 66 00 00 00 00 00 00 00 00 00|8F"),
    ("tm1639", "12.34", "40|C0 06 00 0B 0D 0F 04 06 06 00 00 00 00 00 00 00 00|8F"),
    ("tm1651", "1234", "40|C0 06 5B 4F 66|8F"),
    ("hbs658", "12.34", "40|C0 06 DB 4F 66 00|8F"),
    ("tm1650", "12.34", "68 06|6A DB|6C 4F|6E 66|48 01"),
    ("fd650", "12.34", "68 06|6A DB|6C 4F|6E 66|48 01"),
    ("fd655", "1234", "66 06|68 5B|6A 4F|6C 66|6E 00|48 01|66 06|68 5B|6A 4F|6C 66|6E 00"),
    ("fd6551", "1234", "66 06|68 5B|6A 4F|6C 66|6E 00|48 01"),
])
def test_a_refresh(chip_on_pins, chip, text, frames):
    d, panel = chip_on_pins(chip, "keys = no", "brightness = 7")
    assert "warnings" not in d.do("text", text=text)
    panel.wait(lambda _: frames in sent(panel))


@pytest.mark.parametrize("chip, keys, mode, zero", [
    ("tm1618", "digits = 5", "01", "1F 08"),
    ("tm1620", "digits = 6", "02", "3F 00"),
    ("tm1630", "digits = 5", "03", "7E 00"),
    ("tm1630", "led.power = 5:2", "03", "7E 00"),
    ("fd620", "colon = 5:1", "01", "3F 00"),
])
def test_a_further_grid_sets_the_mode_and_may_take_the_dots_pin(chip_on_pins, chip, keys, mode,
                                                                zero):
    d, panel = chip_on_pins(chip, keys)
    d.do("segments", segments=[0x3F])
    panel.wait_for_ram(zero)
    assert str(panel.model.frames[0]) == mode


@pytest.mark.parametrize("chip, levels", [
    ("tm1650", "11 21 31 41 51 61 71 01"),
    ("fd655", "21 21 21 41 41 41 01 01"),
    ("fd6551", "0F 0D 0B 09 07 05 03 01"),
])
def test_levels_and_power(chip_on_pins, chip, levels):
    d, panel = chip_on_pins(chip, "keys = no")

    def wait_for_setting(byte):
        panel.wait(lambda model: [str(frame) for frame in model.frames
                                  if frame.sent[:1] == b"\x48"][-1:] == [f"48 {byte}"])

    for level, byte in enumerate(levels.split()):
        d.do("brightness", brightness=level)
        wait_for_setting(byte)
    d.do("text", text="1234")
    d.do("power", on=False)
    wait_for_setting("00")
    panel.model.power_cycle()
    d.do("power", on=True)
    panel.wait_for_digits("06 5B 4F 66")


def test_a_key_turns_a_tm1650_on_again(start):
    d = start(sim("key.power = 7:4", "on.power.press = power toggle", chip="tm1650"))
    assert d.do("describe")["key_pins"] == {"power": "7:4"}
    d.do("text", text="1234")
    d.do("power", on=False)
    wait_for_model(d, ram=[0, 0, 0, 0], on=True)
    d.do("press", key="power")
    wait_for_model(d, ram=[0x06, 0x5B, 0x4F, 0x66], on=True)


def test_the_tm1650_has_a_code_for_two_keys_and_codes_for_none(chip_on_pins):
    d, panel = chip_on_pins("tm1650")
    events = d.subscribe(actions="press,release")
    for code, action in (b"\x7f", "press"), (b"\x3f", "release"):
        panel.set_keys(code)
        assert {events.next(action=action)["key"] for _ in range(2)} == {"ks1k4", "ks2k4"}


def test_an_fd628_may_set_its_spare_key_bits(chip_on_pins):
    d, panel = chip_on_pins("fd628")
    events = d.subscribe(actions="press")
    panel.set_keys(bytes.fromhex("E4 E6 E4 E4 E4"))
    assert events.next(action="press")["key"] == "ks3k2"


@pytest.mark.parametrize("chip", ["fd650", "fd655", "fd6551"])
def test_an_fd65x_needs_no_acknowledge(chip_on_pins, chip):
    d, panel = chip_on_pins(chip)
    panel.device.connected = False
    d.do("text", text="1234")
    panel.wait_for_digits("06 5B 4F 66")
    panel.wait_for_refresh()
    assert d.state()["online"]


def test_other_names(start):
    names = {"aip1628": "tm1628", "tm1668": "tm1628", "pt6964": "fd628", "tm1623": "tm1623c",
             "aip1640": "tm1640", "AiP1618": "tm1618", "aip650": "tm1650"}
    d = start("".join(sim(name=name, chip=name) for name in names))
    assert {name: d.state(name)["chip"] for name in names} == names


@pytest.mark.parametrize("chip, key, cause", [
    ("tm1630", "key.a = 1:2", "from 2:2 to 8:2"),
    ("tm1650", "key.a = 8:1", "from 1:1 to 7:4"),
    ("fd655", "key.a = 1:1", "has no keys"),
    ("tm1618", "digits = 6", "SEG13 and GRID6 are one pin"),
])
def test_what_a_chip_lacks_is_refused(chip, key, cause):
    assert cause in check_config(sim(key, chip=chip)).stderr
