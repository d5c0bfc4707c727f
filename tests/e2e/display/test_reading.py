"""What a person reads, at the pins. Bit 0 is segment a, and bit 7 the dot."""

import itertools
import re
import time

import pytest

from support import SOURCE, check_config, run, wait_for
from support.build import preload
from support.sim import sim, wait_for_model, wait_for_state

CLOCK = ["segment_order = 1 2 3 4 5 6 7", "colon = 2:8"]
DASHES = [0x40] * 4
NOON = 1781870400  # 2026-06-19 12:00 UTC


@pytest.fixture(params=["tm1637", "tm1624"])
def at_pins(request, gpio, start):
    """Start a display of four digits on each of two chips: a clock module, or one with dots."""
    def start_display(is_clock, env=None):
        chip = request.param
        panel = gpio.attach(chip, **({"clk": 17, "dio": 27} if chip == "tm1637"
                                     else {"clk": 17, "din": 27, "stb": 23}))
        section = panel.section(*CLOCK * (is_clock and chip == "tm1624"))
        board = "tm1637-clock" if is_clock else "tm1637-4digit"
        return start(section.replace("chip = tm1637", f"board = {board}"), gpio=gpio,
                     env=env), panel

    return start_display


@pytest.fixture
def stepped(tmp_path):
    """Set the daemon's wall clock to a Unix time. Returns the environment that does so."""
    def set_time(seconds, *more_libraries):
        (tmp_path / "next").symlink_to(str(seconds - int(time.time())))
        (tmp_path / "next").replace(tmp_path / "step")
        return {**preload("wallclock", *more_libraries), "TZ": "UTC",
                "WALLCLOCK_STEP": str(tmp_path / "step"), "WALLCLOCK_RUN": str(tmp_path)}

    return set_time


def check(d, panel, cases):
    for command, digits in cases:
        done = d.ctl(*command.split(" ", 1) if "--" not in command else command.split())
        assert done.returncode == 0, done.stderr
        panel.wait_for_digits(digits)
        d.do("clear")
        panel.wait_for_digits("00")


ON_ANY_FOUR = [
    ("text +21", "00 00 5B 06"), ("text 30s", "4F 3F 00 6D"), ("text CO2", "39 5C 5B 00"),
    ("text $250", "2D 5B 6D 3F"), ("text 1+2", "06 00 5B 00"), ("text 5€", "6D 79 00 00"),
    ("number 5 --unit l", "00 6D 00 30"), ("number +45.0°C", "66 6D 63 39"),
    ("number 21.5 °C", "5B 5B 63 39"), ("number 45% --unit C", "00 66 6D 39"),
    ("number -$5", "00 40 6D 2D"), ("bar 45%", "36 36 00 00"),
    ("number unavailable", "40 40 40 40"), ("bar NaN", "40 40 40 40"),
    ("text +€5", "79 6D 00 00"), ("text --overflow clip --align right -- -R$1234", "40 40 40 40"),
    ("countdown 0:05:00", "3F ED 3F 3F"), ("text S2", "6D 00 5B 00"), ("bar -nan", "40 40 40 40"),
]


def test_a_clock_module(at_pins):
    check(*at_pins(is_clock=True), ON_ANY_FOUR + [
        ("text 21.5", "5B 06 08 6D"), ("text 21,5", "5B 06 08 6D"), ("text 12.34", "06 DB 4F 66"),
        ("text .5", "00 00 08 6D"), ("text -3.1", "40 4F 08 06"), ("notify 0.4C", "3F 08 66 39"),
        ("animate 21.5", "5B 06 08 6D"), ("animate 1.234", "40 40 40 40"),
        ("text 1.234 --overflow clip", "00 00 00 06"), ("number 21.5", "00 00 5B 5B"),
        ("number 0.4 bar", "00 3F 08 66"), ("number 5.2°C", "00 6D 63 39"),
        ("number 0.04 A", "00 BF 3F 66"),
    ])


