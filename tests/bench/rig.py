"""A daemon on the stand-in, and the few ways in which the benchmark looks at it."""

import contextlib
import io
import time
from typing import Callable, Iterator, Sequence

from support import Daemon
from support.edgelog import Edge
from support.gpio import Gpio
from support.panel import Panel
from support.wiring import WIRINGS, usual_pins

STB = 23
# 15 bytes at 1 MHz, and 1 µs from the last clock to the strobe.
FLOOR_US = 121


class Rig:
    """Waits here are the measurement itself, or pacing, and so are fixed."""

    def __init__(self, call_ns: int = 0, read_back: bool = False) -> None:
        self.gpio = Gpio(1 << 22)
        # The label makes the daemon read back. What is measured is that call, not the buffer.
        self.gpio.add_chip(label="pinctrl-rp1" if read_back else "standin").write_delay_ns = 0
        self.gpio.board.call_ns = call_ns
        self._daemons: list[Daemon] = []

    def start(self, sections: str, daemon_keys: str = "") -> Daemon:
        # The watchdog is as in the unit.
        daemon = Daemon(sections, daemon_keys, {**self.gpio.env, "WATCHDOG_USEC": "10000000"})
        self._daemons.append(daemon)
        daemon.launch()
        return daemon

    def wire(self, wiring: str, *keys: str, daemon_keys: str = "") -> tuple[Daemon, Panel]:
        chip, pins = WIRINGS.get(wiring) or (wiring, usual_pins(wiring))
        panel = self.gpio.attach(chip, **pins)
        return self.start(panel.section(*keys), daemon_keys), panel

    def calls(self) -> int:
        board = self.gpio.board
        return int(board.sets + board.gets + board.other_calls)

    def edges(self) -> list[Edge]:
        """The edges since the last call. The chip models see them too."""
        edges = list(self.gpio.log.read())
        self.gpio.feed(edges)
        return edges

    def check_timing(self) -> None:
        faults = [fault for panel in self.gpio.panels for fault in panel.take_faults()]
        assert not faults, faults[:5]

    def __enter__(self) -> "Rig":
        return self

    def __exit__(self, *exception: object) -> None:
        with contextlib.redirect_stdout(io.StringIO()):
            for daemon in self._daemons:
                daemon.close()
        self.gpio.close()


def frames(edges: Sequence[Edge]) -> Iterator[tuple[int, int, int]]:
    """The start, the end and the number of bytes of each frame on the STB bus."""
    start = clocks = 0
    for edge in edges:
        if edge.line == STB and not edge.level:
            start, clocks = edge.time, 0
        elif edge.line == STB and start:
            yield start, edge.time, clocks // 8
        elif edge.line == 17:
            clocks += edge.level


def percentile(values: Sequence[float], percent: float) -> float:
    return sorted(values)[min(len(values) - 1, int(len(values) * percent / 100))]


def rate(counter: Callable[[], float], seconds: float) -> float:
    first, start = counter(), time.monotonic()
    time.sleep(seconds)
    return (counter() - first) / (time.monotonic() - start)


def table(title: str, *columns: str) -> None:
    print(f"\n### {title}\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}")


def row(*cells: object) -> None:
    print(f"| {' | '.join(str(cell) for cell in cells)} |", flush=True)
