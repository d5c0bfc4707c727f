"""The manual names all that the programs offer."""

import re

from support import SOURCE, TM16CTL, check_config, run
from support.datasheets import DATASHEETS
from support.sim import sim

DOCS = SOURCE / "docs"


def test_every_config_key_is_in_the_manual_and_the_man_page():
    code = "".join(path.read_text() for folder in ["lib", "daemon"]
                   for path in (SOURCE / folder).rglob("*.c"))
    keys = set(re.findall(r'(?:tm16_settings_(?:get\w*|next)|config_get_\w+)'
                          r'\((?:[^",()]+,\s*){1,2}"([a-z_.]+)"', code))
    assert {"chip", "token_file", "key."} <= keys
    assert [key for key in keys if f"`{key}" not in (DOCS / "configuration.md").read_text()] == []
    assert [key for key in keys if f"*{key}" not in (DOCS / "man/tm16d.conf.5.scd").read_text()] \
        == []


def test_every_chip_has_a_datasheet_and_is_in_the_manual():
    error = check_config("[display a]\nchip = none").stderr
    chips = error.partition("the chips are ")[2].strip().split(", ")
    assert set(chips) == set(DATASHEETS), "lib/chip/chip.c and tests/support/datasheets.py differ"
    missing = [chip for chip in chips if f"| `{chip}` |" not in (DOCS / "wiring.md").read_text()]
    assert not missing, f"Add a row to the table of chips in docs/wiring.md for {missing}"


def test_every_command_is_in_the_man_page():
    commands = re.findall(r"^  ([a-z]+) ", run(TM16CTL, "--help").stdout, re.MULTILINE)
    page = (DOCS / "man/tm16ctl.1.scd").read_text()
    assert "text" in commands and [name for name in commands if f"*{name}*" not in page] == []


def test_every_operation_and_argument_is_in_the_manual(start):
    d = start(sim())
    manual = "".join(path.read_text() for path in DOCS.glob("*.md"))
    names = set(d.call("none")["error"]["message"].partition(" are ")[2].split(", "))
    for operation in list(names):
        message = d.call(operation, none=1)["error"]["message"]
        names |= set(message.partition(" takes ")[2].split(", "))
    assert "overflow" in names and [name for name in names if f"`{name}`" not in manual] == []
