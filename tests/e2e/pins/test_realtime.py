"""The bus thread: its scheduling, and that it does not allocate."""

import os
import subprocess

import pytest

from support import wait_for
from support.build import preload
from support.relatives import attach
from support.sim import sim
from support.usage import bus_threads, realtime_threads

MAY_BE_REALTIME = subprocess.run(["chrt", "--fifo", "10", "true"], capture_output=True) \
    .returncode == 0


@pytest.mark.skipif(not MAY_BE_REALTIME, reason="this user may not use SCHED_FIFO")
def test_only_the_bus_threads_are_realtime(start):
    d = start(sim() + sim(name="back"))
    realtime = realtime_threads(d.pid)
    assert len(realtime) == 2 and sorted(realtime) == sorted(bus_threads(d.pid))
    assert d.do("health")["scheduling"] == "SCHED_FIFO"


def test_a_refusal_is_one_warning(gpio, start):
    panel = attach(gpio, "tm1624")
    d = start(panel.section() + sim(name="back"), gpio=gpio)
    d.stop()
    earlier = len(d.log())
    d.wrapper = ["prlimit", "--rtprio=0", "--memlock=0"]
    if os.geteuid() == 0:
        d.wrapper += ["setpriv", "--bounding-set=-sys_nice,-ipc_lock", "--inh-caps=-all"]
    d.restart()
    d.reload()

    d.do("text", text="12.34")
    panel.wait_for_digits("06 DB 4F 66")
    log = d.log()[earlier:]
    assert log.count("warning") == 1 and "SCHED_FIFO" in log
    assert d.do("health")["scheduling"] == "SCHED_OTHER"


@pytest.mark.parametrize("chip", ["tm1623c", "tm1638", "tm1637"])
def test_the_running_bus_thread_does_not_allocate(gpio, start, tmp_path, chip):
    panel, log = attach(gpio, chip), tmp_path / "allocations"
    d = start(panel.section() + sim(name="back"), gpio=gpio,
              env={**preload("standin", "allocations"), "ALLOCATION_LOG": str(log)})
    events = d.subscribe()

    d.do("trace")
    for i in range(50):
        d.do("text", text=i)
        d.do("text", text=i, display="back")
    panel.set_keys(b"\xf7" if chip == "tm1637" else b"\x01")
    events.next(action="press")
    panel.wait_for_refresh()
    panel.device.connected = False
    events.next(event="online", online=False)
    gpio.fail_calls(5)
    wait_for(lambda: not gpio.board.chips[0].failing_calls)
    panel.device.connected = True
    events.next(event="online", online=True)

    threads = set(log.read_bytes().split(b"\0"))
    assert b"tm16d" in threads and b"tm16d-bus" not in threads
    d.stop()
    panel.take_faults()  # The failed calls broke frames.
