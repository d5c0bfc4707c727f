"""The usual ways for a test to wire each chip."""

WRITE_ONLY = {"clk": 17, "din": 27, "stb": 23}
WITH_DOUT = {**WRITE_ONLY, "dout": 22}
WITH_DIO = {"clk": 17, "dio": 27, "stb": 23}
TWO_WIRE = {"clk": 17, "din": 27}

PINS = {"tm1624": WRITE_ONLY, "fm1624": WRITE_ONLY, "tm1623c": WITH_DOUT, "tm1646": TWO_WIRE}
STROBED = ["tm1624", "fm1624", "tm1623c"]

# Every chip, and the TM1623C both ways.
WIRINGS = {**{chip: (chip, pins) for chip, pins in PINS.items()},
           "tm1623c-dio": ("tm1623c", WITH_DIO)}
