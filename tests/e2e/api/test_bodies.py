"""Bodies as real clients send them. tests/web/test_forms.py has the browser and Node.js."""

import json

import pytest
import requests

from support import TIMEOUT, run
from support.sim import sim, wait_for_model, wait_for_state

FORM = "application/x-www-form-urlencoded"
JSON = "application/json"
PLAIN = "text/plain"

# 2 is abdeg, 1 is bc, the degree sign is abfg, and C is adef.
DEGREES = [0x5B, 0x06, 0x63, 0x39]

BROKEN = [
    ('{ "text": "HI", "ttl": 5, }', "trailing comma"),
    ("{'text': 'HI'}", "single quotes"),
    ("{\"text\": 'HI'}", "single quotes"),
    ("{'colour': 1}", "single quotes"),
    ("{text: HI}", "quotes are missing"),
    ('{"text": HI}', "quotes are missing"),
    ("\n{\n  Text = HI\n}", "quotes are missing"),
    ("{“text”: “HI”}", "curly"),
    ("{„text“: „HI“}", "curly"),
    ('{"text": "HI”}', "double quote is missing"),
    ('{"text": "HI", "blink": True}', "true, false"),
    ("'{text:HI}'", "shell's quotes"),
    ("'{\"text\": \"HI\"}'", "shell's quotes"),
    (r'{\"text\": \"HI\"}', "backslashes"),
    (r'"{\"text\": \"HI\"}"', "encoded twice"),
    ('[{"text": "HI"}]', "not a list"),
    ('@{text="HI"}', "ConvertTo-Json"),
    ('"text": "HI"', "braces"),
    ('{"text" "HI"}', "bad JSON"),
    ('{"text": "HI"', "bad JSON"),
    ('{"text": "HI"}}', "bad JSON"),
]
TEXTS = ["{ab}", "{12:30}", "{temp: 41}", "{texts: 1}", "[OK]", ":-}", '"HI"', '"Bob": hi', "{",
         "text: HI", "temp=41", "a+b=%20&c", "text", "=", "&", "'tis"]


@pytest.fixture
def d(start):
    return start(sim())


@pytest.fixture
def session():
    with requests.Session() as opened:
        opened.trust_env = False
        yield opened


def post(d, body, kind=FORM, path="/v1/text"):
    return d.curl(path, "-H", f"Content-Type: {kind}", "--data-binary", "@-", input=body)[1]


def refusal(d, *arguments):
    before = d.state()["screens"]
    reply = post(d, *arguments)
    assert not reply["ok"] and d.state()["screens"] == before, reply
    return reply["error"]["message"]


def test_a_form_from_curl(d):
    d.curl("/v1/text", "--data-urlencode", "text=21°C", "-d", "screen=hall")
    wait_for_model(d, segments=DEGREES)
    assert d.state()["screen"] == "hall"


def test_a_form_from_wget(d):
    done = run("wget", "--no-config", "--no-proxy", "-qO-", "--post-data", "text=21%C2%B0C",
               d.url + "/v1/text")
    assert json.loads(done.stdout)["segments"] == DEGREES


def test_python_requests(d, session):
    def send(**how):
        return session.post(d.url + "/v1/text", timeout=TIMEOUT, **how).json()

    assert send(data={"text": "Door open & 1+1", "ttl": 60})["text"] == "Door open & 1+1"
    assert send(json="21°C")["segments"] == DEGREES
    assert send(data="text=HI")["text"] == "HI"
    assert "twice" in send(json=json.dumps({"text": "NO"}))["error"]["message"]
    assert "multipart" in send(files={"text": (None, "NO")})["error"]["message"]
    assert d.state()["text"] == "HI"


@pytest.mark.parametrize("kind", [FORM, FORM.upper() + "; charset=UTF-8", ""])
def test_forms(d, kind):
    for body, text in [
        ("text=HI", "HI"), ("text=a+b%2b%26=", "a b+&="), ("text=50%", "50%"), ("text=", ""),
        ("text=%zz%4", "%zz%4"), ("text=HI&\r\n", "HI"), ("ttl=&text=HI&screen=", "HI"),
        ("te%78t=°", "°"), ('text={"ttl": 1,}', '{"ttl": 1,}'),
        ('{"text": "a&text=b"}', "a&text=b"),
    ]:
        reply = post(d, body, kind)
        assert reply["text"] == text and "form" not in str(reply.get("warnings"))


