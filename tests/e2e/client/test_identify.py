"""tm16ctl identify, answered by someone who sees only the LEDs that the pins light."""

import re
import signal
from random import Random

import pytest

from support import TIMEOUT, wait_for
from support.datasheets import DATASHEETS
from support.person import Person
from support.relatives import attach
from support.salvage import BITS, regular, shuffled, tangled, with_lights
from support.sim import sim


class Bench:
    """A daemon that knows only the chip and its lines."""

    def __init__(self, gpio, start, folder, chip, *keys):
        self.chip = attach(gpio, chip)
        self.daemon = start(self.chip.section(*keys), gpio=gpio)
        self.folder = folder
        self.profile = folder / "found.ini"

    def person(self, panel, *options):
        self.profile.unlink(missing_ok=True)
        return Person(self.daemon, self.chip, panel, self.folder, *options)

    def identify(self, panel):
        with self.person(panel) as person:
            person.finish()
        self.check(panel)
        return person.answers

    def expect(self, spots):
        wanted = set(spots)
        self.chip.wait(lambda model: model.lit == wanted)

    def check(self, panel):
        """With the profile, every LED must answer to its own name, and to no other."""
        d = self.daemon
        d.reload(self.chip.section(f"board = {self.profile}"))
        d.do("segments", segments=[0xFFBF if panel.fourteen else 0xFF] * len(panel.digits))
        self.expect(spot for digit in panel.digits for spot in digit.values())

        # Each round lights the LEDs whose place in the list has one bit set.
        leds = [(n, name) for n, digit in enumerate(panel.digits) for name in digit]
        for bit in range(len(leds).bit_length()):
            chosen = [led for place, led in enumerate(leds) if place >> bit & 1]
            d.do("segments", segments=[sum(1 << BITS[name] for m, name in chosen if m == n)
                                       for n in range(len(panel.digits))])
            self.expect(panel.digits[n][name] for n, name in chosen)

        assert d.do("segments", segments=[0], colon=True).get("colon_after", 0) == panel.colon_after
        self.expect(panel.colon)
        assert set(d.do("clear").get("leds", [])) == set(panel.leds)
        for name, spot in panel.leds.items():
            d.do("led", name=name)
            self.expect([spot])
            d.do("led", name=name, on=False)


@pytest.fixture
def bench(gpio, start, tmp_path):
    return lambda chip, *keys: Bench(gpio, start, tmp_path, chip, *keys)


def plain():
    return regular([3, 1, 4, 2], [5, 8, 1, 3, 7, 2, 6, 4])


# Six grids, as on the TM1637, are too few for the segments of a common anode.
@pytest.mark.parametrize("chip, common", [
    (chip, common) for chip in DATASHEETS for common in ("cathode", "anode")
    if common == "cathode" or DATASHEETS[chip].grids >= 7])
def test_shuffled_digits_take_few_answers(bench, chip, common):
    b = bench(chip)
    for seed in range(3):
        panel = shuffled(chip, common == "anode", Random(f"{chip} {common} {seed}"))
        assert b.identify(panel) <= 16
        text = b.profile.read_text()
        assert f"common = {common}\n" in text and "digit." not in text
        b.daemon.reload(b.chip.section())


@pytest.mark.parametrize("chip, panel", [
    ("tm1623c", regular([4, 3, 2, 1], [14, 13, 12, 11, 10, 9, 8, 1])),
    ("tm1623c", regular([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7, 8])),
    ("tm1623c", regular([7, 5, 3, 1], [1, 2, 3, 4, 5, 6, 7, 11])),
    ("tm1646", regular([13, 1, 9, 5], [8, 7, 6, 5, 4, 3, 2, 1])),
    ("tm1646", regular([2, 4, 6, 8], [18, 17, 16, 1, 2, 3, 4, 5], anode=True)),
    ("tm1640", regular(list(range(16, 0, -1)), [1, 2, 3, 4, 5, 6, 7, 8])),
], ids=["high-segs", "every-mode", "odd-grids", "alike-cathodes", "alike-anodes", "16-digits"])
def test_the_wirings_that_take_longest(bench, chip, panel):
    assert bench(chip).identify(panel) <= 16


@pytest.mark.parametrize("chip, common", [
    (chip, common) for chip in DATASHEETS for common in ("cathode", "anode")
    if common == "cathode" or DATASHEETS[chip].grids >= 7])
