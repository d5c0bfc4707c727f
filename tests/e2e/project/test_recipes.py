"""Runs docs/recipes.md: each recipe's config and commands, on a simulated display."""

import re
import subprocess

import pytest

from support import SOURCE, TM16CTL, check_config, run, wait_for
from support.build import environment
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
    assert screens(d)["washer"]["ttl"] > 5400
    shell(1)
    assert list(screens(d)) == ["washer"] and d.state()["text"] == "donE"


def check_timer(d, shell, tmp_path, **_):
    d.do("press", key="tea")
    wait_for(lambda: d.state()["text"].startswith("02:5"))
    (tmp_path / "tea.countdown").write_text(blocks("Tea timer", "sh")[0])
    actions = tmp_path / "actions"
    actions.mkdir(0o755)
    shell(1)
    (actions / "egg.countdown").write_text(f"#!/bin/sh\ntouch {tmp_path}/egg\n")
    (actions / "egg.countdown").chmod(0o755)

    def end(screen):
        """An event that comes before the service listens, or too late, runs nothing."""
        with d.subscribe() as events:
            d.do("countdown", seconds=0.1, screen=screen)
            events.next(event="countdown", screen=screen)

    env = environment({"PATH": str(TM16CTL.parent) + ":/usr/bin:/bin",
                       "TM16D_SOCKET": str(d.socket_path)})
    with subprocess.Popen([TM16CTL, "actions", actions, "--simulated"], env=env) as service:
        try:
            wait_for(lambda: (tmp_path / "egg").exists() or end("egg"))
            assert "notify" not in screens(d)
            wait_for(lambda: d.state()["text"] == "tEA" or end("tea"))
        finally:
            service.terminate()


def check_progress(d, shell, **_):
    shell(0)
    wait_for_model(d, segments=[0x36, 0x36, 0x36, 0])
    shell(1)
    wait_for_model(d, segments=[0, 0, 0, 0x08])


def check_bedside(d, shell, start, **_):
    # The greeting gives way to the clock too soon to be sure of seeing it there.
    without_clock = blocks("Bedside panel", "ini")[0].partition("[screen")[0]
    assert start(sim(without_clock)).state()["text"] == "HELO"
    wait_for_state(d, screen="time")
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
    # A script with a #! line is for a file, and not for the shell.
    unused = {index for index, script in enumerate(blocks(title, "sh")) if script[:2] != "#!"}

    def shell(index):
        script = blocks(title, "sh")[index].replace("localhost:8016", d.url)
        script = script.replace("SECRET", SECRET).replace("/etc/tm16d", str(tmp_path))
        prologue = f'tm16ctl() {{ "{TM16CTL}" -s "{d.socket_path}" "$@"; }}\n' \
                   'curl() { command curl --fail --noproxy "*" "$@"; }\n' \
                   f'sudo() {{ [ "$1" = systemctl ] || "$@"; }}\ncd "{tmp_path}"\n'
        done = run("sh", "-ec", prologue + script)
        assert done.returncode == 0, done.stderr
        unused.remove(index)

    CHECKS[title](d, shell, broker=broker, start=start, tmp_path=tmp_path)
    assert not unused


@pytest.mark.parametrize("title", [title for title in RECIPES
                                   if re.search(r"^(key|led)\.", RECIPES[title], re.MULTILINE)])
def test_a_recipe_fits_an_led_and_key_as_the_page_says(tmp_path, title):
    (tmp_path / "door-secret").write_text(SECRET)
    config = re.sub(r"^(key|led)\..*\n", "", blocks(title, "ini")[0], flags=re.MULTILINE)
    config = re.sub(r"^on\.\w+", "on.s1", config, flags=re.MULTILINE)
    config = config.replace("[led hot]", "[led led1]")
    done = check_config("[display front]\nbackend = sim\nboard = led-and-key\n"
                        + config.replace("door-secret", f"{tmp_path}/door-secret"))
    assert (done.returncode, done.stderr) == (0, "")
