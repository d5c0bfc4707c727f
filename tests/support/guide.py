"""Reads the manual's pages and wiring drawings, and runs the pages' commands."""

import re
import shlex
from pathlib import Path
from xml.etree import ElementTree

from .build import SOURCE, TM16CTL, run
from .daemon import Daemon

GUIDE = (SOURCE / "docs/getting-started.md").read_text()
# The first rows of a Raspberry Pi's header, as its `pinout` command prints them.
HEADER = dict(enumerate([
    "3.3 V", "5 V", "GPIO2", "5 V", "GPIO3", "GND", "GPIO4", "GPIO14", "GND", "GPIO15",
    "GPIO17", "GPIO18", "GPIO27", "GND", "GPIO22", "GPIO23", "3.3 V", "GPIO24"], start=1))

Point = tuple[int, int]
Pin = tuple[str, str]  # A part, and the label of one of its pins.


def section(title: str) -> str:
    """The guide's text from this heading to the next."""
    return re.split(r"^##+ ", GUIDE.split(f"# {title}\n")[1], flags=re.MULTILINE)[0]


def blocks(text: str, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def first_table(text: str) -> list[dict[str, str]]:
    lines = re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE)[0].splitlines()
    names, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
    return [dict(zip(names, row, strict=True)) for row in rows]


def run_on_board(daemon: Daemon, script: str) -> None:
    """Run commands as they are written, but on this daemon. The system is left alone."""
    done = run("sh", "-ec", f"""
        sudo() {{ case $1 in tm16ctl) "$@" ;; *) return 1 ;; esac; }}
        tm16ctl() {{ {shlex.join([str(TM16CTL), "-s", str(daemon.socket_path)])} "$@"; }}
        curl() {{
            command curl --disable --fail --noproxy "*" \\
                --connect-to localhost:8016:127.0.0.1:{daemon.port} "$@"
        }}
        {script}""")
    assert done.returncode == 0, done.stderr


class Drawing:
    """What a reader sees: labelled pins, and wires that end on them."""

    def __init__(self, path: Path) -> None:
        root = ElementTree.parse(path).getroot()
        self.pins: dict[Point, Pin] = {}
        self.names: dict[Pin, str] = {}  # The second label of a pin that has one.
        for part in root.findall("{*}g[@id]"):
            for group in part:
                x, y = map(int, re.findall(r"\d+", group.attrib["transform"]))
                label, *names = (text.text or "" for text in group.findall("{*}text"))
                self.pins[x, y] = pin = part.attrib["id"], label
                self.names.update({pin: name for name in names})
        self.wires = [_points(wire.attrib["d"]) for wire in root.findall("{*}path[@class='wire']")]

    def nets(self) -> set[frozenset[Pin]]:
        """The sets of pins that are joined, by a wire's end or by its running over them."""
        nets: list[set[Point]] = []
        for wire in self.wires:
            assert wire[0] in self.pins and wire[-1] in self.pins, f"{wire} has a loose end"
            touching = [net for net in nets if net & set(wire)]
            nets = [net for net in nets if net not in touching] + [set(wire).union(*touching)]
        return {frozenset(self.pins[point] for point in net & self.pins.keys()) for net in nets}


def _points(path: str) -> list[Point]:
    """Every point on a path of horizontal and vertical lines."""
    match = re.fullmatch(r"M(\d+) (\d+)((?:[HV]\d+)+)", path)
    assert match, path
    points = [(int(match[1]), int(match[2]))]
    for direction, number in re.findall(r"([HV])(\d+)", match[3]):
        x, y = points[-1]
        start, end = x if direction == "H" else y, int(number)
        step = 1 if end > start else -1
        points += [(at, y) if direction == "H" else (x, at)
                   for at in range(start + step, end + step, step)]
    return points
