"""Runs docs/recipes.md: each recipe's config and commands, on a simulated display."""

import re

import pytest

from support import SOURCE, TM16CTL, run, wait_for
from support.sim import sim, wait_for_model, wait_for_state

PAGE = (SOURCE / "docs/recipes.md").read_text()
RECIPES = dict(re.findall(r"^## (.*)\n((?:(?!^## ).*\n)*)", PAGE, re.MULTILINE))


def blocks(title, language):
    return re.findall(rf"^```{language}\n(.*?)^```", RECIPES[title], re.MULTILINE | re.DOTALL)


def screens(d):
    return {screen["name"]: screen for screen in d.state()["screens"]}


def check_clock(d, shell):
    shell(0)
    assert re.fullmatch(r"\d\d:\d\d", d.state()["text"])
    assert screens(d)["outside"]["text"] == "-3°C" and screens(d)["outside"]["stale"] is False
    assert d.do("next")["segments"] == [0x40, 0x4F, 0x63, 0x39]


def check_doorbell(d, shell):
    shell(0)
    assert d.state()["screen"] == "door"
    d.do("press", key="ok")
    wait_for_state(d, screen="washer")


def check_washer(d, shell):
    shell(0)
    assert d.state()["text"] in ("1h30", "1h29")
    shell(1)
    assert list(screens(d)) == ["washer"] and d.state()["text"] == "donE"


def check_timer(d, shell):
    d.do("press", key="tea")
    wait_for(lambda: d.state()["text"].startswith("02:5"))
    d.do("countdown", seconds=0.5, screen="tea")
    shell(0, "--since 0")
    assert d.state()["text"] == "tEA"


def check_progress(d, shell):
    shell(0)
    wait_for_model(d, segments=[0x36, 0x36, 0x36, 0])
    shell(1)
    wait_for_model(d, segments=[0, 0, 0, 0x08])


def check_bedside(d, shell):
    assert d.state()["text"] == "HELO"
    d.do("press", key="ok", down=True)
    wait_for_model(d, on=False)


CHECKS = {
    "Clock and thermometer": check_clock, "Doorbell": check_doorbell,
    "Washing machine": check_washer, "Tea timer": check_timer,
    "Progress and a spinner": check_progress, "Bedside panel": check_bedside,
}


@pytest.mark.parametrize("title", RECIPES)
def test_recipe(start, title):
    d = start(sim(*blocks(title, "ini")))
    unused = set(range(len(blocks(title, "sh"))))

    def shell(index, catch_up=""):
        script = blocks(title, "sh")[index].replace("localhost:8016", d.url)
        script = script.replace("tm16ctl events", f"tm16ctl events {catch_up}")
        prologue = f'tm16ctl() {{ "{TM16CTL}" -s "{d.socket_path}" "$@"; }}\n' \
                   'curl() { command curl --fail --noproxy "*" "$@"; }\n'
        done = run("sh", "-ec", prologue + script)
        assert done.returncode == 0, done.stderr
        unused.remove(index)

    CHECKS[title](d, shell)
    assert not unused
