"""An address that comes after the daemon, in a network namespace of the daemon's own."""

import pytest

from support.build import run
from support.sim import sim


@pytest.mark.parametrize("at_start", [True, False])
@pytest.mark.parametrize("host", ["192.0.2.7", "[2001:db8::7]"])
def test_http_comes_up_with_its_address(start, tmp_path, host, at_start):
    if run("sh", "-c", "unshare --net ip link set lo up").returncode:
        pytest.skip("this needs ip, and the right to make a network namespace")
    (tmp_path / "token").write_text("0123456789abcdef")
    (tmp_path / "token").chmod(0o600)

    d = start(sim(chip="tm1624"))
    d.wrapper = ["unshare", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"]
    d.restart()
    d.daemon_keys = f"http = {host}:8016\ntoken_file = {tmp_path}/token"
    d.reload(sim(chip="tm1624"))
    if at_start:
        d.restart()
    assert d.log().count(f"{host}:8016 is not there yet") == 1 + at_start
    d.do("text", text="here")

    inside = ["nsenter", f"--net=/proc/{d.pid}/ns/net"]
    assert run(*inside, "ip", "address", "add", host.strip("[]"), "dev", "lo").returncode == 0
    assert '"here"' in run(*inside, "curl", "--disable", "--silent", "--noproxy", "*", "--globoff",
                           "--retry", "3", "--retry-all-errors", "--oauth2-bearer",
                           "0123456789abcdef", f"http://{host}:8016/v1/displays").stdout
