"""Plays Home Assistant: knows only the discovery payload, and renders its templates with Jinja."""

import json
import re
from datetime import datetime, timedelta, timezone

import pytest

from support import wait_for
from support.build import preload
from support.hass import render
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
    "button": ({"command_topic"}, {"payload_press"}),
    "sensor": ({"state_topic"}, {"value_template", "enabled_by_default"}),
    "binary_sensor": ({"state_topic"}, {"device_class", "entity_category", "payload_on",
                                        "payload_off", "json_attributes_topic",
                                        "json_attributes_template", "availability"}),
    "switch": ({"command_topic"}, {"payload_on", "payload_off", "state_topic", "value_template",
                                   "state_on", "state_off"}),
}
TRIGGER = {"platform", "automation_type", "topic", "type", "subtype", "value_template", "payload"}


@pytest.fixture
def d(broker, start):
    broker.start()
    daemon = start(sim(*WIRING) + broker.section(node="hall.lan"))
    broker.last("tm16d/hall.lan/status", "online")
    return daemon


def entity(broker, name):
    return broker.last(CONFIG).json["components"][name]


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

    everything = payload["components"].values()
    components = [c for c in everything if c["platform"] != "device_automation"]
    assert [set(c) for c in everything if c not in components] == [TRIGGER] * 4
    assert {component["platform"] for component in components} == set(OPTIONS)
    assert len({component["unique_id"] for component in components}) == len(components) == 12
    for name in ["light", "text", "notify", "event_ok", "switch_alarm"]:
        assert entity(broker, name)["unique_id"] == f"tm16d:hall.lan:front:{name}"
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
    wait_for_entity(broker, entity(broker, "text" if platform == "text" else "in_view"), text)


def test_the_text_entity_is_never_too_long(d, broker):
    d.do("text", text="é" * 300)
    wait_for_entity(broker, entity(broker, "text"), "é" * 255)


def test_keys_and_leds(d, broker):
    event, switch = entity(broker, "event_ok"), entity(broker, "switch_alarm")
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


def send(broker, name, value):
    component = entity(broker, name)
    broker.publish(component["command_topic"], render(component["command_template"], value=value))


def screens(d):
    return [screen["name"] for screen in d.state()["screens"]]


def test_the_text_entity_reports_main_and_an_empty_text_removes_it(d, broker):
    for text in ["None", "unavailable", "007", "1.50", "[1]", "{{ 1 }}", "b'x'", "it's"]:
        send(broker, "text", text)
        wait_for_entity(broker, entity(broker, "text"), text)
    d.do("text", text="top", screen="top", priority=9)
    wait_for_entity(broker, entity(broker, "in_view"), "top")
    wait_for_entity(broker, entity(broker, "text"), "it's")

    send(broker, "notify", "")
    send(broker, "notify", " ")
    send(broker, "text", "")
    wait_for_entity(broker, entity(broker, "text"), "")
    wait_for(lambda: screens(d) == ["top"])
    assert not any("notify" in m.text for m in broker.on("tm16d/hall.lan/front/state"))


def test_templates_take_a_state_that_lacks_their_field(d, broker):
    for component in broker.last(CONFIG).json["components"].values():
        if component.get("state_topic", "").endswith("front/state"):
            for variables in [{}, {"value_json": {"screens": [{"name": "main", "op": "bar"}]}}]:
                assert render(component["value_template"], **variables) in ["", "OFF"]


def test_device_triggers(d, broker):
    def fired(name):
        trigger = entity(broker, name)
        return [render(trigger["value_template"], value_json=message.json)
                for message in broker.on(trigger["topic"])].count(trigger["payload"])

    d.do("press", key="ok")
    wait_for(lambda: fired("trigger_click_ok"))
    d.do("press", key="ok", down=True)
    wait_for(lambda: fired("trigger_hold_ok"))
    d.do("countdown", seconds=0.1, screen="egg")
    wait_for(lambda: fired("trigger_finished_countdown"))
    assert broker.last(entity(broker, "countdown")["state_topic"]).json == \
        {"event_type": "finished", "screen": "egg"}
    assert (fired("trigger_click_ok"), fired("trigger_double_ok")) == (1, 0)


def test_a_display_too_small_for_a_clock_has_no_clock_switch(broker, start):
    broker.start()
    d = start(sim("digits = 3") + broker.section(node="hall.lan"))
    assert not d.call("clock")["ok"]
    assert "clock" not in broker.last(CONFIG).json["components"]


