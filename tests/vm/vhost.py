"""A vhost-user back end: QEMU hands it the guest's memory, and it answers a virtio-gpio queue.

The messages are those of QEMU's docs/interop/vhost-user.rst. The rings are virtio's split ones.
"""

import mmap
import os
import select
import socket
import struct
import threading
from collections import defaultdict
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path
from typing import Protocol

HEADER = struct.Struct("<III")  # Message, flags, size.
REGION = struct.Struct("<QQQQ")  # Address in the guest, size, address in QEMU, offset in the file.
DESCRIPTOR = struct.Struct("<QIHH")  # Address, size, flags, next.
REPLY_FLAGS = 0x5
FEATURES = 1 << 32 | 1 << 30  # Virtio 1, and protocol features.
PROTOCOL_FEATURES = 1 << 9  # The device has a config space.
REQUEST_QUEUE = 0


class Message(IntEnum):
    GET_FEATURES = 1
    SET_MEM_TABLE = 5
    SET_VRING_NUM = 8
    SET_VRING_ADDR = 9
    SET_VRING_BASE = 10
    GET_VRING_BASE = 11
    SET_VRING_KICK = 12
    SET_VRING_CALL = 13
    GET_PROTOCOL_FEATURES = 15
    GET_CONFIG = 24


class Device(Protocol):
    config: bytes

    def answer(self, request: bytes) -> bytes: ...


@dataclass
class Queue:
    size: int = 0
    done: int = 0
    descriptors: int = 0
    used: int = 0
    available: int = 0
    kick: int | None = None
    call: int | None = None


class Backend:
    """Serves one QEMU, from a thread that ends when that QEMU does."""

    def __init__(self, path: Path, device: Device) -> None:
        self._device = device
        self._queues: defaultdict[int, Queue] = defaultdict(Queue)
        self._in_guest: dict[int, memoryview] = {}
        self._in_qemu: dict[int, memoryview] = {}
        self._listener = socket.create_server(str(path), family=socket.AF_UNIX)
        threading.Thread(target=self._serve, daemon=True).start()

    def _serve(self) -> None:
        queue = self._queues[REQUEST_QUEUE]
        with self._listener, self._listener.accept()[0] as qemu:
            while True:
                kicks = [] if queue.kick is None else [queue.kick]
                if qemu.fileno() not in select.select([qemu.fileno(), *kicks], [], [])[0]:
                    os.read(kicks[0], 8)
                    self._answer_requests(queue)
                    continue
                header, fds, _, _ = socket.recv_fds(qemu, HEADER.size, 8)
                if not header:
                    return
                message, _, size = HEADER.unpack(header)
                body = qemu.recv(size, socket.MSG_WAITALL) if size else b""
                if reply := self._obey(message, body, fds):
                    qemu.sendall(HEADER.pack(message, REPLY_FLAGS, len(reply)) + reply)

    def _obey(self, message: int, body: bytes, fds: list[int]) -> bytes | None:
        """The messages left out here need neither an action nor a reply."""
        index, number = struct.unpack_from("<II", body.ljust(8, b"\0"))
        match message:
            case Message.GET_FEATURES:
                return struct.pack("<Q", FEATURES)
            case Message.GET_PROTOCOL_FEATURES:
                return struct.pack("<Q", PROTOCOL_FEATURES)
            case Message.GET_CONFIG:
                return body[:12] + self._device.config
            case Message.SET_MEM_TABLE:
                self._map_memory(body[8:], fds)
            case Message.SET_VRING_NUM:
                self._queues[index].size = number
            case Message.SET_VRING_BASE:
                self._queues[index].done = number
            case Message.SET_VRING_ADDR:
                queue = self._queues[index]
                queue.descriptors, queue.used, queue.available = struct.unpack_from("<3Q", body, 8)
            case Message.SET_VRING_KICK if fds:
                self._queues[index].kick = fds[0]
            case Message.SET_VRING_CALL if fds:
                self._queues[index].call = fds[0]
            case Message.GET_VRING_BASE:
                self._queues[index].kick = None
                return struct.pack("<II", index, self._queues[index].done)
        return None

    def _map_memory(self, table: bytes, fds: list[int]) -> None:
        self._in_guest, self._in_qemu = {}, {}
        for fd, (in_guest, size, in_qemu, offset) in zip(fds, REGION.iter_unpack(table)):
            memory = memoryview(mmap.mmap(fd, offset + size))[offset:]
            self._in_guest[in_guest] = self._in_qemu[in_qemu] = memory
            os.close(fd)

    def _answer_requests(self, queue: Queue) -> None:
        descriptors = _find(self._in_qemu, queue.descriptors, DESCRIPTOR.size * queue.size)
        # Each ring starts with 16 bits of flags and a 16-bit count. Typed views keep the count's
        # loads and stores whole, since the guest runs meanwhile.
        available = _find(self._in_qemu, queue.available, 4 + 2 * queue.size).cast("H")
        used = _find(self._in_qemu, queue.used, 4 + 8 * queue.size)

        while queue.done != available[1]:
            slot = queue.done % queue.size
            head = available[2 + slot]
            address, size, _, second = DESCRIPTOR.unpack_from(descriptors, DESCRIPTOR.size * head)
            answer = self._device.answer(bytes(_find(self._in_guest, address, size)))
            address = DESCRIPTOR.unpack_from(descriptors, DESCRIPTOR.size * second)[0]
            _find(self._in_guest, address, len(answer))[:] = answer
            struct.pack_into("<II", used, 4 + 8 * slot, head, len(answer))
            used.cast("H")[1] = queue.done = (queue.done + 1) % 0x10000

        assert queue.call is not None
        os.write(queue.call, struct.pack("=Q", 1))


def _find(regions: dict[int, memoryview], address: int, size: int) -> memoryview:
    start = max(start for start in regions if start <= address)
    return regions[start][address - start:address - start + size]
