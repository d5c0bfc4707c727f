"""What comes back is whole: ids, quoted input, limits, and text in the log."""

import pytest

from support import TM16D, run
from support.sim import sim


@pytest.mark.parametrize("number", [1766188800.123456, 0.1, 0.1 + 0.2, 1e-300])
def test_an_id_comes_back_unchanged(start, number):
    assert start(sim()).do("get", id=number)["id"] == number


def test_long_input_is_cut_at_a_character(start):
    d = start(sim())
    for text in ("€" * 99, "a" + "€" * 99, "aa" + "€" * 99):
        for reply in d.call(text), d.call("get", **{text: 1}), d.call("power", on=text):
            message = reply["error"]["message"]
            assert "€..." in message and "?" not in message


@pytest.mark.parametrize("count", [257, 1025, 2560])
def test_too_many_frames_name_the_limit(start, count):
    assert "256 frames" in start(sim()).call("animate", frames=["1"] * count)["error"]["message"]


def test_the_log_escapes_what_steers_text():
    done = run(TM16D, "é\u202e\u2066\u2028\u200f\x85\n")
    assert "é" + r"\u202e\u2066\u2028\u200f\x85\x0a" in done.stderr
