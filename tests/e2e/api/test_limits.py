"""Each limit, and clients that misbehave, with the daemon's memory and processor time capped."""

import resource
import socket
from contextlib import ExitStack

import pytest

from support import TIMEOUT, wait_for
from support.sim import sim
from support.stream import Stream
from support.usage import cpu_seconds, descriptors, wake_ups

KIB_64 = 65536
CAP = {"ASAN_OPTIONS": "hard_rss_limit_mb=100:quarantine_size_mb=4"}
POST = b"POST /v1/text HTTP/1.1\r\nHost: localhost\r\n"


@pytest.fixture
def d(start):
    daemon = start(sim(chip="tm1624"), env=CAP)
    resource.prlimit(daemon.pid, resource.RLIMIT_CPU, (30, 30))
    daemon.connect().call("get")  # Once the loop runs, it has all its own descriptors.
    return daemon


@pytest.fixture
def dial(d):
    with ExitStack() as stack:
        def connect(data=b""):
            client = stack.enter_context(socket.create_connection(("127.0.0.1", d.port), TIMEOUT))
            client.sendall(data)
            return client

        yield connect


def still_works(d):
    assert d.curl("/v1/text", "-d", "ok")[1]["text"] == d.state()["text"] == "ok"


def padded(size):
    return b'{"op":"text","text":"a"}'.ljust(size)


def test_a_body_of_64_kib_is_the_most(d, dial):
    assert d.http("POST", "/v1/text", b'{"text":"a"}'.ljust(KIB_64))[0] == 200
    assert b" 413 " in dial(POST + b"Content-Length: 65537\r\n\r\n").recv(999)

    client = dial(POST + b"Transfer-Encoding: chunked\r\n\r\n")
    for _ in range(3200):
        client.sendall(b"10000\r\n" + b"b" * KIB_64 + b"\r\n")
    client.sendall(b"0\r\n\r\n")
    assert b" 413 " in client.recv(999)
    assert d.state()["text"] == "a"


def test_large_headers(d, dial):
    assert b" 431 " in dial(POST + b"X-Large: " + b"a" * 16384).recv(999)
    assert b" 414 " in dial(b"GET /" + b"a" * 16384).recv(999)
    still_works(d)


def test_a_line_of_64_kib_is_the_most(d):
    client = d.connect()
    client.send(padded(KIB_64) + b"\n" + padded(KIB_64 + 1) + b"\n")
    assert client.recv()["ok"] and client.recv()["error"]["code"] == "too_large"

    client.send(padded(2 * KIB_64))
    assert client.recv()["error"]["code"] == "too_large"
    for _ in range(3200):
        client.send(b"x" * KIB_64)
    client.send(b"\n")
    assert client.call("get")["ok"]


def test_json_depth(d):
    client = d.connect()
    for depth, good in [(16, True), (17, False), (30000, False)]:
        client.send('{"op":"get","id":' + "[" * (depth - 1) + "]" * (depth - 1) + "}")
        assert client.recv()["ok"] == good
    assert "16 deep" in client.seen[-1]["error"]["message"]
    assert d.http("POST", "/v1/text", '{"a":' * 10000)[0] == 400
    assert d.http("POST", "/v1/segments", "[" * 60000)[0] == 400


def test_256_socket_connections(d):
    clients = [d.connect() for _ in range(255)]  # The fixture holds one.
    assert all(client.call("subscribe", events="key")["ok"] for client in clients)
    assert "256" in d.connect().recv()["error"]["message"]
    assert "256" in d.ctl("get").stderr
    assert d.curl("/v1/text", "-d", "1")[0] == 200

    clients.pop().close()
    wait_for(lambda: d.ctl("get").returncode == 0)


def test_256_http_connections(d, dial):
    before = descriptors(d.pid)
    clients = [dial() for _ in range(256)]
    wait_for(lambda: descriptors(d.pid) == before + 256)
    status, reply = d.curl("/v1/text", "-d", "1")
    assert status == 503 and "256" in reply["error"]["message"]
    assert d.state()["text"] == ""

    clients.pop().close()
    wait_for(lambda: d.curl("/v1/text", "-d", "1")[0] == 200)


