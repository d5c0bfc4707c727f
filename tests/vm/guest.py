"""A PC with Debian 13 on it, driven through QEMU's guest agent."""

import base64
import json
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator

from support import BUILD

from . import qemu
from .gpiochip import Gpiochip
from .vhost import Backend

IMAGES = BUILD / "pc"
KERNEL_OPTIONS = "console=ttyS0 quiet panic=-1 mitigations=off no_timer_check systemd.getty_auto=no"


class Guest:
    def __init__(self, agent: socket.socket) -> None:
        agent.settimeout(qemu.PATIENCE)
        self._agent = agent
        self._replies = agent.makefile("rb")

    def _call(self, command: str, arguments: dict[str, Any]) -> Any:
        self._agent.sendall(json.dumps({"execute": command, "arguments": arguments}).encode())
        line = self._replies.readline()
        if not line:
            raise ConnectionResetError("the guest has gone")
        reply = json.loads(line)
        assert "return" in reply, reply
        return reply["return"]

    def spawn(self, script: str, input: bytes = b"") -> int:
        pid: int = self._call("guest-exec", {
            "path": "/bin/sh", "arg": ["-ec", script], "capture-output": True,
            "input-data": base64.b64encode(input or b"\n").decode()})["pid"]
        return pid

    def finish(self, pid: int) -> subprocess.CompletedProcess[str]:
        def exited() -> Any:
            status = self._call("guest-exec-status", {"pid": pid})
            return status if status["exited"] else None

        status: dict[str, Any] = qemu.eventually(exited)
        out, err = (base64.b64decode(status.get(f"{name}-data", "")).decode(errors="replace")
                    for name in ("out", "err"))
        return subprocess.CompletedProcess([], status.get("exitcode", -1), out, err)

    def attempt(self, script: str, input: bytes = b"") -> subprocess.CompletedProcess[str]:
        """Run shell commands as root."""
        return self.finish(self.spawn(script, input))

    def run(self, script: str, input: bytes = b"") -> str:
        """As attempt(), for commands that must succeed. Returns their output."""
        __tracebackhide__ = True
        done = self.attempt(script, input)
        assert done.returncode == 0, f"{script}\n{done.stdout}{done.stderr}"
        return done.stdout.strip()

    def wait_until(self, script: str) -> None:
        __tracebackhide__ = True
        qemu.eventually(lambda: self.attempt(script).returncode == 0, explain=lambda: script)

    def write(self, path: str, content: bytes) -> None:
        self.run(f"cat >{path}", content)


@contextmanager
def boot(gpiochip: Gpiochip) -> Iterator[Guest]:
    """Nothing that the guest writes reaches the cached disk."""
    log = IMAGES / "console.log"
    with tempfile.TemporaryDirectory(prefix="tm16d-") as sockets, \
            socket.create_server(f"{sockets}/agent", family=socket.AF_UNIX) as listener:
        Backend(Path(sockets, "gpio"), gpiochip)
        listener.settimeout(qemu.PATIENCE)
        with qemu.running(
                "qemu-system-x86_64", log, "-serial", "stdio",
                "-accel", "tcg", "-cpu", "Nehalem", "-machine", "q35,memory-backend=ram",
                "-object", "memory-backend-memfd,id=ram,size=1G,share=on",
                "-kernel", f"{IMAGES}/kernel", "-initrd", f"{IMAGES}/initrd",
                "-append", KERNEL_OPTIONS,
                "-drive", f"file={IMAGES}/disk,format=raw,if=virtio,snapshot=on",
                "-chardev", f"socket,id=gpio,path={sockets}/gpio",
                "-device", "vhost-user-gpio-pci,chardev=gpio",
                "-chardev", f"socket,id=agent,path={sockets}/agent", "-device", "virtio-serial",
                "-device", "virtserialport,chardev=agent,name=org.qemu.guest_agent.0"), \
                listener.accept()[0] as agent:
            guest = Guest(agent)
            try:
                guest.attempt("systemctl is-system-running --wait")
            except OSError:
                print(log.read_text(errors="replace"))
                raise
            yield guest
