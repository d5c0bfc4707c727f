"""Who may drive the daemon."""

import socket

import pytest

from support import TM16D, run
from support.sim import sim
from support.stream import Stream

ROUTES = ["/v1/displays", "/v1/displays/front", "/v1/displays/front/describe", "/v1/health",
          "/v1/events", "/v1/trace", "/v1/openapi.json", "/metrics", "/v1/text", "/nothing",
          "/index.html/../v1/health", "//v1/health"]


@pytest.fixture
def d(start):
    return start(sim(), "hosts = panel.example\norigins = http://dash.example:3000")


@pytest.fixture
def token(tmp_path):
    (tmp_path / "token").write_text("open-sesame\n")
    return tmp_path / "token"


@pytest.mark.parametrize("header, value", [
    ("Origin", "http://evil.example"), ("Origin", "null"), ("Origin", "http://127.0.0.1:1"),
    ("Origin", "http://127.0.0.1:{port}.evil.example"), ("Origin", "http://dash.example"),
    ("Host", "evil.example:{port}"), ("Host", "localhost.evil.example"),
    ("Host", "127.0.0.1.evil.example"), ("Host", "[::1"), ("Host", "a" * 300),
])
def test_a_page_from_elsewhere_is_refused(d, header, value):
    for method, path in [("POST", "/v1/text"), ("GET", "/v1/events"), ("OPTIONS", "/v1/text")]:
        status, reply = d.http(method, path, "1", {header: value.format(port=d.port)})
        assert status == 403 and header in reply["error"]["message"]
        assert "Access-Control-Allow-Origin" not in d.headers
    assert d.state()["screens"] == []


@pytest.mark.parametrize("host", [
    "localhost:8016", "LOCALHOST.", "192.0.2.1", "[::1]:8016", "panel.example:80",
    socket.gethostname(), socket.gethostname().partition(".")[0] + ".local",
])
def test_its_own_names_and_its_own_page_are_let_in(d, host):
    assert d.http("POST", "/v1/text", "1", {"Host": host, "Origin": f"http://{host}"})[0] == 200


def test_a_listed_origin_passes_the_browsers_checks(start, token):
    d = start(sim(), f"token_file = {token}\norigins = http://dash.example")
    origin = {"Origin": "http://dash.example"}
    assert d.http("OPTIONS", "/v1/text", None, origin)[0] == 204
    assert "Authorization" in d.headers["Access-Control-Allow-Headers"]
    assert d.http("POST", "/v1/text", "1", origin)[0] == 401
    assert d.http("POST", "/v1/text", "1", {**origin, "Authorization": "Bearer open-sesame"})[0] \
        == 200
    assert d.headers["Access-Control-Allow-Origin"] == "http://dash.example"


def test_the_token_guards_all_but_the_pages_files_and_is_never_logged(start, token):
    d = start(sim(), f"token_file = {token}")
    for path in ROUTES:
        for method in ["GET", "HEAD", "POST", "PUT", "OPTIONS"]:
            headers = {"Authorization": "Bearer open-sesam"}
            assert d.http(method, path + "?token=open-sesame", None, headers)[0] == 401
    assert d.http("GET", "/")[0] == 200

    good = {"Authorization": "bearer open-sesame"}
    assert d.http("GET", "/metrics", None, {**good, "Host": "any.example"})[0] == 200
    assert d.http("GET", "/metrics", None, {**good, "Origin": "http://evil.example"})[0] == 403
    d.reload()
    assert "sesam" not in d.log()


def test_a_new_token_ends_the_streams_of_the_old_one(start, token):
    d = start(sim(), f"token_file = {token}")
    old = {"Authorization": "Bearer open-sesame"}
    with Stream(d.port, "?events=key", old) as stream:
        token.write_text("new")
        d.reload()
        assert stream.recv() is None
    assert d.http("GET", "/v1/health", None, old)[0] == 401


@pytest.mark.parametrize("changes, taken", [
    ({}, "http"), ({"http = 127": "http = off #"}, "socket"), ({"tm16d.sock": "2.sock"}, "http"),
])
def test_a_second_instance_leaves_the_first_alone(d, changes, taken):
    d.do("text", text="1")
    config = d.config_path.read_text()
    for old, new in changes.items():
        config = config.replace(old, new)
    (d.directory / "second.conf").write_text(config)

    done = run(TM16D, "--config", d.directory / "second.conf")
    assert done.returncode == 1
    assert f"cannot listen on {taken}" in done.stderr and "another tm16d" in done.stderr
    assert d.state()["text"] == d.curl("/v1/displays/front")[1]["text"] == "1"


def test_a_file_in_the_sockets_place_is_not_removed(d):
    d.stop()
    d.socket_path.write_text("precious")
    assert run(TM16D, "--config", d.config_path).returncode == 1
    assert d.socket_path.read_text() == "precious"


def test_a_reload_to_a_port_that_is_taken_keeps_the_old_one(d):
    with socket.create_server(("127.0.0.1", 0)) as other:
        d.daemon_keys = f"http = 127.0.0.1:{other.getsockname()[1]}"
        d.reload(sim("digits = 2"))
    assert "not reloaded" in d.log() and d.curl("/v1/displays/front")[1]["digits"] == 4
