"""Stops and starts under traffic. Each write that got ok must be there afterwards."""

import contextlib
import itertools
import random
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from typing import Callable

from support import Daemon, wait_for

from . import traffic

WRITERS = ["http1", "http2", "socket1", "socket2"]
SECTIONS = "".join(f"[display {name}]\nbackend = sim\nchip = tm1646\n"
                   for name in WRITERS + traffic.DISPLAYS)
# How the clients of the test support see a daemon that goes away.
CUT_OFF = (OSError, EOFError, HTTPException, AssertionError, TypeError)


def count_up(daemon: Daemon, name: str, confirmed: dict[str, int]) -> None:
    with contextlib.suppress(*CUT_OFF):
        for number in itertools.count(confirmed[name] + 1):
            args = {"display": name, "text": str(number)}
            reply = (daemon.http("POST", "/v1/text", args)[1] if name.startswith("http")
                     else daemon.call("text", **args))
            if not reply or not reply["ok"]:
                return
            confirmed[name] = number


def make_noise(daemon: Daemon, action: Callable[[Daemon, random.Random], None], seed: int) -> None:
    chance = random.Random(seed)
    with contextlib.suppress(*CUT_OFF):
        while True:
            action(daemon, chance)


def stop_once(daemon: Daemon, confirmed: dict[str, int], chance: random.Random) -> None:
    before = dict(confirmed)
    with ThreadPoolExecutor(len(WRITERS) + 3) as pool:
        clients = [pool.submit(count_up, daemon, name, confirmed) for name in WRITERS]
        clients += [pool.submit(make_noise, daemon, action, chance.getrandbits(32))
                    for action in (traffic.over_http, traffic.over_socket, traffic.misbehave)]
        try:
            wait_for(lambda: all(confirmed[name] > before[name] for name in WRITERS))
            time.sleep(chance.uniform(0, 0.3))
        finally:
            daemon.stop()
    for client in clients:
        client.result()

    daemon.launch()
    for name, number in confirmed.items():
        # The last write may have run with its answer still on the way.
        assert int(daemon.state(name)["text"]) in (number, number + 1), (name, number)


def run(seconds: float) -> str:
    confirmed, chance, stops = dict.fromkeys(WRITERS, 0), random.Random(0), 0
    end = time.monotonic() + seconds
    with contextlib.closing(Daemon(SECTIONS)) as daemon:
        daemon.launch()
        while time.monotonic() < end:
            stop_once(daemon, confirmed, chance)
            stops += 1
    return f"{seconds:g} s: {stops} stops under {sum(confirmed.values())} writes, none lost"
