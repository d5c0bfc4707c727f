"""tm16ctl, against the real daemon and against stand-ins that answer as a test needs."""

import json
import os
import pty
import re
import socket
import subprocess
import tempfile
import threading
from contextlib import ExitStack
from pathlib import Path

import pytest

from support import TIMEOUT, TM16CTL, run, wait_for
from support.build import SANITIZER_REPORT, environment

DISPLAYS = """
    [display front]
    backend = sim
    chip = tm1623c
    digits = 4

    [display back]
    backend = sim
    chip = tm1624
    digits = 6
"""
STATE = {"ok": True, "name": "front", "chip": "tm1624", "kind": "7-segment", "digits": 2,
         "text": "", "segments": [0, 0], "brightness": 7, "on": True, "online": True}
ESCAPES = "\x1b]0;title\x07\x9b2J\u202e\r\n"


@pytest.fixture
def daemon(start):
    return start(DISPLAYS)


@pytest.fixture
def folder():
    """A folder with a path short enough for sockets."""
    with tempfile.TemporaryDirectory(prefix="tm16ctl-") as path:
        yield Path(path)


@pytest.fixture
def stand_in(folder):
    """Make a socket that answers one request with `reply` or `reply(request)`, or never."""
    def answer(listener, reply):
        with listener.accept()[0] as client, client.makefile("rb") as lines:
            request = json.loads(lines.readline())
            reply = reply(request) if callable(reply) else reply
            client.sendall(reply if isinstance(reply, bytes) else f"{json.dumps(reply)}\n".encode())

    with ExitStack() as stack:
        def listen(reply=None, name="stand-in.sock"):
            listener = stack.enter_context(socket.socket(socket.AF_UNIX))
            listener.bind(str(folder / name))
            listener.listen()
            if reply is not None:
                threading.Thread(target=answer, args=(listener, reply), daemon=True).start()
            return folder / name

        yield listen


class Background:
    """A running tm16ctl. Its output goes to files, unless `stdout` is given."""

    def __init__(self, folder, args, stdout=None, env=None):
        self.folder = Path(tempfile.mkdtemp(dir=folder))
        with open(self.folder / "out", "wb") as out, open(self.folder / "err", "wb") as err:
            self.process = subprocess.Popen([TM16CTL, *map(str, args)], stdin=subprocess.PIPE,
                                            stdout=stdout or out, stderr=err, bufsize=0,
                                            env=environment(env))

    def out(self):
        return (self.folder / "out").read_bytes().decode(errors="replace")

    def err(self):
        return (self.folder / "err").read_text()

    def wait(self):
        return self.process.wait(TIMEOUT)

    def close(self):
        with self.process:
            self.process.kill()
        assert not SANITIZER_REPORT.search(self.err()), self.err()


@pytest.fixture
def spawn(daemon, folder):
    with ExitStack() as stack:
        def spawn_client(*args, **options):
            client = Background(folder, ["-s", daemon.socket_path, *args], **options)
            stack.callback(client.close)
            return client

        yield spawn_client


def succeed(daemon, *args, **options):
    done = daemon.ctl(*args, **options)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def latest_seq(daemon):
    """Following from here, a client misses nothing however slowly it starts."""
    return daemon.subscribe().seen[0]["seq"]


def tap(daemon, key):
    with daemon.subscribe() as events:
        assert daemon.call("press", key=key)["ok"]
        events.next(key=key, action="release")


def picture(stand_in, **state):
    done = run(TM16CTL, "-s", stand_in({**STATE, **state}), "get")
    assert done.returncode == 0, done.stderr
    return done.stdout


def panel(text):
    return [line[1:-1].rstrip() for line in text.splitlines() if line.startswith("│")]


# Operations

