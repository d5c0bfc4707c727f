"""HTTP as fast as wrk can send it."""

import re
import subprocess
import time
from pathlib import Path
from statistics import median

from support import BUILD, Daemon
from support.panel import Panel
from support.usage import cpu_seconds, memory_kib

from .rig import Rig, rate, row, table
from .wire import CALL_COSTS

SECONDS = 4


def wrk(port: int) -> "subprocess.Popen[str]":
    return subprocess.Popen(["wrk", "-t1", "-c16", f"-d{SECONDS}s", "-s",
                             Path(__file__).with_suffix(".lua"), f"http://127.0.0.1:{port}"],
                            stdout=subprocess.PIPE, text=True)


def requests_a_second(flood: "subprocess.Popen[str]") -> float:
    report = flood.communicate()[0]
    assert "Non-2xx" not in report and "Socket errors" not in report, report
    return float(re.findall(r"Requests/sec:\s+(\S+)", report)[0])


def throughput_and_memory() -> None:
    with Rig() as rig, subprocess.Popen([BUILD / "tests/bench/null-http"], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE) as null:
        assert null.stdout
        port = int(null.stdout.readline())
        daemon, _ = rig.wire("tm1624")
        linked = memory_kib(null.pid)

        # In turns, so that both see the same machine.
        theirs: list[float] = []
        ours: list[float] = []
        memory = []
        while len(ours) < 5 or sum(ours[1:]) * SECONDS < 1e6:
            theirs.append(requests_a_second(wrk(port)))
            ours.append(requests_a_second(wrk(daemon.port)))
            # The stand-in's log is shared memory, and not the daemon's.
            memory.append(memory_kib(daemon.pid) - memory_kib(daemon.pid, "RssShmem"))

    table("HTTP and memory", "Measure", "Baseline", "tm16d")
    row("Text updates a second", f"{median(theirs):.0f}",
        f"{median(ours):.0f}, {median(a / b for a, b in zip(ours, theirs)):.2f} x")
    row("Resident memory", f"{linked / 1024:.1f} MiB", f"{max(memory) / 1024:.1f} MiB")
    row(f"Its growth over {sum(ours[1:]) * SECONDS / 1e6:.1f} million requests", "",
        f"{memory[-1] - memory[0]} KiB")


def keys_lost(daemon: Daemon, panel: Panel) -> int:
    events, taps = daemon.subscribe(actions="press"), 20
    for _ in range(taps):
        for keys in (b"\x01", b""):
            panel.set_keys(keys)
            time.sleep(0.05)

    panel.set_keys(b"\x02")
    events.next(key="ks1k2")
    return taps - [event.get("key") for event in events.seen].count("ks1k1")


def under_flood(call_ns: int) -> list[object]:
    with Rig(call_ns) as rig:
        daemon, panel = rig.wire("tm1623c")
        flood = wrk(daemon.port)
        time.sleep(0.3)
        share = rate(lambda: cpu_seconds(daemon.pid, "tm16d-bus"), 1.2)
        lost = keys_lost(daemon, panel)
        requests_a_second(flood)

        panel.wait_for_digits(bytes(daemon.state()["segments"]).hex(" "))
        rig.check_timing()
        return [f"{share:.1%}", lost, "yes"]


def measure() -> None:
    throughput_and_memory()
    table("Under that flood, on a TM1623C with 30 keys", "Modelled cost of a call",
          "The bus thread's share of a core", "Keys lost, of 20", "The last write shows")
    for call_ns, label in CALL_COSTS.items():
        row(label, *under_flood(call_ns))
