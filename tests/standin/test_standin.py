"""The stand-in shows each mistake that the pin tests rely on it to show."""

import ctypes
import errno
import os
import shutil
import struct
import time

import pytest

from support.board import HIGH, LOW

# From linux/gpio.h, version 1.
GET_LINES, GET_VALUES, SET_VALUES, SET_CONFIG = 0xC16CB403, 0xC040B408, 0xC040B409, 0xC054B40A
INPUT, OUTPUT, OPEN_DRAIN, PULL_UP = 1, 2, 8, 32
CLK, DIO, STB = 1, 2, 3
STEP = 1e-5


class Request:
    def __init__(self, library, flags, *offsets):
        self.library = library
        self.fd = library.open(b"/dev/gpiochip0", os.O_RDWR)
        reply = self.call(GET_LINES, bytes(
            (ctypes.c_uint32 * 65)(*offsets, *[0] * (64 - len(offsets)), flags))
            + b"\1" * 64 + struct.pack("32sIi", b"test", len(offsets), 0), then_close=True)
        self.fd = struct.unpack("i", reply[-4:])[0]

    def call(self, command, argument, then_close=False):
        buffer = ctypes.create_string_buffer(argument, len(argument))
        failed = self.library.ioctl(self.fd, ctypes.c_ulong(command), buffer) < 0
        error = ctypes.get_errno()
        if then_close:
            self.library.close(self.fd)
        if failed:
            raise OSError(error, os.strerror(error))
        return buffer.raw

    def set(self, *values, then_wait=STEP):
        self.call(SET_VALUES, bytes(values).ljust(64, b"\0"))
        time.sleep(then_wait)

    def get(self):
        return self.call(GET_VALUES, bytes(64))[0]

    def configure(self, flags):
        self.call(SET_CONFIG, struct.pack("I64s16x", flags, b"\1"))


@pytest.fixture
def request_lines(gpio, tmp_path, monkeypatch):
    # A copy, because a library is loaded only once and each test has a board of its own.
    monkeypatch.setenv("GPIO_STANDIN", str(gpio.root))
    copy = shutil.copy(gpio.env["LD_PRELOAD"], tmp_path)
    library = ctypes.CDLL(copy, os.RTLD_DEEPBIND, use_errno=True)
    return lambda flags, *offsets: Request(library, flags, *offsets)


def send(clk, dio, byte, rise=STEP):
    for bit in range(8):
        clk.set(0)
        dio.set(byte >> bit & 1, then_wait=rise)
        clk.set(1)


def receive(clk, dio, bits, rise=STEP):
    value = 0
    for bit in range(bits):
        clk.set(0, then_wait=rise)
        clk.set(1)
        value |= dio.get() << bit
    return value


def test_the_kernels_refusals(gpio, request_lines):
    def error(action, *args):
        with pytest.raises(OSError) as caught:
            action(*args)
        return caught.value.errno

    line = request_lines(INPUT, 5)
    assert error(request_lines, OUTPUT, 4, 5) == errno.EBUSY
    assert error(request_lines, INPUT | OPEN_DRAIN, 4) == errno.EINVAL
    assert error(request_lines, OUTPUT, 64) == errno.EINVAL
    assert error(line.set, 1) == errno.EPERM
    gpio.fail_calls(1)
    assert error(line.get) == errno.EIO
    assert line.get() == 0
    assert request_lines(INPUT | PULL_UP, 4).get() == 1


@pytest.mark.parametrize("reverse, order", [(False, [CLK, DIO]), (True, [DIO, CLK])])
def test_the_lines_of_one_call_move_in_turn(gpio, request_lines, reverse, order):
    gpio.board.last_line_first = reverse
    request_lines(OUTPUT, CLK, DIO).set(0, 0)
    assert [edge.line for edge in gpio.log.read() if edge.level == LOW] == order


@pytest.mark.parametrize("read_back", [False, True])
def test_buffered_writes_shrink_pulses_unless_read_back(gpio, request_lines, read_back):
    gpio.board.chips[0].write_delay_ns = 20_000_000
    line = request_lines(OUTPUT, CLK)
    line.get()
    for pulse in range(20):
        time.sleep(0.001)
        line.set(pulse % 2)
        if read_back:
            line.get()
    times = [edge.time for edge in gpio.log.read()]
    assert (min(b - a for a, b in zip(times, times[1:])) >= 1_000_000) == read_back


def test_calls_are_counted_and_charged(gpio, request_lines):
    line = request_lines(OUTPUT, CLK)
    gpio.board.call_ns = 5_000_000
    began = time.monotonic_ns()
    line.set(0)
    line.set(1)
    line.get()
    assert time.monotonic_ns() - began >= 15_000_000
    assert (gpio.board.sets, gpio.board.gets, gpio.board.other_calls) == (2, 1, 1)


@pytest.mark.parametrize("lets_go", [False, True])
def test_key_read_on_a_tied_wire(gpio, request_lines, lets_go):
    panel = gpio.attach("tm1623c", clk=CLK, dio=DIO, stb=STB)
    panel.set_keys(b"\x21\x08")
    clk, dio, stb = (request_lines(OUTPUT, line) for line in (CLK, DIO, STB))
    time.sleep(STEP)
    stb.set(0)
    send(clk, dio, 0x42)
    dio.configure(INPUT | PULL_UP if lets_go else OUTPUT)
    keys = receive(clk, dio, 16)
    if lets_go:
        assert keys == 0x0821
    else:
        assert "drives high while the chip pulls low" in panel.take_faults()[0]


@pytest.mark.parametrize("connected", [False, True])
def test_tm1637_acknowledges_and_sends_its_key(gpio, request_lines, connected):
    gpio.line(DIO).resistor = HIGH
    panel = gpio.attach("tm1637", clk=CLK, dio=DIO)
    panel.set_keys(b"\xf5")
    panel.device.connected = connected
    clk, dio = request_lines(OUTPUT, CLK), request_lines(OUTPUT | OPEN_DRAIN, DIO)
    gpio.line(DIO).rise_ns = 100_000
    time.sleep(STEP)
    dio.set(0)
    send(clk, dio, 0x42, rise=2e-4)
    clk.set(0)
    dio.set(1)
    assert receive(clk, dio, 1, rise=2e-4) == (0 if connected else 1)
    assert receive(clk, dio, 8, rise=2e-4) == (0xF5 if connected else 0xFF)
    assert str(panel.model.frame) == "42"


def test_a_released_line_rises_slowly_and_a_driven_one_at_once(gpio, request_lines):
    gpio.line(DIO).rise_ns = 4_000_000_000
    dio = request_lines(OUTPUT | OPEN_DRAIN | PULL_UP, DIO)
    assert (dio.get(), list(gpio.log.read())) == (0, [])
    dio.configure(OUTPUT)
    assert (dio.get(), [edge.level for edge in gpio.log.read()]) == (1, [HIGH])
