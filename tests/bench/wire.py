"""Time, calls and bytes on the wire."""

import random
import time
from statistics import median

from support import BUILD, run

from .rig import FLOOR_US, Rig, frames, row, table

CALL_COSTS = {0: "none", 400: "0.4 µs (Pi 5)", 2000: "2 µs (Pi 4)", 10000: "10 µs (Pi Zero)"}


def frame_us(rig: Rig) -> float:
    return median((end - start) / 1000 for start, end, count in frames(rig.edges()) if count == 15)


def bare_loop(call_ns: int, pulse_ns: int = 500) -> float:
    with Rig(call_ns) as rig:
        assert run(BUILD / "tests/bench/bare-loop", pulse_ns, env=rig.gpio.env).returncode == 0
        return frame_us(rig)


def full_frames(call_ns: int, read_back: bool, wiring: str = "tm1624") -> tuple[float, float]:
    """Microseconds a frame, and calls a bit, for frames in which every byte changes."""
    with Rig(call_ns, read_back) as rig:
        daemon, _ = rig.wire(wiring, "clock_khz = 1000", "keys = no")
        client, chance, ram, calls = daemon.connect(), random.Random(1), [0] * 14, []
        for _ in range(30 if call_ns else 200):
            ram = [(byte + chance.randrange(1, 256)) % 256 for byte in ram]
            before = rig.calls()
            # Reading the answer waits until after the frame, so as not to compete with it.
            client.send({"op": "ram", "bytes": ram})
            time.sleep(0.005 + call_ns * 8e-6)
            assert client.recv()["ok"]
            calls.append(rig.calls() - before)
        result = frame_us(rig), median(calls) / 120
        rig.check_timing()
        return result


def bytes_for_a_digit(wiring: str) -> float:
    with Rig() as rig:
        daemon, panel = rig.wire(wiring)
        counts = []
        for digit in range(10):
            first = len(panel.model.frames)
            daemon.do("text", text=f"123{digit}")
            time.sleep(0.04)
            counts.append(sum(len(frame.sent) for frame in panel.model.frames[first:]
                              if frame.sent[0] != 0x42))
        return median(counts)


def times(microseconds: float) -> str:
    return f"{microseconds:.0f} µs, {microseconds / FLOOR_US:.2f} x"


def measure() -> None:
    table("All 14 bytes of a TM1624 at 1 MHz, against the floor of 121 µs",
          "Modelled cost of a call", "Bare C loop", "tm16d", "tm16d with read-back")
    for call_ns, label in CALL_COSTS.items():
        # In turns, so that all see the same machine.
        rounds = [(bare_loop(call_ns), full_frames(call_ns, False)[0],
                   full_frames(call_ns, True)[0]) for _ in range(3 if call_ns else 7)]
        row(label, *(times(median(column)) for column in zip(*rounds)))
    print(f"\nThe bare loop's calls and clock readings alone take {bare_loop(0, 0):.0f} µs.")

    table("Calls and bytes", "Measure", "tm16d", "With read-back")
    for wiring, label in [("tm1624", "`din`"), ("tm1623c-dio", "`dio`")]:
        row(f"GPIO calls a bit, STB bus with {label}",
            *(f"{full_frames(0, read_back, wiring)[1]:.2f}" for read_back in (False, True)))
    row("Bytes for one changed digit", f"{bytes_for_a_digit('tm1624'):g}", "")
    row("The same after a key read", f"{bytes_for_a_digit('tm1623c'):g}", "")
