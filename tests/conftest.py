from contextlib import ExitStack

import pytest

from support import Daemon


@pytest.fixture
def start():
    """Start daemons. Each must end cleanly, with no sanitizer report, when the test is over."""
    with ExitStack() as stack:
        def start_daemon(sections, daemon_keys="", env=None, gpio=None):
            daemon = Daemon(sections, daemon_keys, {**(gpio.env if gpio else {}), **(env or {})})
            stack.callback(daemon.close)
            daemon.launch()
            return daemon

        yield start_daemon
