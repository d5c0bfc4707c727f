"""The installed service, handled as its administrator would."""

import json
from typing import Any

from support.wiring import WIRINGS

from .gpiochip import Gpiochip
from .guest import Guest
from .qemu import eventually

CONFIG = "/etc/tm16d/tm16d.conf"
PACKAGE = "/tmp/tm16d.deb"


def install(guest: Guest, package: str = PACKAGE) -> str:
    return guest.run(f"DEBIAN_FRONTEND=noninteractive apt-get install -y {package} 2>&1")


class Service:
    def __init__(self, guest: Guest, gpiochip: Gpiochip) -> None:
        self._guest = guest
        self._gpiochip = gpiochip
        self._display = ""

    def wire(self, wiring: str) -> None:
        chip, pins = WIRINGS[wiring]
        self.model = self._gpiochip.attach(chip, pins)
        self._display = "\n".join(["[display front]", f"chip = {chip}", "digits = 4",
                                   *(f"{pin} = GPIO{line}" for pin, line in pins.items())])

    def configure(self, *lines: str) -> None:
        """The lines follow the display's section."""
        self._guest.write(CONFIG, "\n".join([self._display, *lines, ""]).encode())

    def start(self, wiring: str, *lines: str) -> None:
        """Start afresh, with no saved state and a newly powered chip."""
        self._guest.run("systemctl stop tm16d; rm -rf /var/lib/tm16d")
        self.wire(wiring)
        self.configure(*lines)
        self._guest.run("systemctl start tm16d")

    def show(self, name: str) -> str:
        return self._guest.run(f"systemctl show --value --property={name} tm16d")

    def log(self) -> str:
        """What the journal has from the present run of the service."""
        return self._guest.run("journalctl --sync; journalctl --output=cat --invocation=0 -u tm16d")

    def curl(self, path: str, options: str = "") -> Any:
        return json.loads(self._guest.run(f"curl -sS {options} localhost:8016/v1/{path}"))

    def wait_for_digits(self, segments: str) -> None:
        """Wait until the chip is on and holds a hex byte for each digit, and nothing else."""
        __tracebackhide__ = True
        model = self.model
        ram = bytes.fromhex(("00" * (model.sheet.bytes_per_grid - 1)).join(segments.split()))
        eventually(lambda: model.on and model.ram == ram.ljust(len(model.ram), b"\0"),
                   explain=lambda: (model.ram.hex(" "), model.faults[:5]))
        assert model.faults[:5] == []

    def check_text_reaches_the_pins(self, options: str = "") -> None:
        __tracebackhide__ = True
        for text, segments in ("8888", "7F 7F 7F 7F"), ("12.34", "06 DB 4F 66"):
            assert self.curl("text", f"{options} -d {text}").get("text") == text
            self.wait_for_digits(segments)
