"""The programs under test, and running one to its end."""

import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from .waiting import TIMEOUT

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("TM16D_BUILD", SOURCE / "build/test")).resolve()
TM16D = BUILD / "daemon/tm16d"
TM16CTL = BUILD / "clients/tm16ctl"

SANITIZER_REPORT = re.compile(r"(ERROR|WARNING|SUMMARY): \w+Sanitizer|: runtime error: ")


def environment(*extras: dict[str, str] | None) -> dict[str, str]:
    """The caller's environment, cut off from any service manager or daemon of its own."""
    env = {name: value for name, value in os.environ.items()
           if not name.startswith(("NOTIFY_SOCKET", "WATCHDOG_", "TM16"))}
    env.setdefault("UBSAN_OPTIONS", "print_stacktrace=1:halt_on_error=1")
    for extra in extras:
        env.update(extra or {})
    return env


def as_bytes(text: str | bytes) -> bytes:
    return text if isinstance(text, bytes) else text.encode(errors="surrogateescape")


def run(*argv: Any, input: str | bytes | None = None,
        env: dict[str, str] | None = None) -> subprocess.CompletedProcess[str]:
    """Run a program. Any exit status is the caller's to judge; a sanitizer report fails."""
    args = [arg if isinstance(arg, bytes) else as_bytes(str(arg)) for arg in argv]
    done = subprocess.run(args, input=as_bytes(input or b""), env=environment(env),
                          capture_output=True, timeout=TIMEOUT)
    out, err = (data.decode(errors="backslashreplace") for data in (done.stdout, done.stderr))
    assert not SANITIZER_REPORT.search(err), err
    return subprocess.CompletedProcess(argv, done.returncode, out, err)


def check_config(text: str | bytes) -> subprocess.CompletedProcess[str]:
    """Run `tm16d --check` on a file named tm16d.conf that holds exactly this text."""
    with tempfile.TemporaryDirectory(prefix="tm16d-") as directory:
        path = Path(directory, "tm16d.conf")
        path.write_bytes(as_bytes(text))
        return run(TM16D, "--check", "--config", path)


def preload(*names: str) -> dict[str, str]:
    """The environment that loads these libraries from tests/standin, ahead of a sanitizer."""
    return {
        "LD_PRELOAD": " ".join(str(BUILD / f"tests/standin/lib{name}.so") for name in names),
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
    }
