"""Someone at `tm16ctl identify`, who knows only the questions and what the panel shows."""

import json
import os
import re
import select
import socket
import subprocess
import threading
from pathlib import Path
from typing import Any

from .build import SANITIZER_REPORT, TM16CTL, environment
from .daemon import Daemon
from .panel import Panel
from .salvage import Salvaged, Spot
from .waiting import TIMEOUT

GLYPHS = {"1": "b c", "2": "a b d e g", "3": "a b c d g", "4": "b c f g", "5": "a c d f g",
          "6": "a c d e f g", "7": "a b c", "8": "a b c d e f g", "9": "a b c d f g",
          "0": "a b c d e f"}
GLYPHS_OF_14 = {"N": "b c e f h l", "Z": "a d k n", "T": "a j m", "4": "b c f g1 g2"}


class Relay:
    """Passes requests on to the daemon, to learn which pattern is on its way to the chip."""

    def __init__(self, daemon: Daemon) -> None:
        self.path = daemon.directory / "relay.sock"
        self.pattern: Any = None
        self._target = str(daemon.socket_path)
        self._listener = socket.socket(socket.AF_UNIX)
        self._listener.bind(str(self.path))
        self._listener.listen()
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()

    def _serve(self) -> None:
        while True:
            try:
                client, _ = self._listener.accept()
            except OSError:
                return
            with client, socket.socket(socket.AF_UNIX) as server:
                server.connect(self._target)
                self._forward(client, server)

    def _forward(self, client: socket.socket, server: socket.socket) -> None:
        try:
            while data := (source := select.select([client, server], [], [])[0][0]).recv(65536):
                if source is client and json.loads(data)["op"] == "ram":
                    self.pattern = json.loads(data)
                (server if source is client else client).sendall(data)
        except ConnectionError:
            pass

    def close(self) -> None:
        self._listener.shutdown(socket.SHUT_RDWR)
        self._thread.join()
        self._listener.close()
        self.path.unlink()


class Person:
    def __init__(self, daemon: Daemon, chip: Panel, panel: Salvaged, folder: Path,
                 *options: Any) -> None:
        self.chip, self.panel = chip, panel
        self.transcript = ""
        self.answers = 0
        self.question: str | None = None
        self.keys_left = list(panel.keys)
        self.relay = Relay(daemon)
        self.process = subprocess.Popen(
            [TM16CTL, "--socket", self.relay.path, "identify", *options], cwd=folder, bufsize=0,
            env=environment(), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT)
        self.read()

    def __enter__(self) -> "Person":
        return self

    def __exit__(self, *exception: object) -> None:
        with self.process:
            self.process.kill()
        self.relay.close()
        print(self.transcript)
        assert not SANITIZER_REPORT.search(self.transcript)

    def read(self) -> str:
        """Read up to the next prompt, or to the end, where there is no question."""
        assert self.process.stdout
        data = b""
        while not data.endswith(b"\n> "):
            assert select.select([self.process.stdout], [], [], TIMEOUT)[0], data
            if not (more := os.read(self.process.stdout.fileno(), 65536)):
                break
            data += more
        text = data.decode()
        self.transcript += text
        self.question = text.rpartition("\n\n")[2] if text.endswith("\n> ") else None
        return text

    def type(self, answer: str) -> str:
        assert self.process.stdin and self.question
        self.answers += 1
        self.transcript += answer
        self.process.stdin.write(answer.encode() + b"\n")
        return self.read()

    def answer_until(self, words: str) -> None:
        while words not in str(self.question):
            self.type(self.truth())

    def finish(self) -> None:
        while self.question:
            assert self.answers < 400
            self.type(self.truth())
        assert self.process.wait(TIMEOUT) == 0

    def lit(self) -> set[Spot]:
        """The LEDs that shine, once the chip has the pattern that was sent before the prompt."""
        sent = self.relay.pattern
        seen: list[set[Spot]] = []

        def arrived(model: Any) -> bool:
            seen.append(model.lit)
            return bool(model.on and list(model.ram) == sent["bytes"]
                        and model.grids == sent["grids"])

        self.chip.wait(arrived)
        return seen[-1] & self.panel.spots

    def press(self, scan: bytes) -> None:
        for keys in scan, self.chip.model.sheet.idle_keys:
            self.chip.set_keys(keys)
            self.chip.wait_for_scans(4)

    def lights(self, lit: set[Spot]) -> str:
        """What shines beside the digits' bars, in the words that the question offers."""
        panel = self.panel
        names = [name for name, spot in panel.leds.items() if spot in lit]
        names += [f"{n}p" for n, digit in enumerate(panel.look(lit), 1) if "p" in digit]
        dots = [name for name, spot in zip(("upper", "lower"), panel.colon) if spot in lit]
        if len(dots) < len(panel.colon):
            names += dots
        elif dots and "two sides" in str(self.question):
            names.append(f"{panel.colon_after}:{panel.colon_after + 1}")
        elif dots:
            names.append("colon")
        return " ".join(names) or "-"

    def truth(self) -> str:
        question, panel, lit = str(self.question), self.panel, self.lit()
        digits = panel.look(lit)
        bars = [digit - {"p"} for digit in digits]

        def numbers(flags: list[Any]) -> str:
            return " ".join(str(n) for n, flag in enumerate(flags, 1) if flag) or "-"

        # The same complaint twice was no slip of the eye.
        if "Which" in question and self.transcript.count("the wiring is irregular") > 1:
            return "other"
        if "Which lights" in question or "Which of these" in question:
            return self.lights(lit)
        if "How many digits are lit" in question:
            return str(sum(map(bool, bars)))
        if "Which digits are lit" in question:
            return numbers(bars)
        if "their dot lit" in question:
            return numbers(["p" in digit for digit in digits])
        if "Which segments" in question:
            if any(bar != bars[0] for bar in bars) or \
                    panel.fourteen and "have diagonals, as" not in self.transcript:
                return "other"
            return "".join(sorted(set().union(*digits))) or "-"
        if "diagonals" in question:
            return "y" if panel.fourteen else "n"
        if "anything lit" in question:
            return "y" if lit else "n"
        if "What is lit" in question:
            names = [f"{n}{name}" for n, digit in enumerate(digits, 1) for name in digit]
            names += [name for name, spot in panel.leds.items() if spot in lit]
            return "colon" if lit & set(panel.colon) else "".join(names) or "-"
        if "left of the colon" in question:
            return str(panel.colon_after)
        if match := re.search(r'panel show "(.*)"', question):
            glyphs = GLYPHS_OF_14 if panel.fourteen else GLYPHS
            wanted = [set(glyphs[glyph].split()) | ({"p"} if dot else set())
                      for glyph, dot in re.findall(r"(\w)(\.?)", match[1])]
            place = len(re.findall(r"\w", match[1].rpartition(":")[0]))
            colon_fits = place == (panel.colon_after if lit & set(panel.colon) else 0)
            return "y" if digits == wanted and colon_fits else "n"
        if "anew" in question:
            return "y"
        if "Press a key" in question:
            if not self.keys_left:
                return "-"
            self.press(panel.keys[self.keys_left[0]])
            return self.keys_left.pop(0)
        assert "which name" in question, question
        return "found"
