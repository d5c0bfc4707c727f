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
    modes: tuple[int, ...] = ()  # The commands for four grids, five, and so on.
    every_mode_blanks: bool = False  # Even a mode command that changes nothing.
    data_command: bool = True
    fixed_address: bool = True
    open_detect: bool = False
    address_mask: int = 0x0F
    longest_write: int = 16
    bytes_per_grid: int = 1
    segments: tuple[int, ...] = tuple(range(1, 9))  # Those that have a pin.
    idle_keys: bytes = b""  # What a scan reads with no key down.
    read_wait_ns: int = 0
    read_period_ns: int = 0
    dout_pin: bool = False  # Keys come back on a pin of their own.
    # The TM1650 family has the register of each grid, and the byte after 48 for each brightness.
    registers: bytes = b""
    levels: bytes = b""

    @property
    def msb_first(self) -> bool:
        return bool(self.registers)

    @property
    def read_command(self) -> int:
        return 0x4F if self.registers else 0x42

    def level_for(self, brightness: int) -> int:
        """The highest brightness that looks the same. Some chips have fewer than eight."""
        return self.levels.rindex(self.levels[brightness]) if self.levels else brightness

    @property
    def grids(self) -> int:
        return self.ram_size // self.bytes_per_grid


_TM1624 = Datasheet(ram_size=14, modes=(0, 1, 2, 3), bytes_per_grid=2,
                    segments=tuple(range(1, 15)))
_FM1624 = replace(_TM1624, segments=(*range(1, 11), 12, 13, 14))
_TM1650 = Datasheet(ram_size=4, pulse_ns=100, strobe=False, acknowledges=True, start_stop_ns=100,
                    data_command=False, idle_keys=b"\x2e", registers=bytes.fromhex("68 6A 6C 6E"),
                    levels=bytes.fromhex("11 21 31 41 51 61 71 01"))
_FD655 = replace(_TM1650, ram_size=5, segments=tuple(range(1, 8)), idle_keys=b"",
                 registers=bytes.fromhex("66 68 6A 6C 6E"),
                 levels=bytes.fromhex("21 21 21 41 41 41 01 01"))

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
    "fd628": replace(_FM1624, pulse_ns=500, idle_keys=bytes(5), read_wait_ns=1000),
    "tm1616": replace(_TM1624, ram_size=8, modes=(0,), segments=tuple(range(1, 8))),
    "tm1618": replace(_TM1624, segments=(1, 2, 3, 4, 5, 12, 13, 14), idle_keys=bytes(3),
                      read_wait_ns=1000),
    "tm1620": replace(_TM1624, ram_size=12, pulse_ns=500, modes=(0, 1, 2), every_mode_blanks=True,
                      segments=(*range(1, 9), 13, 14)),
    "tm1630": replace(_TM1624, ram_size=10, pulse_ns=500, modes=(0, 3), every_mode_blanks=True,
                      segments=(*range(2, 9), 14), idle_keys=bytes(4), read_wait_ns=2000),
    "fd620": replace(_TM1624, ram_size=10, modes=(0, 1), fixed_address=False,
                     segments=(*range(1, 8), 14), idle_keys=bytes(4), read_wait_ns=1000),
    "tm1629a": Datasheet(ram_size=16, pulse_ns=500, bytes_per_grid=2, segments=tuple(range(1, 17))),
    "tm1639": Datasheet(ram_size=16, bytes_per_grid=2, segments=(1, 2, 3, 4, 9, 10, 11, 12),
                        idle_keys=bytes(2), read_wait_ns=2000),
    "tm1651": Datasheet(ram_size=4, period_ns=2000, strobe=False, acknowledges=True,
                        segments=tuple(range(1, 8)), idle_keys=b"\xff", read_period_ns=4000),
    # From the sheet of its sister, the HBS588, and no faster than a TM1637.
    "hbs658": Datasheet(ram_size=5, period_ns=2000, strobe=False, acknowledges=True,
                        idle_keys=b"\xff"),
    "tm1650": _TM1650,
    "fd650": _TM1650,
    "fd655": _FD655,
    "fd6551": replace(_FD655, pulse_ns=400, levels=bytes.fromhex("0F 0D 0B 09 07 05 03 01")),
}
