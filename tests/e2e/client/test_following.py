"""The commands of tm16ctl that follow events: keys, events and watch."""

import json
import os
import pty
import re
import subprocess

import pytest

from support import wait_for
from support.client import succeed


def latest_seq(daemon):
    """Following from here, a client misses nothing however slowly it starts."""
    return daemon.subscribe().seen[0]["seq"]


def tap(daemon, key):
    with daemon.subscribe() as events:
        assert daemon.call("press", key=key)["ok"]
        events.next(key=key, action="release")


def test_keys_prints_each_event_at_once(daemon, spawn):
    client = spawn("keys", "--since", latest_seq(daemon))
    succeed(daemon, "press", "ks2k3", "--down", "on")
    wait_for(lambda: client.out().startswith("ks2k3 press front\n"), explain=client.err)
    succeed(daemon, "press", "ks2k3", "--down", "off")
    wait_for(lambda: "ks2k3 release front\n" in client.out())


def test_keys_filters_and_count(daemon, spawn):
    client = spawn("keys", "--since", latest_seq(daemon), "--count", 3, "--action", "release",
                   "--key", "ks1k1,ks2k1", "--key", "ks3k1")
    for key in ("ks1k1", "ks4k1", "ks2k1", "ks3k1"):
        tap(daemon, key)
    assert client.wait() == 0
    assert client.out() == "ks1k1 release front\nks2k1 release front\nks3k1 release front\n"


def test_events_replays_since(daemon):
    since = latest_seq(daemon)
    tap(daemon, "ks1k1")
    lines = succeed(daemon, "events", "--since", since, "--event", "key", "--count", 2)
    assert [json.loads(line)["action"] for line in lines.splitlines()] == ["press", "release"]


def test_follower_ends_quietly_when_its_reader_leaves(spawn):
    client = spawn("keys", stdout=subprocess.PIPE)
    client.process.stdout.close()
    assert (client.wait(), client.err()) == (0, "")


def test_watch_redraws_and_exits_with_3_when_the_daemon_stops(daemon, spawn):
    client = spawn("watch")
    wait_for(lambda: "front" in client.out(), explain=client.err)
    daemon.call("text", text="BACK", display="back")
    daemon.call("text", text="8888")
    wait_for(lambda: "▀▄▄▄▀   " * 4 in client.out())
    daemon.stop()
    assert client.wait() == 3
    assert "BACK" not in client.out() and "\x1b" not in client.out()


@pytest.mark.parametrize("no_color", ["", "1"])
def test_watch_draws_over_its_last_picture_in_a_terminal(daemon, spawn, no_color):
    def read_picture():
        data = bytearray()

        def complete():
            while not data.endswith(b"\x1b[J") and (byte := screen.read(1)):
                data.extend(byte)
            return data.endswith(b"\x1b[J")

        wait_for(complete)
        return data.decode()

    controller, terminal = pty.openpty()
    os.set_blocking(controller, False)
    with open(controller, "rb", buffering=0) as screen, open(terminal, "wb") as stdout:
        spawn("watch", stdout=stdout, env={"TERM": "xterm", "NO_COLOR": no_color})
        first = read_picture()
        daemon.call("text", text="1")
        height = first.count("\n")
        assert read_picture().startswith(f"\r\x1b[{height}A")
    assert bool(re.search(r"\x1b\[[\d;]*m", first)) == (not no_color)