@pytest.mark.parametrize("args, segments", [
    (["text", "12.34"], [0x06, 0xDB, 0x4F, 0x66]),
    (["text", "-3.1"], [0x00, 0x40, 0xCF, 0x06]),
    (["text", "21°C"], [0x5B, 0x06, 0x63, 0x39]),
    (["text", "----"], [0x40] * 4),
    (["text", "--", "--C"], [0x40, 0x40, 0x39, 0x00]),
    (["text", "--align=left", "--", "-"], [0x40, 0, 0, 0]),
    (["text", "C", "1"], [0x39, 0x00, 0x06, 0x00]),
    (["text", "1", "--align", "left"], [0x06, 0, 0, 0]),
    (["--align=left", "text", "1"], [0x06, 0, 0, 0]),
    (["text", "--text", "-1"], [0, 0, 0x40, 0x06]),
    (["notify", "1"], [0, 0, 0, 0x06]),
    (["segments", "0x3f", "6", "0x80", "0"], [0x3F, 0x06, 0x80, 0x00]),
])
def test_drawing(daemon, args, segments):
    assert succeed(daemon, *args) == ""
    assert daemon.state()["segments"] == segments


def test_ram(daemon):
    succeed(daemon, "ram", "0x3f", "0x01", "--address", "2")
    wait_for(lambda: daemon.state()["sim"]["ram"][:4] == [0, 0, 0x3F, 0x01])


def test_brightness_and_power(daemon):
    succeed(daemon, "brightness", "2")
    succeed(daemon, "power", "off")
    state = daemon.state()
    assert (state["brightness"], state["on"]) == (2, False)
    succeed(daemon, "power", "toggle")
    assert daemon.state()["on"]


def test_words_and_options_are_passed_on_as_strings(stand_in):
    path = stand_in(lambda request: {"ok": True, "request": request})
    done = run(TM16CTL, "-s", path, "--json", "led", "alarm", "on", "--two-words", "-1",
               "--item", "a", "--item=b", "--item", "c")
    assert json.loads(done.stdout)["request"] == {
        "op": "led", "name": "alarm", "on": "on", "two_words": "-1", "item": ["a", "b", "c"]}


def test_every_operation_has_a_command(daemon):
    message = daemon.call("none")["error"]["message"]
    operations = set(re.findall(r"\w+", message.partition(" are ")[2])) - {"subscribe"}
    assert "text" in operations, message
    assert [name for name in operations if run(TM16CTL, name, "--help").returncode] == []


def test_screens_are_placed_listed_and_removed(daemon):
    succeed(daemon, "text", "1")
    succeed(daemon, "text", "2", "--screen", "alert", "--priority", "9", "--ttl", "600")
    assert re.search(r"^ \* alert +text +9 2$", succeed(daemon, "get"), re.MULTILINE)
    succeed(daemon, "remove", "alert")
    assert daemon.state()["text"] == "1"
    succeed(daemon, "clear")
    assert daemon.state()["screens"] == []


@pytest.mark.parametrize("args", [["-d", "back", "text", "7"], ["text", "7", "--display=back"],
                                  ["call", "text", "--text", "7", "-d", "back"]])
def test_choosing_a_display(daemon, args):
    succeed(daemon, *args)
    assert (daemon.state("front")["text"], daemon.state("back")["text"]) == ("", "7")


def test_queries(daemon):
    daemon.call("text", text="HI", display="back")
    rows = [line.split() for line in succeed(daemon, "list").splitlines()[1:]]
    assert [row[:3] + row[4:] for row in rows] == [["front", "tm1623c", "4", "on"],
                                                   ["back", "tm1624", "6", "on", "HI"]]
    assert re.search(r"^keys +.*\bks10k3\b", succeed(daemon, "describe"), re.MULTILINE)
    assert re.search(r"^status +ok$", succeed(daemon, "health"), re.MULTILINE)


def test_json(daemon):
    assert json.loads(succeed(daemon, "text", "21°C", "--json"))["text"] == "21°C"
    done = daemon.ctl("--json", "brightness", "8")
    assert (done.returncode, json.loads(done.stdout)["ok"]) == (1, False)