def test_four_digits_with_dots(at_pins):
    check(*at_pins(is_clock=False), ON_ANY_FOUR + [
        ("text 21.5", "00 5B 86 6D"), ("number 0.4 --unit bar", "00 00 BF 66"),
        ("number 5 --unit bar", "6D 7C 5F 50"), ("number -3.2°C", "00 40 CF 5B"),
        ("number 21.5°C --decimals 1", "00 5B 86 6D"), ("number 5.2°C", "ED 5B 63 39"),
    ])


@pytest.mark.parametrize("is_clock, pictures", [
    (True, ["06 DB 4F 66", "5B 06 08 6D", "08 6D 63 39"]), (False, ["06 DB 4F 66", "5B 86 6D 63"])])
def test_the_readmes_first_commands(at_pins, is_clock, pictures):
    d, panel = at_pins(is_clock)
    first, second = re.findall(r"^curl -d .*/v1/text", (SOURCE / "README.md").read_text(), re.M)[:2]
    for command, expected in [(first, pictures[:1]), (second, pictures[1:])]:
        run("sh", "-c", command.replace("localhost:8016", f"--noproxy '*' {d.url}"))
        for digits in expected:
            panel.wait_for_digits(digits)


def test_a_clock_with_a_dot_on_the_clock_module(at_pins, stepped):
    d, panel = at_pins(is_clock=True, env=stepped(NOON - 3 * 3600 + 6 * 60, "standin"))
    d.do("clock", format="%H.%M")
    for digits in ["3F EF 3F 7D", "3F 6F 3F 7D"]:
        panel.wait_for_digits(digits)


def test_the_parts_of_an_address_are_kept_apart(at_pins):
    d, panel = at_pins(is_clock=True)
    d.do("text", text="10.1.1.2")
    for digits in ["06 3F 08 06", "06 08 06 08", "06 08 5B 00"]:
        panel.wait_for_digits(digits)


@pytest.mark.parametrize("op, args, digits", [
    ("text", lambda n: {"text": f"1234{n % 9 + 1}"}, "00 00 00 06"),
    ("text", lambda n: {"text": "12345" if n % 2 else "9998"}, "5B 4F 66 6D"),
    ("text", lambda n: {"text": f"CPU {n % 2 + 41}.5"}, "00 66 86 6D"),
    ("text", lambda n: {"text": f"CPU {'up' if n % 2 else 'at'} 41.5"}, "00 66 86 6D"),
    ("text", lambda n: {"text": f"{'FALL' if n % 2 else 'RISE'} 41.5"}, "00 66 86 6D"),
    ("animate", lambda n: {"frames": [n % 9, "H"], "repeat": 3}, "76 00 00 00"),
    ("notify", lambda n: {"text": f"CPU {n % 2 + 41}.5", "screen": "a"}, "00 66 86 6D"),
    ("animate", lambda n: {"frames": ["CPU", n % 2 + 41], "interval": 0.5}, "00 00 66 06"),
    ("number", lambda n: {"value": n + 1, "blink": True}, "00 00 00 00"),
])
def test_a_stream_of_values_does_not_freeze(start, op, args, digits):
    d, count = start(sim()), itertools.count()
    wait_for(lambda: bytes(d.do(op, **args(next(count)))["segments"]) == bytes.fromhex(digits))


def test_another_text_starts_at_its_beginning(start):
    d = start(sim())
    d.do("text", text="HELLO", pause=1)
    wait_for_state(d, segments=[0x79, 0x38, 0x38, 0x3F])
    assert d.do("text", text="CPU 41.5")["segments"] == [0x39, 0x73, 0x3E, 0]


@pytest.mark.parametrize("digits, op, args, shown", [
    (8, "text", {"text": "1,234.5 W"}, "06 5B 4F E6 6D 00 6A 00"),
    (8, "text", {"text": "P 3.141, E"}, "73 00 CF 06 66 86 00 79"),
    (8, "text", {"text": "CO2 1234"}, "39 5C 5B 00 06 5B 4F 66"),
    (6, "text", {"text": "1 234 W"}, "06 5B 4F 66 00 6A"),
    (8, "text", {"text": " 9:06"}, "00 00 00 00 00 EF 3F 7D"),
    (9, "number", {"value": 997519.95}, "00 6F 6F 07 6D 06 EF 6F 6D"),
    (16, "number", {"value": 997519.95}, "00 " * 8 + "6F 6F 07 6D 06 EF 6F 6D"),
    (6, "text", {"text": "Привет"}, "37 73 1C 7C 7B 78"),
    (6, "text", {"text": "Ελλάδα"}, "79 56 56 5F 5D 5F"),
])
def test_wider_displays(start, digits, op, args, shown):
    d = start(sim(f"digits = {digits}", chip="tm1640"))
    assert "warnings" not in d.do(op, **args)
    wait_for_model(d, segments=list(bytes.fromhex(shown)))


