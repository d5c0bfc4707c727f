"""MQTT, against a real Mosquitto."""

import signal
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import check_config, run, wait_for
from support.sim import sim, wait_for_model, wait_for_state

FRONT = "tm16d/hall/front"
STATUS = "tm16d/hall/status"


@pytest.fixture
def d(broker, start):
    broker.start()
    daemon = start(sim("key.ok = 1:1") + sim(name="back") + broker.section("groups = all, up"))
    broker.last(STATUS, "online")
    return daemon


def test_operations_state_and_keys(d, broker):
    broker.publish(f"{FRONT}/text", "12.34\n")
    broker.publish(f"{FRONT}/brightness", '{"brightness": "3.0"}')
    state = broker.last(f"{FRONT}/state", brightness=3, segments=[0x06, 0xDB, 0x4F, 0x66])
    assert state.retained

    broker.publish(f"{FRONT}/press", "ok")
    assert not broker.last(f"{FRONT}/event", key="ok", action="click").retained
    broker.publish(f"{FRONT}/health")
    broker.last("tm16d/hall/result", topic=f"{FRONT}/health", mqtt_connected=True)
    assert broker.on("tm16d/hall/error") == []


@pytest.mark.parametrize("topic, payload, code", [
    (f"{FRONT}/brightness", "8", "bad_argument"), (f"{FRONT}/text", b"\xff", "bad_argument"),
    (f"{FRONT}/shout", "a", "unknown_operation"), ("tm16d/hall/side/text", "a", "unknown_display"),
    (f"{FRONT}/text", '{"text": "a", "display": "back"}', "bad_argument"),
    (f"{FRONT}/subscribe", "", "unsupported"), ("tm16d/group/up/power", "maybe", "bad_argument"),
    pytest.param(f"{FRONT}/text", "x" * 70000, "too_large", id="large"),
])
def test_a_refusal_is_logged_and_published(d, broker, topic, payload, code):
    broker.publish(topic, payload)
    error = broker.last("tm16d/hall/error").json
    assert (error["topic"], error["error"]["code"]) == (topic, code)
    assert f"mqtt: {topic}: " in d.log() and d.state()["screens"] == []


def test_a_group_reaches_every_display_or_the_named_ones(d, broker):
    broker.publish("tm16d/group/other/text", "0")
    broker.publish("tm16d/group/up/text", "1")
    broker.publish("tm16d/group/all/text", '{"text": "3", "display": "side"}')
    broker.publish("tm16d/group/all/text", '{"text": "2", "display": "back"}')
    wait_for_state(d, "back", text="2")
    assert d.state("front")["text"] == "1" and broker.on("tm16d/hall/error") == []


def test_one_publish_reaches_fifty_daemons(broker, start):
    broker.start()
    with ThreadPoolExecutor(4) as pool:
        daemons = list(pool.map(lambda n: start(
            sim(chip="tm1624") + broker.section("groups = all", node=f"n{n}")), range(50)))
    for n in range(50):
        broker.last(f"tm16d/n{n}/status", "online")

    broker.publish("tm16d/group/all/text", "12.34")
    for daemon in daemons:
        wait_for_model(daemon, segments=[0x06, 0xDB, 0x4F, 0x66])


def settle(d, broker):
    """Messages are handled in order, so after this one all the retained ones have been."""
    count = len(broker.on("tm16d/hall/result"))
    broker.publish(f"{FRONT}/health")
    wait_for(lambda: len(broker.on("tm16d/hall/result")) > count)


def test_retained_requests_set_once_and_never_alert(d, broker):
    for leaf, payload in [("notify", '{"text": "door", "ttl": 600}'), ("brightness", "1"),
                          ("number", '{"value": 1, "screen": "s", "stale": 600}'),
                          ("text", "hi"), ("power", "toggle")]:
        broker.publish(f"{FRONT}/{leaf}", payload, retain=True)
    wait_for_state(d, screen="notify", on=False)
    d.do("clear")
    broker.publish(f"{FRONT}/brightness", "6")
    wait_for_state(d, brightness=6)

    # Another client with the daemon's id makes the broker drop the daemon.
    run("mosquitto_pub", "-h", "127.0.0.1", "-p", broker.port, "-i", "tm16d-hall", "-t", "x", "-n")
    wait_for(lambda: [m.text for m in broker.on(STATUS)] == ["online", "offline", "online"])
    settle(d, broker)
    assert {"screens": [], "brightness": 6, "on": False}.items() <= d.state().items()

    d.stop()
    broker.last(STATUS, "offline")
    d.restart()
    broker.last(STATUS, "online")
    settle(d, broker)
    assert {"screens": [], "brightness": 6, "on": False}.items() <= d.state().items()


def test_scrolling_and_blinking_are_not_published(d, broker):
    d.do("text", text="HELLO THERE", speed=50, pause=0, blink=True)
    events = d.subscribe(events="state")
    for _ in range(20):
        events.recv()
    settle(d, broker)
    assert [message.json["text"] for message in broker.on(f"{FRONT}/state")] == ["", "HELLO THERE"]


