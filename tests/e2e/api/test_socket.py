"""The Unix socket."""

import socket
import stat

import pytest

from support import wait_for
from support.sim import sim, wait_for_state


@pytest.fixture
def d(start):
    return start(sim())


def test_answers_come_in_order_with_their_ids(d):
    client = d.connect()
    client.send(b"".join(b'{"op":"text","text":%d,"id":%d}\n' % (i, i) for i in range(300)))
    assert [(r["id"], r["text"]) for r in (client.recv() for _ in range(300))] == \
        [(i, str(i)) for i in range(300)]


def test_lines_as_shells_emit_them(d):
    client = d.connect()
    client.send(b'\xef\xbb\xbf{"op":"get","id":"a"}\r\n\r\n\n{"op":"te')
    assert client.recv()["id"] == "a"
    client.send(b'xt","text":"end"}')
    client.socket.shutdown(socket.SHUT_WR)
    assert client.recv()["text"] == "end"
    assert client.recv() is None


def test_requests_count_even_if_the_client_leaves_at_once(d):
    with d.connect() as client:
        client.send(b"".join(b'{"op":"text","text":%d}\n' % i for i in range(1000)))
    wait_for_state(d, text="999")


@pytest.mark.parametrize("line, code", [
    (b"hello", "bad_request"), (b"[1]", "bad_request"), (b'{"text":"a"}', "bad_request"),
    (b'{"op":"\xff"}', "bad_request"), (b"\0", "bad_request"),
    (b'{"op":"get","op":"list"}', "bad_request"), (b'{"op":"shout"}', "unknown_operation"),
    (b'{"op":"get","display":"side"}', "unknown_display"),
    (b'{"op":"get","x":1}', "unknown_argument"),
    (b'{"op":"subscribe","keys":"nope"}', "bad_argument"),
])
def test_a_bad_line_costs_only_itself(d, line, code):
    client = d.connect()
    client.send(line + b"\n")
    assert client.recv()["error"]["code"] == code
    assert client.call("list")["displays"][0]["name"] == "front"


def test_a_refusal_carries_the_id(d):
    assert d.call("brightness", brightness=8, id=[7])["id"] == [7]


def test_two_keys_held_and_one_let_go(d):
    events = d.subscribe(actions="press,release")
    for key, down in [("ks1k1", True), ("ks1k2", True), ("ks1k1", False)]:
        d.do("press", key=key, down=down)
    assert [(e["key"], e["action"]) for e in (events.recv() for _ in range(3))] == \
        [("ks1k1", "press"), ("ks1k2", "press"), ("ks1k1", "release")]


def test_a_subscriber_that_has_closed_its_sending_side_gets_events(d):
    events = d.subscribe()
    events.socket.shutdown(socket.SHUT_WR)
    d.do("press", key="ks5k2")
    press, release = events.next(event="key"), events.next(event="key")
    assert set(press) == {"event", "seq", "time", "display", "key", "action"}
    assert (press["action"], release["action"]) == ("press", "release")
    assert press["seq"] < release["seq"] and press["time"] <= release["time"]


def test_only_named_keys_exist_once_one_is_named(start):
    d = start(sim("key.ok = 2:3"))
    events = d.subscribe(events="key")
    assert not d.call("press", key="ks1k1")["ok"]
    d.do("press", key="ok")
    assert events.recv()["key"] == "ok"


def test_named_keys_without_a_line_are_a_warning(start):
    d = start(sim("din = a", "key.ok = 2:3"))
    assert d.do("describe")["keys"] == [] and "takes dout or dio" in d.log()


def test_the_last_state_of_a_flood_is_announced(d):
    events = d.subscribe(events="state")
    client = d.connect()
    for i in range(500):
        client.call("text", text=i)
    assert events.next(text="499")["display"] == "front"


def test_the_socket_is_for_its_group_and_is_cleaned_up(d):
    assert stat.S_IMODE(d.socket_path.stat().st_mode) == 0o660
    d.kill()
    d.restart()
    assert d.state()["name"] == "front"
    d.stop()
    assert not d.socket_path.exists()
    wait_for(lambda: "STOPPING=1" in d.notifications)


def test_any_id_comes_back_as_it_was(d):
    value = {"".join(map(chr, range(1, 160))): ["é\u2028𝄞", -2**63, -0.5, 1e300, 3.0, None, {}, []]}
    assert repr(d.call("get", id=value)["id"]) == repr(value)
