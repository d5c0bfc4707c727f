"""The memory shared with the GPIO stand-in. tests/standin/board.h explains each field."""

import struct
from ctypes import Structure, c_char, c_int32, c_uint32, c_uint64
from typing import Any

MAX_CHIPS, LINES_PER_CHIP, MAX_DEVICES = 8, 64, 32
LOW, HIGH, FLOATING = range(3)
BUS_STROBE, BUS_ACKNOWLEDGED = range(2)
EDGE_SLOW, EDGE_CONTENTION = 1, 2
EDGE = struct.Struct("=QIHBB")  # time, serial, line, level, flags


def _fields(*groups: tuple[Any, str]) -> list[tuple[str, Any]]:
    return [(name, kind) for kind, names in groups for name in names.split()]


class Line(Structure):
    _fields_ = _fields(
        (c_char * 32, "name consumer"),
        (c_uint64, "flags high_at"),
        (c_int32, "owner"),
        (c_uint32, "level stuck drive pulled_low resistor bias"),
        (c_uint32, "listeners rise_ns stall_after stalled padding"),
    )


class Gpiochip(Structure):
    _fields_ = _fields(
        (c_char * 32, "label"),
        (c_uint32, "num_lines open_errno call_errno failing_calls write_delay_ns"),
        (c_uint32, "bias_errno ignores_bias"),
    )


class Device(Structure):
    _fields_ = _fields(
        (c_uint32, "bus clk din dout stb connected"),
        (c_uint64, "keys noise"),
        (c_uint32, "scans selected clocks command"),
        (c_uint64, "answer"),
        (c_uint32, "answers_late ends_ack_early"),
    )


class Board(Structure):
    _fields_ = _fields(
        (c_uint32, "size log_length logged sets gets other_calls"),
        (c_uint32, "last_line_first call_ns turn_ns hiccup_every hiccup_ns"),
        (Gpiochip * MAX_CHIPS, "chips"),
        (Line * (MAX_CHIPS * LINES_PER_CHIP), "lines"),
        (Device * MAX_DEVICES, "devices"),
    )
