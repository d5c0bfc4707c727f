#!/usr/bin/env python3
"""Turn files into a C table: embed.py OUTPUT DEPFILE SYMBOL PATH...

A directory stands for the .ini files in it.
"""
import sys
from pathlib import Path


def entry(path: Path) -> str:
    data = path.read_bytes()
    values = ",".join(str(byte) for byte in data + b"\0")
    return f'{{ "{path.name}", (const char *)(const unsigned char[]){{ {values} }}, {len(data)} }},'


def files_of(path: Path) -> list[Path]:
    return sorted(path.glob("[!.]*.ini")) if path.is_dir() else [path]


def main(output: str, depfile: str, symbol: str, *paths: str) -> None:
    files = [file for path in paths for file in files_of(Path(path))]
    lines = [
        '#include "base/embedded.h"',
        f"const struct embedded_file {symbol}[] = {{",
        *(entry(file) for file in files),
        "{ 0 } };",
    ]
    Path(output).write_text("\n".join(lines) + "\n")

    # A directory's time changes when a file comes or goes, so the build notices that too.
    watched = " ".join(str(path).replace(" ", "\\ ") for path in [*paths, *files])
    Path(depfile).write_text(f"{output}: {watched}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
