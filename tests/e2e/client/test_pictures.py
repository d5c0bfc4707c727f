"""How tm16ctl draws a display in a terminal."""

import re

import pytest

from support import TM16CTL, run
from support.client import STATE

ESCAPES = "\x1b]0;title\x07\x9b2J\u202e\r\n"


def picture(stand_in, **state):
    done = run(TM16CTL, "-s", stand_in({**STATE, **state}), "get")
    assert done.returncode == 0, done.stderr
    return done.stdout


def panel(text):
    return [line[1:-1].rstrip() for line in text.splitlines() if line.startswith("│")]


def test_picture_of_digits_dot_colon_and_leds(stand_in):
    text = picture(stand_in, segments=[0xDB, 0x66], colon=True, colon_after=1,
                   leds={"wifi": True, "alarm": False})
    assert panel(text) == ["   ▄▄▄",
                           "      █   ● █   █",
                           "   ▄▄▄▀     ▀▄▄▄▀",
                           "  █       ●     █",
                           "  ▀▄▄▄  ▄       ▀"]
    assert "● wifi  ○ alarm" in text


def test_picture_of_fourteen_segments(stand_in):
    h_j_g1, k_l_m_g2 = 0x0D00, 0x7200
    assert panel(picture(stand_in, kind="14-segment", segments=[h_j_g1, k_l_m_g2])) == [
        "",
        "   ╲ ┃          ╱",
        "    ╲┃         ╱",
        "   ━━          ━━",
        "              ┃╲",
        "              ┃ ╲",
        ""]


def test_picture_of_a_matrix(stand_in):
    text = picture(stand_in, kind="matrix", rows=3, segments=[0b001, 0b110])
    assert panel(text) == [" ● ·", " · ●", " · ●"]


def test_picture_of_sixteen_digits_fits_80_columns(stand_in):
    text = picture(stand_in, digits=16, segments=[0xFF] * 16)
    assert text.count("•") == 16
    assert max(map(len, text.splitlines())) <= 80


def test_picture_shows_what_the_chip_model_decoded(stand_in):
    model = {"segments": [0xFF, 0xFF], "on": False, "faults": 1, "last_fault": "short pulse"}
    text = picture(stand_in, segments=[0xFF, 0xFF], sim=model, online=False, fault="no chip")
    assert panel(text) == [""] * 5
    assert all(words in text for words in ("  off\n", "offline: no chip", "short pulse"))


@pytest.mark.parametrize("args", [["get"], ["list"], ["describe"], ["get", "--json"], ["clear"]])
def test_control_characters_are_never_printed(stand_in, args):
    text = f"<{ESCAPES}>"
    state = {**STATE, "name": text, "text": text, "warnings": [text], "leds": {text: True},
             "online": False, "fault": text, "screens": [{"name": text, "text": text}]}
    done = run(TM16CTL, "-s", stand_in({**state, "displays": [state]}), *args)
    printed = done.stdout + done.stderr
    assert "title" in printed
    assert not re.search("[\x1b\x07\x9b\u202e\r]|\n>", printed)