def test_a_padded_time_stays_right(start, stepped):
    d = start(sim("digits = 8", chip="tm1638"), env=stepped(NOON - 3 * 3600 + 6 * 60))
    d.do("clock", format="%l:%M", tick=False)
    wait_for_model(d, segments=[0] * 5 + [0xEF, 0x3F, 0x7D])


def test_a_matrix_does_not_clip_a_number(start):
    d = start(sim("kind = matrix", "digits = 16", chip="tm1640"))
    assert d.do("text", text="21.25 V", overflow="clip", align="right")["segments"] == \
        [0, 8, 8, 8] * 4


def test_a_digit_does_not_stand_where_its_segments_are_missing(start):
    d = start(sim("digits = 3", "digit.1 = - 1:2 1:3 - - - -"))
    assert d.do("number", value=150)["segments"] == [0x06, 0x6D, 0x3F]
    assert d.do("number", value=750)["segments"] == [0, 0x40, 0x40]


@pytest.mark.parametrize("body", ["unavailable", "Unknown", "None", "null", "-nan", "N/A", "--",
                                  "", "unknown °C", '{"value": null}'])
def test_a_dead_sensor_shows_dashes_also_after_a_restart(start, body):
    d = start(sim())
    d.do("number", value=21.5)
    assert d.curl("/v1/number", "-d", body)[1]["segments"] == DASHES
    d.restart()
    wait_for_model(d, segments=DASHES)


def test_other_text_is_no_value(start):
    d = start(sim())
    for value in ["warm", "nano", "12:34", "1.2.3", "1 2", "1h30", "404 Not Found", "21½", True,
                  "1234k", "2.5 million", "$1,500"]:
        assert "value must be a number" in d.call("number", value=value)["error"]["message"]
    assert d.state()["screens"] == []


def test_ram_goes_over_the_dashes_of_a_stale_screen(start):
    d = start(sim())
    d.do("number", value=1234, stale=0.1)
    wait_for_state(d, segments=DASHES)
    assert d.do("ram", bytes=[0], address=13)["segments"] == DASHES


def test_a_sign_makes_brightness_a_step(start):
    d = start(sim("brightness = 5", "on.ks1k1.press = brightness +1"))
    steps = ["+1", "+1", "+1", "-2", "\u22121", "-9", "3"]
    assert [d.curl("/v1/brightness", "-d", step)[1]["brightness"] for step in steps] == \
        [6, 7, 7, 5, 4, 0, 3]
    assert d.curl("/v1/brightness?brightness=+1", "-X", "POST")[1]["brightness"] == 4
    d.do("press", key="ks1k1")
    wait_for_model(d, brightness=5)


def test_a_night_is_not_dark_until_the_time_is_set(start, stepped, tmp_path):
    (tmp_path / "systemd/timesync").mkdir(parents=True)
    d = start(sim("night = 11:00-13:00", "night_brightness = off"), env=stepped(NOON))
    assert d.do("text", text="1")["on"]
    (tmp_path / "systemd/timesync/synchronized").touch()
    wait_for_model(d, on=False)


def test_a_dark_night_is_lit_by_an_alert_or_a_key(start, stepped):
    d = start(sim("night = 11:00-13:00", "night_brightness = off"), env=stepped(NOON))
    assert not d.do("text", text="1")["on"]
    wait_for_model(d, on=False)
    d.do("notify", text="door", ttl=600)
    wait_for_model(d, on=True, brightness=0)
    d.do("dismiss")
    wait_for_model(d, on=False)
    d.do("press", key="ks1k1")
    wait_for_model(d, on=True, brightness=0)
    d.restart()
    wait_for_model(d, on=False)
    stepped(NOON + 7200)
    wait_for_model(d, on=True, brightness=4)