def test_128_streams_and_those_that_leave_make_room(d):
    before = descriptors(d.pid)
    with ExitStack() as stack:
        streams = [stack.enter_context(Stream(d.port)) for _ in range(128)]
        status, reply = d.curl("/v1/events")
        assert status == 503 and "128" in reply["error"]["message"]
        still_works(d)
        assert all(stream.next(text="ok") for stream in streams)
    wait_for(lambda: descriptors(d.pid) == before, timeout=10)


def test_clients_that_leave_in_mid_request_hold_nothing(d, dial):
    before = descriptors(d.pid)
    for data in [b"", b"POS", POST, POST + b"Content-Length: 9\r\n\r\n1", b"\0\xff\r\n\r\n",
                 b"GET /v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n"] * 100:
        dial(data).close()
    wait_for(lambda: descriptors(d.pid) == before, timeout=10)
    assert d.state()["screens"] == []


def test_idle_and_slow_http_clients_lose_only_their_own_connection(d, dial):
    idle, slow = dial(), dial(POST + b"X-Slow: ")

    def is_cut_off():
        try:
            slow.sendall(b"a")
        except ConnectionError:
            return True
        still_works(d)

    with Stream(d.port) as stream:
        wait_for(is_cut_off, timeout=60)
        assert idle.recv(1) == b""
        d.do("text", text="late")
        stream.next(text="late")


def test_a_stream_whose_client_has_finished_sending_goes_on(d, dial):
    client = dial(b"GET /v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n")
    with client.makefile("rb") as reader:
        assert b" 200 " in reader.readline()
        client.shutdown(socket.SHUT_WR)
        d.do("text", text="after")
        assert any(b'"after"' in line for line in reader)


def test_a_stalled_subscriber_gets_a_gap_and_the_others_get_all(d):
    stalled, keen = d.subscribe(events="countdown"), d.subscribe(events="countdown")
    with Stream(d.port, "?events=countdown") as stream:
        client = d.connect()
        for i in range(9000):
            client.call("countdown", until=i, screen=f"s{i % 2}")
            assert keen.recv()["screen"] == f"s{i % 2}"

        for slow in (stalled, stream):
            slow.next(event="gap")
            slow.next(seq=keen.seen[-1]["seq"])


def test_a_client_that_never_reads_is_not_read_from(d):
    client = d.connect()
    client.socket.settimeout(1)
    with pytest.raises(TimeoutError):
        for _ in range(100000):
            client.send(b'{"op":"list"}\n' * 100)
    still_works(d)


def test_running_out_of_descriptors(d, dial):
    held = d.connect()
    assert held.call("get")["ok"]
    limits = resource.prlimit(d.pid, resource.RLIMIT_NOFILE)
    resource.prlimit(d.pid, resource.RLIMIT_NOFILE, (descriptors(d.pid), limits[1]))
    wait_for(lambda: b"descriptors" in dial(b"GET /v1/health HTTP/1.0\r\n\r\n").recv(999))
    assert "descriptors" in d.connect().recv()["error"]["message"]

    # Now there is not even one to refuse with. A daemon that spins would never go to sleep.
    resource.prlimit(d.pid, resource.RLIMIT_NOFILE, (3, limits[1]))
    waiting = d.connect()
    sleeps, spent = wake_ups(d.pid), cpu_seconds(d.pid)
    wait_for(lambda: wake_ups(d.pid) > sleeps + 20)
    assert cpu_seconds(d.pid) - spent < 1 and held.call("text", text="1")["ok"]

    resource.prlimit(d.pid, resource.RLIMIT_NOFILE, limits)
    assert waiting.call("get")["text"] == "1"
    still_works(d)


def test_a_display_full_of_the_largest_screens(d):
    frames = [[255] * 4] * 256
    for i in range(32):
        d.do("animate", frames=frames, screen=f"s{i}")
    d.restart()
    assert len(d.state()["screens"]) == 32
