"""What the daemon costs when nothing happens, and how that grows."""

import time

from support.usage import cpu_seconds, wake_ups

from .rig import Rig, rate, row, table
from .wire import CALL_COSTS


def scanning(call_ns: int, read_back: bool, *keys: str) -> str:
    with Rig(call_ns, read_back) as rig:
        daemon, _ = rig.wire("tm1623c", *keys)
        return f"{rate(lambda: cpu_seconds(daemon.pid), 4):.2%}"


def displays(count: int) -> float:
    """The share of a core for scanning TM1623Cs on one bus."""
    with Rig() as rig:
        panels = [rig.gpio.attach("tm1623c", clk=0, din=1, dout=2, stb=3 + n) for n in range(count)]
        daemon = rig.start("".join(panel.section(name=f"d{n}") for n, panel in enumerate(panels)))
        return rate(lambda: cpu_seconds(daemon.pid), 4)


def subscribers(count: int) -> float:
    """The daemon's seconds of work for a change that all of them are told of."""
    with Rig() as rig:
        daemon, _ = rig.wire("tm1624")
        client, streams = daemon.connect(), [daemon.subscribe() for _ in range(count)]
        before = cpu_seconds(daemon.pid, "tm16d")
        for i in range(100):
            client.call("text", text=i)
            for stream in streams:
                stream.next(text=str(i))
            time.sleep(0.04)
        return (cpu_seconds(daemon.pid, "tm16d") - before) / 100


def resting(*sources: str) -> tuple[float, float]:
    """The wake-ups a second and the share of a core, with a screen for each source."""
    with Rig() as rig:
        daemon, _ = rig.wire("tm1624", *(f"[screen s{n}]\nshow = number\nsource = {source}"
                                         for n, source in enumerate(sources)))
        daemon.do("text", text="12.34")
        time.sleep(2)
        return rate(lambda: wake_ups(daemon.pid), 10), rate(lambda: cpu_seconds(daemon.pid), 20)


def measure() -> None:
    table("At rest: the share of a core for scanning keys, at the default clock",
          "Modelled cost of a call", "30 keys", "30 keys with read-back", "6 keys, in one byte")
    for call_ns, label in CALL_COSTS.items():
        row(label, scanning(call_ns, False), scanning(call_ns, True),
            scanning(call_ns, False, *(f"key.k{n} = {n // 3 + 1}:{n % 3 + 1}" for n in range(6))))

    table("At rest, and growth", "Measure", "Result")
    bare, fed = resting(), resting("cpu", "load", "memory", "disk /", "uptime")
    row("Wake-ups a second, no keys, still text", f"{bare[0]:.1f}")
    row("What five sources and their turns add", f"{fed[1] - bare[1]:.3%} of a core")

    one, many = displays(1), displays(16)
    row("Scanning 1 display, and 16", f"{one:.2%} and {many:.1%} of a core: {many / one:.1f} x")
    one, many = subscribers(1), subscribers(100)
    row("A change sent to 1 subscriber, and to 100",
        f"{one * 1e6:.0f} and {many * 1e6:.0f} µs: {many / one:.1f} x")
