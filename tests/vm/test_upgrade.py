"""The upgrade from the package that 0.1.0 itself builds, on a board that has been in use."""

import pytest

from .guest import IMAGES
from .service import CONFIG, install

OLD_PACKAGE = IMAGES / "tm16d-0.1.0.deb"
PROFILE = "/etc/tm16d/boards/desk.ini"
TOKEN = "-H 'Authorization: Bearer old-secret'"
SETTINGS = """\
rotate = 0 ; As it was typed.
[display desk]
backend = sim
board = desk
on.ok.click = notify {"text": "HI"}
[daemon]
token_file = token"""
REQUESTS = """
    tm16ctl text 56.78
    tm16ctl brightness 1
    tm16ctl -d desk number 21.5 --unit C --screen outside --priority 9
    tm16ctl -d desk clock %H.%M --screen time --dwell 7
    tm16ctl -d desk countdown --until 1893456000 --screen far
    tm16ctl -d desk bar 40 --screen bar --blink
    tm16ctl -d desk segments 1 2 --screen raw
    tm16ctl -d desk animate a b --screen spin
    tm16ctl -d desk led alarm on
    tm16ctl -d desk power off"""


def screens(service):
    return [(screen["name"], screen["op"], screen["priority"], screen["dwell"])
            for screen in service.curl("displays/desk", TOKEN)["screens"]]


@pytest.mark.skipif(not OLD_PACKAGE.exists(), reason="this clone lacks the commit of 0.1.0")
def test_0_1_0_is_upgraded_without_a_question_and_keeps_everything(guest, uninstalled):
    service = uninstalled
    guest.write("/tmp/old.deb", OLD_PACKAGE.read_bytes())
    install(guest, "/tmp/old.deb")
    try:
        guest.write(PROFILE, b"chip = tm1638\ndigits = 6\nled.alarm = 7:1\nkey.ok = 1:3\n")
        guest.write("/etc/tm16d/token", b"old-secret\n")
        service.start("tm1624", SETTINGS)
        guest.run(REQUESTS)
        assert service.curl("health", TOKEN)["version"] == "0.1.0"
        config, before = guest.run(f"cat {CONFIG}"), screens(service)

        # With its input closed, dpkg fails if it has a question.
        guest.run("dpkg --install /tmp/tm16d.deb </dev/null")
        assert service.curl("health", TOKEN)["version"] == guest.run(
            "dpkg-deb --field /tmp/tm16d.deb Version") != "0.1.0"
        assert guest.run(f"cat {CONFIG}") == config
        assert guest.run("ls /etc/tm16d /var/lib/tm16d").split() == [
            "/etc/tm16d:", "actions", "boards", "tm16d.conf", "token",
            "/var/lib/tm16d:", "state.json"]

        assert service.curl("displays/front", TOKEN)["text"] == "56.78"
        service.wait_for_digits("6D FD 07 7F")
        assert service.model.level == 1
        assert screens(service) == before and len(before) == 6
        desk = service.curl("displays/desk", TOKEN)
        assert (desk["text"], desk["leds"], desk["on"]) == ("21.5C", {"alarm": True}, False)
        assert service.curl("health")["error"]["code"] == "unauthorized"
        assert guest.attempt("systemctl is-active tm16d-actions").stdout == "inactive\n"
        service.check_text_reaches_the_pins(TOKEN)
    finally:
        guest.run(f"rm -f {PROFILE} /etc/tm16d/token; dpkg --purge tm16d")
    assert guest.attempt("ls -d /etc/tm16d /var/lib/tm16d").stdout == ""
