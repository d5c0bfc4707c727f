"""Panels with unknown wiring, as someone might pull them out of an appliance."""

from dataclasses import dataclass, field
from random import Random

from .datasheets import DATASHEETS

Spot = tuple[int, int]  # GRID and SEG

SEVEN = "a b c d e f g".split()
FOURTEEN = "a b c d e f g1 g2 h j k l m n".split()
BITS = {name: bit for bit, name in enumerate("a b c d e f g p g1 g2 h j k l m n".split())}


@dataclass
class Salvaged:
    digits: list[dict[str, Spot]]
    colon: list[Spot] = field(default_factory=list)
    colon_after: int = 0
    leds: dict[str, Spot] = field(default_factory=dict)
    keys: dict[str, bytes] = field(default_factory=dict)  # What a scan reads while each is down.

    @property
    def fourteen(self) -> bool:
        return any("h" in digit for digit in self.digits)

    @property
    def spots(self) -> set[Spot]:
        return {*(spot for digit in self.digits for spot in digit.values()),
                *self.colon, *self.leds.values()}

    def look(self, lit: set[Spot]) -> list[set[str]]:
        """The segments that shine in each digit."""
        return [{name for name, spot in digit.items() if spot in lit} for digit in self.digits]


def regular(digit_pins: list[int], segment_pins: list[int], anode: bool = False) -> Salvaged:
    names = [*(FOURTEEN if len(segment_pins) >= len(FOURTEEN) else SEVEN), "p"]
    return Salvaged([{name: (own, common) if anode else (common, own)
                      for name, own in zip(names, segment_pins)} for common in digit_pins])


def pins_of_mode(chip: str, grids: int) -> tuple[list[int], list[int]]:
    sheet = DATASHEETS[chip]
    return (list(range(1, grids + 1)),
            [seg for seg in sheet.segments if not sheet.modes or seg <= 18 - grids])


def shuffled(chip: str, anode: bool, random: Random) -> Salvaged:
    """Four regular digits on any of the chip's pins, with dots or without."""
    sheet = DATASHEETS[chip]
    most = sheet.ram_size // sheet.bytes_per_grid
    # A mode must leave seven SEG pins for a digit.
    roomy = [count for count in range(4, most + 1) if len(pins_of_mode(chip, count)[1]) >= 7]
    grids, segs = pins_of_mode(chip, random.choice(roomy) if sheet.modes and not anode else most)
    commons, own = (segs, grids) if anode else (grids, segs)
    count = min(len(own), random.choice([7, 8]))
    return regular(random.sample(commons, 4), random.sample(own, count), anode)


def with_lights(chip: str, panel: Salvaged, names: list[str], random: Random) -> Salvaged:
    """Adds a colon of two LEDs and these icons, on any free pins of a mode that has the digits."""
    sheet = DATASHEETS[chip]
    free = []
    for count in range(4 if sheet.modes else sheet.grids, sheet.grids + 1):
        grids, segs = pins_of_mode(chip, count)
        spots = {(grid, seg) for grid in grids for seg in segs}
        if panel.spots <= spots and len(spots - panel.spots) >= 2 + len(names):
            free.append(sorted(spots - panel.spots))
    if free:
        chosen = random.sample(random.choice(free), 2 + len(names))
        panel.colon, panel.colon_after = chosen[:2], len(panel.digits) // 2
        panel.leds = dict(zip(names, chosen[2:]))
    return panel


def tangled(chip: str, grids: int, digits: int, random: Random) -> Salvaged:
    """Each segment is on a pair of pins that has nothing to do with the others'."""
    grid_pins, seg_pins = pins_of_mode(chip, grids)
    spots = random.sample([(grid, seg) for grid in grid_pins for seg in seg_pins], 8 * digits)
    return Salvaged([{name: spots.pop() for name in [*SEVEN, "p"]} for _ in range(digits)])