def test_digits_a_colon_two_icons_and_a_key_take_22_answers(bench, chip, common):
    b, counts = bench(chip), []
    for seed in range(5):
        random = Random(f"{chip} {common} {seed}")
        panel = with_lights(chip, shuffled(chip, common == "anode", random), ["usb", "eth"], random)
        with b.person(panel, "--output", b.profile) as person:
            person.finish()
        # A key takes one answer, and test_keys_are_pressed_and_named shows that.
        counts.append(person.answers + ("Press a key" in person.transcript))
        b.check(panel)
        b.daemon.reload(b.chip.section())
    print("answers:", chip, common, sorted(counts))
    assert max(counts) <= 22


def tv_box():
    """Its lights are neighbours, so one wrong answer makes one look like another."""
    panel = plain()
    panel.colon, panel.colon_after = [(5, 1), (5, 2)], 2
    panel.leds = {"usb": (5, 3), "eth": (5, 4)}
    return panel


def test_progress_is_shown_and_the_panel_stays_dim(bench):
    b, panel = bench("tm1623c", "brightness = 7"), tv_box()
    panel.keys = {"ok": bytes.fromhex("02 00 00 00 00")}
    with b.person(panel) as person:
        while person.question:
            assert b.daemon.state()["brightness"] == 2
            person.type(person.truth())
    assert person.answers <= 22 and b.daemon.state()["brightness"] == 7
    steps = re.findall(r"\] Step (\d) of 5", person.transcript)
    assert len(steps) == person.answers and steps == sorted(steps) and len(set(steps)) == 5
    assert re.findall(r"lights, round (\d) of about 7", person.transcript) == list("1234567")
    assert "Lights beside the digits: colon usb eth." in person.transcript
    b.check(panel)


def swapped(one, other):
    return lambda answer: re.sub(f"{one}|{other}", lambda m: one if m[0] == other else other,
                                 answer)


def every_slip(b, panel, question, slip):
    """Makes the slip at each such question in turn, in a run of its own."""
    slips = 0
    for place in range(20):
        with b.person(panel) as person:
            asked = 0
            while person.question:
                assert person.answers < 100
                answer = person.truth()
                if re.search(question, person.question):
                    wrong = asked == place and slip(answer) != answer
                    answer = slip(answer) if wrong else answer
                    slips += wrong
                    asked += 1
                if "type again" in person.type(answer):
                    person.type("again")
        b.check(panel)
        b.daemon.reload(b.chip.section())
        if asked <= place:
            break
    assert slips


@pytest.mark.parametrize("slip", [
    swapped("usb", "eth"), swapped("upper", "usb"), swapped("upper", "colon"),
    swapped("2:3", "1:2"), lambda answer: answer.replace("eth", "").strip() or "-",
    lambda answer: answer.strip("-") + " usb", lambda answer: "all",
], ids=["icons", "dot-and-icon", "whole-colon", "colon-place", "left-out", "added", "all"])
def test_no_slip_about_the_lights_reaches_the_profile(bench, slip):
    every_slip(bench("tm1624"), tv_box(), "Which lights|Which of these", slip)


@pytest.mark.parametrize("slip", [swapped("usb", "eth"), swapped("usb", "ubs")],
                         ids=["icons", "misspelt"])
def test_no_slip_about_lights_on_shared_pins_reaches_the_profile(bench, slip):
    panel = plain()
    panel.leds = {"rec": (1, 9), "usb": (2, 12), "eth": (3, 14)}
    every_slip(bench("tm1624"), panel, "Which of these", slip)


def test_dots_on_pins_of_their_own_are_found_in_the_rounds(bench):
    panel = regular([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7])
    panel.digits[0]["p"], panel.digits[2]["p"] = (5, 3), (6, 1)
    assert bench("tm1637").identify(panel) <= 22


@pytest.mark.parametrize("digits", [[1, 2], [1, 2, 3], [1, 2, 3, 4]], ids=len)
def test_two_segments_that_were_mixed_up_are_noticed(bench, digits):
    every_slip(bench("tm1637"), regular(digits, [1, 2, 4, 3, 5, 6, 7]), "Which segments",
               swapped("a", "d"))


def test_the_place_of_a_colon_is_asked_if_it_was_not_given(bench):
    b = bench("tm1637")
    with b.person(tv_box()) as person:
        person.answer_until("Which lights")
        assert "left of the colon" in person.type("usb, Colon, eth")
        person.finish()
    b.check(tv_box())


