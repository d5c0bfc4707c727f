"""The chip model takes good waveforms and finds the fault in each bad one."""

import pytest

from support.datasheets import DATASHEETS
from support.model import ChipModel


class Wave:
    """Draws frames with each interval at the TM1624's limit, unless told otherwise."""

    def __init__(self, chip, low=500, high=500, setup=100, tail=1000, gap=1000, lead=1000,
                 wait=2000):
        self.model = ChipModel(chip)
        self.low, self.high, self.setup = low, high, setup
        self.tail, self.gap, self.lead, self.wait = tail, gap, lead, wait
        self.now = 0

    def move(self, after, pin, level):
        self.now += after
        self.model.edge(self.now, pin, level)

    def begin(self):
        self.move(self.gap, "stb" if self.model.sheet.strobe else "din", 0)
        self.now += self.lead - self.high

    def clock(self, level=None):
        """One pulse. With no level, the chip has the wire."""
        self.move(self.high, "clk", 0)
        self.move(self.low - self.setup, "din",
                  int(not self.model.pulls_low) if level is None else level)
        self.move(self.setup, "clk", 1)

    def byte(self, value=None, bits=8):
        for bit in range(bits):
            self.clock(None if value is None else
                       value >> (7 - bit if self.model.sheet.msb_first else bit) & 1)
        if self.model.sheet.acknowledges:
            self.clock()

    def end(self):
        if not self.model.sheet.strobe:
            self.clock(0)
        self.move(self.tail, "stb" if self.model.sheet.strobe else "din", 1)

    def send(self, *frames, read=0):
        for frame in frames:
            self.begin()
            for value in bytes.fromhex(frame):
                self.byte(value)
            self.now += self.wait - self.high if read else 0
            for _ in range(read):
                self.byte()
            self.end()
        return self.model


def assert_only_fault(model, what):
    assert model.faults and all(what in fault for fault in model.faults), model.faults


BLANK = ("40", "C0" + "00" * 14)


@pytest.mark.parametrize("chip", DATASHEETS)
def test_every_chip_shows_the_sheets_zero(chip):
    sheet = DATASHEETS[chip]
    wave = Wave(chip, high=sheet.period_ns - 500)
    if sheet.registers:
        frames = [f"{register:X} 00" for register in sheet.registers]
        frames += [f"{sheet.registers[0]:X} 3F", f"48 {sheet.levels[3]:02X}"]
    else:
        frames = ["44" if sheet.fixed_address else "40"] if sheet.data_command else []
        frames += [f"{0xC0 + address:X} 00" for address in range(sheet.ram_size)] + ["C0 3F", "8B"]
    model = wave.send(*frames)
    assert model.faults == []
    assert model.lit == {(1, seg) for seg in range(1, 7) if seg in sheet.segments}
    assert model.level == sheet.level_for(3)
    assert wave.send("48 00" if sheet.registers else "80").lit == set()


@pytest.mark.parametrize("chip, timing, fault", [
    ("tm1624", {"low": 499, "high": 501}, "clock low of 499"),
    ("tm1624", {"low": 501, "high": 499}, "clock high of 499"),
    ("fm1624", {"low": 399, "high": 601}, "clock low of 399"),
    ("fm1624", {"low": 499}, "clock period of 999"),
    ("tm1637", {}, "clock period of 1000"),
    ("tm1624", {"setup": 99}, "data set-up of 99"),
    ("tm1624", {"tail": 999}, "clock to STB high of 999"),
    ("tm1624", {"gap": 999}, "STB high of 999"),
    ("tm1624", {"lead": 0}, "wait after start of 0"),
    ("tm1646", {"lead": 999}, "wait after start of 999"),
    ("tm1646", {"tail": 999}, "wait before stop of 999"),
    ("tm1646", {"gap": 999}, "wait before start of 999"),
])
def test_one_nanosecond_short_is_a_fault(chip, timing, fault):
    assert_only_fault(Wave(chip, **timing).send("85", "85"), fault)


def test_data_must_be_held_after_the_clock():
    wave = Wave("tm1624")
    wave.begin()
    wave.byte(0x80)
    wave.move(99, "din", 0)
    assert_only_fault(wave.model, "data hold of 99")


