"""Replacements of the state file in a simulated day."""

from support import BUILD, run

from .rig import table


def measure() -> None:
    table("Writes a day", "Load", "Replacements of the state file",
          "Longest until a one-off is saved")
    result = run(BUILD / "tests/bench/writes")
    assert result.returncode == 0, result.stderr
    print(result.stdout, end="", flush=True)
