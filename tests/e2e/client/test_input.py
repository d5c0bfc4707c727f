"""tm16ctl text, given lines on its standard input."""

import json
import subprocess

import pytest

from support import TM16CTL, wait_for
from support.client import succeed


@pytest.mark.parametrize("args", [[], ["-"]])
def test_input_with_byte_order_mark_and_crlf(daemon, args):
    replies = succeed(daemon, "--json", "text", *args, input="\ufeff1\r\n\r\n3").splitlines()
    assert [json.loads(reply)["text"] for reply in replies] == ["1", "", "3"]


def test_lines_are_shown_as_they_arrive_also_after_a_restart(daemon, spawn):
    client = spawn("text", "--json")
    client.process.stdin.write(b"1\n")
    wait_for(lambda: '"text":"1"' in client.out())
    daemon.restart()
    client.process.stdin.write(b"2\n")
    client.process.stdin.close()
    assert client.wait() == 0
    assert daemon.state()["text"] == "2"


@pytest.mark.parametrize("line, cause", [(b"21\xb0C", "is not valid UTF-8"),
                                         (b"1\x002\x00", "is not valid UTF-8"),
                                         (b"8" * 100_000, "is longer than")],
                         ids=["latin-1", "utf-16", "long"])
def test_bad_line_is_reported_and_skipped(daemon, line, cause):
    done = daemon.ctl("text", input=b"1\n" + line + b"\n3\n")
    assert done.returncode == 1
    assert f"line 2 {cause}" in done.stderr
    assert daemon.state()["text"] == "3"


def test_empty_input_changes_nothing(daemon):
    succeed(daemon, "text", "1")
    assert "empty" in daemon.ctl("text", input="").stderr
    assert daemon.state()["text"] == "1"


def test_a_pipe_outlives_a_line_that_finds_the_daemon_away(daemon):
    with subprocess.Popen([TM16CTL, "-s", daemon.socket_path, "text"], stdin=subprocess.PIPE,
                          stderr=subprocess.PIPE, bufsize=0) as pipe:
        pipe.stdin.write(b"1\n")
        wait_for(lambda: daemon.state()["text"] == "1")
        daemon.stop()
        pipe.stdin.write(b"2\n")
        assert pipe.stderr.readline()
        daemon.restart()
        pipe.stdin.write(b"3\n")
        wait_for(lambda: daemon.state()["text"] == "3")
