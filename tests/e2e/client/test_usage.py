"""The command line of tm16ctl: help, version and mistakes."""

import re

import pytest

from support import TM16CTL, run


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
