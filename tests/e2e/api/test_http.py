"""HTTP, with real curl."""

import pytest

from support.sim import sim, wait_for_model, wait_for_state
from support.stream import Stream

PLAIN = ["-H", "Content-Type: text/plain"]
JSON = ["-H", "Content-Type: application/json"]


@pytest.fixture
def d(start):
    return start(sim() + sim(name="back", chip="tm1646"))


@pytest.mark.parametrize("chip", ["tm1624", "fm1624", "tm1623c", "tm1646"])
def test_curl_text_reaches_the_model(start, chip):
    d = start(sim(chip=chip))
    assert {"text": "", "segments": [0] * 4, "on": True, "online": True}.items() <= \
        d.state().items()

    status, state = d.curl("/v1/text", "-d", "12.34")
    assert status == 200
    assert {"name": "front", "chip": chip, "digits": 4, "text": "12.34"}.items() <= state.items()
    assert "warnings" not in state
    wait_for_model(d, segments=[0x06, 0xDB, 0x4F, 0x66], on=True)


@pytest.mark.parametrize("arguments, text", [
    (["-d", '{"text": "HI"}'], "HI"),
    (["-d", '{"text": 21.0}'], "21.0"),
    (["-d", '{"text": 0.30000000000000004}'], "0.3"),
    (["-X", "PUT", *JSON, "-d", '{"text": -7, "align": null}'], "-7"),
    ([*PLAIN, "-d", '{"text": "HI"}'], '{"text": "HI"}'),
    (["-d", "a+b=%20&c"], "a+b=%20&c"),
    (["-d", "{ab}"], "{ab}"),
    (["-d", "1.50"], "1.50"),
    (["-d", ""], ""),
])
def test_bodies(d, arguments, text):
    assert d.curl("/v1/text", *arguments)[1]["text"] == text


@pytest.mark.parametrize("body", [
    b"21,5\n", b"21,5\r\n", b"\xef\xbb\xbf21,5", "21,5\r\n".encode("utf-16"),
    b'\xef\xbb\xbf{"text": "21,5"}\r\n', '{"text": "21,5"}'.encode("utf-16"),
])
def test_bodies_as_shells_emit_them(d, body):
    state = d.curl("/v1/text", "--data-binary", "@-", input=body)[1]
    assert (state["text"], state["segments"]) == ("21,5", [0, 0x5B, 0x86, 0x6D])


def test_routes_and_query(d):
    assert d.curl("/v1/displays/back/text?align=left", "-d", "1")[1]["segments"] == [6, 0, 0, 0]
    assert d.curl("/v1/text?text=%C2%B0", "-X", "POST")[1]["segments"] == [0x63, 0, 0, 0]
    assert d.curl("/v1/displays/back")[1]["text"] == "1"
    assert [s["text"] for s in d.curl("/v1/displays")[1]["displays"]] == ["°", "1"]
    assert d.curl("/v1/health")[1]["displays"] == {"front": True, "back": True}


@pytest.mark.parametrize("path, arguments, status, words", [
    ("/v1/brightness", ["-d", "8"], 400, ["brightness", "0 to 7"]),
    ("/v1/brightness", ["-d", "2.5"], 400, ["brightness", "whole"]),
    ("/v1/brightness", ["-d", '{"brightness": 4294967299}'], 400, ["brightness"]),
    ("/v1/brightness", ["-d", "unavailable"], 400, ["brightness", "unavailable"]),
    ("/v1/brightness", ["-X", "POST"], 400, ["brightness is missing"]),
    ("/v1/power", ["-d", "maybe"], 400, ["on", "true or false"]),
    ("/v1/text", ["-d", '{"text": "a", "colour": 1}'], 400, ["colour", "align"]),
    ("/v1/text?align=top", ["-d", "a"], 400, ["align", "left, right, center"]),
    ("/v1/text?text=b", ["-d", "a"], 400, ["twice"]),
    ("/v1/text?text=a%00b", ["-X", "POST"], 400, ["UTF-8"]),
    ("/v1/text?overflow=error", ["-d", "HELLO"], 400, ["5 digits"]),
    ("/v1/text", ["-d", b"21\xb0C"], 400, ["UTF-8"]),
    ("/v1/text", ["-d", b'{"text": "\xb0"}'], 400, ["UTF-8"]),
    ("/v1/text", ["-d", '{"text": "a\\u0000"}'], 400, ["NUL"]),
    ("/v1/text", ["-d", '{"text": true}'], 400, ["text"]),
    ("/v1/text", [*JSON, "-d", '{"text": '], 400, ["JSON"]),
    ("/v1/text", ["-d", "x" * 1025], 400, ["1024"]),
    ("/v1/segments", ["-d", "[1, 2, 3, 4, 5]"], 400, ["4 digits"]),
    ("/v1/segments", ["-d", "[256]"], 400, ["255"]),
    ("/v1/segments", ["-d", "3F"], 400, ["0x"]),
    ("/v1/ram?address=13", ["-d", "1 2"], 400, ["0 to 13"]),
    ("/v1/press", ["-d", "ks11k1"], 400, ["ks10k3"]),
    ("/v1/displays/back/press", ["-d", "ks1k1"], 409, ["no keys"]),
    ("/v1/displays/side/text", ["-d", "a"], 404, ["side", "front, back"]),
    ("/v1/shout", ["-d", "a"], 404, ["shout", "text"]),
    ("/v1/text%00x", ["-d", "a"], 404, ["unknown operation"]),
    ("/v2/text", ["-d", "a"], 404, ["/v1/text"]),
    ("/v1/clear", [], 405, ["POST"]),
])
def test_a_refusal_names_its_cause_and_changes_nothing(d, path, arguments, status, words):
    d.do("text", text="12")
    wait_for_model(d, segments=[0, 0, 0x06, 0x5B])
    before = d.state()

    actual, reply = d.curl(path, *arguments)
    assert (actual, reply["ok"]) == (status, False)
    assert all(word in reply["error"]["message"] for word in words), reply
    assert d.state() == before


