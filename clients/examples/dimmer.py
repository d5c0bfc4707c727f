#!/usr/bin/python3
"""Step through the brightness levels with any key, over the Unix socket."""

import json
import os
import socket
import sys
from typing import Any, Iterator

SOCKET = os.environ.get("TM16D_SOCKET", "/run/tm16d/tm16d.sock")


def request(op: str, **arguments: Any) -> Iterator[Any]:
    """Yield the reply, and after it the events of a subscription."""
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(SOCKET)
        connection.sendall(json.dumps({"op": op, **arguments}).encode() + b"\n")
        for line in connection.makefile("rb"):
            message = json.loads(line)
            if "error" in message:
                sys.exit(message["error"]["message"])
            yield message
    sys.exit("tm16d has closed the connection")


def main() -> None:
    events = request("subscribe", events=["key"], actions=["press"])
    for warning in next(events).get("warnings", []):
        sys.exit(warning)  # It says why no key can come.
    print("Press a key.", flush=True)
    for event in events:
        if event["event"] == "key":
            state = next(request("get", display=event["display"]))
            level = (state["brightness"] + 1) % 8
            next(request("brightness", display=event["display"], brightness=level))


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(f"cannot reach tm16d at {SOCKET}: {error.strerror}")
