"""tm16ctl actions, --reconnect and events --screen."""

import json
import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest

from support import SOURCE, TIMEOUT, TM16CTL, wait_for
from support.build import preload


class Programs:
    def __init__(self, folder):
        self.dir, self.log = folder / "actions", folder / "log"
        self.dir.mkdir(0o755)
        self.log.touch()

    def add(self, name, body="", mode=0o755):
        (self.dir / name).write_text(f"#!/bin/sh\necho {name} >>{self.log}\n{body}\n")
        (self.dir / name).chmod(mode)

    def ran(self):
        return self.log.read_text().splitlines()

    def wait(self, line, provoke=lambda: None):
        wait_for(lambda: line in self.ran() or provoke(), explain=self.ran)


@pytest.fixture
def programs(folder):
    return Programs(folder)


def tap(daemon, key):
    with daemon.subscribe() as events:
        daemon.do("press", key=key)
        events.next(key=key, action="release")


@contextmanager
def scripted(spawn, folder, programs, *args, env=None):
    """Run actions against a socket of the test's. Gives the client, `send` and the listener."""
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(folder / "scripted"))
        listener.listen()
        listener.settimeout(TIMEOUT)
        client = spawn("actions", programs.dir, "-s", folder / "scripted", *args, env=env)

        def send(key, age=0):
            event = {"event": "key", "time": time.time() - age, "display": "front", "key": key,
                     "action": "press"}
            stream.sendall(json.dumps(event).encode() + b"\n")

        with answer(listener) as stream:
            yield client, send, listener


def answer(listener, **reply):
    stream = listener.accept()[0]
    assert b"since" not in stream.recv(4096)
    stream.sendall(json.dumps({"ok": True, **reply}).encode() + b"\n")
    return stream


def test_keys_and_countdowns_run_programs_across_a_restart(daemon, spawn, programs):
    daemon.stop()
    client = spawn("actions", "--simulated", programs.dir, env={"TM16_SCREEN": "x"})
    wait_for(client.err)
    report = f'echo "$TM16_DISPLAY,$TM16_KEY,$TM16_SCREEN,$TM16_ACTION" >>{programs.log}'
    for key in "ks1k1", "ks2k1":
        daemon.restart()
        programs.add(f"{key}.press", report)
        programs.wait(f"front,{key},,press", lambda: tap(daemon, key))
    programs.add("tea.countdown", report)
    daemon.do("countdown", seconds=0.01, screen="tea", display="back")
    programs.wait("back,,tea,countdown")
    assert len(client.err().splitlines()) == 2


def test_only_hardware_acts_by_default(wired, spawn, programs):
    d, panel = wired("tm1623c", "[display toy]", "backend = sim", "chip = tm1623c")
    for name in "ks1k1.press", "ks2k1.press", "toy.countdown", "real.countdown":
        programs.add(name)
    client = spawn("actions", programs.dir, "-s", d.socket_path)
    events = d.subscribe()

    def count_down(screen="real", display="front"):
        d.do("countdown", seconds=0.05, screen=screen, display=display)
        events.next(event="countdown", screen=screen)

    programs.wait("real.countdown", count_down)
    count_down("toy", "toy")
    d.do("press", key="ks2k1", display="toy")
    events.next(key="ks2k1")
    panel.set_keys(b"\x01")
    programs.wait("ks1k1.press")
    assert set(programs.ran()) == {"real.countdown", "ks1k1.press"}
    assert client.err().count("display toy is simulated") == 1


def test_a_key_is_checked_with_the_daemon(spawn, folder, programs):
    with scripted(spawn, folder, programs) as (_, send, listener):
        for backend in "sim", "gpio":
            programs.add(f"{backend}.press")
            send(backend)
            answer(listener, backend=backend).close()
        programs.wait("gpio.press")
    assert programs.ran() == ["gpio.press"]


def test_old_events_and_paths_run_nothing(spawn, folder, programs):
    for name in "old.press", "../outside.press", "last.press":
        programs.add(name)
    with scripted(spawn, folder, programs, "--simulated") as (_, send, _):
        send("old", age=3)
        send("old", age=-3600)
        send("../outside")
        send("last")
        programs.wait("last.press")
    assert programs.ran() == ["last.press"]


def test_a_step_back_does_not_make_a_stuck_press_fresh(spawn, folder, programs):
    programs.add("a.press")
    programs.add("stuck.press")
    env = {**preload("wallclock"), "WALLCLOCK_STEP": str(folder / "step")}
    with scripted(spawn, folder, programs, "--simulated", env=env) as (client, send, listener):
        send("a")
        programs.wait("a.press")
        client.process.send_signal(signal.SIGSTOP)
        send("stuck")
        time.sleep(3)  # The press has to grow old.
        (folder / "step").symlink_to("-3")
        client.process.send_signal(signal.SIGCONT)
        answer(listener).close()
    assert programs.ran() == ["a.press"]


