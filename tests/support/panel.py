"""An LED chip on the stand-in's lines: the model that listens and the device that answers."""

from typing import Callable

from .board import BUS_ACKNOWLEDGED, BUS_STROBE, Board
from .edgelog import Edge
from .model import ChipModel, Frame
from .waiting import wait_for


class Panel:
    def __init__(self, chip: str, pins: dict[str, int], board: Board, index: int,
                 sync: Callable[[], None]) -> None:
        self.chip = chip
        self.pins = pins
        self.inputs = {"din" if pin == "dio" else pin: number
                       for pin, number in pins.items() if pin != "dout"}
        self._sync = sync
        self._model = ChipModel(chip, {pin: board.lines[number].level
                                       for pin, number in self.inputs.items()})
        self.device = device = board.devices[index]
        device.connected = True
        self.set_keys(self._model.keys)

        output = pins.get("dout", pins.get("dio"))
        if output is not None:
            device.bus = BUS_STROBE if self._model.sheet.strobe else BUS_ACKNOWLEDGED
            device.dout = output
            for pin, number in self.inputs.items():
                setattr(device, pin, number)
                board.lines[number].listeners |= 1 << index

    def section(self, *keys: str, name: str = "front") -> str:
        """The config for this panel, with its lines by the names that gpiochip0 starts with."""
        wiring = [f"{pin} = GPIO{number}" for pin, number in self.pins.items()]
        return "\n".join([f"[display {name}]", f"chip = {self.chip}", *wiring, *keys, ""])

    def notice(self, pin: str, edge: Edge) -> None:
        if edge.contention:
            self._model.fault("the host drives high while the chip pulls low")
        self._model.edge(edge.time, pin, edge.level)

    @property
    def model(self) -> ChipModel:
        """The model, after every edge so far."""
        self._sync()
        return self._model

    def set_keys(self, key_bytes: bytes) -> None:
        if self._model.sheet.msb_first:  # The device always sends the lowest bit first.
            key_bytes = bytes(int(f"{byte:08b}"[::-1], 2) for byte in key_bytes)
        self.device.keys = int.from_bytes(key_bytes, "little")

    def add_one_way_shifter(self) -> None:
        """The chip hears everything, but nothing that it sends reaches the host."""
        self.device.connected = False

    def answer_late(self) -> None:
        """Be one of the TM1637s whose key bits are valid only after the rising clock."""
        self.device.answers_late = self._model.answers_late = True

    def end_ack_early(self) -> None:
        """Let go of the data line as the ninth clock rises, as the TM1650's sheet has it."""
        self.device.ends_ack_early = self._model.ends_ack_early = True

    def disturb_one_scan(self, flipped: bytes) -> None:
        self.device.noise = int.from_bytes(flipped, "little")

    def wait(self, condition: Callable[[ChipModel], object]) -> None:
        __tracebackhide__ = True
        wait_for(lambda: condition(self.model), explain=self._describe)

    def wait_for_ram(self, start: str) -> None:
        """Wait until the display is on, with these hex bytes in RAM and zeros after them."""
        __tracebackhide__ = True
        ram = bytes.fromhex(start).ljust(len(self._model.ram), b"\0")
        self.wait(lambda model: model.ram == ram and model.on)

    def wait_for_digits(self, segments: str) -> None:
        """As wait_for_ram, given a hex byte for each digit of a plainly wired display."""
        __tracebackhide__ = True
        self.wait_for_ram(("00" * (self._model.sheet.bytes_per_grid - 1)).join(segments.split()))

    def wait_for_refresh(self) -> None:
        """Wait for a new write to address 0. While nothing changes, only a refresh has one."""
        first = self._model.sheet.registers[:1] or b"\xc0"
        self.next_frame(lambda frame: frame.sent[:1] == first)

    def wait_for_scans(self, count: int) -> None:
        target = self.device.scans + count
        self.wait(lambda _: self.device.scans >= target)

    def next_frame(self, wanted: Callable[[Frame], object]) -> int:
        """Wait for a new frame of a kind, and return its index in model.frames."""
        first = len(self.model.frames)

        def found() -> list[int]:
            frames = self.model.frames
            return [i for i in range(first, len(frames)) if wanted(frames[i])]

        return wait_for(found, explain=self._describe)[0]

    def take_faults(self) -> list[str]:
        """Claim the faults so far. Any that are left at the end fail the test."""
        model = self.model
        faults, model.faults = model.faults, []
        return faults

    def _describe(self) -> str:
        model = self._model
        return (f"RAM {model.ram.hex(' ')}, on {model.on}, level {model.level}, "
                f"grids {model.grids}, last frames {[str(f) for f in model.frames[-8:]]}, "
                f"faults {model.faults[:5]}")
