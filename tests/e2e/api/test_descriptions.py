"""The OpenAPI description and the metrics, held against the running daemon."""

import re

import jsonschema
import pytest
from prometheus_client.parser import text_string_to_metric_families

from support import wait_for
from support.sim import sim

EXAMPLES = {"text": "HI", "segments": [1], "bytes": [1], "value": 1, "pixels": ["#"],
            "frames": ["a"], "brightness": 1, "on": "toggle", "name": "a", "screen": "main",
            "key": "ks1k1"}


@pytest.fixture
def d(start):
    return start(sim("kind = matrix", "common = anode", "rows = 5", "digits = 10", "led.a = 6:1"))


def validate(api, value, name):
    jsonschema.Draft202012Validator({**api, "$ref": f"#/components/schemas/{name}"}).validate(value)


def test_every_operation_is_described_and_every_path_answers_as_described(d):
    api = d.curl("/v1/openapi.json")[1]
    schemas = api["components"]["schemas"]
    operations = d.call("none")["error"]["message"].partition(" are ")[2].split(", ")
    assert {name for name in schemas if name.islower()} == set(operations)
    for schema in schemas.values():
        jsonschema.Draft202012Validator.check_schema(schema)

    ids = []
    for path, item in api["paths"].items():
        for method in {"get", "post", "put"} & set(item):
            ids.append(item[method]["operationId"])
            if path in ("/v1/events", "/metrics"):
                continue

            name = ids[-1].split("_")[1]
            body = {key: EXAMPLES[key] for key in schemas[name]["required"]}
            body |= {"clock": {"format": "%H"}, "countdown": {"seconds": 9}}.get(name, {})
            validate(api, body, name)
            status, reply = d.http(method.upper(), path.format(display="front"), body or None)
            assert status == 200, (path, reply)
            if item[method]["responses"]["200"]["$ref"].endswith("State"):
                validate(api, reply, "State")
                assert set(reply) <= set(schemas["State"]["properties"])
    assert len(ids) == len(set(ids)) > 2 * len(operations)


def test_the_described_limits_are_the_real_ones(d):
    api = d.curl("/v1/openapi.json")[1]
    for argument, schema in api["components"]["schemas"]["text"]["properties"].items():
        if "maximum" in schema:
            assert d.call("text", text="a", **{argument: schema["maximum"]})["ok"]
            refusal = d.call("text", text="a", **{argument: schema["maximum"] + 1})
            validate(api, refusal, "Refusal")
    for reference in re.findall(r"'#/components/(\w+)/(\w+)'", repr(api)):
        assert reference[1] in api["components"][reference[0]]


def test_metrics_count(d):
    def metrics():
        return {(sample.name, *sorted(sample.labels.values())): sample.value
                for family in text_string_to_metric_families(d.http("GET", "/metrics")[1])
                for sample in family.samples}

    d.curl("/v1/text", "-d", "1")
    d.curl("/v1/brightness", "-d", "9")
    d.do("press", key="ks1k1")
    wait_for(lambda: metrics()["tm16d_display_key_presses_total", "front"] == 1)
    assert {("tm16d_requests_total", "http", "ok"): 1,
            ("tm16d_requests_total", "http", "refused"): 1,
            ("tm16d_requests_total", "ok", "socket"): 1,
            ("tm16d_display_online", "front"): 1}.items() <= metrics().items()
