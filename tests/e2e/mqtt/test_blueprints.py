"""The blueprints' templates, rendered with awkward values and sent to the daemon."""

import json

import pytest

from support import wait_for
from support.hass import BLUEPRINTS, load, native, publication, render
from support.sim import sim

AWKWARD = ["None", "True", "007", "1.50", "1e5", "0x10", "1_000", "1,2", "[1, 2]", "nan", "inf",
           'say "hi"', "it's", "\\", "{{ 1 }}", "{% x", "}", '{"text": "a", "priority": 99}',
           "<b>&", "é€😀", "a\nb", "x" * 255]


@pytest.fixture
def d(broker, start):
    broker.start()
    daemon = start(sim("digits = 6") + broker.section(node="hall.lan"))
    broker.last("tm16d/hall.lan/status", "online")
    return daemon


@pytest.fixture
def show(d, broker):
    """Run a blueprint, and return its payload and the one screen that it has made."""
    device = broker.last("homeassistant/device/tm16d_hall_lan_front/config").json["device"]

    def run(blueprint, state, **attributes):
        wanted = blueprint["blueprint"]["input"]["display"]["selector"]["device"]["filter"]
        assert wanted == [{"integration": "mqtt", "manufacturer": device["manufacturer"]}]
        d.do("clear")
        topic, payload = publication(blueprint, device, state, **attributes)
        assert (native(topic), native(payload)) == (topic, payload)
        broker.publish(topic, payload)
        screen, = wait_for(lambda: d.state()["screens"], explain=d.log)
        return json.loads(payload), screen

    return run


def sensor(**inputs):
    return load("tm16d-sensor.yaml", **{"sensor": "sensor.outside", "display": "id", **inputs})


def alert(**inputs):
    return load("tm16d-alert.yaml", entity="binary_sensor.door", display="id", **inputs)


def test_a_measurement(show):
    for inputs, state, text in [({}, "21.5", "21.5°C"), ({"decimals": "0"}, "21.4", "21°C"),
                                ({"decimals": "2", "unit": "°"}, "-3", "-3.00°"),
                                ({}, "1e2", "100°C"), ({}, "0", "0°C")]:
        payload, screen = show(sensor(**inputs), state, unit_of_measurement="°C")
        assert (screen["name"], screen["op"], screen["text"]) == ("ha-outside", "number", text)
        assert payload["stale"] == 300


def test_no_value_is_dashes(d, show):
    for state in ["unavailable", "unknown", "", " "]:
        for attributes in [{}, {"unit_of_measurement": "°C"}]:
            show(sensor(decimals="1"), state, **attributes)
            assert d.state()["segments"] == [0x40] * 6


def test_a_sensors_text_stays_text(show):
    for state in AWKWARD:
        payload, screen = show(sensor(), state)
        assert (payload["text"], screen["op"], screen["priority"]) == (state, "text", 0)
        show(sensor(), state, unit_of_measurement="W")


def test_awkward_inputs_are_accepted(show):
    for text in AWKWARD:
        payload, _ = show(sensor(label=text, unit=text, screen=text, stale=120.0), "1")
        assert payload["label"] == text[:32]
    for given, name in ("кухня", "ha-outside"), ("Hall_1", "Hall_1"):
        assert show(sensor(screen=given), "1")[1]["name"] == name


def test_each_entity_gets_a_screen_of_its_own(show):
    long = "temperature_humidity_sensor_temperature"
    entities = ["sensor.door", "binary_sensor.door", f"sensor.kitchen_{long}",
                f"sensor.bedroom_{long}", f"sensor.{long}_1", f"sensor.{long}_2",
                f"sensor.{long}_12_{long}", f"sensor.{long}_21_{long}"]
    assert len({show(sensor(sensor=entity), "1")[1]["name"] for entity in entities}) == 8


def test_an_alert(show):
    for text in [*AWKWARD, "y" * 2000]:
        payload, screen = show(alert(message=text, seconds=60, blink=True), "on")
        assert (payload["text"], screen["ttl"], screen["priority"]) == (text[:1024], 60, 50)
    assert show(alert(), "on", friendly_name="Door")[1]["text"] == "Door"
    assert show(alert(message=" "), "on")[1]["text"] == "binary_sensor.door"


def test_an_entity_that_has_just_been_added_causes_no_alert():
    template = alert()["conditions"][0]["value_template"]
    assert [render(template, trigger=trigger) for trigger in [
        {"from_state": None}, {"from_state": "off"}, {"platform": None}]] == \
        ["False", "True", "True"]


def test_the_page_offers_them_without_a_token(start, tmp_path):
    (tmp_path / "token").write_text("0123456789abcdef0123\n")
    d = start(sim(), f"token_file = {tmp_path}/token")
    for path in BLUEPRINTS.iterdir():
        assert f'href="{path.name}"' in d.http("GET", "/")[1]
        assert d.http("GET", f"/{path.name}") == (200, path.read_text())
