"""Labels tell readings apart."""

import itertools

import pytest

from support import wait_for
from support.sim import sim, wait_for_model, wait_for_state

CPU = [0x39, 0x73, 0x3E]


@pytest.mark.parametrize("op, args, shown", [
    ("number", {"value": 45.7, "unit": "°C"}, [0, 0x66, 0x7D, 0x63, 0x39]),
    ("number", {"value": 45.7}, [0, 0, 0x66, 0xED, 0x07]),
    ("text", {"text": "HI"}, [0, 0, 0, 0x76, 0x30]),
    ("countdown", {"seconds": 0}, [0, 0x3F, 0xBF, 0x3F, 0x3F]),
])
def test_it_stands_in_front_where_there_is_room(start, op, args, shown):
    d = start(sim("digits = 8", chip="tm1638"))
    assert d.do(op, label="CPU", **args)["segments"] == CPU + shown
    wait_for_model(d, segments=CPU + shown)


def test_else_it_starts_each_turn(start):
    d = start(sim())
    events = d.subscribe(events="state")
    d.do("number", value=45.7, label="CPU", dwell=0.1)
    d.do("text", text="H", screen="other", dwell=0.1)
    for segments in [CPU + [0], [0, 0x66, 0xED, 0x07], [0x76, 0, 0, 0], CPU + [0]]:
        events.next(segments=segments)


def test_new_values_do_not_show_it_again_but_a_new_label_does(start):
    d, count = start(sim()), itertools.count()
    wait_for(lambda: d.do("number", value=next(count) % 9 + 100, label="CPU")["segments"][1] == 6)
    assert d.do("number", value=111, label="CPU")["segments"] == [0, 6, 6, 6]
    assert d.do("number", value=111, label="H")["segments"] == [0x76, 0, 0, 0]


def test_a_scroll_starts_after_it_and_a_long_label_scrolls(start):
    d = start(sim("scroll_pause = 0.1", "scroll_speed = 20"))
    events = d.subscribe(events="state")
    d.do("text", text="HELLO", label="CPU CPU")
    for segments in [CPU + [0], [0] + CPU, [0x76, 0x79, 0x38, 0x38], [0x79, 0x38, 0x38, 0x3F]]:
        events.next(segments=segments)
    d.restart()
    wait_for_state(d, segments=[0] + CPU)
