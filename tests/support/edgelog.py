"""Reading the stand-in's log of edges."""

import mmap
import time
from ctypes import sizeof
from typing import Iterator, NamedTuple

from .board import EDGE, EDGE_CONTENTION, EDGE_SLOW, Board

# An edge is logged a moment after its time is taken, longer if its thread is preempted.
LOGGING_LAG_NS = 100_000_000


class Edge(NamedTuple):
    time: int
    line: int
    level: int
    contention: bool = False


class EdgeLog:
    def __init__(self, memory: mmap.mmap, board: Board) -> None:
        self._memory = memory
        self._board = board
        self._next = 0
        self._rising: dict[int, int] = {}  # When each slowly rising line gets there.

    def read(self) -> Iterator[Edge]:
        """The edges since the last read, as a chip's inputs would see them."""
        board = self._board
        settled = time.monotonic_ns() - LOGGING_LAG_NS
        while self._next < board.logged:
            offset = sizeof(Board) + self._next % board.log_length * EDGE.size
            # The serial is stored last, so the rest is whole only in a read that follows it.
            if EDGE.unpack_from(self._memory, offset)[1] <= self._next:
                return
            when, _, line, level, flags = EDGE.unpack_from(self._memory, offset)
            assert board.logged - self._next <= board.log_length, "the edge log overflowed"
            self._next += 1
            if self._rising:
                yield from self._risen(when)
                self._rising.pop(line, None)
            if flags & EDGE_SLOW:
                self._rising[line] = when + board.lines[line].rise_ns
            else:
                yield Edge(when, line, level, bool(flags & EDGE_CONTENTION))
        yield from self._risen(settled)

    def _risen(self, until: int) -> Iterator[Edge]:
        for when, line in sorted((when, line) for line, when in self._rising.items()):
            if when <= until:
                del self._rising[line]
                yield Edge(when, line, 1)
