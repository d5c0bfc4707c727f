import pytest

from .gpiochip import Gpiochip
from .guest import IMAGES, boot
from .service import PACKAGE, Service, install


@pytest.fixture(scope="session")
def gpiochip():
    return Gpiochip()


@pytest.fixture(scope="session")
def guest(gpiochip):
    with boot(gpiochip) as booted:
        booted.write(PACKAGE, (IMAGES / "tm16d.deb").read_bytes())
        yield booted


@pytest.fixture
def uninstalled(guest, gpiochip):
    """The service on a system that has no trace of it, whichever tests ran before."""
    guest.run("""
        if getent passwd tm16d; then
            dpkg --purge tm16d
            userdel tm16d
            groupdel gpio
            chown root:root /dev/gpiochip0
            chmod 600 /dev/gpiochip0
            udevadm control --reload
        fi""")
    yield Service(guest, gpiochip)
    print_journal(guest)


@pytest.fixture
def service(guest, gpiochip):
    if guest.attempt("test -x /usr/bin/tm16d").returncode:
        install(guest)
    yield Service(guest, gpiochip)
    print_journal(guest)


def print_journal(guest):
    """pytest shows this only beside a failure."""
    print(guest.run("journalctl --cursor-file=/run/seen -u tm16d"))