def test_the_clock_switch_and_the_buttons(d, broker):
    def press(name):
        broker.publish(entity(broker, name)["command_topic"], entity(broker, name)["payload_press"])

    clock = entity(broker, "clock")
    for word, names in [("ON", ["clock"]), ("OFF", []), ("ON", ["clock"])]:
        broker.publish(clock["command_topic"], word)
        wait_for_entity(broker, clock, word)
        assert screens(d) == names

    d.do("text", text="a", dwell=600)
    d.do("notify", text="b", ttl=600)
    press("dismiss")
    wait_for_state(d, screen="main")
    press("next")
    wait_for_state(d, screen="clock")
    press("clear")
    wait_for_state(d, screens=[])


def test_the_fault_sensor_needs_only_the_daemon(d, broker):
    fault = entity(broker, "fault")
    assert fault["availability"] == [{"topic": "tm16d/hall.lan/status"}]
    broker.last(fault["state_topic"], fault["payload_off"])
    for state, cause in [({}, ""), ({"fault": 'no "ack"'}, 'no "ack"')]:
        assert json.loads(render(fault["json_attributes_template"], value_json=state)) == \
            {"cause": cause}


def test_unnamed_keys_are_disabled_and_go_when_keys_are_named(d, broker):
    d.reload(sim() + broker.section(node="hall.lan"))
    wait_for(lambda: "event_ks1k1" in broker.last(CONFIG).json["components"])
    assert entity(broker, "event_ks1k1")["enabled_by_default"] is False

    d.reload("[display front]\nbackend = sim\nboard = led-and-key\n"
             + broker.section(node="hall.lan"))
    wait_for(lambda: any(m.json["components"].get("event_ks1k1") == {"platform": "event"}
                         for m in broker.on(CONFIG)))
    assert "enabled_by_default" not in entity(broker, "event_s1")
    device = broker.last(CONFIG).json["device"]
    assert device["model"] == "led-and-key" and "configuration_url" not in device


def test_a_device_that_goes_with_its_disabled_entities_comes_back(d, broker):
    """Some versions of Home Assistant clear the whole topic for each disabled entity that goes."""
    d.reload(sim() + broker.section(node="hall.lan"))
    wait_for(lambda: "event_ks1k1" in broker.last(CONFIG).json["components"])
    d.reload(sim(*WIRING) + broker.section(node="hall.lan"))
    wait_for(lambda: "event_ks1k1" not in broker.last(CONFIG).json["components"])

    for _ in range(3):
        broker.publish(CONFIG, "", retain=True)
    wait_for(lambda: [m.text for m in broker.on(CONFIG)].count("") == 3)
    wait_for(lambda: broker.last(CONFIG).text)
    assert entity(broker, "event_ok") and broker.last(CONFIG).retained


@pytest.mark.parametrize("night, is_lit", [("0", True), ("off", False), ("off", True)])
def test_a_scene_at_night_leaves_the_day_alone(d, broker, night, is_lit):
    now = datetime.now()
    hours = f"{now - timedelta(hours=2):%H:%M}-{now + timedelta(hours=2):%H:%M}"
    d.reload(sim("brightness = 7", f"night = {hours}", f"night_brightness = {night}")
             + broker.section(node="hall.lan"))
    light = entity(broker, "light")
    scene = {"state": "ON", "brightness": 1} if is_lit else {"state": "OFF"}
    if is_lit:
        d.do("notify", text="door", ttl=600)
    broker.last(light["state_topic"], **scene)
    d.do("clear")

    for _ in range(2):
        for command in [{"state": "ON", "brightness": 4}, scene]:
            broker.publish(light["command_topic"], json.dumps(command))
            broker.last(light["state_topic"], **command)
        assert d.state()["day_brightness"] == 7
    d.reload(sim("brightness = 7") + broker.section(node="hall.lan"))
    wait_for_state(d, on=True, brightness=7)


def test_the_light_goes_off_in_a_night_that_only_dims_for_want_of_the_time(broker, start):
    broker.start()
    unset = {**preload("wallclock"), "TZ": "UTC", "WALLCLOCK_RUN": str(broker.directory)}
    now = datetime.now(timezone.utc)
    hours = f"{now - timedelta(hours=2):%H:%M}-{now + timedelta(hours=2):%H:%M}"
    d = start(sim(f"night = {hours}", "night_brightness = off", "wait_for_time = yes")
              + broker.section(node="hall.lan"), env=unset)
    broker.last("tm16d/hall.lan/status", "online")
    assert d.state()["on"]
    broker.publish(entity(broker, "light")["command_topic"], '{"state": "OFF"}')
    wait_for_state(d, on=False)


def test_the_device_links_to_a_page_that_is_on_the_network(broker, start, tmp_path):
    broker.start()
    (tmp_path / "token").write_text("0123456789abcdef0123\n")
    d = start(sim() + broker.section(node="hall.lan"),
              f"http = 0.0.0.0:{{port}}\ntoken_file = {tmp_path}/token")
    assert re.fullmatch(rf"http://[\w-]+\.local:{d.port}/",
                        broker.last(CONFIG).json["device"]["configuration_url"])
