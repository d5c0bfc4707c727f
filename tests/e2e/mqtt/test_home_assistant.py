"""Plays Home Assistant: knows only the discovery payload, and renders its templates with Jinja."""

import json
import re

import jinja2
import pytest

from support import wait_for
from support.sim import sim, wait_for_model, wait_for_state
from support.wiring import WITH_DOUT

CONFIG = "homeassistant/device/tm16d_hall_lan_front/config"
WIRING = ["key.ok = 1:1", "led.alarm = 5:1"]

# From the documentation of each MQTT platform: the options that it requires, and others it knows.
COMMON = {"platform", "unique_id", "name"}
OPTIONS = {
    "light": ({"command_topic", "schema"}, {"state_topic", "supported_color_modes",
                                            "brightness_scale", "flash", "transition"}),
    "text": ({"command_topic"}, {"command_template", "state_topic", "value_template", "max"}),
    "notify": ({"command_topic"}, {"command_template"}),
    "event": ({"state_topic", "event_types"}, {"device_class"}),
    "switch": ({"command_topic"}, {"payload_on", "payload_off", "state_topic", "value_template",
                                   "state_on", "state_off"}),
}


def render(template, **variables):
    return jinja2.Template(template, undefined=jinja2.StrictUndefined).render(**variables)


@pytest.fixture
def d(broker, start):
    broker.start()
    daemon = start(sim(*WIRING) + broker.section(node="hall.lan"))
    broker.last("tm16d/hall.lan/status", "online")
    return daemon


def entity(broker, platform):
    components = broker.last(CONFIG).json["components"].values()
    return next(component for component in components if component["platform"] == platform)


def wait_for_entity(broker, component, value):
    def state():
        return broker.last(component["state_topic"]).json

    wait_for(lambda: render(component["value_template"], value_json=state()) == value)


def test_the_payload_keeps_to_the_documentation(d, broker):
    assert re.fullmatch(r"homeassistant/device/[a-zA-Z0-9_-]+/config", CONFIG)
    assert broker.last(CONFIG).retained
    payload = broker.last(CONFIG).json
    assert set(payload) == {"device", "origin", "components", "availability", "availability_mode"}
    assert payload["device"]["identifiers"] and payload["origin"]["name"] == "tm16d"

    components = payload["components"].values()
    assert sorted(component["platform"] for component in components) == sorted(OPTIONS)
    assert len({component["unique_id"] for component in components}) == len(OPTIONS)
    for component in components:
        required, optional = OPTIONS[component["platform"]]
        assert required | COMMON <= set(component) <= required | optional | COMMON


def test_the_light(d, broker):
    light = entity(broker, "light")
    assert (light["schema"], light["supported_color_modes"], light["brightness_scale"],
            light["flash"], light["transition"]) == ("json", ["brightness"], 8, False, False)

    for command, state, model in [
        ({"state": "ON", "brightness": 1}, ("ON", 1), {"on": True, "brightness": 0}),
        ({"state": "ON", "brightness": 8}, ("ON", 8), {"on": True, "brightness": 7}),
        ({"state": "OFF"}, ("OFF", 8), {"on": False}),
        ({"state": "ON"}, ("ON", 8), {"on": True, "brightness": 7}),
        ({"state": "ON", "brightness": 0}, ("OFF", 8), {"on": False}),
    ]:
        broker.publish(light["command_topic"], json.dumps(command))
        broker.last(light["state_topic"], state=state[0], brightness=state[1])
        wait_for_model(d, **model)

    for bad in ["[1]", "ON", '{"state": "ON", "brightness": 255}']:
        broker.publish(light["command_topic"], bad)
    wait_for(lambda: len(broker.on("tm16d/hall.lan/error")) == 3)
    assert not d.state()["on"]


@pytest.mark.parametrize("platform", ["text", "notify"])
def test_text_stays_text(d, broker, platform):
    component, text = entity(broker, platform), '{"text": "<b>\\°", "ttl": 1}'
    broker.publish(component["command_topic"], render(component["command_template"], value=text))
    wait_for_entity(broker, entity(broker, "text"), text)


def test_the_text_entity_is_never_too_long(d, broker):
    d.do("text", text="é" * 300)
    wait_for_entity(broker, entity(broker, "text"), "é" * 255)


def test_keys_and_leds(d, broker):
    event, switch = entity(broker, "event"), entity(broker, "switch")
    d.do("press", key="ok")
    assert not broker.last(event["state_topic"], event_type="click").retained
    assert {m.json["event_type"] for m in broker.on(event["state_topic"])} <= \
        set(event["event_types"])

    for word, lit in [("on", True), ("off", False)]:
        broker.publish(switch["command_topic"], switch[f"payload_{word}"])
        wait_for_entity(broker, switch, switch[f"state_{word}"])
        wait_for_state(d, leds={"alarm": lit})


def test_availability_follows_the_daemon_and_the_chip(gpio, broker, start):
    broker.start()
    panel = gpio.attach("tm1623c", **WITH_DOUT)
    d = start(panel.section() + broker.section(node="hall.lan"), gpio=gpio)
    payload = broker.last(CONFIG).json
    daemon, chip = (item["topic"] for item in payload["availability"])
    assert payload["availability_mode"] == "all"

    for connected in [True, False, True]:
        panel.device.connected = connected
        broker.last(chip, "online" if connected else "offline")
    d.stop()
    broker.last(daemon, "offline")


def test_all_is_sent_again_when_home_assistant_starts(d, broker):
    topics = [CONFIG, entity(broker, "light")["state_topic"], entity(broker, "text")["state_topic"]]
    before = [len(broker.on(topic)) for topic in topics]
    broker.publish("homeassistant/status", "online")
    wait_for(lambda: all(len(broker.on(t)) > count for t, count in zip(topics, before)))


def test_what_leaves_the_config_is_removed(d, broker):
    d.reload(sim(WIRING[0]) + broker.section(node="hall.lan"))
    wait_for(lambda: any(m.json["components"].get("switch_alarm") == {"platform": "switch"}
                         for m in broker.on(CONFIG)))
    wait_for(lambda: "switch_alarm" not in broker.last(CONFIG).json["components"])

    d.reload(sim(name="other") + broker.section(node="hall.lan"))
    broker.last(CONFIG, "")
    broker.last("tm16d/hall.lan/front/state", "")
    broker.publish("tm16d/hall.lan/other/text", "1")
    wait_for_state(d, text="1")
    assert broker.on("tm16d/hall.lan/error") == []
