"""tm16ctl import, on made-up vfd.conf files. The pins are worked out from OpenVFD's rules."""

import itertools

import pytest

from support import TM16CTL, check_config, run
from support.relatives import attach

SETTINGS = {"gpio_clk": "2,11,0", "gpio_dat": "2,12,0x10", "gpio_stb": "3,4,0",
            "chars": "0,4,3,2,1", "dot_bits": "6,5,4,3,2,1,0", "display_type": "0x00,0,0,0x00"}


def vfd(**changes):
    return "# A made-up box\n" + "".join(
        f"vfd_{key}='{value}'\n" for key, value in (SETTINGS | changes).items() if value)


def imported(text, *args):
    return run(TM16CTL, "--socket", "/nonexistent", "import", "-", *args, input=text)


def keys_of(text):
    done = imported(text)
    assert done.returncode == 0, done.stderr
    return dict(line.split(" = ") for line in done.stdout.splitlines()[1:] if line[0] != "#")


def test_a_whole_section(tmp_path):
    (tmp_path / "vfd.conf").write_text(vfd(display_type="3,0,0x40,0"))
    done = run(TM16CTL, "import", tmp_path / "vfd.conf")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == [
        "[display front]", "chip = fd628", "clock_khz = 20", "clk = gpio0:11", "dio = gpio0:12",
        "stb = gpio1:4", "keys = no", "digit_order = 5 4 3 2", "segment_order = 1 2 3 4 5 6 7",
        "colon = 1:3", "led.power = 1:5", "led.eth = 1:4", "led.wifi-high = 1:2",
        "led.wifi-low = 1:1"]
    assert imported(vfd(), "--display", "tv").stdout.startswith("[display tv]\n")
    assert imported(vfd(), "--display", "a]\nb").returncode == 2


@pytest.mark.parametrize("changes, expected", [
    ({"display_type": "1,0,0,0"}, {"segment_order": "4 5 6 1 2 3 7", "led.alarm": "1:7"}),
    ({"display_type": "7,0,0,4"}, {"segment_order": "2 5 3 1 4 6 7", "ack": "no", "stb": None}),
    ({"display_type": "7,0,0,6"}, {"segment_order": "1 2 3 4 5 6 7", "led.wifi": "1:1"}),
    ({"display_type": "9,0,0,2"}, {"segment_order": "1 2 3 13 12 5 4", "led.usb": "1:12"}),
    ({"display_type": "9,0,1,5"}, {"common": None, "colon": "1:3", "led.usb": None}),
    ({"display_type": "2,0,1,0"}, {"common": "anode", "digit_order": "4 5 6 7", "colon": "3:8",
                                   "led.apps": "7:8"}),
    ({"display_type": "6,0,0,0"}, {"led.bluetooth": "1:7", "led.spdif": "1:4"}),
    ({"display_type": "0x0A,0,0,0"}, {"led.eth": "1:6", "led.sd": "1:4"}),
    ({"display_type": "4,0,0,1", "chars": "4,3,2,1,0"}, {"colon": "4:14 3:14 2:14 1:14"}),
    ({"display_type": "8,0,0,3", "chars": "2,1,2,3,4"},
     {"digit_order": "1 2 3 4", "segment_order": "1 7 5 3 2 8 6", "colon": "2:4"}),
    ({"display_type": "0,0,0,3", "chars": "2,1,2,3,4", "dot_bits": "0,1,2,3,4,5,6"},
     {"colon": "2:8 4:8", "led.usb": "1:8", "led.pause": "3:8", "led.play": None}),
    ({"display_type": "0,0,0,3", "chars": "2,1,2,3,4", "dot_bits": "0,1,2,5,4,4,6"},
     {"colon": "2:8 3:8 4:8", "led.usb": "1:8", "led.eth": None}),
    ({"display_type": "3,0,0,3", "chars": "2,1,2,3,4", "dot_bits": "0,1,2,1,4,5,6"},
     {"led.eth": "1:8"}),
    ({"display_type": "8,0,0,3", "chars": "0,1,2,3,4", "dot_bits": "0,1,4,3,2,5,6"},
     {"chip": "fd650", "colon": "2:4"}),
    ({"display_type": "5,0,1,2", "chars": "3,0,6,5,4"},
     {"common": "anode", "digit_order": "1 2 3 4", "colon": "3:5"}),
    ({"display_type": "42,0,0,0"}, {"led.alarm": "1:7"}),
    ({"display_type": "42,0,0,6"}, {"led.alarm": None, "colon": "1:3"}),
    ({"dot_bits": "3,2,1,0"}, {"led.alarm": "1:4", "colon": "1:5", "led.wifi": "1:7"}),
    ({"dot_bits": "1,2,3,4,7,5,6"}, {"colon": "1:1"}),
    ({"chars": "9,1,2,7,4"}, {"digit_order": "2 3 4 5", "colon": "1:3"}),
    ({"gpio_clk": "2,010,0", "gpio_dat": "2,019,0"}, {"clk": "gpio0:8", "dio": "gpio0:19"}),
    ({"gpio_chip_name": "1c20800.pinctrl"}, {"clk": "1c20800.pinctrl:11"}),
])
def test_types_and_controllers(changes, expected):
    keys = keys_of(vfd(**changes))
    assert {key: keys.get(key) for key in expected} == expected