@pytest.mark.parametrize("args, cause", [
    (["brightness", "8"], "brightness"),
    (["text", "1", "--colour", "red"], "colour"),
    (["text", "1", "--ttl", "1", "--ttl", "2"], "ttl"),
    (["-d", "attic", "get"], "attic"),
    (["-d", "attic", "keys"], "attic"),
    (["-d", "attic", "watch"], "attic"),
])
def test_refusal_exits_with_1(daemon, args, cause):
    done = daemon.ctl(*args)
    assert (done.returncode, done.stdout) == (1, "")
    assert cause in done.stderr


def test_warning_goes_to_standard_error(daemon):
    done = daemon.ctl("text", "日")
    assert (done.returncode, done.stdout) == (0, "")
    assert done.stderr.startswith("tm16ctl: warning: ")


def test_writing_to_an_offline_display_warns(stand_in):
    path = stand_in({**STATE, "online": False, "fault": "no chip"})
    done = run(TM16CTL, "-s", path, "text", "1")
    assert (done.returncode, done.stderr) == (0, "tm16ctl: warning: front is offline: no chip\n")


def test_degraded_health_exits_with_1(stand_in):
    done = run(TM16CTL, "-s", stand_in({"ok": True, "status": "degraded"}), "health")
    assert (done.returncode, done.stdout.split()) == (1, ["status", "degraded"])


# Standard input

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


# Following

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


# Pictures

def test_picture_of_digits_dot_colon_and_leds(stand_in):
    text = picture(stand_in, segments=[0xDB, 0x66], colon=True, colon_after=1,
                   leds={"wifi": True, "alarm": False})
    assert panel(text) == ["   ▄▄▄",
                           "      █   ● █   █",
                           "   ▄▄▄▀     ▀▄▄▄▀",
                           "  █       ●     █",
                           "  ▀▄▄▄  ▄       ▀"]
    assert "● wifi  ○ alarm" in text


def test_picture_of_fourteen_segments(stand_in):
    h_j_g1, k_l_m_g2 = 0x0D00, 0x7200
    assert panel(picture(stand_in, kind="14-segment", segments=[h_j_g1, k_l_m_g2])) == [
        "",
        "   ╲ ┃          ╱",
        "    ╲┃         ╱",
        "   ━━          ━━",
        "              ┃╲",
        "              ┃ ╲",
        ""]


def test_picture_of_a_matrix(stand_in):
    text = picture(stand_in, kind="matrix", rows=3, segments=[0b001, 0b110])
    assert panel(text) == [" ● ·", " · ●", " · ●"]


def test_picture_of_sixteen_digits_fits_80_columns(stand_in):
    text = picture(stand_in, digits=16, segments=[0xFF] * 16)
    assert text.count("•") == 16
    assert max(map(len, text.splitlines())) <= 80


def test_picture_shows_what_the_chip_model_decoded(stand_in):
    model = {"segments": [0xFF, 0xFF], "on": False, "faults": 1, "last_fault": "short pulse"}
    text = picture(stand_in, segments=[0xFF, 0xFF], sim=model, online=False, fault="no chip")
    assert panel(text) == [""] * 5
    assert all(words in text for words in ("  off\n", "offline: no chip", "short pulse"))


@pytest.mark.parametrize("args", [["get"], ["list"], ["describe"], ["get", "--json"], ["clear"]])
def test_control_characters_are_never_printed(stand_in, args):
    text = f"<{ESCAPES}>"
    state = {**STATE, "name": text, "text": text, "warnings": [text], "leds": {text: True},
             "online": False, "fault": text, "screens": [{"name": text, "text": text}]}
    done = run(TM16CTL, "-s", stand_in({**state, "displays": [state]}), *args)
    printed = done.stdout + done.stderr
    assert "title" in printed
    assert not re.search("[\x1b\x07\x9b\u202e\r]|\n>", printed)


# The command line

def test_help_covers_every_command():
    overview = run(TM16CTL, "--help").stdout
    names = re.findall(r"^  ([a-z]+) ", overview, re.MULTILINE)
    assert {"text", "keys", "watch"} <= set(names) and "Exit status" in overview
    for name in names:
        done = run(TM16CTL, name, "--help")
        assert done.returncode == 0 and done.stdout.startswith(f"Usage: tm16ctl {name} ")
        assert max(map(len, (overview + done.stdout).splitlines())) <= 80


