"""A strict model of a chip. It sees only pin levels and times, from any source."""

from dataclasses import dataclass, field

from .datasheets import DATASHEETS, HOLD_NS, SETUP_NS, STROBE_NS
from .registers import Registers

LONG_AGO = -10**18


@dataclass
class Frame:
    start: int
    end: int = 0
    sent: bytearray = field(default_factory=bytearray)
    read: bytearray = field(default_factory=bytearray)  # What din carried in a key read.

    def __str__(self) -> str:
        return self.sent.hex(" ").upper()


class ChipModel(Registers):
    """Feed edge() with the pins "clk", "din" and "stb"; times are in nanoseconds."""

    def __init__(self, chip: str, levels: dict[str, int] | None = None) -> None:
        super().__init__(DATASHEETS[chip], self.fault)
        self.levels = {"clk": 1, "din": 1, "stb": 1, **(levels or {})}
        self.keys = self.sheet.idle_keys
        self.frames: list[Frame] = []  # Those that have ended.
        self.faults: list[str] = []
        self.shortest_period = -LONG_AGO
        self.frame: Frame | None = None
        self.clocks = 0  # Rising edges in the open frame.
        self.pulls_low = False  # What the chip does to its data output.
        self.answers_late = False  # Its key bits come while the clock is high.
        self.ends_ack_early = False  # It lets go while the ninth clock is high.
        self._clocks_per_byte = 9 if self.sheet.acknowledges else 8
        self._byte = 0
        self._now = self._rose = self._fell = self._data_moved = self._ended = LONG_AGO

    def fault(self, what: str) -> None:
        self.faults.append(f"{what} (frame {len(self.frames)}, clock {self.clocks})")

    def edge(self, time: int, pin: str, level: int) -> None:
        if self.levels[pin] == level:
            return
        self.levels[pin] = level
        self._now = time
        if pin == "clk":
            self._clock_rises() if level else self._clock_falls()
        elif self.answers_late and self._reading and 9 < self.clocks <= 17:
            self._data_moved = time
        elif self.ends_ack_early and level and self.frame and self.clocks and not self.clocks % 9:
            self._data_moved = time
        elif pin == "stb" or (not self.sheet.strobe and self.levels["clk"]):
            self._end_frame() if level else self._begin_frame()
        else:
            if self.frame and self.clocks and self._listens_to(self.clocks - 1):
                self._require("data hold", self._rose, HOLD_NS)
            self._data_moved = time

    def _require(self, what: str, since: int, least: int) -> None:
        if self._now - since < least:
            self.fault(f"{what} of {self._now - since} ns, under {least}")

    @property
    def _reading(self) -> bool:
        return bool(self.sheet.idle_keys and self.frame and self.frame.sent
                    and self.frame.sent[0] == self.sheet.read_command)

    def _listens_to(self, clock: int) -> bool:
        return clock < 8 or (clock % self._clocks_per_byte < 8 and not self._reading)

    def _begin_frame(self) -> None:
        if self.sheet.strobe:
            self._require("STB high", self._ended, STROBE_NS)
            self._require("clock to STB low", max(self._rose, self._fell), 1)
        else:
            if self.frame:
                self.fault("start inside a frame")
            self._require("wait before start", max(self._rose, self._ended),
                          self.sheet.start_stop_ns)
        self.frame = Frame(self._now)
        self.clocks = self._byte = 0

    def _end_frame(self) -> None:
        if self.frame:
            if self.sheet.strobe:
                self._require("clock to STB high", self._rose, STROBE_NS)
            else:
                self._require("wait before stop", self._rose, self.sheet.start_stop_ns)
            # A stop needs a rising clock of its own, which is not a data bit.
            if self.clocks % self._clocks_per_byte > (0 if self.sheet.strobe else 1):
                self.fault("byte cut short")
            self.frame.end = self._now
            self.frames.append(self.frame)
        self.frame = None
        self.pulls_low = False
        self._ended = self._now

    def _clock_falls(self) -> None:
        if self.frame:
            self._require("clock high", self._rose, self.sheet.pulse_ns)
            if self.clocks == 0:
                self._require("wait after start", self.frame.start,
                              1 if self.sheet.strobe else self.sheet.start_stop_ns)
            if self.clocks == 8 and self._reading:
                self._require("wait before reading", self._rose, self.sheet.read_wait_ns)
            byte, bit = divmod(self.clocks, self._clocks_per_byte)
            shift = 7 - bit if self.sheet.msb_first else bit
            answering = self._reading and 0 < byte <= len(self.keys)
            self.pulls_low = bit == 8 or (answering and not self.keys[byte - 1] >> shift & 1)
        elif not self.sheet.strobe:
            self._require("wait after stop", self._ended, self.sheet.start_stop_ns)
        self._fell = self._now

    def _clock_rises(self) -> None:
        if self.frame:
            self._require("clock low", self._fell, self.sheet.pulse_ns)
            if self.clocks:
                slower = self.sheet.read_period_ns if self._reading and self.clocks > 8 else 0
                self._require("clock period", self._rose, max(self.sheet.period_ns, slower))
                self.shortest_period = min(self.shortest_period, self._now - self._rose)
            if self._listens_to(self.clocks):
                self._require("data set-up", self._data_moved, SETUP_NS)
            self._shift_in(self.frame)
        self._rose = self._now

    def _shift_in(self, frame: Frame) -> None:
        bit = self.clocks % self._clocks_per_byte
        self.clocks += 1
        if bit < 8 and self.sheet.msb_first:
            self._byte = (self._byte << 1 | self.levels["din"]) & 0xFF
        elif bit < 8:
            self._byte = self._byte >> 1 | self.levels["din"] << 7
        if bit != 7:
            return
        if self._reading:
            frame.read.append(self._byte)
            if len(frame.read) > len(self.sheet.idle_keys):
                self.fault("too many key bytes read")
        else:
            frame.sent.append(self._byte)
            self.take(frame.sent)
