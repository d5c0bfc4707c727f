"""Renders templates and runs blueprints by the rules that Home Assistant documents."""

import ast
import math
import re
from typing import Any

import yaml
from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

from .build import SOURCE

BLUEPRINTS = SOURCE / "conf/blueprints"


def _is_number(value: Any) -> bool:
    try:
        return math.isfinite(float(value))
    except (TypeError, ValueError):
        return False


def render(template: str, **variables: Any) -> str:
    jinja = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
    jinja.filters["regex_replace"] = lambda text, find, new: re.sub(find, new, str(text))
    return jinja.from_string(template).render(is_number=_is_number, **variables).strip()


def native(text: str) -> Any:
    """A rendered template that looks like a Python value becomes one."""
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return text


def load(name: str, **inputs: Any) -> Any:
    """The blueprint, with each !input replaced by the given value or its default."""
    text = (BLUEPRINTS / name).read_text()
    declared = yaml.safe_load(text.replace("!input ", ""))["blueprint"]["input"]
    assert set(re.findall(r"!input (\w+)", text)) == set(declared) >= set(inputs)

    values = {key: inputs[key] if key in inputs else about["default"]
              for key, about in declared.items()}
    loader = yaml.SafeLoader(text)
    loader.add_constructor("!input", lambda _, node: values[node.value])
    return loader.get_single_data()


def publication(blueprint: Any, device: Any, state: str, **attributes: Any) -> tuple[str, str]:
    """The topic and the payload that a blueprint publishes, for an announced device."""
    known = {"identifiers": {("mqtt", name) for name in device["identifiers"]}}
    scope = {**blueprint["variables"], "states": lambda entity: state,
             "state_attr": lambda entity, name: attributes.get(name),
             "device_attr": lambda device, name: known[name]}
    *steps, last = blueprint["actions"]
    for step in steps:
        scope |= {key: native(render(value, **scope)) for key, value in step["variables"].items()}
    assert last["action"] == "mqtt.publish"
    return render(last["data"]["topic"], **scope), render(last["data"]["payload"], **scope)
