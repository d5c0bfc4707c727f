"""What the tests need to run the real programs and to watch their pins."""

from .build import BUILD, SOURCE, TM16CTL, TM16D, check_config, run
from .connection import Connection
from .daemon import Daemon
from .waiting import TIMEOUT, wait_for

__all__ = [
    "BUILD", "SOURCE", "TIMEOUT", "TM16CTL", "TM16D",
    "Connection", "Daemon", "check_config", "run", "wait_for",
]
