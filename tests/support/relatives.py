"""Any chip on the stand-in, the TM1637 included."""

from .datasheets import DATASHEETS
from .gpio import Gpio
from .panel import Panel
from .wiring import PINS, usual_pins

RELATIVES = [chip for chip in DATASHEETS if chip not in PINS]


def attach(gpio: Gpio, chip: str, **pins: int) -> Panel:
    """On the usual lines, unless others are given."""
    return gpio.attach(chip, **(pins or usual_pins(chip)))
