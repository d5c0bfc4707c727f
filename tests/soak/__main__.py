"""Mixes all transports and faults on loopback, and checks that nothing grows or gets lost."""

import contextlib
import io
import random
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable

from support import Daemon, wait_for
from support.broker import Broker
from support.gpio import Gpio
from support.panel import Panel
from support.sim import sim
from support.stream import Stream
from support.usage import descriptors, memory_kib
from support.wiring import WITH_DOUT

from . import stops, traffic

# What the allocator may keep or give back between two looks.
MEMORY_SLACK_KIB = 256
EVENTS_KEPT = 1024


class Soak:
    def __init__(self, gpio: Gpio, broker: Broker) -> None:
        gpio.add_chip()
        gpio.add_chip(1, "shaky", [f"GPIO{64 + offset}" for offset in range(4)])
        self.gpio, self.broker, self.done = gpio, broker, threading.Event()
        self.steady = gpio.attach("tm1623c", **WITH_DOUT)
        self.shaky = gpio.attach("tm1623c", clk=64, dio=65, stb=66)
        self.sections = (self.steady.section(name="steady") + self.shaky.section(name="shaky")
                         + sim(name="model", chip="tm1646") + broker.section("groups = all"))
        self.daemon = Daemon(self.sections, env=gpio.env)
        self.taps: list[str] = []
        self.faults = 0

    def fill_rare_backlogs(self) -> None:
        """The traffic would take half an hour to fill these, and that would look like a leak."""
        with self.daemon.subscribe(events="online") as events:
            for count in range(EVENTS_KEPT):
                self.daemon.reload(self.sections + sim(name=f"spare{count % 2}"))
                events.next(display=f"spare{count % 2}")
                self.daemon.do("notify", text=str(count), screen="replaced")
        self.daemon.reload(self.sections)

    def tap(self, chance: random.Random) -> None:
        """A key is held until the daemon has scanned it a few times, as a finger would hold it."""
        ks, k = chance.randrange(10), chance.randrange(3)
        for keys in (bytes(ks // 2) + bytes([1 << ks % 2 * 3 + k]), b""):
            self.steady.set_keys(keys)
            self.shaky.set_keys(keys)
            scans = self.steady.device.scans + 4
            wait_for(lambda: bool(self.steady.device.scans >= scans))
        self.taps.append(f"ks{ks + 1}k{k + 1}")

    def fault(self, chance: random.Random) -> None:
        kind = chance.choice(["calls", "gpiochip", "chip", "stall", "reload"])
        if kind == "calls":
            self.gpio.fail_calls(chance.choice([1, 50, 10**9]), chip=1)
        elif kind == "gpiochip":
            self.gpio.remove_chip(1)
        elif kind == "chip":
            self.shaky.device.connected = False
        elif kind == "stall":
            self.gpio.line(64).stall_after = chance.randrange(1, 99)
        else:
            self.daemon.reload()

        time.sleep(chance.uniform(0.1, 3))
        self.gpio.add_chip(1, "shaky", [f"GPIO{64 + offset}" for offset in range(4)])
        self.gpio.line(64).stall_after = self.gpio.line(64).stalled = 0
        self.shaky.device.connected = True
        wait_for(lambda: bool(self.daemon.state("shaky")["online"]))
        self.faults += 1

    def watch_pins(self, chance: random.Random) -> None:
        assert not self.steady.take_faults()
        self.shaky.take_faults()
        if chance.random() < 0.05:
            self.shaky.model.scramble()
        for panel in (self.steady, self.shaky):
            del panel.model.frames[:-100]
        time.sleep(0.1)

    def repeat(self, action: Callable[[random.Random], None], seed: int) -> None:
        chance = random.Random(seed)
        try:
            while not self.done.is_set():
                action(chance)
        finally:
            self.done.set()

    def listen(self, next_event: Callable[[], Any]) -> list[Any]:
        events: list[Any] = []
        while not events or events[-1].get("screen") != "the-end":
            events.append(next_event())
        return events

    def listen_with_breaks(self, since: int) -> list[Any]:
        """Over HTTP, and reconnecting after every few events."""
        events: list[Any] = []
        while not events or events[-1].get("screen") != "the-end":
            with Stream(self.daemon.port, "?events=key,countdown&actions=press,release",
                        {"Last-Event-ID": str(events[-1]["seq"] if events else since)}) as stream:
                events.append(stream.recv())
                while len(events) % 50 and events[-1].get("screen") != "the-end":
                    events.append(stream.recv())
        return events

    def check_keys(self, events: list[Any]) -> None:
        def keys(display: str) -> list[tuple[str, str]]:
            return [(event["key"], event["action"]) for event in events
                    if event["event"] == "key" and event["display"] == display]

        assert all(event["event"] != "gap" for event in events)
        assert keys("steady") == [(key, action) for key in self.taps
                                  for action in ("press", "release")]
        held: set[str] = set()
        for key, action in keys("shaky"):
            assert (key in held) == (action == "release"), "a doubled press or release"
            held ^= {key}
        assert not held

    def check_picture(self, name: str, panel: Panel) -> None:
        self.daemon.do("text", text="12.34", priority=100, display=name)
        panel.wait_for_digits("06 DB 4F 66")

    def run(self, seconds: float) -> None:
        daemon, samples = self.daemon, []
        self.broker.last("tm16d/hall/status", "online")
        descriptors_at_rest = descriptors(daemon.pid)
        subscriber = daemon.subscribe(events="key,countdown", actions="press,release")
        actions: list[Callable[[random.Random], None]] = [
            self.tap, self.fault, self.watch_pins,
            lambda chance: traffic.over_http(daemon, chance),
            lambda chance: traffic.over_socket(daemon, chance),
            lambda chance: traffic.misbehave(daemon, chance),
            lambda chance: traffic.over_mqtt(self.broker, chance),
        ]

        with ThreadPoolExecutor(len(actions) + 2) as pool:
            listeners = [pool.submit(self.listen, subscriber.recv),
                         pool.submit(self.listen_with_breaks, subscriber.seen[0]["seq"])]
            workers = [pool.submit(self.repeat, action, n) for n, action in enumerate(actions)]
            end = time.monotonic() + seconds
            while time.monotonic() < end and not self.done.wait(seconds / 60):
                samples.append(memory_kib(daemon.pid, "RssAnon"))
            self.done.set()
            for worker in workers:
                worker.result()

            self.check_picture("steady", self.steady)
            self.check_picture("shaky", self.shaky)
            self.shaky.wait_for_scans(4)
            daemon.do("countdown", seconds=0.01, screen="the-end")
            for listener in listeners:
                self.check_keys(listener.result())

        subscriber.close()
        wait_for(lambda: descriptors(daemon.pid) == descriptors_at_rest, 60,
                 lambda: f"{descriptors(daemon.pid)} descriptors, and {descriptors_at_rest} before")
        # The first third fills the other backlogs.
        middle, last = max(samples[20:40]), max(samples[40:])
        print(f"{seconds:g} s: {len(self.taps)} key presses, none lost or doubled; "
              f"{self.faults} faults and reloads; {descriptors_at_rest} descriptors before and "
              f"after; heap {middle} KiB in the second third and {last} KiB in the last")
        assert last <= middle + MEMORY_SLACK_KIB, samples


def main(seconds: float) -> None:
    with contextlib.closing(Gpio(1 << 22)) as gpio, contextlib.closing(Broker()) as broker:
        broker.start()
        soak = Soak(gpio, broker)
        try:
            soak.daemon.launch()
            soak.fill_rare_backlogs()
            soak.run(seconds)
        finally:
            with contextlib.redirect_stdout(io.StringIO()):
                soak.daemon.close()

    with contextlib.redirect_stdout(io.StringIO()):
        summary = stops.run(seconds / 5)
    print(summary)


main(float(sys.argv[1]) if sys.argv[1:] else 600)
