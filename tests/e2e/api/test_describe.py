"""What a client needs to draw a display and to tell what is on it."""

import socket

from support import wait_for
from support.sim import sim


def test_health_names_the_host(start):
    assert start(sim()).do("health")["host"] == socket.gethostname()


def test_wired_has_the_bits_that_have_an_led(start):
    d = start(sim("colon = 2:8", chip="tm1637")
              + sim("kind = matrix", "digits = 2", "rows = 5", name="sign", chip="tm1640"))
    assert d.do("describe")["wired"] == [0xFF, 0x7F, 0xFF, 0xFF]
    assert d.do("describe", display="sign")["wired"] == [0x1F, 0x1F]


def test_a_screens_request_makes_it_again(start):
    d = start(sim())
    before = d.do("number", screen="t", value="21,5", unit="°", priority=3, ttl="1h", stale=600)
    request = d.http("GET", "/v1/describe?screen=t")[1]["request"]
    assert "request" not in d.do("describe")

    d.do("clear")
    assert d.call("describe", screen="t")["error"] == {
        "code": "not_found", "message": "display front has no screen t"}
    after = d.do(request["op"], **request["args"])
    assert (after["screens"], after["segments"]) == (before["screens"], before["segments"])


def test_one_state_event_says_that_a_reload_has_changed_the_wiring(start):
    d = start(sim("key.old = 1:1"))
    events = d.subscribe(events=["state"])
    d.reload(sim("key.new = 1:1"))
    d.do("text", text="1")
    d.do("text", text="2")
    seen = []
    while not seen or seen[-1]["text"] != "2":
        seen.append(events.recv())
    assert [event["rewired"] for event in seen if "rewired" in event] == [True]


def test_the_source_of_an_alert_is_in_the_state_while_the_alert_is_not(start, tmp_path):
    value = tmp_path / "value"
    value.write_text("old")
    source = f"file {value}"
    section = f"[screen door]\nsource = {source}\nevery = 0.05\n"
    d = start(sim() + section + "show = notify")

    def door():
        return d.state()["passing_sources"]["door"]

    wait_for(lambda: door() == {"source": source, "value": "old"}, explain=door)
    value.unlink()
    wait_for(lambda: "No such file" in door().get("fault", ""), explain=door)
    assert d.state()["screens"] == []

    for config, is_listed in (section, False), (section + "ttl = 9", True), ("", False):
        d.reload(sim() + config)
        assert ("passing_sources" in d.state()) == is_listed


def test_a_refused_value_is_the_fault_again_when_its_file_is_back(start, tmp_path):
    value, away = tmp_path / "value", tmp_path / "away"
    d = start(sim() + f"[screen t]\nshow = number\nttl = 5\nsource = file {value}\nevery = 0.05\n")

    def wait_for_fault(word):
        wait_for(lambda: word in d.state()["passing_sources"]["t"].get("fault", ""),
                 explain=d.state)

    wait_for_fault("No such file")
    away.write_text("hot")
    for _ in range(2):
        away.rename(value)
        wait_for_fault('"hot"')
        value.rename(away)
        wait_for_fault("No such file")
