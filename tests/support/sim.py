"""Simulated displays, and waiting for what their chip model shows."""

from typing import Any

from .daemon import Daemon
from .waiting import wait_for


def sim(*keys: str, name: str = "front", chip: str = "tm1623c") -> str:
    return "\n".join([f"[display {name}]", "backend = sim", f"chip = {chip}", *keys, ""])


def wait_for_model(daemon: Daemon, name: str | None = None, **expected: Any) -> None:
    """Wait until the model has these values, and check that it has seen no fault."""
    __tracebackhide__ = True
    wait_for(lambda: bool(expected.items() <= daemon.state(name)["sim"].items()),
             explain=lambda: daemon.state(name))
    assert daemon.state(name)["sim"]["faults"] == 0


def wait_for_state(daemon: Daemon, name: str | None = None, **expected: Any) -> None:
    __tracebackhide__ = True
    wait_for(lambda: bool(expected.items() <= daemon.state(name).items()),
             explain=lambda: daemon.state(name))
