"""TM1623C keys, from the bits on the wire to a socket subscriber."""

import pytest

from support import wait_for
from support.board import FLOATING, HIGH, LOW
from support.wiring import WIRINGS

both_wirings = pytest.mark.parametrize("wiring", ["tm1623c", "tm1623c-dio"])


def key_bytes(*keys):
    """The datasheet's figure 4: two KS lines a byte, three K lines each."""
    scan = bytearray(5)
    for ks, k in keys:
        scan[(ks - 1) // 2] |= 1 << (3 * ((ks - 1) % 2) + k - 1)
    return scan


def key_wire(wiring):
    pins = WIRINGS[wiring][1]
    return pins.get("dout", pins.get("dio"))


def presses_and_releases(events):
    return [(event["action"], event["key"]) for event in events.seen
            if event.get("action") in ("press", "release")]


def assert_no_key_events_so_far(panel, events):
    """Events come in order, so a real press proves that none is still on its way."""
    panel.set_keys(key_bytes((7, 2)))
    events.next(action="press", key="ks7k2")
    assert [event["key"] for event in events.seen if event.get("event") == "key"] == ["ks7k2"]


@both_wirings
def test_all_thirty_keys(wired, wiring):
    d, panel = wired(wiring)
    events = d.subscribe()
    expected = []
    for ks in range(1, 11):
        for k in range(1, 4):
            for action, scan in ("press", key_bytes((ks, k))), ("release", key_bytes()):
                panel.set_keys(scan)
                events.next(event="key", display="front", action=action)
                expected.append((action, f"ks{ks}k{k}"))
        assert presses_and_releases(events) == expected
        assert panel.model.faults == []


@both_wirings
def test_the_datasheets_chord_with_one_key_let_go(wired, wiring):
    d, panel = wired(wiring)
    events = d.subscribe()
    panel.set_keys(bytes.fromhex("00 00 00 00 38"))
    pressed = {events.next(action="press")["key"] for _ in range(3)}
    assert pressed == {"ks10k1", "ks10k2", "ks10k3"}

    panel.set_keys(bytes.fromhex("00 00 00 00 28"))
    events.next(action="release")
    panel.set_keys(bytes.fromhex("00 00 00 00 38"))
    events.next(action="press")
    assert presses_and_releases(events)[3:] == [("release", "ks10k2"), ("press", "ks10k2")]


def test_only_the_key_bytes_in_use_are_read(wired):
    d, panel = wired("tm1623c", "key.ok = 3:2")
    events = d.subscribe()
    panel.set_keys(key_bytes((3, 2)))
    assert events.next(action="press")["key"] == "ok"
    assert {len(frame.read) for frame in panel.model.frames if str(frame) == "42"} == {2}


def test_no_keys_are_read_without_a_wire_for_them(gpio, start):
    panel = gpio.attach("tm1623c", clk=17, din=27, stb=23)
    d = start(panel.section("digits = 4"), gpio=gpio)
    panel.wait_for_ram("")
    panel.wait_for_refresh()
    assert "42" not in map(str, panel.model.frames)
    assert d.state()["online"]


@both_wirings
def test_keys_at_full_speed_from_an_output_as_slow_as_the_datasheet_allows(gpio, wired, wiring):
    gpio.line(key_wire(wiring)).rise_ns = 300
    d, panel = wired(wiring, "clock_khz = 1000")
    events = d.subscribe()
    panel.wait_for_scans(5)
    assert_no_key_events_so_far(panel, events)


@both_wirings
@pytest.mark.parametrize("noise", ["01", "3F 3F 3F 3F 3F", "FF FF FF FF FF"])
def test_one_noisy_scan_is_no_key(wired, wiring, noise):
    d, panel = wired(wiring)
    events = d.subscribe()
    for _ in range(3):
        panel.disturb_one_scan(bytes.fromhex(noise))
        panel.wait_for_scans(6)
    assert_no_key_events_so_far(panel, events)
    assert not any(event.get("online") is False for event in events.seen)


def test_one_noisy_scan_does_not_let_go_of_a_held_key(wired):
    d, panel = wired("tm1623c")
    events = d.subscribe()
    panel.set_keys(key_bytes((1, 1)))
    events.next(action="press")
    panel.disturb_one_scan(key_bytes((1, 1)))
    panel.wait_for_scans(6)
    panel.set_keys(key_bytes((1, 1), (1, 2)))
    events.next(action="press", key="ks1k2")
    assert presses_and_releases(events) == [("press", "ks1k1"), ("press", "ks1k2")]


@both_wirings
def test_a_chip_missing_from_the_start_is_offline(gpio, start, wiring):
    panel = gpio.attach("tm1623c", **WIRINGS[wiring][1])
    panel.device.connected = False
    d = start(panel.section("digits = 4"), gpio=gpio)
    events = d.subscribe()
    panel.wait_for_scans(5)
    wait_for(lambda: d.state().get("fault"))
    assert d.state()["online"] is False

    panel.device.connected = True
    events.next(event="online", online=True)
    assert_no_key_events_so_far(panel, events)


@both_wirings
def test_unplugging_releases_a_held_key_and_presses_none(wired, wiring):
    d, panel = wired(wiring)
    events = d.subscribe()
    panel.set_keys(key_bytes((2, 3)))
    events.next(action="press")

    panel.device.connected = False
    events.next(event="online", online=False)
    d.do("text", text="12.34")
    panel.set_keys(key_bytes())
    panel.device.connected = True
    events.next(event="online", online=True)
    panel.wait_for_digits("06 DB 4F 66")
    assert presses_and_releases(events) == [("press", "ks2k3"), ("release", "ks2k3")]


@both_wirings
@pytest.mark.parametrize("level", [LOW, HIGH], ids=["low", "high"])
def test_a_stuck_data_wire_is_reported_and_frames_still_end(gpio, wired, wiring, level):
    d, panel = wired(wiring)
    events = d.subscribe()
    panel.wait_for_scans(3)

    gpio.line(key_wire(wiring)).stuck = level
    events.next(event="online", online=False)
    assert d.state()["fault"]
    assert d.curl("/v1/text", "-d", "12.34")[0] == 200
    panel.next_frame(lambda frame: frame.end > frame.start)

    gpio.line(key_wire(wiring)).stuck = FLOATING
    events.next(event="online", online=True)
    panel.wait_for_digits("06 DB 4F 66")
    panel.take_faults()  # A shorted DIO garbles the commands.
    assert_no_key_events_so_far(panel, events)


@pytest.mark.parametrize("pins", [{"din": 27, "dout": 22}, {"dio": 27}], ids=["dout", "dio"])
def test_two_chips_answer_on_one_wire(gpio, start, pins):
    panels = {"left": gpio.attach("tm1623c", clk=17, stb=23, **pins),
              "right": gpio.attach("tm1623c", clk=17, stb=24, **pins)}
    d = start("".join(panel.section("digits = 4", name=name) for name, panel in panels.items()),
              gpio=gpio)
    events = d.subscribe()
    for ks, (name, panel) in enumerate(panels.items(), 1):
        panel.set_keys(key_bytes((ks, 1)))
        press = events.next(action="press")
        assert (press["display"], press["key"]) == (name, f"ks{ks}k1")
