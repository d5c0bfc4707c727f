"""HTTP as bytes, for requests that no client library would send."""

import contextlib
import random
import re
import socket
import time

from .usage import cpu_seconds
from .waiting import TIMEOUT, wait_for


def head(target: str, *headers: str, method: str = "POST") -> bytes:
    lines = [f"{method} {target} HTTP/1.1", "Host: localhost", *headers, "", ""]
    return "\r\n".join(lines).encode()


def dial(port: int) -> socket.socket:
    client = socket.create_connection(("127.0.0.1", port), TIMEOUT)
    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return client


def send_in_pieces(client: socket.socket, data: bytes, chance: random.Random) -> None:
    """The daemon may hang up before the end."""
    cuts = sorted(chance.randrange(len(data)) for _ in range(chance.choice([0, 0, 1, 5])))
    with contextlib.suppress(ConnectionError):
        for start, end in zip([0, *cuts], [*cuts, len(data)]):
            client.sendall(data[start:end])
            time.sleep(0.001 if cuts else 0)


def statuses(client: socket.socket) -> list[int]:
    """Of all answers, until the daemon closes the connection."""
    data = b""
    with contextlib.suppress(ConnectionError):
        while more := client.recv(1 << 20):
            data += more
    return [int(status) for status in re.findall(rb"HTTP/1\.[01] (\d{3}) ", data)]


def wait_for_rest(pid: int) -> None:
    """The main thread is the only one with the daemon's name."""
    def rests() -> bool:
        before = cpu_seconds(pid, "tm16d")
        time.sleep(0.01)
        return cpu_seconds(pid, "tm16d") == before and _is_asleep(pid)

    wait_for(rests, explain=lambda: "the daemon does not rest")


def _is_asleep(pid: int) -> bool:
    with open(f"/proc/{pid}/stat") as stat:
        return stat.read().rpartition(")")[2].split()[0] == "S"