@pytest.mark.parametrize("event", ["sync", "step"])
def test_a_clock_shows_that_it_is_not_set(start, stepped, tmp_path, event):
    def is_steady():
        d.do("clear")
        return d.do("clock", format="%H")["text"] != "----"

    (tmp_path / "systemd/timesync").mkdir(parents=True)
    d = start(sim() + sim("wait_for_time = no", name="offline"), env=stepped(NOON))
    assert d.do("clock", format="%H", display="offline")["text"] == "12"
    assert not is_steady()
    for text in ["12", "----"]:
        wait_for_state(d, text=text)

    if event == "sync":
        (tmp_path / "systemd/timesync/synchronized").touch()
    else:
        stepped(NOON + 3600)
    wait_for(is_steady)


@pytest.mark.parametrize("now, keys, text", [
    (NOON, [], "12"), (NOON, ["wait_for_time = yes"], "----"), (12 * 3600, [], "----")])
def test_a_board_without_a_time_service(start, stepped, now, keys, text):
    assert start(sim(*keys), env=stepped(now)).do("clock", format="%H")["text"] == text


@pytest.mark.parametrize("keys, text, segments", [
    (["glyph.日 = adg", "glyph.a = a", "glyph.A = d."], "日aA", [0x49, 0x01, 0x88, 0]),
    (["glyph.U+003D = a b", "glyph.° = c", "glyph.é = e"], "=℃e\u0301", [0x03, 0x04, 0x39, 0x10]),
    (["glyph.€ = acdfg"], "1€", [0x06, 0, 0x6D, 0]),
    (["kind = 14-segment", "glyph.x = g1 j n"], "x", [0x8900, 0, 0, 0]),
    (["kind = matrix", 'glyph.x = "#. .# .. .. ##"'], "x", [0x22, 0x24, 0, 0]),
])
def test_a_displays_own_glyphs(start, keys, text, segments):
    state = start(sim(*keys)).do("text", text=text)
    assert state["segments"] == segments and "warnings" not in state


@pytest.mark.parametrize("keys, cause", [
    (["glyph.ab = a"], "one visible character"), (["glyph.x = ah"], "a b c d e f g and"),
    (["glyph.x = a", "glyph.U+78 = b"], "already"), (["glyph., = d"], "by the dot"),
    (["kind = matrix", "glyph.x = .#. ### .#. .#. .#."], "in quotes"),
    (["night = 1:00-2:00", "night_brightness = dark"], "off, or a whole number"),
])
def test_a_bad_setting_names_its_line(keys, cause):
    error = check_config(sim(*keys)).stderr
    assert f".conf:{3 + len(keys)}: " in error and cause in error


@pytest.mark.parametrize("example", re.findall(r"```ini\n(.*?)```",
                                               (SOURCE / "docs/text.md").read_text(), re.DOTALL))
def test_the_manuals_examples_are_good(example):
    assert check_config(sim(example)).returncode == 0


def test_what_was_saved_before_a_dot_took_a_digit_still_loads(start):
    d = start(sim(*CLOCK, "stop_text = 1.234"))
    d.stop()
    (d.state_dir / "state.json").write_text(
        '{"version":1,"displays":{"front":['
        '{"op":"text","args":{"screen":"a","text":"1.234","overflow":"error"}},'
        '{"op":"clock","args":{"screen":"b","format":"%u.%j"}},'
        '{"op":"animate","args":{"screen":"c","frames":["1.234","30s1"]}}]}}')
    d.launch()
    assert [screen["name"] for screen in d.state()["screens"]] == ["a", "b", "c"]


def test_what_was_saved_before_a_letter_had_a_glyph_still_loads(start):
    d = start(sim("kind = matrix", "digits = 16", "stop_text = Τέλος", chip="tm1640"))
    assert "dashes" in d.do("animate", frames=["ЖЖЖЖ"])["warnings"][0]


def test_a_countdown_without_dots_or_a_colon(start):
    d = start(sim("common = anode"))
    assert d.do("countdown", seconds=599)["segments"] == [0x6F, 0x08, 0x6D, 0x6F]
    assert d.do("countdown", seconds=750)["text"] == "12'"
