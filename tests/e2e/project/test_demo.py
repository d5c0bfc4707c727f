"""tm16d --demo, as the README shows it."""

import re
import shlex
import subprocess

from support import TM16CTL, TM16D, run, wait_for
from support.build import environment


def test_the_demo_draws_what_its_own_hints_send(tmp_path):
    env = {"XDG_RUNTIME_DIR": str(tmp_path)}
    output = tmp_path / "output"
    with open(output, "wb") as out:
        demo = subprocess.Popen([TM16D, "--demo"], env=environment(env), stdout=out, stderr=out)
    try:
        wait_for(lambda: "█" in output.read_text(), explain=output.read_text)
        hints = re.findall(r"^ +curl (-d .*)", output.read_text(), re.MULTILINE)
        assert len(hints) >= 3
        for hint in hints:
            assert run("curl", "--fail", "--noproxy", "*", *shlex.split(hint)).returncode == 0

        wait_for(lambda: "ks1k1 release" in output.read_text() or "ks1k1 click" in
                 output.read_text())
        assert '"12.34"' in output.read_text()
        assert "warning" not in output.read_text()
        assert run(TM16CTL, "--socket", tmp_path / "tm16d-demo.sock", "get").returncode == 0
    finally:
        demo.terminate()
        assert demo.wait() == 0
