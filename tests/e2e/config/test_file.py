"""The config file: as people save it, and when it is wrong."""

import re

import pytest

from support import SOURCE, TM16D, check_config, run
from support.sim import sim, wait_for_model

PINS = "[display a]\nchip = tm1624\nclk = GPIO17\ndin = GPIO27\nstb = GPIO23\n"
SECOND = "[display b]\nchip = {}\nclk = {}\ndin = {}\n{}\n"


@pytest.mark.parametrize("text, line, cause", [
    (PINS + "colour = red", 6, 'unknown key "colour"'),
    (PINS + "\n# note\ndigits = 9", 8, "GRID8"),
    (PINS + "clock_khz = 1,000", 6, "whole number"),
    (PINS + "digits = four", 6, "whole number"),
    (PINS + "digits = 4\ndigits = 4", 7, "already set on line 6"),
    (PINS + "digits", 6, "key = value"),
    (PINS + "digits =", 6, "whole number"),
    (PINS + "board = nonesuch", 6, 'unknown board "nonesuch"'),
    (PINS + "digits = " + "4" * 300, 6, "at most 197 bytes"),
    (PINS.replace("tm1624", "tm9"), 2, "tm1624, fm1624"),
    (PINS.replace("stb = GPIO23", ""), 1, "stb is missing"),
    (PINS + PINS, 6, "a second display named a"),
    (PINS + SECOND.format("tm1624", "GPIO17", "GPIO27", "stb = GPIO23"), 10, "its own stb"),
    (PINS + SECOND.format("tm1624", "GPIO4", "GPIO27", "stb = GPIO5"), 9, "share clk too"),
    (PINS + SECOND.format("tm1646", "GPIO17", "GPIO27", ""), 9, "its own data line"),
    ("[display a]\n", 1, "chip is missing"),
    ("[display]\nchip = tm1624", 1, "[display NAME]"),
    ("[display a/b]\nchip = tm1624", 1, "[display NAME]"),
    ("\n[display a\n", 2, "end with ]"),
    ("[deamon]\n", 1, "unknown section [deamon]"),
    ("chip = tm1624\n", 1, "before any section"),
    ("[daemon]\n[daemon]\n", 2, "a second [daemon]"),
    ("[daemon]\nhttp = 127.0.0.1:99999", 2, "ADDRESS:PORT"),
    ("[daemon]\nhttp = 0.0.0.0:8016", 2, "token_file"),
    ("[daemon]\nhttp = [::]:8016\nanonymous = no", 2, "token_file"),
    ("[daemon]\ntoken_file = missing", 2, "No such file"),
    ("[daemon]\ntoken_file = /dev/null", 2, "empty"),
    ("[daemon]\nsocket = /" + "s" * 120, 2, "107 bytes"),
    (b"[daemon]\nstate_dir = /caf\xe9\n", 2, "UTF-8"),
    ("[daemon]\nhttp = \x1b[2J", 2, "control character"),
])
def test_an_error_names_file_line_and_cause(text, line, cause):
    done = check_config(text)
    assert done.returncode == 1
    assert re.match(rf"\S+/tm16d\.conf:{line}: .*{re.escape(cause)}", done.stderr), done.stderr


@pytest.mark.parametrize("text", [
    "", "[daemon]\nhttp = 0.0.0.0:8016\nanonymous = yes", "[daemon]\nhttp = [::1]:8016",
    "[daemon]\nhttp = off\nsocket = off",
    PINS + SECOND.format("tm1624", "GPIO17", "GPIO27", "stb = GPIO24"),
    PINS + SECOND.format("tm1646", "GPIO17", "GPIO4", ""),
])
def test_good_configs(text):
    assert check_config(text).returncode == 0


def test_the_default_config_drives_no_pin():
    done = run(TM16D, "--check", "--config", SOURCE / "conf/tm16d.conf")
    assert "0 displays" in done.stdout


def test_without_a_display_the_api_says_what_to_do(start):
    d = start("")
    status, reply = d.curl("/v1/text", "-d", "1")
    assert status == 404 and str(d.config_path) in reply["error"]["message"]


SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "indented": lambda text: text.replace("\n", "\n \t").encode(),
    "comments": lambda text: text.replace("\n", " # a ; b\n; c\n").encode(),
    "long-latin-1-comment": lambda text: b"# " + b"caf\xe9" * 100 + b"\n" + text.encode(),
    "no-break-spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "zero-width": lambda text: text.replace("\n", "\u200b\n").encode(),
    "quoted": lambda text: re.sub(r"= (.*)", r'= "\1"', text).encode(),
    "curly-quoted": lambda text: re.sub(r"= (.*)", r"= “\1”", text).encode(),
    "capitals": lambda text: text.replace("chip = tm", "Chip = TM").encode(),
    "commas": lambda text: text.replace("3 2 1", "3, 2,1").replace("0.5", "0,5").encode(),
}


@pytest.mark.parametrize("variant", SAVED_AS)
def test_files_as_people_save_them(start, variant):
    d = start(sim("digit_order = 3 2 1", "scroll_pause = 0.5"))
    d.config_path.write_bytes(SAVED_AS[variant](d.config_path.read_text()))
    d.restart()
    d.do("text", text="123")
    wait_for_model(d, ram=[0x4F, 0, 0x5B, 0, 0x06] + [0] * 9)


def test_a_reload_applies_changes_and_keeps_the_rest(start):
    d = start(sim() + sim(name="old"))
    d.do("text", text="12", ttl=1000)
    d.do("brightness", brightness=1)
    events = d.subscribe(events="key")

    d.reload(sim("digits = 3", "brightness = 6") + sim(name="new"))
    assert [state["name"] for state in d.do("list")["displays"]] == ["front", "new"]
    wait_for_model(d, segments=[0, 0x06, 0x5B], brightness=1)
    d.do("press", key="ks1k1", display="new")
    assert events.recv()["display"] == "new"


def test_a_reload_does_not_let_go_of_a_held_key(start):
    d = start(sim())
    events = d.subscribe(actions="press,release")
    d.do("press", key="ks1k1", down=True)
    events.next(action="press")
    d.reload(sim("scroll_speed = 9") + sim(name="new"))
    d.do("press", key="ks2k1")
    assert events.recv()["key"] == "ks2k1"


def test_a_bad_reload_leaves_the_old_config_running(start):
    d = start(sim())
    d.reload(sim("digits = 99"))
    assert re.search(r"tm16d\.conf:\d+: digits", d.log())
    assert d.curl("/v1/text", "-d", "1")[1]["digits"] == 4
