"""In the guide, each drawing, pin table and config agree with each other and with a Pi."""

import re

import pytest

from support import SOURCE
from support.guide import GUIDE, HEADER, Drawing, blocks, first_table, section

SHIFTED = "TM1623C with a level shifter"
TITLES = re.findall(r"^### (.*)", GUIDE, re.MULTILINE)
each_display = pytest.mark.parametrize("title", TITLES)


def drawing_of(title):
    return Drawing(SOURCE / "docs" / re.search(r'src="(.*?)"', section(title))[1])


@each_display
def test_the_table_has_the_pis_pins_and_the_configs_lines(title):
    rows = first_table(section(title))
    assert [row["Pi name"] for row in rows] == [HEADER[int(row["Pi pin"])] for row in rows]
    lines = re.findall(r"^(\w+) = (GPIO\d+)$", blocks(section(title), "ini")[0], re.MULTILINE)
    assert dict(lines) == {row["Display"].lower(): row["Pi name"] for row in rows
                           if row["Pi name"].startswith("GPIO")}


@each_display
def test_the_drawing_has_the_pis_header(title):
    drawing = drawing_of(title)
    places = {int(label): place for place, (part, label) in drawing.pins.items() if part == "pi"}
    assert sorted(places, key=lambda number: places[number][::-1]) == list(HEADER)
    assert all(places[number][0] == places[2 - number % 2][0] for number in places)
    assert all(name == HEADER[int(label)]
               for (part, label), name in drawing.names.items() if part == "pi")


@each_display
def test_the_drawing_has_the_tables_wires_and_no_others(title):
    nets = []
    for row in first_table(section(title)):
        pi, display = {("pi", row["Pi pin"])}, {("display", row["Display"])} - {("display", "")}
        shifter = [("shifter", pin) for pin in row.get("Shifter", "").split(", ") if pin]
        if row["Pi name"] == "5 V" or not shifter:
            nets += [pi | set(shifter) | display]
        else:
            nets += [pi | {shifter[0]}, display | {shifter[-1]}]
    assert drawing_of(title).nets() == {frozenset(net) for net in nets if len(net) > 1}


@each_display
def test_5_volts_cannot_reach_a_gpio_pin(title):
    rows = first_table(section(title))
    supplies = {(row["Pi name"], row.get("Shifter"), row["Display"]) for row in rows
                if not row["Pi name"].startswith("GPIO")}
    if title != SHIFTED:
        assert supplies == {("3.3 V", None, "VCC"), ("GND", None, "GND")}
        return
    assert supplies == {("3.3 V", "LV", ""), ("5 V", "HV", "VDD"), ("GND", "GND", "GND")}
    assert [row["Shifter"] for row in rows if row["Pi name"].startswith("GPIO")] == \
        [f"LV{channel}, HV{channel}" for channel in range(1, 5)]


def test_the_tm1623c_has_its_datasheets_pin_numbers():
    sheet = {"DOUT": "2", "DIN": "3", "CLK": "4", "STB": "5", "VDD": "9, 25", "GND": "26, 29, 32"}
    rows = first_table(section(SHIFTED))
    assert {row["Display"]: row["Chip pins"] for row in rows if row["Display"]} == sheet
    assert {label: number for (part, label), number in drawing_of(SHIFTED).names.items()
            if part == "display"} == {label: pins.split(",")[0] for label, pins in sheet.items()}
