"""For any wiring and any operations, the simulated chip ends up showing what the API reports."""

import random

import pytest

from support import wait_for
from support.datasheets import DATASHEETS
from support.sim import sim

# The bits of `segments`, in the order in which the config lists their pins.
BITS = {"7-segment": range(8), "14-segment": [*range(6), *range(8, 16), 7], "matrix": range(8)}


class Wiring:
    def __init__(self, chance, chip):
        sheet = DATASHEETS[chip]
        self.stride = sheet.bytes_per_grid
        # On a chip with modes, the last three SEG pins are also GRID5 to GRID7.
        grids = chance.randint(4, sheet.grids) if sheet.modes else sheet.grids
        free = [(grid, seg) for grid in range(1, grids + 1) for seg in sheet.segments
                if not sheet.modes or seg + grids < 19]
        chance.shuffle(free)

        # Two digits must fit beside three LEDs and a colon.
        kinds = [kind for kind, bits in BITS.items() if 2 * len(bits) + 4 <= len(free)]
        self.chip, self.kind = chip, chance.choice(kinds)
        self.leds = {f"l{n}": free.pop() for n in range(chance.randint(0, 3))}
        self.colon = free.pop() if self.kind != "matrix" and chance.random() < 0.5 else None
        count = chance.randint(2, len(free) // len(BITS[self.kind]))
        self.digits = [{bit: free.pop() if chance.random() < 0.95 else None
                        for bit in BITS[self.kind]} for _ in range(count)]

    def section(self):
        def pins(positions):
            return " ".join("%d:%d" % position if position else "-" for position in positions)

        keys = [f"digit.{n} = {pins(digit.values())}" for n, digit in enumerate(self.digits, 1)]
        keys += [f"led.{name} = {pins([position])}" for name, position in self.leds.items()]
        keys += [f"colon = {pins([self.colon])}"] * bool(self.colon)
        # A TM1650 whose keys are read is blanked instead of being turned off.
        keys += ["keys = no"] * bool(DATASHEETS[self.chip].registers)
        return sim(f"kind = {self.kind}", "scroll_speed = 0.1", *keys, chip=self.chip)

    def reported(self, state):
        """For each wired position, whether the API says that it is lit."""
        lit = {position: state["leds"][name] for name, position in self.leds.items()}
        lit[self.colon] = state.get("colon")
        for digit, value in zip(self.digits, state["segments"], strict=True):
            value |= 0x300 if self.kind == "14-segment" and value & 0x40 else 0
            lit |= {position: bool(value >> bit & 1) for bit, position in digit.items()}
        return {position: on for position, on in lit.items() if position}

    def shown(self, state):
        ram = int.from_bytes(bytes(state["sim"]["ram"]), "little")
        return {(grid, seg): bool(ram >> (grid - 1) * 8 * self.stride + seg - 1 & 1)
                for grid, seg in self.reported(state)}


def operation(chance):
    def values(most):
        return [chance.randrange(256) for _ in range(chance.randint(0, most))]

    text = "".join(chance.choices("0189.:-AbW°€ ", k=chance.randint(0, 9)))
    screen = {"screen": chance.choice("abc"), "priority": chance.randint(0, 2), "dwell": 600,
              "ttl": chance.choice([0, 0, 0.01]), "stale": chance.choice([0, 0, 0.01])}
    return chance.choice([
        ("text", {"text": text, "overflow": chance.choice(["scroll", "clip", "error"]), **screen}),
        ("segments", {"segments": values(4), "colon": chance.random() < 0.5, **screen}),
        ("ram", {"bytes": values(8), "address": chance.randrange(8), **screen}),
        ("number", {"value": chance.uniform(-200, 200), **screen}),
        ("bar", {"value": chance.randrange(100), **screen}),
        ("animate", {"frames": [values(2), values(2)], "interval": 0.02, "repeat": 1, **screen}),
        ("led", {"name": f"l{chance.randrange(3)}", "on": "toggle"}),
        ("brightness", {"brightness": chance.randrange(9)}), ("power", {"on": "toggle"}),
        ("remove", {"screen": chance.choice("abc")}), ("next", {}), ("dismiss", {}), ("dim", {}),
        ("press", {"key": "ks1k1"}),
    ])


@pytest.mark.parametrize("chip", DATASHEETS)
def test_the_chip_ends_up_showing_what_is_reported(start, chip):
    d, anything_lit = start(""), 0
    for seed in range(12):
        chance = random.Random(f"{chip} {seed}")
        wiring = Wiring(chance, chip)
        d.reload(wiring.section())
        client = d.connect()

        def agrees():
            state = client.call("get")
            model, level = state["sim"], DATASHEETS[chip].level_for(state["brightness"])
            return (wiring.shown(state) == wiring.reported(state)
                    and (model["on"], model["segments"]) == (state["on"], state["segments"])
                    and (not state["on"] or model["brightness"] == level))

        for _ in range(8):
            for _ in range(chance.randint(1, 10)):
                name, args = operation(chance)
                client.call(name, **args)
            wait_for(agrees, explain=lambda: (seed, wiring.section(), client.seen[-1]))
            anything_lit += any(wiring.shown(client.seen[-1]).values())
            assert client.seen[-1]["sim"]["faults"] == 0
    assert anything_lit > 40 and "not reloaded" not in d.log()