@pytest.mark.parametrize("body", ["3", "3.0", "3,0", " 3\n", '{"brightness": 3.0}',
                                  '{"brightness": "3"}'])
def test_values_from_templates(d, body):
    assert d.curl("/v1/brightness", "--data-binary", body)[1]["brightness"] == 3
    wait_for_model(d, brightness=3)


def test_off_keeps_text_and_level(d):
    d.curl("/v1/text", "-d", "8")
    d.curl("/v1/brightness", "-d", "0")
    wait_for_model(d, on=True, brightness=0)
    d.curl("/v1/brightness", "-d", "5")
    assert d.curl("/v1/power", "-d", "OFF")[1]["on"] is False
    wait_for_model(d, on=False)
    d.curl("/v1/power", "-d", "On")
    wait_for_model(d, on=True, brightness=5, segments=[0, 0, 0, 0x7F])


@pytest.mark.parametrize("body", ["[63, 6]", "0x3f 0x06", "63,6", "[0x3f, 0b110]",
                                  '{"segments": [63.0, "6"]}'])
def test_segments(d, body):
    assert d.curl("/v1/segments", "-d", body)[1]["segments"] == [0x3F, 0x06, 0, 0]


def test_ram_writes_add_up_and_clear_blanks(d):
    d.curl("/v1/text", "-d", "1111")
    d.curl("/v1/ram?address=1", "-d", "0x21 0x3f")
    d.curl("/v1/ram", "-d", '{"bytes": [9], "address": 13}')
    wait_for_model(d, ram=[6, 0x21, 0x3F, 0, 6, 0, 6, 0, 0, 0, 0, 0, 0, 9])
    assert d.curl("/v1/clear", "-X", "POST")[1]["screens"] == []
    wait_for_model(d, ram=[0] * 14)


def test_what_cannot_be_shown_is_a_warning(start):
    d = start(sim("common = anode"))
    state = d.curl("/v1/text", "-d", "1日1")[1]
    assert state["segments"] == [6, 0, 6, 0] and "日 (U+65E5)" in state["warnings"][0]
    assert "dot" in d.curl("/v1/text", "-d", "1.234")[1]["warnings"][0]
    assert "warnings" not in d.curl("/v1/text", "-d", "1234")[1]


@pytest.mark.parametrize("text, segments", [
    ("12345", [0x40] * 4), ("21.456", [0x5B, 0x86, 0x66, 0x7D]),
    ("HELLO", [0x76, 0x79, 0x38, 0x38]),
])
def test_clipping_never_makes_another_number(d, text, segments):
    state = d.curl("/v1/text?overflow=clip", "-d", text)[1]
    assert state["segments"] == segments and state["warnings"]


def test_long_text_scrolls(d):
    d.curl("/v1/text", "-d", "HELLO")
    wait_for_state(d, segments=[0x79, 0x38, 0x38, 0x3F])
    wait_for_state(d, segments=[0x76, 0x79, 0x38, 0x38])


def test_server_sent_events(d):
    with Stream(d.port) as stream:
        assert stream.response.headers["Content-Type"] == "text/event-stream"
        d.curl("/v1/press", "-d", "ks10k3")
        event = stream.next(event="key")
        assert {"display": "front", "key": "ks10k3", "action": "press"}.items() <= event.items()
        assert stream.last_id == str(event["seq"])
        d.curl("/v1/text", "-d", "a\n\ndata: b")
        assert stream.next(event="state")["text"] == "a\n\ndata: b"


def test_a_token_guards_the_routes(start, tmp_path):
    (tmp_path / "token").write_bytes(b"\xef\xbb\xbfopen-sesame\r\n")
    d = start(sim(), f"token_file = {tmp_path}/token")

    for guess in ["", "Bearer", "Bearer open", "Bearer open-sesameopen-sesame", "open-sesame"]:
        for path in ["/v1/text", "/v1/displays", "/v1/health", "/v1/events"]:
            assert d.curl(path, "-d", "", "-H", f"Authorization: {guess}")[0] == 401
    assert d.state()["screens"] == []
    assert d.curl("/v1/text", "-d", "1", "--oauth2-bearer", "open-sesame")[0] == 200
    assert "sesame" not in d.log()
