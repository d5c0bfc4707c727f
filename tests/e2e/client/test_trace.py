"""tm16ctl trace, read back by sigrok, on which PulseView is built."""

import signal
import subprocess

import pytest

from support import TM16CTL, run, wait_for
from support.build import environment
from support.sim import sim

REFRESH = "C0 06 00 DB 00 4F 00 66 00 00 00 00 00 00 00"


def decode(path, line):
    decoder = f"spi:clk=CLK:mosi={line}:cs=STB:bitorder=lsb-first:cpol=1:cpha=1"
    done = run("sigrok-cli", "-I", "vcd:compress=1000", "-i", path, "-P", decoder,
               "-A", "spi=mosi-transfer")
    assert done.returncode == 0, done.stderr
    return {line.partition(": ")[2] for line in done.stdout.splitlines()}


@pytest.mark.parametrize("wiring, data, keys, answer", [
    ("tm1623c", "DIN", "DOUT", "FF 01 00 00 00 38"),
    ("tm1623c-dio", "DIO", "DIO", "42 01 00 00 00 38"),
])
def test_sigrok_reads_the_frames_and_the_keys(wired, tmp_path, wiring, data, keys, answer):
    d, panel = wired(wiring)
    d.do("text", text="12.34")
    panel.set_keys(bytes.fromhex("01 00 00 00 38"))
    panel.wait_for_digits("06 DB 4F 66")

    done = d.ctl("trace", tmp_path / "bus.vcd")
    assert done.returncode == 0 and "Saved" in done.stdout
    assert {"40", REFRESH, "00", "8C"} <= decode(tmp_path / "bus.vcd", data)
    assert answer in decode(tmp_path / "bus.vcd", keys)


def test_an_interrupt_ends_the_file_properly(start, tmp_path):
    d = start(sim())
    path = tmp_path / "bus.vcd"
    with subprocess.Popen([TM16CTL, "-s", d.socket_path, "trace", path, "--seconds", "600"],
                          env=environment()) as trace:
        wait_for(lambda: path.exists() and path.stat().st_size > 8000)
        trace.send_signal(signal.SIGINT)
    assert trace.returncode == 0 and "42 00 00 00 00 00" in decode(path, "DIO")


def test_a_new_capture_ends_the_old_one(start):
    d = start(sim(chip="tm1646"))
    first = d.do("trace")
    assert first["lines"] == ["CLK", "DIN"]
    d.do("trace")
    assert "is over" in d.call("trace", capture=first["capture"])["error"]["message"]


def test_a_file_is_overwritten_only_by_force(start, tmp_path):
    d, path = start(sim()), tmp_path / "notes"
    path.write_text("mine")
    done = d.ctl("trace", path, "--seconds", "0.01")
    assert done.returncode == 1 and "--force" in done.stderr and path.read_text() == "mine"
    assert d.ctl("trace", "--force", path, "--seconds", "0.01").returncode == 0
    assert "$enddefinitions" in path.read_text()


def test_a_capture_that_has_stopped_is_over(start):
    d = start(sim())
    capture = d.do("trace")["capture"]
    # Reading would renew the capture, so the daemon's own clock is watched instead.
    began = d.do("health")["uptime"]
    wait_for(lambda: d.do("health")["uptime"] > began + 3.1)
    assert "is over" in d.call("trace", capture=capture)["error"]["message"]
