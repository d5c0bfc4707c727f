"""A chip's registers, and what each byte of a frame does to them."""

import random
from typing import Callable

from .datasheets import Datasheet

INCREMENT, READ_KEYS, FIXED = 0x40, 0x42, 0x44
SYSTEM = 0x48


class Registers:
    def __init__(self, sheet: Datasheet, fault: Callable[[str], None]) -> None:
        self.sheet = sheet
        self._fault = fault
        self._random = random.Random(1624)
        self.power_cycle()
        # Only at the first power-up can the host know what it has yet to set.
        self._unwritten = set(range(sheet.ram_size))
        self._upset = False

    def power_cycle(self) -> None:
        self.ram = bytearray(self._random.randint(1, 255) for _ in range(self.sheet.ram_size))
        self.grids = self.sheet.grids
        self.on = False
        self.level = 0
        self.open_detect: int | None = None
        self.data_mode = None if self.sheet.data_command else INCREMENT
        self._unwritten = set()
        self._upset = True

    def scramble(self) -> None:
        """Leave every register wrong, as a spike on the supply might."""
        grids, on, level = self.grids, self.on, self.level
        self.power_cycle()
        self.on, self.level = not on, level ^ 5
        if self.sheet.modes:
            self.grids = 4 + (grids + 1) % len(self.sheet.modes)
        if self.sheet.data_command:
            self.data_mode = FIXED

    @property
    def lit(self) -> set[tuple[int, int]]:
        """The (GRID, SEG) of each LED that shines, from 1."""
        width = self.sheet.bytes_per_grid
        # SEG14, SEG13 and SEG12 give up their pins to GRID5, GRID6 and GRID7.
        segments = [seg for seg in self.sheet.segments
                    if not self.sheet.modes or seg <= 18 - self.grids]
        return {(grid + 1, seg) for grid in range(self.grids) for seg in segments
                if self.on and self.ram[grid * width + (seg - 1) // 8] >> (seg - 1) % 8 & 1}

    def take(self, frame: bytes | bytearray) -> None:
        """Act on the last byte of a frame that is still open."""
        command = frame[0]
        if self.sheet.registers:
            self._take_pair(frame)
        elif len(frame) == 1:
            (self._set_mode, self._set_data_mode, self._set_control,
             self._check_address)[command >> 6](command)
        elif command >> 6 == 3:
            self._write(command & self.sheet.address_mask, len(frame) - 2, frame[-1])
        else:
            self._fault(f"data after command {command:02X}, which takes none")

    def _take_pair(self, frame: bytes | bytearray) -> None:
        """The TM1650 family's frames are one command and one data byte."""
        command, value = frame[0], frame[-1]
        reads = [self.sheet.read_command] if self.sheet.idle_keys else []
        if len(frame) == 1:
            if command not in (SYSTEM, *self.sheet.registers, *reads):
                self._fault(f"unknown command {command:02X}")
        elif len(frame) > 2:
            self._fault("more than 1 data byte in a frame")
        elif command in self.sheet.registers:
            self._write(self.sheet.registers.index(command), 0, value)
        elif value and value not in self.sheet.levels:
            self._fault(f"unknown or harmful setting {value:02X}")
        else:
            self._set_control(0x88 | self.sheet.levels.rindex(value) if value else 0x80)

    def _set_mode(self, command: int) -> None:
        if command in self.sheet.modes:
            grids = 4 + self.sheet.modes.index(command)
            if self.sheet.every_mode_blanks or self.grids != grids:
                self.on = False
            self.grids = grids
        elif self.sheet.open_detect and command & 0xE8 == 0x08:
            self.open_detect = command
        else:
            self._fault(f"unknown command {command:02X}")

    def _set_data_mode(self, command: int) -> None:
        known = {INCREMENT: True, FIXED: self.sheet.fixed_address, READ_KEYS: self.sheet.idle_keys}
        if self.sheet.data_command and known.get(command):
            self.data_mode = command
            self._upset = False
        else:
            self._fault(f"unknown command {command:02X}")

    def _set_control(self, command: int) -> None:
        if command & 0x30:
            self._fault(f"unknown command {command:02X}")
        self.on, self.level = bool(command & 8), command & 7
        if self.on and self._unwritten:
            self._fault("display on before all of RAM was written")

    def _check_address(self, command: int) -> None:
        if command & 0x3F >= self.sheet.ram_size:
            self._fault(f"no such address: {command:02X}")

    def _write(self, address: int, index: int, value: int) -> None:
        if self.data_mode != INCREMENT and (self.data_mode != FIXED or index > 0):
            if not self._upset:
                self._fault("a second byte at a fixed address" if self.data_mode == FIXED
                            else "data without a write command")
        elif index >= self.sheet.longest_write:
            self._fault(f"more than {self.sheet.longest_write} data bytes in a frame")
        elif address + index >= self.sheet.ram_size:
            self._fault("data past the end of RAM")
        else:
            self.ram[address + index] = value
            self._unwritten.discard(address + index)
