"""From curl, through the kernel's GPIO driver, to a chip; and from its keys back."""

import subprocess

import pytest

from support.wiring import PINS, STROBED

from .qemu import eventually

REFRESH = bytes.fromhex("C0 06 00 DB 00 4F 00 66")  # All of "12.34" in one frame.
SPI = "spi:clk=clk:mosi=din:cs=stb:bitorder=lsb-first:cpol=1:cpha=1"


def decode_with_sigrok(capture, path):
    path.write_text(capture)
    lines = subprocess.check_output(
        ["sigrok-cli", "-I", "vcd", "-i", path, "-P", SPI, "-A", "spi=mosi-transfer"], text=True)
    return [bytes.fromhex(line.partition(":")[2]) for line in lines.splitlines()]


@pytest.mark.parametrize("chip", PINS)
def test_text_reaches_the_pins(guest, service, gpiochip, chip, tmp_path):
    service.start(chip)
    service.check_text_reaches_the_pins()
    if chip not in STROBED:
        return

    eventually(lambda: any(frame.sent.startswith(REFRESH) for frame in service.model.frames))
    guest.run("systemctl stop tm16d")
    decoded = decode_with_sigrok(gpiochip.capture(), tmp_path / "capture.vcd")
    assert decoded == [frame.sent + frame.read for frame in service.model.frames]
    assert any(frame.startswith(REFRESH) for frame in decoded)
    assert service.model.faults == []


@pytest.mark.parametrize("wiring", ["tm1623c", "tm1623c-dio"])
def test_a_key_press_reaches_a_member_of_the_group(guest, service, wiring):
    guest.run("id alice || useradd alice; usermod -aG tm16d alice")
    service.start(wiring)
    subscriber = guest.spawn("runuser -u alice -- tm16ctl keys --since 0 --action press --count 1")
    service.model.keys = bytes.fromhex("00 10 00 00 00")
    assert guest.finish(subscriber).stdout == "ks4k2 press front\n"
    service.check_text_reaches_the_pins()


@pytest.mark.parametrize("readback", ["auto", "yes"])
def test_lines_are_read_back_only_on_request(service, gpiochip, readback):
    service.start("tm1624", f"readback = {readback}")
    service.check_text_reaches_the_pins()
    assert bool(gpiochip.reads[PINS["tm1624"]["clk"]]) == (readback == "yes")
