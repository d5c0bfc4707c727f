"""The shipped unit: what it forbids, and that the daemon can still do its job."""

import re

from .guest import IMAGES
from .qemu import eventually
from .service import CONFIG


def test_systemd_rates_the_unit_2_or_better(guest, service):
    report = guest.run("systemd-analyze security tm16d")
    assert float(re.search(r"exposure level for tm16d.service: ([\d.]+)", report)[1]) <= 2.0, report


def test_only_the_bus_thread_is_realtime_and_nothing_is_root(guest, service):
    service.start("tm1624")
    service.check_text_reaches_the_pins()
    pid = service.show("MainPID")
    threads = guest.run(f"ps -L -p {pid} -o comm=,cls=,rtprio=")
    policies = {name: policy for name, *policy in map(str.split, threads.splitlines())}
    assert policies.pop("tm16d-bus") == ["FF", "10"]
    assert policies and all(policy == ["TS", "-"] for policy in policies.values()), threads

    status = dict(line.split(":", 1) for line in guest.run(f"cat /proc/{pid}/status").splitlines())
    assert guest.run(f"ps -p {pid} -o user=") == "tm16d"
    assert "0" not in status["Uid"].split() + status["Gid"].split() + status["Groups"].split()
    assert int(status["CapPrm"], 16) == 0
    assert int(status["VmLck"].split()[0]) > 0
    health = service.curl("health")
    assert (health["scheduling"], health["memory_locked"]) == ("SCHED_FIFO", True)


def test_the_watchdog_restarts_a_frozen_daemon(guest, service):
    service.start("tm1624")
    guest.run(f"kill -STOP {service.show('MainPID')}")
    guest.wait_until("systemctl show -p NRestarts tm16d | grep =1; systemctl is-active tm16d")
    assert "result 'watchdog'" in guest.run("journalctl --sync; journalctl -n 30 -u tm16d")
    service.model.faults.clear()  # It may have frozen in mid-byte.
    service.check_text_reaches_the_pins()


def test_reload_applies_a_good_config_and_refuses_a_bad_one(guest, service):
    service.start("tm1624")
    service.check_text_reaches_the_pins()
    pid = service.show("MainPID")

    service.configure("digit_order = 4 3 2 1")
    guest.run("systemctl reload tm16d")
    service.wait_for_digits("66 4F DB 06")

    service.configure("colour = red")
    refused = guest.attempt("systemctl reload tm16d")
    assert refused.returncode != 0 and "systemctl status tm16d" in refused.stderr
    assert re.search(rf"{CONFIG}:7: .*colour",
                     guest.run("journalctl --sync; systemctl status --full tm16d"))

    service.curl("text", "-d 5678")
    service.wait_for_digits("7F 07 7D 6D")
    assert service.show("MainPID") == pid


def test_a_reload_that_fails_only_when_applied_shows_in_the_status(guest, service):
    service.start("tm1624")
    service.configure("[daemon]", "socket = /etc/tm16d/tm16d.sock")
    assert guest.attempt("systemctl reload tm16d").returncode != 0
    eventually(lambda: "old config" in service.show("StatusText"))
    assert "Read-only file system" in service.log()
    guest.run("tm16ctl text 1234")
    service.wait_for_digits("06 5B 4F 66")


def test_the_socket_is_for_its_group_alone(guest, service):
    guest.run("id bob || useradd --groups dialout bob")
    as_bob = "runuser -u bob -- tm16ctl text 1234"
    service.start("tm1624")
    refused = guest.attempt(as_bob)
    assert refused.returncode == 3 and "permission denied" in refused.stderr.lower()

    guest.run("usermod -aG dialout tm16d")
    service.start("tm1624", "[daemon]", "socket_group = dialout")
    guest.run(as_bob)
    service.wait_for_digits("06 5B 4F 66")


def test_a_token_file_that_only_the_daemon_can_read(guest, service):
    service.start("tm1624")
    try:
        guest.run("umask 077; head -c 24 /dev/urandom | base64 >/etc/tm16d/token")
        service.configure("[daemon]", "http = 0.0.0.0:8016", "token_file = /etc/tm16d/token")
        assert guest.attempt("systemctl reload tm16d").returncode != 0
        assert "Permission denied" in service.log()

        guest.run("chown root:tm16d /etc/tm16d/token; chmod 640 /etc/tm16d/token")
        guest.run("systemctl reload tm16d")
        eventually(lambda: "reloaded" in service.log())
        assert service.curl("text", "-d 1")["error"]["code"] == "unauthorized"
        service.check_text_reaches_the_pins('-H "Authorization: Bearer $(cat /etc/tm16d/token)"')
    finally:
        guest.run("rm /etc/tm16d/token")


def test_every_source_works_inside_the_sandbox(guest, service):
    """The machine has no sensor and no network, so it gets a thermal zone and a default route."""
    guest.write("/run/busybox", (IMAGES / "initramfs/busybox").read_bytes())
    guest.run("install /run/busybox /usr/local/bin/ip; ip route add default dev lo")
    guest.run("mount -t tmpfs none /sys/class/thermal; mkdir /sys/class/thermal/thermal_zone0;"
              "cd /sys/class/thermal/thermal_zone0; echo cpu-thermal >type; echo 48312 >temp;"
              "echo 21.5 >/run/outside")
    patterns = {
        "cpu-temperature": r"48\.3", "cpu": r"\d+", "load": r"\d+\.\d\d", "memory": r"[1-9]\d?",
        "disk /": r"\d+", "uptime": r"\d+", "address lo": r"127\.0\.0\.1", "link lo": "1",
        "exists /run/outside": "1", "file /run/outside": r"21\.5",
        "file /sys/class/net/lo/mtu": "65536", "address": r"127\.0\.0\.1",
    }

    def values():
        screens = service.curl("displays/front")["screens"]
        return {item["source"]: item.get("value") for item in screens}

    try:
        service.start("tm1624", *(f"[screen s{n}]\nsource = {source}\ndwell = 1h"
                                  for n, source in enumerate(patterns)))
        eventually(lambda: all(values().get(source) for source in patterns), explain=service.log)
        for source, value in values().items():
            assert re.fullmatch(patterns[source], value), source
        service.wait_for_digits("00 66 FF 4F")
    finally:
        guest.run("umount /sys/class/thermal; rm /run/outside; ip route del default")