def test_forms_for_other_operations(d):
    assert post(d, "on=off", FORM, "/v1/power")["on"] is False
    assert post(d, "segments=63%2C6", FORM, "/v1/segments")["segments"] == [0x3F, 0x06, 0, 0]
    assert post(d, "screen=main", FORM, "/v1/clear")["screens"] == []
    assert post(d, "align=right", FORM, "/v1/text?text=1")["segments"] == [0, 0, 0, 0x06]


def test_only_a_form_type_is_a_form(d):
    for kind in [PLAIN, JSON, "application/octet-stream"]:
        assert post(d, "text=HI", kind)["text"] == "text=HI"


def test_a_stray_field_is_named(d):
    reply = post(d, "text=HI&submit=Send")
    assert reply["text"] == "text=HI&submit=Send" and '"submit"' in reply["warnings"][0]
    assert '"submit"' in refusal(d, "value=1&submit=Send", FORM, "/v1/number")
    assert "form" not in str(post(d, "temp=41&ttl=1").get("warnings"))


def test_a_plus_before_brightness_is_a_sign(d):
    assert '"+x"' in refusal(d, "brightness=+x", FORM, "/v1/brightness")
    assert '"+x"' in refusal(d, "", FORM, "/v1/brightness?brightness=+x")
    assert '" x"' in refusal(d, "brightness=%20x", FORM, "/v1/brightness")
    assert '" x"' in refusal(d, "", FORM, "/v1/brightness?brightness=%20x")
    assert post(d, "text=+x")["text"] == post(d, "", FORM, "/v1/text?text=+x")["text"] == " x"


def test_multipart_is_refused(d):
    status, reply = d.curl("/v1/text", "-F", "text=HI")
    assert status == 400 and d.state()["screens"] == []
    assert "multipart" in reply["error"]["message"] and FORM in reply["error"]["message"]


@pytest.mark.parametrize("kind", [FORM, JSON, "application/octet-stream"])
def test_broken_arguments_are_refused(d, kind):
    for body, cause in BROKEN:
        assert cause in refusal(d, body, kind), body


def test_text_stays_text(d):
    for body in TEXTS:
        assert post(d, body)["text"] == body
    for body, _ in BROKEN:
        assert post(d, body, PLAIN)["text"] == body


def test_mqtt(broker, start):
    broker.start()
    d = start(sim() + broker.section())
    broker.last("tm16d/hall/status", "online")

    for body, _ in BROKEN:
        broker.publish("tm16d/hall/front/text", body)
    broker.publish("tm16d/hall/front/shout")
    broker.last("tm16d/hall/error", topic="tm16d/hall/front/shout")
    for (body, cause), error in zip(BROKEN, broker.on("tm16d/hall/error")[:-1], strict=True):
        assert cause in error.json["error"]["message"], body
    assert d.state()["screens"] == []

    for body in [*TEXTS, "text=HI"]:
        broker.publish("tm16d/hall/front/text", body)
        wait_for_state(d, text=body)


@pytest.mark.parametrize("kind", [JSON, "Application/LD+JSON; charset=utf-8"])
def test_json_values(d, kind):
    assert post(d, r'"21\u00b0C"' + "\n", kind)["segments"] == DEGREES
    for body, text in [("21.50", "21.50"), ("HI", "HI"), ('""', ""), ('"{ab}"', "{ab}"),
                       ("'tis", "'tis"), ('"text=HI"', "text=HI")]:
        assert post(d, body, kind)["text"] == text
    for body in ['"HI', '"HI" x', "'HI'", "“HI”", "{ab}", "[OK]", '["HI"]', r'"a\u0000"']:
        refusal(d, body, kind)

    assert post(d, '"off"', kind, "/v1/power")["on"] is False
    assert post(d, "ON", kind, "/v1/power")["on"] is True
    for body in ["[63, 6]", "[0x3f, 6]", "63 6", '"63 6"']:
        assert post(d, body, kind, "/v1/segments")["segments"] == [0x3F, 0x06, 0, 0]
    assert post(d, '["{ttl:", [6]]', kind, "/v1/animate")["ok"]
    assert "single quotes" in refusal(d, "['a', 'b']", kind, "/v1/animate")