def test_many_lights_take_no_more_rounds(bench):
    panel = with_lights("tm1638", plain(), [f"icon{n}" for n in range(16)], Random(1))
    assert bench("tm1638").identify(panel) <= 22


def test_other_leads_to_one_light_at_a_time(bench):
    b = bench("tm1640")
    with b.person(tv_box()) as person:
        person.answer_until("Which of these")
        person.type("other")
        person.answer_until("What is lit")
        asked = person.question
        for answer in "1a", "5a", "1z", "a", "two words", "\x1b[2J":
            assert person.type(answer).startswith("\n! ") and person.question == asked
        person.finish()
    b.check(tv_box())


def test_a_wrong_answer_in_the_slow_search_is_explained(bench):
    b = bench("tm1640")
    with b.person(plain()) as person:
        person.answer_until("Which lights")
        person.type("other")
        person.type("y")
        person.finish()
    assert "in no part of it" in person.transcript
    b.check(plain())


def test_a_colon_in_place_of_the_dots(bench):
    panel = regular([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7])
    panel.colon, panel.colon_after = [(2, 8)], 2
    bench("tm1637").identify(panel)


def test_some_dots_a_colon_of_two_and_leds_on_shared_pins(bench):
    panel = plain()
    panel.colon, panel.colon_after = [panel.digits[0].pop("p"), (5, 1)], 1
    panel.leds = {"power": panel.digits[3].pop("p"), "rec": (5, 13), "usb": (2, 12)}
    bench("tm1624").identify(panel)


@pytest.mark.parametrize("chip, grids, digits", [("tm1624", 5, 3), ("tm1637", 6, 1)])
def test_a_tangled_panel(bench, chip, grids, digits):
    bench(chip).identify(tangled(chip, grids, digits, Random(chip)))


def test_a_half_digit(bench):
    panel = plain()
    panel.digits[0] = {name: panel.digits[0][name] for name in "bc"}
    bench("tm1637").identify(panel)


def test_two_swapped_segments_in_one_digit_are_noticed(bench):
    panel = plain()
    digit = panel.digits[2]
    digit["a"], digit["d"] = digit["d"], digit["a"]  # A "3" has both, and would look right.
    bench("tm1637").identify(panel)


def test_fourteen_segments(bench):
    assert bench("tm1624").identify(regular([2, 1, 4, 3], Random(1).sample(range(1, 15), 14))) < 25


def test_every_answer_can_be_taken_back(bench):
    b, panel = bench("tm1624"), plain()
    panel.leds = {"rec": (6, 3)}
    with b.person(panel) as person:
        assert "first question" in person.type("u")
        asked = []
        while "which name" not in person.question:
            asked.append((person.question, person.lit()))
            person.type(person.truth())
        for step, earlier in enumerate(reversed(asked)):
            person.type("UNDO" if step % 2 else "u")
            assert (person.question, person.lit()) == earlier

        for question, slip in [("Which digits", "2"), ("Which segments", "abc"),
                               ("Which lights", "oops 1:2"), ("Which of these", "all")]:
            person.answer_until(question)
            person.type(slip)
            person.type("u")
        person.finish()
    b.check(panel)


@pytest.mark.parametrize("question, slip, explanation", [
    ("Which digits are", "1", "Digit 2 was never lit"),
    ("Which digits are", "all", "Digit 4 always lit together with another"),
    ("Which segments", "-", "Segment c was never lit"),
    ("Does the panel show", "n", "an answer was wrong"),
    ("Which lights", "ghost", "answers about ghost fit no pin"),
])
def test_a_wrong_answer_is_explained_and_asked_again(bench, question, slip, explanation):
    b = bench("tm1640")
    with b.person(plain()) as person:
        person.answer_until(question)
        person.type(slip)
        person.finish()
    assert explanation in person.transcript
    b.check(plain())


