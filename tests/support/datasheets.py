"""What the vendor's sheets say about each chip. Nothing here comes from lib/."""

from dataclasses import dataclass, replace

SETUP_NS = 100
HOLD_NS = 100
STROBE_NS = 1000  # STB high, and the last rising clock to STB high.


@dataclass(frozen=True)
class Datasheet:
    ram_size: int
    pulse_ns: int = 400
    period_ns: int = 1000
    strobe: bool = True  # Otherwise frames lie between a start and a stop.
    acknowledges: bool = False
    start_stop_ns: int = 400  # On each side of a start or a stop.
    modes: bool = False
    every_mode_blanks: bool = False  # Even a mode command that changes nothing.
    data_command: bool = True
    open_detect: bool = False
    address_mask: int = 0x0F
    longest_write: int = 16
    bytes_per_grid: int = 1
    segments: tuple[int, ...] = tuple(range(1, 9))  # Those that have a pin.
    idle_keys: bytes = b""  # What a scan reads with no key down.
    read_wait_ns: int = 0
    read_period_ns: int = 0
    dout_pin: bool = False  # Keys come back on a pin of their own.

    @property
    def grids(self) -> int:
        return self.ram_size // self.bytes_per_grid


_TM1624 = Datasheet(ram_size=14, modes=True, bytes_per_grid=2, segments=tuple(range(1, 15)))
_FM1624 = replace(_TM1624, segments=(*range(1, 11), 12, 13, 14))

DATASHEETS = {
    "tm1624": replace(_TM1624, pulse_ns=500, every_mode_blanks=True),
    "fm1624": _FM1624,
    "tm1623c": replace(_TM1624, idle_keys=bytes(5), read_wait_ns=1000, dout_pin=True),
    "tm1646": Datasheet(ram_size=18, strobe=False, start_stop_ns=1000, data_command=False,
                        open_detect=True, address_mask=0x1F),
    "tm1628": replace(_FM1624, pulse_ns=500, idle_keys=bytes(5), read_wait_ns=2000),
    "tm1638": Datasheet(ram_size=16, bytes_per_grid=2, segments=tuple(range(1, 11)),
                        idle_keys=bytes(4), read_wait_ns=2000),
    "tm1637": Datasheet(ram_size=6, period_ns=2000, strobe=False, acknowledges=True,
                        idle_keys=b"\xff", read_period_ns=4000),
    "tm1640": Datasheet(ram_size=16, strobe=False),
}
