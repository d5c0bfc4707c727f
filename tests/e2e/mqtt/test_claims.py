"""A daemon clears its own old topics, leaves others' alone, and names a broker's faults."""

import shutil
import signal

import pytest

from support import run, wait_for
from support.sim import sim


def config(name):
    return f"homeassistant/device/tm16d_{name}/config"


def kept(broker):
    last = {m.topic: m.text for m in list(broker.messages) if m.retained}
    return {topic for topic, text in last.items() if text}


def online(broker, start, sections, node="hall"):
    d = start(sections + broker.section(node=node))
    broker.last(f"tm16d/{node}/status", "online")
    return d


@pytest.mark.parametrize("how", ["reload", "restart"])
@pytest.mark.parametrize("name, node, key, gone", [
    ("front", "hall", "discovery = off", ["homeassistant", "light"]),
    ("front", "hall", "discovery = other", ["homeassistant"]),
    ("front", "porch", "", ["hall"]), ("Front", "hall", "", ["front"]),
])
def test_old_topics_are_cleared(broker, start, how, name, node, key, gone):
    broker.start()
    d = online(broker, start, sim())
    d.write_config(sim(name=name) + broker.section(key, node=node))
    getattr(d, how)()
    wait_for(lambda: not any(word in topic for topic in kept(broker) for word in gone),
             explain=lambda: kept(broker))
    broker.last(f"tm16d/{node}/status", "online")
    wait_for(lambda: f"tm16d/{node}/{name}/state" in kept(broker))


@pytest.mark.parametrize("second", ["front", "back"])
def test_two_daemons_with_one_node_delete_nothing(broker, start, second):
    broker.start()
    a = online(broker, start, sim("key.a = 1:1"))
    b = start(sim("key.b = 1:1", name=second) + broker.section())
    wait_for(lambda: all("the node hall is taken" in d.log() for d in [a, b]))
    b.reload(sim(name=second) + broker.section(node="porch"))
    broker.last("tm16d/porch/status", "online")
    broker.last("tm16d/hall/status", "online")
    for message in broker.on(config("hall_front")):
        assert message.text and all(len(c) > 1 for c in message.json["components"].values())


def test_a_new_board_leaves_one_that_is_switched_off_alone(broker, start):
    broker.start()
    online(broker, start, sim()).stop()
    broker.last("tm16d/hall/status", "offline")
    new = online(broker, start, sim())
    assert "the node hall is taken" in new.log()
    for _ in range(2):
        new.reload(sim() + broker.section(node="porch"))
        broker.last("tm16d/porch/status", "online")
    new.stop()
    broker.last("tm16d/porch/status", "offline")
    assert all(message.text for message in broker.on(config("hall_front")))


def test_a_status_that_is_cleared_comes_back(broker, start):
    broker.start()
    online(broker, start, sim())
    broker.publish("tm16d/hall/status", "", retain=True)
    wait_for(lambda: [m.text for m in broker.on("tm16d/hall/status")][-2:] == ["", "online"])


def test_a_restart_is_not_another_daemon(broker, start):
    broker.start()
    d = online(broker, start, sim())
    d.restart()
    wait_for(lambda: len(broker.on(config("hall_front"))) == 2)
    d.reload()
    wait_for(lambda: len(broker.on(config("hall_front"))) == 3)
    assert "taken" not in d.log()


def test_a_copied_card_leaves_the_original_alone(broker, start):
    broker.start()
    original, copy = online(broker, start, sim()), start(sim())
    original.restart()
    wait_for(lambda: [m.text for m in broker.on("tm16d/hall/status")].count("online") == 2)
    copy.stop()
    shutil.copy(original.state_dir / "state.json", copy.state_dir)
    copy.write_config(sim() + broker.section(node="porch"))
    copy.launch()
    broker.last("tm16d/porch/status", "online")
    assert all(message.text for message in broker.on(config("hall_front")))


@pytest.mark.parametrize("together", [False, True])
def test_names_that_run_together_are_two_devices(broker, start, together):
    def devices():
        return {broker.last(topic).json["device"]["name"]: topic for topic in kept(broker)
                if topic.endswith("/config")}

    if together:
        start(sim(name="b_c") + broker.section(node="a"))
        start(sim(name="c") + broker.section(node="a_b"))
    broker.start()
    if not together:
        online(broker, start, sim(name="c"), "a_b")
        online(broker, start, sim(name="b_c"), "a")
    wait_for(lambda: set(devices()) == {"a b_c", "a_b c"}, explain=devices)
    assert together or devices()["a_b c"] == config("a_b_c")


@pytest.mark.parametrize("rules, missing", [
    (["readwrite tm16d/#"], config("hall_front")), (["readwrite x"], "tm16d/hall/claim"),
])
def test_an_acl_is_named(broker, start, rules, missing):
    acl = broker.directory / "acl"
    acl.write_text("".join(f"topic {rule}\n" for rule in rules))
    broker.start(f"allow_anonymous true\nacl_file {acl}")
    d = start(sim() + broker.section())
    wait_for(lambda: f"does not pass on {missing}; its ACL" in d.log(), explain=d.log)


def test_a_broker_with_qos_0_only(broker, start):
    broker.start("allow_anonymous true\nmax_qos 0")
    online(broker, start, sim()).kill()
    broker.last("tm16d/hall/status", "offline")


def test_a_hung_broker_is_named_and_its_acl_is_not_blamed(broker, start):
    broker.start()
    d = online(broker, start, sim())
    broker.process.send_signal(signal.SIGSTOP)
    wait_for(lambda: "it has stopped answering" in d.log(), timeout=60, explain=d.log)
    assert "ACL" not in d.log()


def test_an_expired_certificate_is_named(broker, start):
    key, request, pem = (broker.directory / name for name in ["key", "request", "pem"])
    run("openssl", "req", "-new", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
        "-subj", "/CN=127.0.0.1", "-keyout", key, "-out", request)
    run("openssl", "x509", "-req", "-in", request, "-signkey", key, "-days", "0", "-out", pem)
    wait_for(lambda: "expired" in run("openssl", "verify", "-CAfile", pem, pem).stderr)
    key.chmod(0o644)
    broker.start(f"allow_anonymous true\ncertfile {pem}\nkeyfile {key}")
    d = start(sim() + broker.section(f"ca_file = {pem}"))
    wait_for(lambda: "certificate has expired" in d.log(), explain=d.log)


def test_a_damaged_note_does_not_keep_the_daemon_silent(broker, start):
    broker.start()
    d = online(broker, start, sim())
    d.stop()
    file = d.state_dir / "state.json"
    file.write_text(file.read_text().replace('"hall":', '"a#": 1, "hall":'))
    d.launch()
    wait_for(lambda: len(broker.on(config("hall_front"))) == 2, explain=d.log)
