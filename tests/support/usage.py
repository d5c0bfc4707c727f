"""What a running process costs, from /proc."""

import contextlib
import os
import re
from pathlib import Path


def _read_threads(pid: int, name: str | None, file: str) -> dict[int, str]:
    """One file of each thread, but for one that ends meanwhile, as the state's writer does."""
    texts = {}
    for task in Path(f"/proc/{pid}/task").iterdir():
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            if name in (None, (task / "comm").read_text().strip()):
                texts[int(task.name)] = (task / file).read_text()
    return texts


def _field(status: str, name: str) -> int:
    return int(re.findall(rf"^{name}:\s+(\d+)", status, re.MULTILINE)[0])


def bus_threads(pid: int) -> list[int]:
    return list(_read_threads(pid, "tm16d-bus", "comm"))


def realtime_threads(pid: int) -> list[int]:
    """The policy is the 41st field, and the name in brackets is the second."""
    return [thread for thread, stat in _read_threads(pid, None, "stat").items()
            if int(stat.rpartition(")")[2].split()[41 - 3]) == os.SCHED_FIFO]


def cpu_seconds(pid: int, thread: str | None = None) -> float:
    return sum(int(text.split()[0])
               for text in _read_threads(pid, thread, "schedstat").values()) / 1e9


def wake_ups(pid: int) -> int:
    return sum(_field(status, "voluntary_ctxt_switches")
               for status in _read_threads(pid, None, "status").values())


def memory_kib(pid: int, kind: str = "VmRSS") -> int:
    return _field(Path(f"/proc/{pid}/status").read_text(), kind)


def descriptors(pid: int) -> int:
    return len(list(Path(f"/proc/{pid}/fd").iterdir()))
