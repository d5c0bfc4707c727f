"""The test's side of the GPIO stand-in: gpiochips, their lines, and LED chips wired to them."""

import errno
import mmap
import os
import shutil
import tempfile
from collections import defaultdict
from ctypes import sizeof
from pathlib import Path
from typing import Iterable, Sequence

from .board import EDGE, FLOATING, LINES_PER_CHIP, LOW, Board, Gpiochip, Line
from .build import preload
from .edgelog import Edge, EdgeLog
from .panel import Panel

HEADER = [f"GPIO{offset}" for offset in range(LINES_PER_CHIP)]
BUFFERED_LABELS = ("pinctrl-bcm2711", "pinctrl-rp1")
WRITE_DELAY_NS = 3000
FOR_GOOD = 2**32 - 1


class Gpio:
    """Lines are numbered chip * 64 + offset, so on gpiochip0 a number is an offset."""

    def __init__(self, log_length: int = 1 << 20) -> None:
        # In memory where possible, so that write-back never holds up the logging thread.
        parent = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None
        self.root = Path(tempfile.mkdtemp(prefix="tm16d-gpio-", dir=parent)).resolve()
        (self.root / "dev").mkdir()
        with open(self.root / "board", "w+b") as file:
            file.truncate(sizeof(Board) + log_length * EDGE.size)
            memory = mmap.mmap(file.fileno(), 0)
        self.board = Board.from_buffer(memory)
        self.board.size, self.board.log_length = sizeof(Board), log_length
        for line in self.board.lines:
            line.stuck = line.drive = line.resistor = FLOATING
            line.bias = line.level = LOW  # As most of a Pi's pins start.
        self.log = EdgeLog(memory, self.board)
        self.panels: list[Panel] = []
        self._inputs: dict[int, list[tuple[Panel, str]]] = defaultdict(list)
        self.env = {"GPIO_STANDIN": str(self.root), **preload("standin")}

    def close(self) -> None:
        shutil.rmtree(self.root)

    def add_chip(self, number: int = 0, label: str = "standin",
                 names: Sequence[str] = HEADER) -> Gpiochip:
        """Make /dev/gpiochipN appear, or change it. A line with no name has ""."""
        chip: Gpiochip = self.board.chips[number]
        chip.label, chip.num_lines, chip.failing_calls = label.encode(), len(names), 0
        chip.write_delay_ns = WRITE_DELAY_NS if label in BUFFERED_LABELS else 0
        for offset, name in enumerate(names):
            self.line(number * LINES_PER_CHIP + offset).name = name.encode()

        # libgpiod 1 checks the first of these, libgpiod 2 the second.
        device = self.root / f"sys/bus/gpio/devices/gpiochip{number}"
        node = self.root / f"sys/dev/char/254:{number}"
        if not device.exists():
            device.mkdir(parents=True)
            (device / "dev").write_text(f"254:{number}\n")
            node.mkdir(parents=True)
            (node / "subsystem").symlink_to("../../../bus/gpio")
        (self.root / f"dev/gpiochip{number}").touch()
        return chip

    def remove_chip(self, number: int = 0) -> None:
        (self.root / f"dev/gpiochip{number}").unlink()
        self.fail_calls(FOR_GOOD, errno.ENODEV, number)

    def link_chip(self, number: int, to: int) -> None:
        (self.root / f"dev/gpiochip{number}").symlink_to(f"gpiochip{to}")

    def fail_calls(self, count: int = FOR_GOOD, error: int = errno.EIO, chip: int = 0) -> None:
        self.board.chips[chip].call_errno = error
        self.board.chips[chip].failing_calls = count

    def line(self, number: int) -> Line:
        line: Line = self.board.lines[number]
        return line

    def occupy(self, number: int, consumer: str) -> None:
        """Hold a line as another program would. Setting its owner to 0 frees it."""
        self.line(number).consumer = consumer.encode()
        self.line(number).owner = os.getpid()

    def preset(self, number: int, level: int) -> None:
        """Leave a line driven, as an earlier program might. Do this before attach()."""
        self.line(number).drive = self.line(number).level = level

    def attach(self, chip: str, **pins: int) -> Panel:
        """Wire up an LED chip. The pins are named as in the config file."""
        panel = Panel(chip, pins, self.board, len(self.panels), self.sync)
        self.panels.append(panel)
        for pin, number in panel.inputs.items():
            self._inputs[number].append((panel, pin))
        return panel

    def sync(self) -> None:
        """Bring every panel's model up to date."""
        self.feed(self.log.read())

    def feed(self, edges: Iterable[Edge]) -> None:
        for edge in edges:
            for panel, pin in self._inputs[edge.line]:
                panel.notice(pin, edge)