@pytest.mark.parametrize("controller", range(7))
def test_the_daemon_takes_every_section(controller):
    sections = []
    for kind, flags, chars in itertools.product(range(12), (0, 1), ("2,4,3,2,1", "4,0,1,2,3")):
        done = imported(vfd(display_type=f"{kind},0,{flags},{controller}", chars=chars,
                            dot_bits="0,0,7,3,2,9,6"), "--display", f"d{len(sections)}")
        # Type 8 needs an eighth segment, which the chips with five registers lack.
        if kind == 8 and controller in (3, 5, 6) and done.returncode:
            assert "cannot light a digit" in done.stderr
        else:
            assert done.returncode == 0, done.stderr
            sections.append(done.stdout + "backend = sim\n")
    for first in range(0, len(sections), 8):
        checked = check_config("".join(sections[first:first + 8]))
        assert checked.returncode == 0, checked.stderr


def test_an_imported_section_lights_the_panel(gpio, start):
    gpio.add_chip(1, "gpio0")
    panel = attach(gpio, "fd6551", clk=64 + 11, dio=64 + 12)
    d = start(imported(vfd(display_type="0,0,0,6")).stdout, gpio=gpio)
    d.do("text", text="12:34")
    d.do("led", name="wifi")
    panel.wait_for_ram("05 66 4F 5B 06")


def test_an_fd650_lights_both_dots_of_its_colon(gpio, start):
    gpio.add_chip(1, "gpio0")
    panel = attach(gpio, "fd650", clk=64 + 11, dio=64 + 12)
    text = vfd(display_type="0,0,0,3", chars="2,1,2,3,4", dot_bits="0,1,2,4,3,5,6")
    start(imported(text).stdout, gpio=gpio).do("text", text="12:34")
    panel.wait_for_ram("06 DB CF 66")


@pytest.mark.parametrize("text, guess", [
    (vfd(gpio_clk="0,7,0"), "G12A"),
    (vfd(display_type="0,0,0,3"), "taken for an fd655"),
    (vfd(dot_bits="1,1,2,3,4,5,6"), "usb is left out: it has the same LED as alarm"),
    (vfd(dot_bits="4,1,2,3,4,5,6"), "alarm is left out: it has the same LED as the colon"),
    (vfd(chars="5,0,1,2,3", display_type="0,0,0,1"), "alarm is left out"),
    (vfd(dot_bits="7,1,2,3,4,5,6"), "has 7, which is over 6"),
    (vfd(dot_bits="0,1,2"), "only 3 of its 7 numbers"),
    (vfd(dot_bits=None), "vfd_dot_bits is missing"),
    (vfd(display_type="42,0,0,0"), "type 42 is unknown"),
    ("vfd_chars='0,1,2,3,4'\n" + vfd(), "lines 1 and 6"),
], ids=lambda value: value[-24:])
def test_a_guess_is_a_comment_and_a_warning(text, guess):
    done = imported(text)
    assert done.returncode == 0 and guess in done.stderr
    assert any(guess in line for line in done.stdout.splitlines() if line.startswith("# "))


SAVED = {
    "windows": vfd().replace("\n", "\r\n").encode("utf-8-sig"),
    "old-mac": vfd().replace("\n", "\r"),
    "utf-16": vfd().encode("utf-16"),
    "utf-16-unmarked": vfd().encode("utf-16-be"),
    "latin-1": ("# Boîtier\n" + vfd()).encode("latin-1"),
    "double-quotes": vfd().replace("'", '"'),
    "no-quotes": vfd().replace("'", ""),
    "curly-quotes": vfd().replace("='", "=‘").replace("'", "’"),
    "spaces": vfd().replace("=", " = ").replace(",", ",\u00a0").replace("\n", " \n\t"),
    "export": vfd().replace("vfd_", "export vfd_").rstrip(),
    "modprobe": vfd().replace("vfd_", "options openvfd vfd_"),
    "modprobe-one-line": "options openvfd " + " ".join(vfd().replace("'", "").splitlines()[1:]),
    "comments": vfd().replace("'\n", "'  # it's right\n") + "#vfd_chars='1,1,1,1,1'\n",
    "other-lines": "My box\n" + vfd() + "functions='usb colon'\n",
}


@pytest.mark.parametrize("way", SAVED)
def test_files_as_people_save_them(way):
    assert keys_of(SAVED[way]) == keys_of(vfd())


@pytest.mark.parametrize("text, cause", [
    (vfd(display_type="0,0,0,0xFD"), ":7: vfd_display_type has controller 0xFD, which is an OLED"),
    (vfd(chars=None), "vfd_chars is missing"),
    (vfd(chars="0,1,2"), ":5: vfd_chars must be 5 numbers"),
    (vfd(chars="0,1,1,2,3"), "index 1 to two digits"),
    (vfd(chars="0,1,2,3,5", display_type="0,0,0,1"), "has index 5"),
    (vfd(dot_bits="0,1,x"), "must be 7 numbers"),
    (vfd(gpio_clk="2,$(reboot),0"), "must be 3 numbers"),
    (vfd(gpio_clk="2,-1,0"), "must be 3 numbers"),
    (vfd(gpio_clk="6,1,0"), "has bank 6"),
    (vfd(gpio_clk="2,12,0"), "the same line as vfd_gpio_clk"),
    (vfd(gpio_stb="0,0,0xFF"), "the fd628 needs it"),
    (vfd(gpio_chip_name="a ; b"), "must be a gpiochip's label"),
    (vfd()[:-4], "no closing quote"),
    ("", "no vfd.conf"),
    ("<!DOCTYPE html>\n<p>vfd_chars</p>", "web page"),
    ("PK\x03\x04\0\0x", "not a text file"),
    ("#" * 70000, "too large"),
], ids=lambda value: repr(value[-16:]))
def test_refusals_name_the_cause(text, cause):
    done = imported(text)
    assert (done.returncode, done.stdout) == (1, "") and cause in done.stderr


def test_a_file_that_cannot_be_read(tmp_path):
    assert "No such file" in run(TM16CTL, "import", tmp_path / "none").stderr
    assert "Is a directory" in run(TM16CTL, "import", tmp_path).stderr
