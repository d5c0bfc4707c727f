"""What the chips on two wires cost, and whether a short press gets through."""

import random
import time

from support.board import HIGH
from support.datasheets import DATASHEETS
from support.usage import cpu_seconds, wake_ups

from .rig import Rig, percentile, row, table

SECONDS = 4
PRESSES = 40
# The label, the chip, its settings, the rise time of its data line, and the byte of a key.
MODULES = [
    ("TM1637 with keys", "tm1637", "", 0, b"\xf7"),
    ("The same with 10 nF on the lines", "tm1637", "", 100_000, b"\xf7"),
    ("`tm1637-clock`", "tm1637", "board = tm1637-clock", 0, b""),
    ("TM1650 with keys", "tm1650", "", 0, b"\x44"),
    ("`tm1650-4digit`", "tm1650", "board = tm1650-4digit", 0, b""),
]


def module(chip: str, setting: str, rise_ns: int, key: bytes) -> list[str]:
    with Rig() as rig:
        line = rig.gpio.line(27)
        line.resistor, line.rise_ns = HIGH, rise_ns
        daemon, panel = rig.wire(chip, setting)
        daemon.do("text", text="12:34")
        time.sleep(1.5)
        cpu, wakes = cpu_seconds(daemon.pid), wake_ups(daemon.pid)
        time.sleep(SECONDS)
        cells = [f"{(cpu_seconds(daemon.pid) - cpu) / SECONDS:.2%}",
                 f"{(wake_ups(daemon.pid) - wakes) / SECONDS:.0f}", "", ""]

        if key:
            events, chance = daemon.subscribe(), random.Random(1)
            pressed = []
            for _ in range(PRESSES):
                pressed.append(time.time())
                panel.set_keys(key)
                time.sleep(0.05)
                panel.set_keys(DATASHEETS[chip].idle_keys)
                time.sleep(chance.uniform(0.05, 0.08))
            daemon.do("text", text="End")
            events.next(text="End")
            seen = [event["time"] for event in events.seen if event.get("action") == "press"]
            delays = [at - max(start for start in pressed if start <= at) for at in seen]
            cells[2:] = [f"{percentile(delays, 100) * 1000:.0f} ms", str(PRESSES - len(seen))]
        rig.check_timing()
        return cells


def measure() -> None:
    table("At rest on two wires, at the default clock", "Module", "Share of a core",
          "Wake-ups a second", "Slowest press", f"Presses of 50 ms lost, of {PRESSES}")
    for label, chip, setting, rise_ns, key in MODULES:
        row(label, *module(chip, setting, rise_ns, key))
