"""From a request to the pins, and from a key to a subscriber."""

import os
import random
import subprocess
import time
from bisect import bisect
from contextlib import contextmanager
from statistics import median
from typing import Iterator

from .rig import FLOOR_US, Rig, frames, percentile, row, table
from .wire import CALL_COSTS


@contextmanager
def busy_cores() -> Iterator[None]:
    spinners = [subprocess.Popen(["sh", "-c", "while :; do :; done"])
                for _ in range(2 * len(os.sched_getaffinity(0)))]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()
            spinner.wait()


def request_to_edge(priority: int, call_ns: int = 0) -> list[float]:
    with Rig(call_ns) as rig:
        daemon, _ = rig.wire("tm1624", "clock_khz = 1000",
                             daemon_keys=f"realtime_priority = {priority}")
        if priority and daemon.do("health")["scheduling"] != "SCHED_FIFO":
            print("SCHED_FIFO was refused, so the next row is without it; run this as root.")
        client, sent = daemon.connect(), []
        for i in range(1000):
            line = b'{"op":"text","text":"123%d"}\n' % (i % 10)
            sent.append(time.monotonic_ns())
            client.socket.sendall(line)
            client.recv()
            # The daemon is asleep again by then, as it is when real requests come.
            time.sleep(0.008)

        starts = [start for start, _, _ in frames(rig.edges())]
        return [(starts[bisect(starts, at)] - at) / 1000 for at in sent if at < starts[-1]]


def key_to_subscriber(call_ns: int) -> list[float]:
    with Rig(call_ns) as rig:
        daemon, panel = rig.wire("tm1623c")
        events, chance, delays = daemon.subscribe(actions="press,release"), random.Random(1), []
        for _ in range(200):
            time.sleep(chance.uniform(0, 0.03))
            start = time.monotonic()
            panel.set_keys(bytes.fromhex("00 00 00 00 20"))
            events.next(action="press")
            delays.append((time.monotonic() - start) * 1000)
            panel.set_keys(b"")
            events.next(action="release")
        return delays


def measure() -> None:
    table("Latency", "Modelled cost of a call", "Request to first edge, median",
          "Key to subscriber, median", "Key to subscriber, 99th percentile")
    for call_ns, label in CALL_COSTS.items():
        request, key = median(request_to_edge(10, call_ns)), key_to_subscriber(call_ns)
        row(label, f"{request:.0f} µs, {request / FLOOR_US:.2f} x the floor",
            f"{median(key):.1f} ms", f"{percentile(key, 99):.1f} ms")

    table("Request to first edge with every core busy", "Bus thread", "Median", "99th percentile")
    with busy_cores():
        for priority, label in [(10, "SCHED_FIFO"), (0, "SCHED_OTHER")]:
            delays = request_to_edge(priority)
            row(label, f"{median(delays):.0f} µs", f"{percentile(delays, 99):.0f} µs")
