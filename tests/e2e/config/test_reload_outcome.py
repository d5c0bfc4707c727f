"""What a reload tells its sender and the subscribers, and what it gives back."""

import re
import socket
from pathlib import Path

import pytest

from support import TM16D, run

A, B = (f"[display {name}]\nchip = tm1624\nbackend = sim\n" for name in "ab")


def reload(d):
    return run(TM16D, "--config", d.config_path, "--reload", str(d.pid))


def test_the_sender_learns_the_outcome(start):
    d = start(A)
    d.write_config(A + B)
    assert reload(d).returncode == 0
    d.do("get", display="b")

    d.write_config(A + "colour = red")
    done = reload(d)
    assert done.returncode == 1 and "colour" in done.stderr

    with socket.create_server(("127.0.0.1", 0)) as taken:
        d.daemon_keys = f"http = 127.0.0.1:{taken.getsockname()[1]}"
        d.write_config(A)
        done = reload(d)
    assert done.returncode == 1 and "cannot listen" in done.stderr
    d.do("get", display="b")


@pytest.mark.parametrize("pid", ["", "0", "x"])
def test_reload_needs_a_process_id(pid):
    assert run(TM16D, "--reload", pid).returncode == 2


def test_a_removed_display_is_an_event(start):
    d = start(A + B)
    events = d.subscribe(events="removed")
    d.reload(A)
    event = events.next()
    assert (event["event"], event["display"]) == ("removed", "b")


def test_priority_0_unlocks_memory(wired):
    d, panel = wired("tm1624")

    def locked():
        return int(re.search(r"VmLck:\s*(\d+)", Path(f"/proc/{d.pid}/status").read_text())[1])

    if not locked():
        pytest.skip("memory cannot be locked here, or a sanitizer ignores the call")
    d.daemon_keys = "realtime_priority = 0"
    d.reload(panel.section("digits = 4"))
    assert locked() == 0
