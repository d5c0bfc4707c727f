"""Durations, dates, colour codes and quotes, as their sources write them."""

from datetime import datetime, timedelta, timezone

import jsonschema
import pytest

from support import check_config
from support.sim import sim, wait_for_state

EAST = timezone(timedelta(hours=5, minutes=30))


@pytest.fixture
def d(start):
    return start(sim("led.a = 6:1"), env={"TZ": "IST-5:30"})


def test_a_countdown_takes_a_duration(d):
    for text in ["0:05:00", "5:00", "5m", "5 min", "PT5M", "3e2"]:
        assert d.curl("/v1/countdown", "-d", text)[1]["text"] == "05:00"
    assert d.ctl("countdown", "2", "hours", "30", "min", "30", "s").returncode == 0
    assert d.state()["text"] == "2h30"


def test_every_argument_in_seconds_takes_a_duration(d):
    state = d.do("text", text="1", ttl="1 day, 0:05:00", dwell="10ms", stale="1h30", pause="1,5s",
                 blink=True, blink_interval="500ms")
    assert state["screens"][0]["ttl"] == 86700
    d.do("animate", frames=["a", "b"], interval="250 ms")
    d.do("led", name="a", blink=True, blink_interval="0:01")


@pytest.mark.parametrize("ttl", ["5:75", "P1M", "5x", "-5m", "-1", -1, "367d", True])
def test_a_bad_duration_is_refused_with_the_forms(d, ttl):
    message = d.call("text", text="1", ttl=ttl)["error"]["message"]
    assert all(words in message for words in ["ttl must be", "1h30m", "5:00", "PT5M"])


def test_until_takes_iso_8601(d):
    end = datetime.now(EAST) + timedelta(hours=2, minutes=30, seconds=55)
    for until in [end.isoformat(), end.strftime("%Y-%m-%d %H:%M:%S"),
                  end.astimezone(timezone.utc).strftime("%Y%m%dT%H%M%SZ"), str(end.timestamp())]:
        assert d.do("countdown", until=until)["text"] == "2h30"
    assert d.http("POST", f"/v1/countdown?until={end.isoformat()}")[1]["text"] == "2h30"
    assert "real date" in d.call("countdown", until="2030-02-30")["error"]["message"]


def test_the_description_allows_both_forms(d):
    schemas = d.curl("/v1/openapi.json")[1]["components"]["schemas"]
    for name in ["seconds", "until"]:
        for value in [60, *schemas["countdown"]["properties"][name]["examples"]]:
            jsonschema.validate({name: value}, schemas["countdown"])
            d.do("countdown", **{name: value})


def test_config_keys_take_durations(start):
    d = start(sim("scroll_pause = 0:01", "hold_time = 20ms", "repeat_time = 1 min",
                  "double_time = PT0.3S"))
    events = d.subscribe(actions="hold")
    d.do("press", key="ks1k1", down=True)
    events.next(action="hold")
    for value in ["2 min", "5x"]:
        assert "1h30m" in check_config(sim(f"hold_time = {value}")).stderr


def test_the_clients_own_options_take_durations(d):
    for args in [["get", "--timeout", "1m"], ["trace", "--seconds", "50ms"],
                 ["selftest", "--interval", "1ms"]]:
        assert d.ctl(*args).returncode == 0
        done = d.ctl(*args[:2], "5:75")
        assert done.returncode == 2 and "1h30m" in done.stderr


def test_colour_codes_are_dropped_from_arguments(d):
    for op in ["text", "number"]:
        state = d.curl(f"/v1/{op}", "-d", "\x1b[01;31m\x1b[K42\x1b(B\x1b[m")[1]
        assert state["segments"] == [0, 0, 0x66, 0x5B] and "warnings" not in state


@pytest.mark.parametrize("redraw", ["\x1b[2K\x1b[1G", "\x1b[H\x1b[2J", "\b\b"])
def test_a_redraw_leaves_the_new_value(d, redraw):
    for op in ["text", "number"]:
        assert d.curl(f"/v1/{op}", "-d", f"10{redraw}20")[1]["segments"] == [0, 0, 0x5B, 0x3F]


@pytest.mark.parametrize("gap", ["\n", "\t", "\x1b[C"])
def test_only_a_space_joins_thousands(d, gap):
    for op in ["number", "bar"]:
        assert d.curl(f"/v1/{op}", "--data-binary", f"2{gap}345\n")[0] == 400
    assert d.do("text", text=f"2{gap}345", overflow="clip")["segments"] == [0x40] * 4


def test_a_tab_in_the_config_joins_no_thousands(start):
    assert start(sim("start_text = 2\t345\t6")).state()["text"] == "2  345 6"


QUOTED = [
    ('''"it's #1"''', "it's #1"),
    ("""'it's #1' # it's so""", "it's #1"),
    ("“it’s #1”\u200b\u00a0; note", "it’s #1"),
    ("""'say "hi" ; 2'""", 'say "hi" ; 2'),
    ('"say "hi #2""', 'say "hi #2"'),
    ('"a" # say "b"', "a"),
    ("„a #1“ # b", "a #1"),
    ('''"a' # b''', "a"),
    ('"a\\" # b', "a\\"),
    ("it's # b", "it's"),
]


def test_a_quoted_value_runs_to_its_own_closing_quote(start):
    d = start("".join(sim(f"start_text = {value}", name=f"d{i}")
                      for i, (value, _) in enumerate(QUOTED)))
    assert [state["text"] for state in d.do("list")["displays"]] == [text for _, text in QUOTED]


def test_a_comment_after_quotes_need_not_be_utf_8():
    assert check_config(sim().encode() + b'start_text = "a" # caf\xe9 "b"').returncode == 0


@pytest.mark.parametrize("string, text", [("it's #1", "it's #1"), (r'5\" ; #2', '5" ; #2'),
                                          ("“a #1”", "“a #1”"), (r"a\\", "a\\")])
def test_json_strings_in_a_binding_keep_comment_signs(start, string, text):
    d = start(sim(f'on.ks1k1.press = text {{"text": "{string}"}} # it\'s a "note"'))
    d.do("press", key="ks1k1")
    wait_for_state(d, text=text)