@pytest.mark.parametrize("body", ['"hi"', '"hi', "text=HI", "'{text:HI}'", '"text": 1', "[OK]"])
def test_a_key_binding_is_as_typed(start, body):
    d = start(sim("key.a = 1:1", f"on.a.press = text {body}"))
    d.do("press", key="a")
    wait_for_state(d, text=body)


@pytest.mark.parametrize("label, codec, text", [
    ("ISO-8859-1", "latin1", "21°C"), ('"latin1"', "cp1252", "5€"), ("iso_8859-15", "l9", "5€"),
    ("windows-1251", "cp1251", "Привет"), ("KOI8-R", "koi8_r", "Привет"),
    ("ISO-8859-7", "greek", "Ελλάδα"), ("windows-1258", "cp1258", "°a"),
    ("Shift_JIS", "sjis", 'ソ"~'), ("GB2312", "gbk", "温度"), ("Big5", "big5", "功"),
    ("EUC-KR", "euc_kr", "온도"), ("UTF-16", "utf-16", "21°C"), ("UTF-16", "utf-16-le", "21°C"),
    ("UTF-16", "utf-16-be", "21°C"), ("UTF-16BE", "utf-16-be", "°" * 1000),
    ("UTF-32", "utf-32-be", "Привет"), ("utf-32le", "utf-32", "21°C"),
    ("ISO-8859-1", "utf-8", "21°C"), ("x-unknown", "utf-8", "21°C"), ("utf-8", "utf-16", "21°C"),
], ids=lambda value: ascii(value[:12]))
def test_a_declared_charset(d, label, codec, text):
    arguments = json.dumps({"text": text}, ensure_ascii=False)
    for kind, body in [(PLAIN, text), (JSON, arguments), (FORM, f"text={text}"), (FORM, text)]:
        assert post(d, body.encode(codec), f"{kind}; Charset={label}")["text"] == text


def test_a_charset_covers_the_escaped_bytes_of_a_form(d):
    assert post(d, "text=21%B0C", f"{FORM};charset=ISO-8859-1")["segments"] == DEGREES


@pytest.mark.parametrize("body, kind, path, words", [
    ("speed=50", FORM, "/v1/text", ["text is missing", PLAIN]),
    ("text=a%00b", FORM, "/v1/text", ["NUL"]),
    ("text=a&text=b", FORM, "/v1/text", ["twice"]),
    ("brightness=", FORM, "/v1/brightness", ["brightness must be"]),
    ('{"value": 1}', PLAIN, "/v1/number", [f"Content-Type: {JSON}"]),
    ('{"format": "%H:%M", "tick": false}', PLAIN, "/v1/clock", [f"Content-Type: {JSON}"]),
    (b"21\xb0C", PLAIN, "/v1/text", ["UTF-8", "charset="]),
    ("text=21%B0C", FORM, "/v1/text", ["UTF-8", "charset="]),
    (b"21\xb0C", f"{PLAIN}; charset=utf-8", "/v1/text", ['"utf-8"']),
    (b"\x83", f"{PLAIN}; charset=Shift_JIS", "/v1/text", ["Shift_JIS"]),
    (b"H\0I", f"{PLAIN}; charset=UTF-16", "/v1/text", ["UTF-16"]),
    (b"\xb0", f"{PLAIN}; charset=ISO-2022-JP", "/v1/text", ["ISO-2022-JP", "not supported"]),
    (b"\xb0", f"{PLAIN}; charset=UTF-8//IGNORE", "/v1/text", ["not supported"]),
])
def test_a_refusal_says_what_to_send(d, body, kind, path, words):
    message = refusal(d, body, kind, path)
    assert all(word in message for word in words), message
