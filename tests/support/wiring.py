"""The usual ways for a test to wire each chip."""

from .datasheets import DATASHEETS

WRITE_ONLY = {"clk": 17, "din": 27, "stb": 23}
WITH_DOUT = {**WRITE_ONLY, "dout": 22}
WITH_DIO = {"clk": 17, "dio": 27, "stb": 23}
TWO_WIRE = {"clk": 17, "din": 27}
TWO_WIRE_DIO = {"clk": 17, "dio": 27}


def usual_pins(chip: str) -> dict[str, int]:
    """A line for each pin that the chip's datasheet gives it."""
    sheet = DATASHEETS[chip]
    if not sheet.strobe:
        return TWO_WIRE_DIO if sheet.acknowledges else TWO_WIRE
    if not sheet.idle_keys:
        return WRITE_ONLY
    return WITH_DOUT if sheet.dout_pin else WITH_DIO


# The pin tests go into most detail on these four. Any other chip is one of the RELATIVES.
PINS = {chip: usual_pins(chip) for chip in ["tm1624", "fm1624", "tm1623c", "tm1646"]}
STROBED = [chip for chip in PINS if DATASHEETS[chip].strobe]

# Each of the four, and the TM1623C both ways.
WIRINGS = {**{chip: (chip, pins) for chip, pins in PINS.items()},
           "tm1623c-dio": ("tm1623c", WITH_DIO)}
