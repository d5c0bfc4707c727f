"""No client holds up another, a timer or a stop. These tests count requests, and time nothing."""

import contextlib
import json
import os
import signal
import socket

import pytest

from support import wait_for
from support.rawhttp import dial, head, statuses, wait_for_rest
from support.sim import sim

CHUNKED = head("/", "Transfer-Encoding: chunked")
COSTLY = json.dumps({"frames": [[255] * 4] * 256}, separators=(",", ":"))


@pytest.fixture
def d(start):
    return start(sim(chip="tm1624"))


@contextlib.contextmanager
def paused(d):
    """All that is sent meanwhile is there at once when the daemon goes on."""
    wait_for_rest(d.pid)
    os.kill(d.pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(d.pid, signal.SIGCONT)


def write(text, *headers):
    return head(f"/v1/text?text={text}", *headers)


def test_a_size_line_that_never_ends_costs_only_its_connection(d):
    with dial(d.port) as slow, dial(d.port) as stuck:
        slow.sendall(head("/v1/text", "Transfer-Encoding: chunked", "Connection: close") + b"2")
        stuck.sendall(CHUNKED + b"2;" + b"a" * 20000)
        assert 200 not in statuses(stuck)
        for byte in b"\r\nok\r\n0\r\n\r\n":
            wait_for_rest(d.pid)
            slow.sendall(bytes([byte]))
        assert statuses(slow) == [200]
    assert d.state()["text"] == "ok"


def test_a_size_line_that_just_fills_the_buffer_burns_no_core(d):
    with dial(d.port) as client, contextlib.suppress(ConnectionError):
        client.sendall(CHUNKED + b"2;" + b"a" * 16000)
        for _ in range(24):
            client.sendall(b"a" * 16)
            wait_for_rest(d.pid)
            assert d.http("POST", "/v1/text", "1", {"X": "a" * 12288})[0] == 200
    wait_for_rest(d.pid)


def test_pipelined_requests_let_a_socket_client_in(d):
    other = d.connect()
    other.call("get")
    with dial(d.port) as client:
        with paused(d):
            client.sendall(b"".join(write(n) for n in range(399)) + write(399, "Connection: close"))
            other.send('{"op":"get"}')
        assert int(other.recv()["text"] or 0) < 20
        assert statuses(client) == [200] * 400


def test_many_costly_requests_let_a_socket_client_in_and_all_are_answered(d):
    other = d.connect()
    request = head("/v1/animate", f"Content-Length: {len(COSTLY)}", "Connection: close")
    with contextlib.ExitStack() as stack:
        clients = [stack.enter_context(dial(d.port)) for _ in range(250)]
        with paused(d):
            for client in clients:
                client.sendall(request + COSTLY.encode())
                client.shutdown(socket.SHUT_WR)
        wait_for(lambda: other.call("get")["screens"])
        assert other.call("text", text="in")["ok"]
        assert all(statuses(client) == [200] for client in clients)
    assert d.state()["text"] != "in"


def test_a_subscriber_that_floods_lets_others_in(d):
    flooder, other = d.subscribe(events="key"), d.connect()
    other.call("get")
    with paused(d):
        flooder.send("".join('{"op":"text","text":"%d"}\n' % n for n in range(3000)))
        other.send('{"op":"get"}')
    assert int(other.recv()["text"] or 0) < 400
    assert all(flooder.recv()["ok"] for _ in range(3000))


def test_a_stop_goes_before_waiting_requests(d):
    with dial(d.port) as client:
        with paused(d):
            client.sendall(write(1) * 400)
            d.terminate()
        d.wait()
        assert 200 not in statuses(client)