@pytest.mark.parametrize("chip, frames, fault", [
    ("fd620", ["44"], "unknown command 44"),
    ("tm1630", ["01"], "unknown command 01"),
    ("tm1650", ["66"], "unknown command 66"),
    ("tm1650", ["68 00 00"], "more than 1 data byte"),
    ("fd655", ["48 61"], "harmful setting 61"),
    ("tm1624", ["48"], "unknown command 48"),
    ("tm1624", ["41"], "unknown command 41"),
    ("tm1624", ["42"], "unknown command 42"),
    ("tm1624", ["04"], "unknown command 04"),
    ("tm1624", ["90"], "unknown command 90"),
    ("tm1624", ["40 C0"], "data after command 40"),
    ("tm1624", ["40", "CE"], "no such address"),
    ("tm1624", ["40", "CD 01 02"], "past the end"),
    ("tm1624", ["C0 01"], "without a write command"),
    ("tm1624", ["44", "C0 01 02"], "fixed address"),
    ("tm1624", ["40", "C0" + "00" * 13, "88"], "before all of RAM"),
    ("tm1623c", ["40", "42", "C0 01"], "without a write command"),
    ("tm1638", ["03"], "unknown command 03"),
    ("tm1646", ["40"], "unknown command 40"),
    ("tm1646", ["03"], "unknown command 03"),
    ("tm1646", ["E0"], "no such address"),
    ("tm1646", ["C0" + "00" * 17], "more than 16"),
])
def test_bad_commands(chip, frames, fault):
    assert_only_fault(Wave(chip).send(*frames), fault)


@pytest.mark.parametrize("chip", ["tm1624", "tm1640"])
def test_a_byte_cut_short_is_dropped_and_earlier_ones_stand(chip):
    wave = Wave(chip)
    wave.send(*BLANK)
    wave.begin()
    wave.byte(0xC0)
    wave.byte(0x3F)
    wave.byte(0xFF, bits=5)
    wave.end()
    assert wave.model.ram[:2] == b"\x3f\x00"
    assert_only_fault(wave.model, "cut short")


def test_data_that_moves_under_a_high_clock_breaks_a_two_wire_frame():
    wave = Wave("tm1646")
    wave.begin()
    wave.byte(0x07, bits=3)
    wave.move(1000, "din", 0)
    assert_only_fault(wave.model, "start inside a frame")


def test_the_clock_means_nothing_while_stb_is_high():
    wave = Wave("tm1624", low=1, high=1, setup=0)
    wave.byte(0x48)
    assert (wave.model.frames, wave.model.faults) == ([], [])


@pytest.mark.parametrize("chip, stays_on", [("tm1624", False), ("fm1624", True), ("tm1623c", True)])
def test_a_mode_command_blanks_the_display(chip, stays_on):
    wave = Wave(chip)
    assert wave.send("00", *BLANK, "88", "00").on == stays_on
    assert not wave.send("88", "01").on


@pytest.mark.parametrize("chip, counts", [
    ("tm1624", [14, 13, 12, 11]), ("fm1624", [13, 12, 11, 10]),
])
def test_grids_take_their_pins_from_segments(chip, counts):
    for mode, segments in enumerate(counts):
        model = Wave(chip).send(f"0{mode}", "40", "C0" + "FF" * 14, "88")
        assert len(model.lit) == (4 + mode) * segments


def test_key_read():
    wave = Wave("tm1623c", wait=1000)
    wave.model.keys = bytes.fromhex("01 00 00 00 38")
    assert wave.send("42", read=5).frames[-1].read == wave.model.keys
    assert wave.model.faults == []
    assert_only_fault(wave.send("42", read=6), "too many key bytes")
    assert_only_fault(Wave("tm1623c", wait=999).send("42", read=1), "wait before reading")
    assert_only_fault(Wave("tm1638", wait=1999).send("42", read=1), "wait before reading")
    assert_only_fault(Wave("tm1637", high=1500).send("42", read=1), "under 4000")


@pytest.mark.parametrize("upset", [ChipModel.scramble, ChipModel.power_cycle])
def test_an_upset_loses_every_register(upset):
    model = Wave("tm1624").send("00", *BLANK, "8F")
    upset(model)
    assert all(model.ram) and not model.on and model.grids != 4 and model.level != 7
