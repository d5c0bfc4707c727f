"""The guide's and the README's configs and commands, as they stand, at the pins."""

import re
import time

import pytest

from support import SOURCE, check_config, run, wait_for
from support.build import preload
from support.guide import GUIDE, HEADER, blocks, first_table, run_on_board, section
from support.registers import Registers

README = (SOURCE / "README.md").read_text()
DEFAULT_CONFIG = (SOURCE / "conf/tm16d.conf").read_text()
CLOCK, LED_AND_KEY, SHIFTED = "TM1637 clock", "LED&KEY", "TM1623C with a level shifter"
AT_12_34 = 1893501240  # 2030-01-01, in UTC.
# A screen that is missed comes again only after all the others.
ROTATIONS = 90

# The chip, and patterns of its RAM for 12:34, for the label CPU and for HELO.
# The TM1638 and the TM1623C have two bytes for each digit.
PANELS = {
    CLOCK: ("tm1637", "06 DB 4F 66 00 00", "39 73 3E 00 00 00", "76 79 38 3F 00 00"),
    LED_AND_KEY: ("tm1638", "06 0. 5B 00 40 00 4F 00 66 00 40 00 .. 00 .. 00",
                  "39 0. 73 00 3E 00 00 00 .*", "76 0. 79 00 38 00 3F( 00){9}"),
    SHIFTED: ("tm1623c", "06 00 DB 00 4F 00 66( 00){7}", "39 00 73 00 3E( 00){9}",
              "76 00 79 00 38 00 3F( 00){7}"),
}


def attach(gpio, title):
    """Wire the chip by the table's pin numbers, as a reader does."""
    lines = {row["Display"].lower(): HEADER[int(row["Pi pin"])]
             for row in first_table(section(title))}
    return gpio.attach(PANELS[title][0], **{pin: int(line[4:]) for pin, line in lines.items()
                                            if line.startswith("GPIO")})


def wait_until_shown(panel, pattern):
    """Replays every frame, so that a slow test cannot miss a short turn."""
    chip = Registers(panel.model.sheet, lambda fault: None)
    pictures, replayed = set(), 0

    def was_shown():
        nonlocal replayed
        for frame in panel.model.frames[replayed:]:
            replayed += 1
            for length in range(1, len(frame.sent) + 1):
                chip.take(frame.sent[:length])
            if chip.on:
                pictures.add(chip.ram.hex(" ").upper())
        return any(re.fullmatch(pattern, picture) for picture in pictures)

    wait_for(was_shown, ROTATIONS, lambda: pictures)


def screens(d):
    return {screen["name"]: screen for screen in d.state()["screens"]}


def test_each_display_of_the_guide_is_tested():
    assert re.findall(r"^### (.*)", GUIDE, re.MULTILINE) == list(PANELS)


@pytest.mark.parametrize("title", PANELS)
def test_from_the_bag_to_a_status_panel(gpio, start, tmp_path, title):
    _, clock, label, hello = PANELS[title]
    [config] = blocks(section(title), "ini")
    checked = check_config(DEFAULT_CONFIG + config)
    assert (checked.returncode, checked.stderr) == (0, "")

    panel = attach(gpio, title)
    step = tmp_path / "step"
    step.symlink_to("0")
    d = start("", gpio=gpio, env={**preload("wallclock", "standin"), "TZ": "UTC",
                                  "WALLCLOCK_STEP": str(step), "WALLCLOCK_RUN": str(tmp_path)})
    step.unlink()
    step.symlink_to(str(AT_12_34 + 1 - int(time.time())))

    reload, send = blocks(section("3. See it work"), "sh")[0].splitlines()
    assert reload == "sudo systemctl reload tm16d"
    d.reload(config)
    wait_until_shown(panel, clock)
    wait_until_shown(panel, label)
    assert panel.model.level == 2

    run_on_board(d, send)
    wait_until_shown(panel, hello)
    wait_for(lambda: list(screens(d)) == ["time", "cpu", "address"], ROTATIONS)
    assert d.state()["online"]


# The key bytes have S1 and S2 of an LED&KEY in bit 0 of the first two, and KS1 with K1 in bit 0.
@pytest.mark.parametrize("title, key, key_bytes", [
    (LED_AND_KEY, "s1", "01 00 00 00"), (SHIFTED, "ok", "01 00 00 00 00")])
def test_a_key_shows_the_next_screen(gpio, start, title, key, key_bytes):
    panel = attach(gpio, title)
    d = start(blocks(section(title), "ini")[0], gpio=gpio)
    d.do("text", text="1", dwell="1h")
    assert d.state()["screen"] == "main"
    with d.subscribe() as events:
        panel.set_keys(bytes.fromhex(key_bytes))
        events.next(key=key, action="press")
    wait_for(lambda: d.state()["screen"] != "main")


def test_s2_dims(gpio, start):
    panel = attach(gpio, LED_AND_KEY)
    start(blocks(section(LED_AND_KEY), "ini")[0], gpio=gpio)
    panel.set_keys(bytes.fromhex("00 01 00 00"))
    panel.wait(lambda model: model.on and model.level == 1)


def test_an_led_and_a_key_by_their_pins(gpio, start):
    panel = attach(gpio, SHIFTED)
    d = start(panel.section(*blocks(section("GRID, SEG, KS and K"), "ini")), gpio=gpio)
    d.do("led", name="alarm")
    panel.wait(lambda model: model.lit == {(5, 1)})
    with d.subscribe() as events:
        panel.set_keys(bytes.fromhex("08 00 00 00 00"))
        events.next(key="menu", action="press")


def test_the_readmes_panel(gpio, start):
    panel = attach(gpio, LED_AND_KEY)
    d = start(*blocks(README, "ini"), gpio=gpio)
    wait_until_shown(panel, PANELS[LED_AND_KEY][2])
    *commands, keys = blocks(README, "sh")[1].splitlines()
    assert all("ttl=" in command for command in commands if "/v1/text" in command)
    run_on_board(d, "\n".join(commands))
    wait_until_shown(panel, ".*5B 00 86 00 6D 00 63 00 39 00.*")
    panel.wait(lambda model: model.level == 2)

    with d.subscribe() as events:
        panel.set_keys(bytes.fromhex("01 00 00 00"))
        events.next(action="press")
    done = d.ctl(*keys.partition("#")[0].split()[2:], "--since", 0, "--count", 1)
    assert f'"{done.stdout.strip()}"' in keys


def test_the_commands_for_the_system_name_what_exists():
    """These need a Pi, so they are held to the project's own names and addresses."""
    for script in blocks(GUIDE, "sh"):
        assert run("sh", "-n", input=script).returncode == 0
    assert re.search(r"^\./dev deb (\w+)\nscp build/deb/tm16d_\*_\1\.deb \S+:(\S+)\n"
                     r"sudo apt install \2tm16d_\*\.deb$", "".join(blocks(GUIDE, "sh")), re.M)
    address = re.search(r"^#http = (.*)", DEFAULT_CONFIG, re.MULTILINE)[1]
    assert f"ssh -N -L 8016:{address} " in GUIDE
