"""Running QEMU."""

import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterator, TypeVar

from support import wait_for

T = TypeVar("T")

# Only a failing test waits this long. The processor is emulated, and the host may be busy.
PATIENCE = 240.0
LIFETIME = 1800  # Ends a QEMU whose tests were killed.


def eventually(condition: Callable[[], T | None], explain: Callable[[], object] = lambda: "") -> T:
    """As wait_for, but asks seldom enough to leave the processor to the guest."""
    __tracebackhide__ = True

    def ask() -> T | None:
        if not (value := condition()):
            time.sleep(0.05)
        return value

    return wait_for(ask, PATIENCE, explain)


@contextmanager
def running(program: str, log: Path, *options: str) -> Iterator[subprocess.Popen[bytes]]:
    """The guest has no network. QEMU's output, with any `-serial stdio`, goes to the log."""
    with open(log, "wb") as output:
        process = subprocess.Popen(
            ["timeout", "--foreground", "--kill-after=10", str(LIFETIME), program,
             "-nodefaults", "-display", "none", "-nic", "none", "-no-reboot", *options],
            stdin=subprocess.DEVNULL, stdout=output, stderr=output)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()
