"""What the tests of tm16ctl share, besides their fixtures."""

from typing import Any

from .daemon import Daemon

# A display's state, for a stand-in to answer with.
STATE = {"ok": True, "name": "front", "chip": "tm1624", "kind": "7-segment", "digits": 2,
         "text": "", "segments": [0, 0], "brightness": 7, "on": True, "online": True}


def succeed(daemon: Daemon, *args: Any, **options: Any) -> str:
    """Run tm16ctl, which must succeed without a warning, and return its output."""
    done = daemon.ctl(*args, **options)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout
