from contextlib import ExitStack, closing

import pytest

from support import Daemon
from support.broker import Broker
from support.gpio import Gpio
from support.relatives import attach
from support.wiring import WIRINGS


@pytest.fixture
def gpio():
    """The GPIO stand-in with one gpiochip. A protocol or timing fault on it fails the test."""
    with closing(Gpio()) as standin:
        standin.add_chip()
        yield standin
        for panel in standin.panels:
            assert panel.take_faults()[:10] == []


@pytest.fixture
def start(request):
    """Start daemons. Each must end cleanly, with no sanitizer report, when the test is over."""
    if "gpio" in request.fixturenames:
        request.getfixturevalue("gpio")  # Set up first, so that it sees the daemons stop.

    with ExitStack() as stack:
        def start_daemon(sections, daemon_keys="", env=None, gpio=None):
            daemon = Daemon(sections, daemon_keys, {**(gpio.env if gpio else {}), **(env or {})})
            stack.callback(daemon.close)
            daemon.launch()
            return daemon

        yield start_daemon


@pytest.fixture
def wired(gpio, start):
    """Start a daemon on the real libgpiod with one panel, and return both."""
    def start_wired(wiring, *keys, digits=4, env=None):
        chip, pins = WIRINGS[wiring]
        panel = gpio.attach(chip, **pins)
        return start(panel.section(f"digits = {digits}", *keys), env=env, gpio=gpio), panel

    return start_wired


@pytest.fixture
def chip_on_pins(gpio, start):
    """As `wired`, for any chip on its usual lines."""
    def start_chip(chip, *keys):
        panel = attach(gpio, chip)
        return start(panel.section(*keys), gpio=gpio), panel

    return start_chip


@pytest.fixture
def broker():
    """A Mosquitto that is not started yet."""
    with closing(Broker()) as mosquitto:
        yield mosquitto