def test_nonsense_changes_nothing(bench):
    b, panel = bench("tm1640"), plain()
    panel.leds = {"rec": (5, 1)}
    with b.person(panel) as person:
        for question, answers in [
            ("How many", ["0", "33", "four", "", "4" * 300]), ("Which digits", ["5", "a", ""]),
            ("Which segments", ["axe", "1", ""]), ("Does the panel", ["maybe"]),
            ("Which lights", ["", ",", "y", "all", "1a", "5a", "1z", "a", "ok 4:5", "1:3", "1:",
                              "1:2 2:3", "n" * 40, "\x1b[2J"]),
            ("Which of these", ["", "y", "rce", "rec colon", "\x1b[2J"]),
            ("which name", ["", "two words", "no/\x1b[2J/folder.ini"]),
        ]:
            person.answer_until(question)
            asked = person.question
            for answer in answers:
                reply = person.type(answer)
                assert reply.startswith("\n! ") and "\x1b" not in reply
                assert person.question == asked
        person.finish()
    b.check(panel)


def test_keys_are_pressed_and_named(bench):
    b, panel = bench("tm1623c"), plain()
    up, down = bytes.fromhex("02 00 00 00 00"), bytes.fromhex("00 00 00 00 20")
    with b.person(panel) as person:
        person.answer_until("Press a key")
        assert "No key was pressed" in person.type("up")
        for scan, name, reply in [(up, "up", "key.up = 1:2"), (up, "again", "called up already"),
                                  (down, "UP", "called UP already"), (down, "dwon", "10:3")]:
            person.press(scan)
            assert reply in person.type(name)
        person.type("u")
        person.press(down)
        person.type("down")
        person.finish()
    b.check(panel)
    assert b.daemon.do("describe")["key_pins"] == {"up": "1:2", "down": "10:3"}


@pytest.mark.parametrize("key, advice", [("keys = no", "needs\ndout or dio"),
                                         ("key.ok = 1:1", "already names keys")])
def test_keys_that_cannot_be_read_are_mentioned(bench, key, advice):
    with bench("tm1623c", key).person(plain()) as person:
        person.finish()
    assert advice in person.transcript


def test_no_file_is_replaced_and_no_answers_are_lost(bench, tmp_path):
    b, taken = bench("tm1640"), tmp_path / "taken.ini"
    taken.write_text("mine")
    done = b.daemon.ctl("identify", "--output", taken)
    assert done.returncode == 1 and "exists already" in done.stderr

    with b.person(plain(), "--output", "missing/found.ini") as person:
        person.answer_until("which name")
        assert "cannot write missing/found.ini" in person.transcript
        assert "File exists" in person.type("taken")
        person.process.stdin.close()
        assert "digit_order = 3 1 4 2\nsegment_order = 5 8 1 3 7 2 6 4\n" in person.read()
        assert person.process.wait(TIMEOUT) == 1
    assert taken.read_text() == "mine"

    with b.person(plain(), "--output", b.profile) as person:
        person.finish()
    assert "which name" not in person.transcript and '"board = found"' in person.transcript
    b.check(plain())


@pytest.mark.parametrize("ending", [None, signal.SIGINT, signal.SIGTERM])
def test_the_display_is_given_back_as_it_was(bench, ending):
    b = bench("tm1624", "common = anode", "rotate = 180", "led.rec = 3:9")
    b.daemon.do("text", text="HI")
    b.daemon.do("led", name="rec")
    b.daemon.do("brightness", brightness=1)
    b.daemon.do("power", on=False)
    before = b.daemon.state()
    with b.person(plain()) as person:
        person.answer_until("Which segments")
        if ending:
            person.process.send_signal(ending)
            assert person.process.wait(TIMEOUT) == -ending
        else:
            person.finish()
    assert b.daemon.state() == before


def test_the_pattern_outlasts_its_ttl_but_not_a_killed_wizard(bench):
    b = bench("tm1640")
    with b.person(plain()) as person:
        for _ in range(2):
            sent = person.relay.pattern
            wait_for(lambda: person.relay.pattern is not sent)
            assert person.relay.pattern == sent
    wait_for(lambda: b.daemon.state()["screens"] == [])


def test_answers_can_be_piped_to_the_chosen_display(start, tmp_path):
    d = start(sim() + sim(name="back", chip="tm1637"))
    answers = "4\n13\n23\n4\naceg\nbcfg\ndefg\n-\ny\nn\n-"
    done = d.ctl("identify", "-d", "back", "--output", tmp_path / "back.ini", input=answers)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "back.ini").read_text().splitlines()[1:] == [
        "chip = tm1637", "digits = 4", "common = cathode", "digit_order = 1 2 3 4",
        "segment_order = 1 2 3 4 5 6 7"]