def test_version():
    assert re.fullmatch(r"tm16ctl \d+\.\d+\.\d+\n", run(TM16CTL, "--version").stdout)


@pytest.mark.parametrize("args, cause", [
    ([], "no command"),
    (["txet"], 'unknown command "txet"'),
    (["\x1b[2J"], 'unknown command "?[2J"'),
    (["brightness"], "usage: tm16ctl brightness LEVEL"),
    (["brightness", "1", "2"], 'unexpected "2"'),
    (["text", "1", "--text", "2"], 'unexpected "1"'),
    (["text", "-HI-"], "put -- before"),
    (["text", "1", "--ttl"], "--ttl needs a value"),
    (["text", "1", "--ttl", "--json"], "--ttl needs a value"),
    (["text", "1", "--op", "clear"], "unknown option --op"),
    (["text", "21", b"\xb0C"], "not valid UTF-8"),
    (["get", "--json=no"], "takes no value"),
    (["get", "--timeout", "nan"], "--timeout must be"),
    (["keys", "--count", "0"], "--count must be"),
])
def test_wrong_usage_exits_with_2(folder, args, cause):
    done = run(TM16CTL, "-s", folder / "none", *args)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_output_that_cannot_be_written_is_an_error():
    done = run("sh", "-c", '"$0" --help >/dev/full', TM16CTL)
    assert done.returncode == 1 and "cannot write" in done.stderr


# Reaching the daemon

def test_option_wins_over_the_environment(stand_in):
    env = {"TM16D_SOCKET": str(stand_in({"ok": True, "from": "environment"}, "a"))}
    option = stand_in({"ok": True, "from": "option"}, "b")
    assert "option" in run(TM16CTL, "health", "--socket", option, env=env).stdout
    assert "environment" in run(TM16CTL, "health", env=env).stdout


@pytest.mark.skipif(os.path.exists("/run/tm16d"), reason="a system daemon would come first")
def test_own_demo_is_found_but_not_through_a_link(folder, stand_in):
    env = {"XDG_RUNTIME_DIR": str(folder)}
    real, demo = stand_in({"ok": True, "from": "demo"}), folder / "tm16d-demo.sock"
    demo.symlink_to(real)
    done = run(TM16CTL, "health", env=env)
    assert done.returncode == 3 and "/run/tm16d/tm16d.sock" in done.stderr
    real.replace(demo)
    assert "demo" in run(TM16CTL, "health", env=env).stdout


@pytest.mark.parametrize("name, hint", [("none", "is it running?"), ("x" * 200, "too long")],
                         ids=["missing", "long"])
def test_no_daemon_exits_with_3(folder, name, hint):
    done = run(TM16CTL, "-s", folder / name, "get")
    assert done.returncode == 3 and hint in done.stderr


def test_no_permission_names_the_group(stand_in):
    path = stand_in()
    path.chmod(0)
    like_a_user = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    done = run(*like_a_user, TM16CTL, "-s", path, "get")
    assert done.returncode == 3 and "adduser $USER tm16d" in done.stderr


@pytest.mark.parametrize("reply, cause", [
    (None, "did not answer within 0.05 s"),
    (b'{"ok":tr', "closed the connection"),
    (b"HTTP/1.1 400 Bad Request\r\n", "does not answer as tm16d does"),
    (b"[]\n", "does not answer as tm16d does"),
])
def test_no_proper_answer_exits_with_3(stand_in, reply, cause):
    done = run(TM16CTL, "-s", stand_in(reply), "--timeout", TIMEOUT if reply else 0.05, "get")
    assert done.returncode == 3 and cause in done.stderr


@pytest.mark.parametrize("args", [["--blink", "door"], ["door", "--blink"],
                                  ["--blink", "ON", "door"]])
def test_a_switch_needs_no_value(daemon, args):
    succeed(daemon, "text", *args)
    assert daemon.state()["text"] == "door"
    wait_for(lambda: not any(daemon.state()["segments"]))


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
