"""tm16ctl identify, answered by someone who sees only the LEDs that the pins light."""

import signal
from random import Random

import pytest

from support import TIMEOUT, wait_for
from support.datasheets import DATASHEETS
from support.person import Person
from support.relatives import attach
from support.salvage import BITS, regular, shuffled, tangled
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

        for question, slip in ("Which digits", "2"), ("Which segments", "abc"), ("What is", "oops"):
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
    ("anything lit", "y", "in no part of it"),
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
            ("What is lit", ["1a", "5a", "1z", "a", "two words", "\x1b[2J"]),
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
