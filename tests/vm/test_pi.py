"""A Raspberry Pi 3, with the kernel's own driver and line names. init-pi.sh is the guest's part."""

import re

from support import BUILD
from support.model import ChipModel

from . import qemu

IMAGES = BUILD / "pi"
PINS = {17: "clk", 27: "din", 23: "stb"}
RAM = bytes.fromhex("06 00 DB 00 4F 00 66").ljust(14, b"\0")

CONTROLLER = re.compile(r"GPIOs (\d+)-\d+, .*pinctrl-bcm2835")
WRITE = re.compile(r"(\d+)\.(\d{6}): gpio_value: (\d+) set ([01])")


def replay(console):
    model = ChipModel("tm1624")
    if controller := CONTROLLER.search(console):
        for seconds, micros, number, level in WRITE.findall(console):
            if pin := PINS.get(int(number) - int(controller[1])):
                model.edge(int(seconds + micros) * 1000, pin, int(level))
    return model


def test_text_goes_through_the_gpio_driver_of_a_pi():
    log = IMAGES / "console.log"
    with qemu.running(
            "qemu-system-aarch64", log, "-serial", "null", "-serial", "stdio",
            "-accel", "tcg,thread=single", "-machine", "raspi3b", "-dtb", f"{IMAGES}/dtb",
            "-kernel", f"{IMAGES}/kernel", "-initrd", f"{IMAGES}/initrd",
            "-append", "console=ttyS1,115200 quiet maxcpus=1") as process:
        def shown():
            console = log.read_text(errors="replace")
            assert process.poll() is None and "Kernel panic" not in console, console[-4000:]
            model = replay(console)
            return model if model.on and model.ram == RAM else None

        model = qemu.eventually(shown, explain=lambda: f"see {log}")
    assert model.faults == []
