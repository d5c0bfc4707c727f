"""Clients, good and bad. Each function is one round, and the soak repeats it on a thread.

A round is short, so that the subscribers are not left waiting at the end.
"""

import contextlib
import random
import socket
import time

from support import Daemon
from support.broker import Broker
from support.stream import Stream

DISPLAYS = ["steady", "shaky", "model"]


def request(chance: random.Random) -> tuple[str, dict[str, object]]:
    screen = {"screen": f"s{chance.randrange(8)}", "dwell": 0.1, "ttl": chance.choice([0, 0.2])}
    choices: list[tuple[str, dict[str, object]]] = [
        ("text", {"text": "°" * chance.randrange(40), **screen}),
        ("number", {"value": chance.uniform(-99, 99), "stale": 0.3, **screen}),
        ("notify", {"text": "door", "ttl": 0.05}), ("clock", {**screen}),
        ("countdown", {"seconds": 0.1, **screen}), ("animate", {"frames": "a b c", **screen}),
        ("brightness", {"brightness": chance.randrange(8)}), ("remove", {"screen": "s0"}),
    ]
    return chance.choice(choices)


def over_http(daemon: Daemon, chance: random.Random) -> None:
    name, args = request(chance)
    assert daemon.http("POST", f"/v1/displays/{chance.choice(DISPLAYS)}/{name}", args)[0] == 200
    assert daemon.http("GET", chance.choice(["/", "/metrics", "/v1/openapi.json"]))[0] == 200
    assert daemon.http("POST", "/v1/brightness", "unavailable")[0] == 400
    time.sleep(0.01)


def over_socket(daemon: Daemon, chance: random.Random) -> None:
    for _ in range(20):
        name, args = request(chance)
        daemon.do(name, display=chance.choice(DISPLAYS), **args)
    time.sleep(0.02)


def misbehave(daemon: Daemon, chance: random.Random) -> None:
    junk = chance.randbytes(chance.choice([1, 100, 70000]))
    with contextlib.suppress(ConnectionError), \
            socket.create_connection(("127.0.0.1", daemon.port)) as client:
        client.sendall(chance.choice([b"", b"POST /v1/text HTTP/1.1\r\n"]) + junk)
    with socket.socket(socket.AF_UNIX) as local, Stream(daemon.port):
        local.connect(str(daemon.socket_path))
        local.sendall(b'{"op":"subscribe","since":0}\n' + junk[:1000])
        time.sleep(chance.uniform(0, 0.3))


def over_mqtt(broker: Broker, chance: random.Random) -> None:
    broker.publish(chance.choice(["tm16d/group/all/text", "tm16d/hall/model/number"]),
                   str(chance.randrange(10000)))
    time.sleep(0.1)
    if chance.random() > 0.01:
        return

    assert broker.last("tm16d/hall/status", "online")
    broker.stop()
    time.sleep(chance.uniform(0, 2))
    broker.start()
