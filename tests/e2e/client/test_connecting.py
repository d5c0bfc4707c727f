"""How tm16ctl finds the daemon, and what it says when it cannot."""

import os

import pytest

from support import TIMEOUT, TM16CTL, run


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
