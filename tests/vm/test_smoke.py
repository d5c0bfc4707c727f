"""A short trip through the daemon and the client, for a package that runs under qemu-user."""

import time

import pytest

from support import BUILD, run
from support.sim import sim, wait_for_model
from support.wiring import PINS


@pytest.mark.parametrize("chip", PINS)
def test_text_from_curl_reaches_the_simulated_chip(start, chip):
    daemon = start(sim(chip=chip))
    assert daemon.curl("/v1/text", "-d", "12.34")[0] == 200
    digits = "06 DB 4F 66" if chip == "tm1646" else "06 00 DB 00 4F 00 66"
    ram = bytes.fromhex(digits).ljust(18 if chip == "tm1646" else 14, b"\0")
    wait_for_model(daemon, ram=list(ram), on=True)


def test_the_client_sends_text_and_reads_keys(start):
    daemon = start(sim())
    assert daemon.ctl("text", "21°C").returncode == 0
    assert daemon.state()["segments"] == [0x5B, 0x06, 0x63, 0x39]

    daemon.do("press", key="ks10k3")
    keys = daemon.ctl("keys", "--since", 0, "--action", "press,release", "--count", 2)
    assert keys.stdout == "ks10k3 press front\nks10k3 release front\n"


def test_numbers_wider_than_32_bits_survive(start):
    daemon = start(sim("digits = 7"))
    assert daemon.call("get", id=2**53 + 1)["id"] == 2**53 + 1
    assert not daemon.call("brightness", brightness=2**32 + 1)["ok"]

    events = daemon.subscribe(actions="press,release")
    before = time.time()
    daemon.do("press", key="ks1k1")
    press, release = events.next(action="press"), events.next(action="release")
    assert press["seq"] > 2**32 and before - 1 < press["time"] < time.time() + 1
    assert daemon.subscribe(actions="press,release", since=press["seq"]).recv() == release


def test_a_reload_takes_effect(start):
    daemon = start(sim())
    daemon.reload(sim("digits = 6"))
    assert daemon.state()["digits"] == 6


@pytest.mark.parametrize("machine", ["armv6l", "armv7l", "aarch64"])
def test_only_an_armv6_board_refuses_the_armhf_package(tmp_path, machine):
    (tmp_path / "uname").write_text(f"#!/bin/sh\necho {machine}\n")
    (tmp_path / "uname").chmod(0o755)
    done = run(BUILD / "DEBIAN/preinst", "install", env={"PATH": f"{tmp_path}:/usr/bin"})
    is_armhf = "Architecture: armhf" in (BUILD / "DEBIAN/control").read_text()
    refused = is_armhf and machine == "armv6l"
    assert (done.returncode, "Pi 1, Zero or Zero W" in done.stderr) == (int(refused), refused)
