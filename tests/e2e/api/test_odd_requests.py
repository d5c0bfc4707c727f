"""Seeded requests, sound and malformed, in odd pieces and at sizes around every limit."""

import contextlib
import random
import socket

import pytest

from support.rawhttp import dial, head, send_in_pieces, statuses, wait_for_rest
from support.sim import sim

CHUNKED = "Transfer-Encoding: chunked"
LAST = head("/v1/health", "Connection: close", method="GET")


def near(chance, *limits):
    return chance.choice(limits) + chance.choice([chance.randint(-2, 2), chance.randint(-900, 99)])


def plain(text, *headers, query=""):
    return head("/v1/text" + query, f"Content-Length: {len(text)}", *headers) + text.encode()


def chunked(text, extension="", trailer=""):
    body = f"{len(text):x}{extension}\r\n{text}\r\n0\r\n{trailer}\r\n"
    return head("/v1/text", CHUNKED) + body.encode()


def with_large_head(chance, text):
    filler, count = "a" * near(chance, 8192, 16384, 16000), chance.randint(90, 260)
    return chance.choice([
        plain(text), plain(text, f"X: {filler}"), plain(text, f"X: {filler}"),
        plain(text, f"Cookie: a={filler[:near(chance, 8000)]}"),
        plain(text, "Cookie: " + "; ".join(f"c{i}=1" for i in range(count))),
        plain(text, *(f"X{i}: 1" for i in range(count))),
        plain(text, query="?" + "&" * count),
        plain(text, query=f"?={filler}"),
        plain('{"text":"%s"}' % text + " " * near(chance, 65536 - 11 - len(text))),
    ])


def with_odd_body(chance, text):
    filler = "a" * near(chance, 8192, 16384, 16000, 20000)
    return chance.choice([
        chunked(text), chunked(text, f";{filler}"), chunked(text, trailer=f"X: {filler}\r\n"),
        chunked(text, trailer="X: 1\r\n" * chance.randint(90, 260)),
        head("/v1/text", CHUNKED) + b"0" * len(filler),
        head("/v1/text", CHUNKED) + b"f" * chance.randint(15, 18) + b"\r\n",
        head("/v1/text", f"Content-Length: {chance.choice([-1, 2**64, 'x'])}"),
    ])


def damaged(chance, text):
    data = chance.choice([plain(text), chunked(text)])
    at = chance.randrange(len(data))
    return data[:at] + chance.choice([b"", b"\0", b"\r", b"\n ", chance.randbytes(9) + data[at:]])


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("make", [with_large_head, with_odd_body, damaged])
def test_the_daemon_answers_and_rests_and_no_write_goes_unanswered(start, make, seed):
    d, chance = start(sim(chip="tm1624")), random.Random(seed)
    for number in range(100):
        text, before = str(number), chance.choice([0, 0, 2])
        data = head("/v1/health", method="GET") * before + make(chance, text)
        if make is not damaged:
            data += head("/v1/health", method="GET") * chance.choice([0, 0, 200]) + LAST
        d.do("text", text="-")

        with dial(d.port) as client:
            send_in_pieces(client, data, chance)
            wait_for_rest(d.pid)
            assert d.http("GET", "/v1/health")[0] == 200
            with contextlib.suppress(OSError):
                client.shutdown(socket.SHUT_WR)
            answers = statuses(client)[before:]

        about = number, len(data), data[:300], answers[:3]
        shown = d.state()["text"]
        if make is damaged:
            assert shown == "-" or 200 in answers, about
        else:
            assert shown == (text if answers[:1] == [200] else "-"), about
        assert answers or make is not with_large_head, about
    wait_for_rest(d.pid)


@pytest.mark.parametrize("header, sizes", [("X: ", range(15500, 16400, 13)),
                                           ("Cookie: a=", range(7600, 8300, 13))])
def test_a_request_that_leaves_no_room_is_answered_or_changes_nothing(start, header, sizes):
    d, seen = start(sim(chip="tm1624")), set()
    for size in sizes:
        with dial(d.port) as client:
            client.sendall(plain(str(size), header + "a" * size, "Connection: close"))
            status = statuses(client)[:1]
        assert status == [200 if d.state()["text"] == str(size) else 431], size
        seen.update(status)
    assert seen == {200, 431}
