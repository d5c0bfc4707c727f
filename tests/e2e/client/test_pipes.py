"""What tm16ctl makes of its standard input."""

import fcntl
import json
import subprocess
import termios
import time

import pytest

from support import TIMEOUT, TM16CTL, wait_for
from support.build import environment
from support.sim import sim, wait_for_state


@pytest.fixture
def d(start):
    return start(sim())


class Pipe:
    """A running `tm16ctl text` that gets each write in a read of its own."""

    def __init__(self, process):
        self.process = process

    def write(self, *pieces):
        for piece in pieces:
            self.process.stdin.write(piece)
            wait_for(lambda: not any(fcntl.ioctl(self.process.stdin, termios.FIONREAD, bytes(4))))

    def finish(self):
        out, err = self.process.communicate(timeout=TIMEOUT)
        assert (self.process.returncode, err) == (0, b"")
        return texts(out)


@pytest.fixture
def pipe(d):
    with subprocess.Popen([TM16CTL, "-s", d.socket_path, "--json", "text"], bufsize=0,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          env=environment()) as process:
        yield Pipe(process)
        process.kill()


def texts(replies):
    return [json.loads(reply)["text"] for reply in replies.splitlines()]


def wait_a_good_while():
    """Here the time itself is the input: more than the half second of a trailing line."""
    end = time.monotonic() + 1.5
    wait_for(lambda: time.monotonic() > end)


def test_number_and_bar_read_lines(d):
    done = d.ctl("--json", "number", "--decimals", "1", input="1\n21,54\n")
    assert texts(done.stdout) == ["1.0", "21.5"]
    assert d.ctl("bar", "-", input="100\n0\n").returncode == 0
    assert d.state()["segments"] == [0, 0, 0, 0]


@pytest.mark.parametrize("given, shown", [
    ("10\r20\r", ["10", "20"]),
    ("\r10\r\x1b[K\r20", ["10", "20"]),
    ("10\x1b[2K\x1b[1G20\n", ["10", "20"]),
    ("10\x1b[H\x1b[2J20", ["10", "20"]),
    ("10\b\b20\n", ["20"]),
    ("42\n\n", ["42"]),
    ("42\r\n \t\r\n\x1b[0m\n\x1b[0m", ["42"]),
    ("\n", [""]),
    ("1\n\n\n3\n", ["1", "", "", "3"]),
    ("\x1b]0;title\a\x1b[01;31m42\x1b(B\x1b[m\n", ["42"]),
])
def test_lines(d, given, shown):
    done = d.ctl("--json", "text", input=given.encode())
    assert (done.returncode, texts(done.stdout)) == (0, shown)


@pytest.mark.parametrize("mark, encoding", [
    ("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be"), ("\ufeff", "utf-32-le"),
    ("\ufeff", "utf-32-be"), ("", "utf-16-le"), ("", "utf-16-be"),
])
def test_an_encoding_is_read_as_a_stream(d, pipe, mark, encoding):
    # U+010A has an LF among its bytes, and the bold 7 needs a surrogate pair.
    pipe.write(*(bytes([byte]) for byte in f"{mark}21°\r\n\u010a𝟕\r\n".encode(encoding)))
    wait_for_state(d, text="\u010a𝟕")
    assert pipe.finish() == ["21°", "\u010a𝟕"]


@pytest.mark.parametrize("bad", ["\ud800\n3\n", "\udc00\n3\n"], ids=["high", "low"])
def test_half_a_surrogate_pair_spoils_only_its_line(d, bad):
    done = d.ctl("--json", "text", input=f"1\n{bad}".encode("utf-16", "surrogatepass"))
    assert (done.returncode, texts(done.stdout)) == (1, ["1", "3"])
    assert "line 2 is not valid UTF-16" in done.stderr


def test_empty_lines_that_trail_a_value_never_blank(pipe):
    pipe.write(b"41\n\n")
    wait_a_good_while()
    pipe.write(b"42\n", b"\n", b"43\r")
    wait_a_good_while()
    pipe.write(b"\n")
    assert pipe.finish() == ["41", "42", "43"]


def test_an_empty_line_by_itself_blanks_at_once(d, pipe):
    d.do("text", text="1")
    pipe.write(b"\n")
    wait_for_state(d, text="")
    pipe.write(b"42\n")
    wait_for_state(d, text="42")
    wait_a_good_while()
    pipe.write(b"\n")
    wait_for_state(d, text="")
