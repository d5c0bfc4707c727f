"""Waiting for a condition."""

import time
from typing import Callable, TypeVar

T = TypeVar("T")

# Only a failing test waits this long, so it can suit a slow, busy machine.
TIMEOUT = 15.0


def wait_for(condition: Callable[[], T | None], timeout: float = TIMEOUT,
             explain: Callable[[], object] = lambda: "") -> T:
    """Return the first true value of condition(); `explain` adds to the failure's message."""
    __tracebackhide__ = True
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"still false after {timeout} s {explain()}")
        time.sleep(0.005)
    return value
