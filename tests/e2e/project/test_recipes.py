"""Runs docs/recipes.md: each recipe's config and commands, on a simulated display."""

import re

import pytest

from support import SOURCE, TM16CTL, run, wait_for
from support.sim import sim, wait_for_model, wait_for_state

SECRET = "0123456789abcdef"
PAGE = (SOURCE / "docs/recipes.md").read_text()
RECIPES = dict(re.findall(r"^## (.*)\n((?:(?!^## ).*\n)*)", PAGE, re.MULTILINE))


def blocks(title, language):
    return re.findall(rf"^```{language}\n(.*?)^```", RECIPES[title], re.MULTILINE | re.DOTALL)


def screens(d):
    return {screen["name"]: screen for screen in d.state()["screens"]}


def check_clock(d, shell, broker, **_):
    assert screens(d)["time"]["op"] == "clock"
    broker.publish("zigbee2mqtt/Garden", '{"battery": 90, "temperature": -3.2}', retain=True)
    wait_for(lambda: screens(d)["outside"].get("text") == "-3°C")
    wait_for(lambda: d.do("next")["segments"] == [0x40, 0x4F, 0x63, 0x39])


def check_probe(d, shell, **_):
    wait_for_state(d, text="61.3°", blinking=["hot"])


def check_doorbell(d, shell, **_):
    d.do("text", text="1")
    shell(0)
    assert d.state()["screen"] == "door"
    d.do("press", key="ok")
    wait_for_state(d, screen="main")


def check_washer(d, shell, **_):
    shell(0)
    assert d.state()["text"] in ("1h30", "1h29")
    shell(1)
    assert list(screens(d)) == ["washer"] and d.state()["text"] == "donE"


def check_timer(d, shell, **_):
    d.do("press", key="tea")
    wait_for(lambda: d.state()["text"].startswith("02:5"))
    shell(0)
    assert d.state()["text"] == "tEA"


def check_progress(d, shell, **_):
    shell(0)
    wait_for_model(d, segments=[0x36, 0x36, 0x36, 0])
    shell(1)
    wait_for_model(d, segments=[0, 0, 0, 0x08])


def check_bedside(d, shell, **_):
    assert d.state()["text"] == "HELO"
    d.do("press", key="ok", down=True)
    wait_for_model(d, on=False)


CHECKS = {
    "Clock and thermometer": check_clock, "A 1-Wire probe with a warning light": check_probe,
    "Doorbell": check_doorbell,
    "Washing machine": check_washer, "Tea timer": check_timer,
    "Progress and a spinner": check_progress, "Bedside panel": check_bedside,
}


@pytest.mark.parametrize("title", RECIPES)
def test_recipe(start, broker, tmp_path, title):
    (tmp_path / "probe").write_text("61312\n")
    (tmp_path / "door-secret").write_text(SECRET)
    config = sim(*blocks(title, "ini")).replace("door-secret", f"{tmp_path}/door-secret")
    config = re.sub(r"/sys/bus/w1/\S+", f"{tmp_path}/probe", config)
    if "source = mqtt" in config:
        broker.start()
        config += broker.section()
    d = start(config)
    unused = set(range(len(blocks(title, "sh"))))

    def shell(index):
        script = blocks(title, "sh")[index].replace("localhost:8016", d.url)
        script = script.replace("SECRET", SECRET)
        prologue = f'tm16ctl() {{ "{TM16CTL}" -s "{d.socket_path}" "$@"; }}\n' \
                   'curl() { command curl --fail --noproxy "*" "$@"; }\n'
        done = run("sh", "-ec", prologue + script)
        assert done.returncode == 0, done.stderr
        unused.remove(index)

    CHECKS[title](d, shell, broker=broker)
    assert not unused
