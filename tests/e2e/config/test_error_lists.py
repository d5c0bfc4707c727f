"""All of a config's errors come at once, in line order, and none that only follows."""

import re

import pytest

from support import check_config

PINS = "[display a]\nchip = tm1624\nclk = GPIO17\ndin = GPIO27\nstb = GPIO23\n"


@pytest.mark.parametrize("text, expected", [
    (PINS + "colour = red\ndigits = x\nnonsense\nbrightness = 9\n[mqtt]\nhost = a\nport = 0",
     {6: "colour", 7: "digits", 8: "key = value", 9: "brightness", 12: "port"}),
    (PINS.replace("clk", "clck"), {3: "did you mean clk?"}),
    (PINS.replace("chip", "chp"), {2: "did you mean chip?"}),
    (PINS.replace("clk =", "clk"), {3: "key = value"}),
    (PINS.replace("GPIO", ""), {3: "gpiochip", 4: "gpiochip", 5: "gpiochip"}),
    (PINS.replace("tm1624", "tm9") + "digits = x\nfoo = 1", {2: "tm9", 6: "digits", 7: "foo"}),
    (PINS + "http = off", {6: "belongs in [daemon]"}),
    (PINS + "night = x\nnight_brightness = 1", {6: "night must"}),
    (PINS + "on.x = a\nstop_text = far too long\nbrightness = 9\non.y = b",
     {6: "on.x", 7: "stop_text", 8: "brightness", 9: "on.y"}),
    (PINS + "on.ks1k1.click = text 1\ndio = GPIO4", {7: "either dio"}),
    ("[display a]\nboard = nonesuch\nclk = GPIO1\nbrightness = 9", {2: "board", 4: "brightness"}),
    ("[daemon]\nhttp = 0.0.0.0:1\ntoken = x", {3: "did you mean token_file?"}),
    ("[daemon]\nhttp = 0.0.0.0:1\ntoken_file = missing", {3: "No such file"}),
    ("[display a\nchip = tm1624\n[daemon]\nport = 1", {1: "end with ]", 4: "[mqtt]"}),
    ("[daemon]\nbrightness = 1\n[x]\na = 1", {2: "[display NAME]", 3: "unknown section"}),
])
def test_each_bad_line_is_reported_once(text, expected):
    done = check_config(text)
    found = re.findall(r"^\S+:(\d+): (.*)", done.stderr, re.MULTILINE)
    assert done.returncode == 1
    assert [int(line) for line, _ in found] == list(expected), done.stderr
    assert all(expected[int(line)] in cause for line, cause in found), done.stderr


def test_a_long_list_keeps_its_start():
    lines = check_config("[daemon]\nfoo = 1\n" + "nonsense\n" * 99).stderr.splitlines()
    assert ":2: " in lines[0] and lines[-1].endswith("and 50 more")


@pytest.mark.parametrize("origin", ["*", "dash.lan", "http://*.lan", "http://"])
def test_an_origin_that_cannot_match_gets_a_warning(origin):
    done = check_config(f"[daemon]\norigins = {origin}")
    assert done.returncode == 0
    assert re.match(r"warning: \S+:2: .*never match", done.stderr)


def test_origins_are_normalised_but_not_widened(start):
    d = start("", "origins = HTTP://A.lan:80/ https://b.lan:443/x?y http://c.lan:443 d.lan *")
    for origin, status in [("http://a.lan", 200), ("https://b.lan", 200), ("http://c.lan", 403),
                           ("http://c.lan:443", 200), ("http://d.lan", 403)]:
        assert d.http("GET", "/v1/health", headers={"Origin": origin})[0] == status, origin
    assert d.log().count("never match") == 2
