"""Board profiles and wiring by config. The bytes are worked out from each board's schematic."""

import re

import pytest

from support import SOURCE, check_config
from support.relatives import attach
from support.sim import sim, wait_for_model

PROFILES = {path.stem: path.read_text()
            for path in sorted((SOURCE / "conf/boards").glob("[!.]*.ini"))}


@pytest.fixture
def board(gpio, start):
    def start_board(name, *keys):
        chip = re.search(r"^chip *= *(\w+)", PROFILES[name], re.MULTILINE)[1]
        panel = attach(gpio, chip)
        section = panel.section(*keys).replace(f"chip = {chip}", f"board = {name}")
        return start(section, gpio=gpio), panel

    return start_board


@pytest.mark.parametrize("name", PROFILES)
def test_each_shipped_board_shows_text(board, name):
    check = re.search(r'^# Check: "(.*)" is (.+)$', PROFILES[name], re.MULTILINE)
    assert check, (f"{name}.ini needs a text and the RAM that it makes, worked out from the "
                   'schematic, in a line such as:\n# Check: "12:34" is 06 DB 4F 66')
    d, panel = board(name)
    assert "warnings" not in d.do("text", text=check[1])
    panel.wait_for_ram(check[2])


def test_each_shipped_board_is_in_the_manual():
    table = (SOURCE / "docs/wiring.md").read_text().partition("| `board` |")[2].split("\n\n")[0]
    missing = [f"| `{name}` | {text.splitlines()[0].lstrip('# ')} |"
               for name, text in PROFILES.items() if f"`{name}`" not in table]
    assert not missing, "\n".join(["Add to the table of boards in docs/wiring.md:", *missing])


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


def test_the_gauge_fills_from_seg1(board):
    d, panel = board("tm1651-gauge")
    for percent, ram in (100, "7F"), (43, "07"), ("unavailable", "55"), (0, "00"):
        d.do("bar", value=percent)
        panel.wait_for_ram(ram)