def test_running_programs_are_bounded(spawn, folder, programs):
    with scripted(spawn, folder, programs, "--simulated") as (client, send, _):
        for key in range(10):
            programs.add(f"{key}.press", f"while [ -e {programs.log} ]; do sleep 0.1; done")
            send(str(key))
            send(str(key))
        wait_for(lambda: "8 programs" in client.err() and len(programs.ran()) >= 8)
        assert sorted(programs.ran()) == [f"{key}.press" for key in range(8)]


def test_each_failure_gets_one_line(spawn, folder, programs):
    programs.add("fails.press", "exit 7")
    programs.add("pipe.press", "kill -PIPE $$")
    programs.add("plain.press", mode=0o644)
    programs.add("open.press", mode=0o757)
    programs.add("bare.press")
    (programs.dir / "bare.press").write_text("true\n")
    (folder / "open").mkdir()
    (folder / "open").chmod(0o777)
    (folder / "open/link").symlink_to("/bin/true")
    (programs.dir / "link.press").symlink_to("../open/link")
    causes = {"fails": "status 7", "pipe": "signal 13", "plain": "Permission denied",
              "open": "other users", "bare": "#!", "link": "other users"}
    with scripted(spawn, folder, programs, "--simulated") as (client, send, _):
        for count, (key, cause) in enumerate(causes.items(), 1):
            send(key)
            wait_for(lambda: client.err().count("\n") == count, explain=client.err)
            assert cause in client.err().splitlines()[-1]


def test_bad_starts_are_refused(daemon, programs):
    assert daemon.ctl("actions", programs.dir, "--since", 0).returncode == 2
    assert daemon.ctl("actions", programs.dir, "-d", "none").returncode == 1
    assert daemon.ctl("actions", programs.dir / "none").returncode == 1
    programs.dir.chmod(0o1777)
    assert "other users can write" in daemon.ctl("actions", programs.dir).stderr


def test_the_example_powers_off(daemon, spawn, folder, programs):
    stubs = folder / "bin"
    stubs.mkdir()
    programs.add("../bin/poweroff")
    (stubs / "tm16ctl").symlink_to(TM16CTL)
    programs.add("power.hold")
    (programs.dir / "power.hold").write_text(
        (SOURCE / "clients/examples/actions/power.hold").read_text())
    daemon.reload("[display front]\nbackend = sim\nchip = tm1623c\ndigits = 4\nkey.power = 1:1")
    # The real poweroff is not on this PATH.
    spawn("actions", programs.dir, "--simulated",
          env={"PATH": str(stubs), "TM16D_SOCKET": str(daemon.socket_path)})

    def hold():
        with daemon.subscribe() as events:
            for down, action in (True, "hold"), (False, "release"):
                daemon.do("press", key="power", down=down)
                events.next(action=action)

    programs.wait("../bin/poweroff", hold)
    assert daemon.state()["text"] == "OFF"


def test_reconnect_counts_on_and_repeats_nothing(daemon, spawn):
    client = spawn("keys", "--reconnect", "--since", 0, "--action", "press", "--count", 2)
    tap(daemon, "ks1k1")
    wait_for(client.out)
    daemon.restart()
    tap(daemon, "ks2k1")
    assert (client.wait(), client.out()) == (0, "ks1k1 press front\nks2k1 press front\n")
    assert len(client.err().splitlines()) == 1


def test_watch_redraws_after_a_restart(daemon, spawn):
    client = spawn("watch", "--reconnect")
    wait_for(client.out)
    daemon.restart()
    daemon.do("text", text="8888")
    wait_for(lambda: "▀▄▄▄▀   " * 4 in client.out(), explain=client.err)


@pytest.mark.parametrize("command", ["keys", "events", "watch"])
def test_reconnect_ends_for_a_refusal_or_a_reader_that_left(daemon, spawn, command):
    assert daemon.ctl(command, "--reconnect", "-d", "none").returncode == 1
    daemon.stop()
    client = spawn(command, "--reconnect", stdout=subprocess.PIPE)
    client.process.stdout.close()
    assert client.wait() == os.EX_OK


def test_events_of_one_screen(daemon):
    events = daemon.subscribe()
    for screen in "egg", "tea":
        daemon.do("countdown", seconds=0.01, screen=screen)
        events.next(event="countdown", screen=screen)
    event = json.loads(daemon.ctl("events", "--screen", "tea", "--since", 0, "--count", 1).stdout)
    assert (event["event"], event["screen"]) == ("countdown", "tea")
