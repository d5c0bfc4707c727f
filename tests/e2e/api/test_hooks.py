"""Hooks: URLs with a secret of their own."""

import pytest

from support.sim import sim

URL = "/v1/hooks/door?secret="


@pytest.fixture
def d(start, tmp_path):
    (tmp_path / "token").write_text("open-sesame\n")
    (tmp_path / "secret").write_text("ding+dong\r\n")
    return start(sim() + sim(name="back") + f"""
        [hook door]
        display = back
        run = notify {{"text": "door", "ttl": 600}}
        secret_file = {tmp_path}/secret
        """, f"token_file = {tmp_path}/token")


@pytest.mark.parametrize("method, query, body", [
    ("GET", "ding+dong", None), ("GET", "ding%2Bdong&text=x&camera=1", None),
    ("POST", "ding+dong", '{"text": "x", "priority": 99}'), ("POST", "ding+dong", b"\xff" * 300000),
], ids=["get", "query", "json", "picture"])
def test_it_runs_its_request_whatever_comes_with_it(d, method, query, body):
    headers = {"Host": "panel.lan", "Content-Type": "multipart/form-data"}
    assert d.http(method, URL + query, body, headers) == (200, {"ok": True})
    assert [(s["text"], s["priority"]) for s in d.state("back")["screens"]] == [("door", 50)]


def test_the_secret_is_needed_opens_nothing_else_and_is_not_logged(d):
    for method, path, headers, status in [
        ("GET", URL, {}, 401), ("GET", URL + "ding", {}, 401), ("GET", "/v1/hooks/door", {}, 401),
        ("GET", URL + "x", {"Authorization": "Bearer open-sesame"}, 401),
        ("HEAD", URL + "ding+dong", {}, 405), ("GET", "/v1/hooks/gate?secret=ding+dong", {}, 401),
        ("GET", "/v1/displays?secret=ding+dong", {}, 401),
        ("POST", "/v1/text", {"Authorization": "Bearer ding+dong"}, 401),
    ]:
        assert d.http(method, path, None, headers)[0] == status
    assert d.state("back")["screens"] == [] and "ding" not in d.log()
