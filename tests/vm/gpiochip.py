"""The guest's gpiochip, with a chip model on its lines. Requests are as in linux/virtio_gpio.h."""

import struct
import threading
import time
from collections import Counter

from support.model import ChipModel

GET_NAMES, GET_DIRECTION, SET_DIRECTION, GET_VALUE, SET_VALUE = range(1, 6)
OUTPUT, INPUT = 1, 2
OK = b"\0"

LINES = 28
NAMES = b"".join(b"GPIO%d\0" % line for line in range(LINES))


class Gpiochip:
    config = struct.pack("<HxxI", LINES, len(NAMES))

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._directions = [INPUT] * LINES
        self._values = [1] * LINES
        self.attach("tm1624", {})

    def attach(self, chip: str, pins: dict[str, int]) -> ChipModel:
        """Put a newly powered chip in place of the last one, and start a new capture."""
        with self._lock:
            self.model = ChipModel(chip)
            self.reads: Counter[int] = Counter()  # Of each line.
            self._edges: list[tuple[str, int]] = []
            self._output = pins.get("dout", pins.get("dio"))
            self._inputs = {"din" if pin == "dio" else pin: line
                            for pin, line in pins.items() if pin != "dout"}
            return self.model

    def answer(self, request: bytes) -> bytes:
        kind, line, value = struct.unpack("<HHI", request)
        with self._lock:
            if kind == GET_NAMES:
                return OK + NAMES
            if kind == GET_DIRECTION:
                return OK + bytes([self._directions[line]])
            if kind == GET_VALUE:
                self.reads[line] += 1
                return OK + bytes([self._level(line)])
            if kind == SET_DIRECTION:
                self._directions[line] = value
            elif kind == SET_VALUE:
                self._values[line] = value
            self._settle()
            return OK + b"\0"

    def _level(self, line: int) -> int:
        """Every line has a pull-up."""
        pulled_low = line == self._output and self.model.pulls_low
        if self._directions[line] != OUTPUT:
            return int(not pulled_low)
        if pulled_low and self._values[line]:
            self.model.fault("the host drives high while the chip pulls low")
        return self._values[line]

    def _settle(self) -> None:
        # The data line is last, since the chip may move it in answer to the others.
        for pin in ("stb", "clk", "din"):
            if pin in self._inputs:
                level = self._level(self._inputs[pin])
                if level != self.model.levels[pin]:
                    self.model.edge(time.monotonic_ns(), pin, level)
                    self._edges.append((pin, level))

    def capture(self) -> str:
        """The edges so far as a VCD file. It keeps their order, one to a microsecond."""
        with self._lock:
            lines = ["$timescale 1 us $end",
                     *(f"$var wire 1 {pin[0]} {pin} $end" for pin in self._inputs),
                     "$enddefinitions $end",
                     "#0", *(f"1{pin[0]}" for pin in self._inputs)]
            for tick, (pin, level) in enumerate(self._edges, 1):
                lines += [f"#{tick}", f"{level}{pin[0]}"]
            return "\n".join([*lines, f"#{len(self._edges) + 2}", ""])