def test_two_daemons_with_one_node_name_say_so(d, broker, start):
    start(sim() + broker.section())
    wait_for(lambda: "the same node?" in d.log(), timeout=60)


def test_the_will_says_offline(d, broker):
    d.kill()
    assert broker.last(STATUS, "offline").retained


def works_without_mqtt(d):
    events = d.subscribe(actions="press")
    assert d.curl("/v1/text", "-d", "8")[0] == 200
    wait_for_model(d, segments=[0, 0, 0, 0x7F])
    d.do("press", key=d.do("describe")["keys"][0])
    assert events.recv()["action"] == "press"


def test_a_broker_that_is_late_and_restarts(broker, start):
    d = start(sim() + broker.section())
    works_without_mqtt(d)
    wait_for(lambda: "mqtt: cannot connect" in d.log())
    for _ in range(2):
        broker.start()
        broker.last(STATUS, "online")
        assert broker.last(f"{FRONT}/state").json["text"] == "8"
        broker.stop()
        wait_for(lambda: not d.do("health")["mqtt_connected"])
    assert d.log().count("mqtt: connected") == 2


def test_a_broker_that_hangs_gets_the_last_state_afterwards(d, broker):
    broker.process.send_signal(signal.SIGSTOP)
    for i in range(32):
        d.do("text", text="x" * 1000, screen=f"s{i}", display="back")
    for _ in range(150):
        d.reload()
    works_without_mqtt(d)
    broker.process.send_signal(signal.SIGCONT)
    broker.last(f"{FRONT}/state", segments=[0, 0, 0, 0x7F])


@pytest.mark.parametrize("tls", ["yes", "no"])
def test_a_server_that_never_answers(start, tls):
    with socket.create_server(("127.0.0.1", 0)) as server:
        d = start(sim() + f"[mqtt]\nhost = 127.0.0.1\nport = {server.getsockname()[1]}\n"
                          f"node = n\ntls = {tls}")
        works_without_mqtt(d)
        d.stop()


def test_a_name_that_does_not_resolve(start):
    # A label this long is refused by the resolver itself, so nothing leaves the machine.
    d = start(sim() + f"[mqtt]\nhost = {'x' * 70}.invalid\nnode = n")
    works_without_mqtt(d)
    wait_for(lambda: "does not resolve" in d.log())


def test_a_password(broker, start):
    passwords, mine = broker.directory / "passwords", broker.directory / "mine"
    assert run("mosquitto_passwd", "-b", "-c", passwords, "panel", "s3 cret").returncode == 0
    passwords.chmod(0o644)
    broker.start(f"password_file {passwords}")

    mine.write_text("wrong\n")
    d = start(sim() + broker.section("username = panel", f"password_file = {mine}"))
    wait_for(lambda: "not authorised" in d.log(), explain=d.log)
    mine.write_text("s3 cret\r\n")
    d.reload()
    broker.last(STATUS, "online")
    assert "s3 cret" not in d.log()


def certificate(directory, name, address):
    done = run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
               "-nodes", "-subj", f"/CN={name}", "-addext", f"subjectAltName=IP:{address}",
               "-keyout", directory / f"{name}.key", "-out", directory / f"{name}.pem")
    assert done.returncode == 0, done.stderr
    (directory / f"{name}.key").chmod(0o644)
    return directory / f"{name}.pem"


@pytest.mark.parametrize("address, trusted, connects", [
    ("127.0.0.1", "broker", True), ("127.0.0.1", "other", False), ("127.0.0.2", "broker", False),
    ("127.0.0.1", None, False),
])
def test_tls_checks_the_authority_and_the_name(broker, start, address, trusted, connects):
    files = {name: certificate(broker.directory, name, address) for name in ["broker", "other"]}
    broker.start(f"allow_anonymous true\ncertfile {files['broker']}\n"
                 f"keyfile {files['broker'].with_suffix('.key')}")
    d = start(sim() + broker.section(f"ca_file = {files[trusted]}" if trusted else "tls = yes"))

    if connects:
        broker.last(STATUS, "online")
        broker.publish(f"{FRONT}/text", "1")
        wait_for_state(d, text="1")
    else:
        wait_for(lambda: "verif" in d.log(), explain=d.log)
        assert broker.on(STATUS) == []


@pytest.mark.parametrize("keys, cause", [
    ("port = 1", "1: host is missing"), ("host = a:1883", "2: host must be"),
    ("host = a\nnode = a/#", "3: node must be"), ("host = a\nnode = group", "3: node must be"),
    ("host = a\ngroups = a +", "3: a group's name"), ("host = a\nca_file = none", "3: cannot read"),
    ("host = a\npassword = b", "3: unknown key"),
])
def test_config_errors(keys, cause):
    assert f"tm16d.conf:{cause}" in check_config(f"[mqtt]\n{keys}").stderr
