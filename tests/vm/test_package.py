"""Installing, upgrading and purging."""

import re
import subprocess

from .guest import IMAGES
from .service import CONFIG, install


def test_a_first_install_works_without_a_reboot(guest, uninstalled):
    service = uninstalled
    assert guest.run("cat /proc/1/comm") == "systemd"
    assert guest.run("stat -c '%G %a' /dev/gpiochip0") == "root 600"
    assert guest.attempt("getent group gpio tm16d").stdout == ""

    install(guest)
    assert guest.run("stat -c '%G %a' /dev/gpiochip0") == "gpio 660"
    assert (service.show("ActiveState"), service.show("UnitFileState")) == ("active", "enabled")

    service.wire("tm1624")
    service.configure()
    guest.run("systemctl reload tm16d")
    service.check_text_reaches_the_pins()
    assert service.show("NRestarts") == "0"
    assert "permission denied" not in service.log()


def test_a_gpiochip_that_appears_after_the_start_is_used(guest, service):
    driver = "/sys/bus/virtio/drivers/gpio_virtio"
    device = guest.run(f"basename {driver}/virtio*")
    guest.run(f"systemctl stop tm16d; echo {device} >{driver}/unbind")
    try:
        service.start("tm1624")
        assert "there is no /dev/gpiochip" in service.curl("displays/front")["fault"]
    finally:
        guest.run(f"echo {device} >{driver}/bind")
    service.check_text_reaches_the_pins()


def next_version(directory):
    tree, package = directory / "tree", directory / "next.deb"
    subprocess.run(["dpkg-deb", "--raw-extract", IMAGES / "tm16d.deb", tree], check=True)
    control = tree / "DEBIAN/control"
    control.write_text(re.sub(r"(?m)^Version: .*", r"\g<0>+next", control.read_text()))
    subprocess.run(["dpkg-deb", "--root-owner-group", "--build", tree, package], check=True)
    return package.read_bytes()


def test_an_upgrade_keeps_config_and_state(guest, service, tmp_path):
    service.start("tm1624", "# Edited.")
    guest.run("tm16ctl text 5678; tm16ctl brightness 1")
    config, pid = guest.run(f"cat {CONFIG}"), service.show("MainPID")

    guest.write("/tmp/next.deb", next_version(tmp_path))
    install(guest, "/tmp/next.deb")
    assert guest.run("dpkg-query -W tm16d").endswith("+next")
    assert service.show("MainPID") not in (pid, "0")
    assert guest.run(f"cat {CONFIG}") == config
    guest.run("test -s /var/lib/tm16d/state.json")
    state = service.curl("displays/front")
    assert (state["text"], state["brightness"]) == ("5678", 1)
    service.wait_for_digits("6D 7D 07 7F")


def test_actions_are_off_until_enabled_and_restart_on_an_upgrade(guest, service, tmp_path):
    def show(name):
        return guest.run(f"systemctl show --value --property={name} tm16d-actions")

    guest.write("/tmp/next.deb", next_version(tmp_path))
    install(guest, "/tmp/next.deb")
    assert (show("ActiveState"), show("UnitFileState")) == ("inactive", "disabled")

    guest.run("systemctl enable --now tm16d-actions")
    try:
        pid = show("MainPID")
        guest.run("dpkg --install /tmp/next.deb")
        assert show("MainPID") not in (pid, "0")
        assert show("UnitFileState") == "enabled"
    finally:
        guest.run("systemctl disable --now tm16d-actions")


def test_removal_keeps_config_and_state_and_a_purge_does_not(guest, service):
    service.start("tm1624")
    guest.run("dpkg --remove tm16d")
    assert guest.attempt("pgrep -x tm16d").stdout == ""
    guest.run(f"test -f {CONFIG}; test -d /var/lib/tm16d")

    guest.run("dpkg --purge tm16d")
    assert guest.attempt("ls -d /etc/tm16d /var/lib/tm16d /run/tm16d").stdout == ""
