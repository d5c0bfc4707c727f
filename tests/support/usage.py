"""What a running process costs, from /proc."""

import re
from pathlib import Path


def _threads(pid: int, name: str | None) -> list[Path]:
    return [task for task in Path(f"/proc/{pid}/task").iterdir()
            if name in (None, (task / "comm").read_text().strip())]


def _field(path: Path, name: str) -> int:
    return int(re.findall(rf"^{name}:\s+(\d+)", path.read_text(), re.MULTILINE)[0])


def bus_threads(pid: int) -> list[int]:
    return [int(task.name) for task in _threads(pid, "tm16d-bus")]


def cpu_seconds(pid: int, thread: str | None = None) -> float:
    return sum(int((task / "schedstat").read_text().split()[0])
               for task in _threads(pid, thread)) / 1e9


def wake_ups(pid: int) -> int:
    return sum(_field(task / "status", "voluntary_ctxt_switches") for task in _threads(pid, None))


def memory_kib(pid: int, kind: str = "VmRSS") -> int:
    return _field(Path(f"/proc/{pid}/status"), kind)


def descriptors(pid: int) -> int:
    return len(list(Path(f"/proc/{pid}/fd").iterdir()))
