"""Board profiles and wiring by config. The bytes are worked out from each board's schematic."""

import re

import pytest

from support import SOURCE, check_config
from support.sim import sim, wait_for_model
from support.wiring import TWO_WIRE, WITH_DIO

TM1637 = {"clk": 17, "dio": 27}

# A board's chip and pins, a text, and the RAM that it makes.
BOARDS = {
    "led-and-key": ("tm1638", WITH_DIO, "1234567.8",
                    "06 00 5B 00 4F 00 66 00 6D 00 7D 00 87 00 7F"),
    # "1." on the left digit is bit 7 of b, c and the dot; "7" on the right is bit 0 of a, b, c.
    "qyf-tm1638": ("tm1638", WITH_DIO, "1.      7", "01 00 81 00 81 00 00 00 00 00 00 00 00 00 80"),
    "tm1637-clock": ("tm1637", TM1637, "12:34", "06 DB 4F 66"),
    "tm1637-4digit": ("tm1637", TM1637, "1.234.", "86 5B 4F E6"),
    "tm1637-6digit": ("tm1637", TM1637, "1234.56", "4F 5B 06 7D 6D E6"),
    "tm1640-16digit": ("tm1640", TWO_WIRE, "1234567890123456",
                       "06 5B 4F 66 6D 7D 07 7F 6F 3F 06 5B 4F 66 6D 7D"),
    "tm1640-16x8": ("tm1640", TWO_WIRE, "TL", "02 3E 02 00 3E 20 20"),
}


@pytest.fixture
def board(gpio, start):
    def start_board(name, *keys):
        chip, pins = BOARDS[name][:2]
        panel = gpio.attach(chip, **pins)
        section = panel.section(*keys).replace(f"chip = {chip}", f"board = {name}")
        return start(section, gpio=gpio), panel

    return start_board


@pytest.mark.parametrize("name", sorted(p.stem for p in (SOURCE / "conf/boards").iterdir()))
def test_each_shipped_board_shows_text(board, name):
    d, panel = board(name)
    assert "warnings" not in d.do("text", text=BOARDS[name][2])
    panel.wait_for_ram(BOARDS[name][3])


@pytest.mark.parametrize("name, keys", [
    ("led-and-key", {f"s{n + 1 + first}": (n, bit) for n in range(4)
                     for first, bit in [(0, 0), (4, 4)]}),
    ("qyf-tm1638", {f"s{2 * n + first}": (n, bit) for n in range(4)
                    for first, bit in [(1, 2), (2, 6), (9, 1), (10, 5)]}),
])
def test_keys(board, name, keys):
    d, panel = board(name)
    assert sorted(d.do("describe")["keys"]) == sorted(keys)
    events = d.subscribe(actions="press")
    for key, (byte, bit) in keys.items():
        panel.set_keys(bytes(byte) + bytes([1 << bit]))
        assert events.recv()["key"] == key


def test_leds_are_left_alone_by_text_and_can_blink(board):
    d, panel = board("led-and-key")
    d.do("led", name="led1")
    d.curl("/v1/led?on=toggle", "-d", "led8")
    assert d.do("text", text="H")["leds"] == {f"led{n}": n in (1, 8) for n in range(1, 9)}
    panel.wait_for_ram("76 01" + " 00" * 13 + " 01")

    d.do("led", name="led8", on="OFF")
    assert d.do("led", name="led1", blink=True, blink_interval=0.2)["blinking"] == ["led1"]
    for ram in ["76 00", "76 01", "76 00"]:
        panel.wait_for_ram(ram)
    assert "led1, led2" in d.call("led", name="led9")["error"]["message"]


def test_the_clock_module_upside_down_and_without_dots(board):
    d, panel = board("tm1637-clock", "rotate = 180")
    assert d.do("text", text="12:37")["colon"]
    panel.wait_for_ram("38 F9 5B 30")
    assert d.do("text", text="12.37")["colon"]
    state = d.do("text", text="21.5")
    assert "dot" in state["warnings"][0] and not state["colon"]
    assert d.do("number", value=12.57)["text"] == "13"


def test_pixels_and_scrolling_on_the_matrix(board):
    d, panel = board("tm1640-16x8")
    d.curl("/v1/pixels", "-d", "#.#\n.#.\n")
    panel.wait_for_ram("01 02 01")
    d.do("pixels", pixels=[[0, 1]], x=14, y=7)
    panel.wait_for_ram("00 " * 15 + "80")
    for pixels in [["#" * 17], ["#"] * 9, ["#?"], [1]]:
        assert not d.call("pixels", pixels=pixels)["ok"]

    d.do("text", text="TTTTL", pause=0.5)
    panel.wait_for_ram("00 02 3E 02 00 02 3E 02 00 02 3E 02 00 3E 20 20")
    assert re.fullmatch(r"\d{4}", d.do("clock")["text"])


def test_a_users_profile_wins_over_a_shipped_one_and_the_section_over_both(start):
    d = start(sim())
    (d.directory / "boards").mkdir()
    (d.directory / "boards/led-and-key.ini").write_text("chip = tm1646\ndigits = 2\nrotate = 180\n")
    d.reload("[display front]\nbackend = sim\nboard = led-and-key\nrotate = 0\n")
    d.do("text", text="12")
    wait_for_model(d, ram=[0x06, 0x5B] + [0] * 16)


def test_an_error_in_a_profile_names_the_profile(tmp_path):
    (tmp_path / "mine.ini").write_text("chip = fm1624\n\nled.a = 1:11\n")
    error = check_config(f"[display a]\nbackend = sim\nboard = {tmp_path}/mine.ini").stderr
    assert error.startswith(f"{tmp_path}/mine.ini:3: ") and "SEG11" in error


@pytest.mark.parametrize("example", re.findall(r"```ini\n(.*?)```",
                                               (SOURCE / "docs/wiring.md").read_text(), re.DOTALL))
def test_the_manuals_examples_are_good(example):
    head = "" if example.startswith("[") else "[display a]\nbackend = sim\n"
    assert check_config(head + example).returncode == 0
