"""The [screen] section that the page offers must light what the client's screen did."""

import random

import pytest

from support import check_config, wait_for
from support.sim import sim, wait_for_state

DIGITS = sim("digits = 16", chip="tm1640")
MATRIX = sim("kind = matrix", "digits = 16", "rows = 8", chip="tm1640")
TEXTS = [
    "", "  A  b ", '"HI"', "it's #1; ok", '#1 " ;2', "a\" #b' ;c", "“1,5” = [2]", "C:\\",
    "a\tb\r\nc\x01d\u200be", "1👩‍👩‍👧2❤️3", " long #" + "é" * 200 + " ",
    "2\n345\t6.5\n100",
]
# Nothing here moves while the test looks at it.
ON_DIGITS = [
    *[("text", {"text": text, "align": "right", "pause": 60, "speed": 0.1}) for text in TEXTS],
    ("number", {"value": "-1234,5 W", "label": "; '", "decimals": 2}),
    ("number", {"value": 1e-7, "unit": " #", "pad": True}),
    ("number", {"value": None}),
    ("bar", {"value": 0.125, "min": -1, "max": 1}),
    ("segments", {"segments": [0, 255, 0x49], "blink_digits": [2, 3], "blink_interval": 3600}),
    ("ram", {"bytes": [1, 2], "address": 3}),
    ("clock", {"format": "# %Y", "tick": False}),
    ("countdown", {"until": 1e9 + 0.5}),
    ("animate", {"frames": ['a" #;, b', [1, 2]], "interval": 3600}),
    ("animate", {"frames": [[count, 1] for count in range(99)], "interval": 3600}),
]
ON_A_MATRIX = [
    ("pixels", {"pixels": ["#." * 8, ".#" * 8] * 4}),
    ("pixels", {"pixels": [" X O", "", [1, 0, True], "0011"], "x": 2, "y": 1}),
]


def keep(page, d, screen):
    """The section. A file that goes with it is put beside the config."""
    page.driver.execute_script("arguments[0].click()", page.find(f"[aria-label='Keep {screen}']"))
    page.wait_for_texts("#keep h2", f"Make {screen} permanent")
    section, *file = page.texts("#keep pre, #keep .file code")
    if file:
        (d.directory / file[0]).write_text(file[1])
    page.driver.execute_script("document.querySelector('#keep').close()")
    return section + "\n"


@pytest.mark.parametrize("display, requests", [(DIGITS, ON_DIGITS), (MATRIX, ON_A_MATRIX)],
                         ids=["digits", "matrix"])
def test_a_pasted_section_lights_the_same_segments(page, start, display, requests):
    d = start(sim(name="first") + display)

    def wait_for_turn(name):
        wait_for(lambda: d.do("next", display="front")["screen"] == name)

    lit = {}
    for index, (op, args) in enumerate(requests):
        d.do(op, display="front", screen=f"s{index}", dwell=600, **args)
        wait_for_turn(f"s{index}")
        lit[f"s{index}"] = d.state("front")["segments"]

    page.open(d.url)
    page.choose("front")
    config = sim(name="first") + display + "".join(keep(page, d, name) for name in lit)
    checked = check_config(config)
    assert checked.returncode == 0 and "warning" not in checked.stderr, (checked.stderr, config)

    page.driver.get("about:blank")
    d.do("clear", display="front")
    d.reload(config)
    for name, segments in lit.items():
        wait_for_turn(name)
        wait_for_state(d, "front", screen=name, segments=segments)


def test_any_mix_of_quotes_and_comment_signs_is_read_back(page, visit):
    chance = random.Random(1)
    displays = {f"d{number}": ["".join(chance.choices("\"'“’  #;=\\a", k=chance.randint(1, 9)))
                               for _ in range(32)] for number in range(8)}
    d = visit()
    sections = page.driver.execute_script("""
        return import("./section.js").then(({writeSection}) => Object.entries(arguments[0])
          .flatMap(([display, texts]) => texts.map((text, index) =>
            writeSection(display, `s${index}`, {op: "text", args: {text}}).text)));""", displays)
    page.driver.get("about:blank")
    d.reload("".join(sim(name=name) for name in displays) + "\n".join(sections))
    for name, texts in displays.items():
        assert [screen["text"].replace("＃", "#").replace("；", ";")
                for screen in d.state(name)["screens"]] == texts


def test_default_names_stay_free_and_nothing_expires(page, visit):
    taken = "[screen Text]\ntext = OLD\n"
    d = visit(sim(), taken)
    d.do("text", text="HI", ttl=600, stale=600)
    d.do("notify", text="door", ttl=600)
    sections = keep(page, d, "main"), keep(page, d, "notify")
    assert sections == ("[screen text-2]\ndisplay = front\nshow = text\ntext = HI\n",
                        "[screen alert]\ndisplay = front\nshow = text\ntext = door\n"
                        "priority = 50\n")
    assert "warning" not in check_config(sim() + taken + "".join(sections)).stderr


def test_a_reload_hands_the_screen_over_to_the_config(page, visit):
    d = visit(sim())
    page.run_job("Clock", screen="time")
    page.find("[aria-label='Keep time']").click()
    page.find("[aria-label='Copy the section']").click()
    assert page.texts("#keep .section button") == ["Copied"]
    d.reload(sim() + page.driver.execute_script("return getSelection().toString()"))
    page.find("#keep form > button").click()
    page.wait_for_texts(".screens small, .screens button", "clock · from the config")


def test_a_restored_countdown_is_said_to_have_lost_its_length(page, start):
    d = start(sim())
    d.do("countdown", seconds=600, screen="tea")
    d.restart()
    page.open(d.url)
    page.find("[aria-label='Keep tea']").click()
    wait_for(lambda: any("whole length" in note for note in page.texts("#keep li")))
