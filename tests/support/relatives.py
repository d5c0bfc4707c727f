"""Any chip on the stand-in, the TM1637 included."""

from .gpio import Gpio
from .panel import Panel
from .wiring import PINS, TWO_WIRE, WITH_DIO

RELATIVES = {"tm1628": WITH_DIO, "tm1638": WITH_DIO, "tm1640": TWO_WIRE,
             "tm1637": {"clk": 17, "dio": 27}}


def attach(gpio: Gpio, chip: str, **pins: int) -> Panel:
    """On the usual lines, unless others are given."""
    return gpio.attach(chip, **(pins or {**PINS, **RELATIVES}[chip]))
