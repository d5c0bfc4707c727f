#!/usr/bin/env python3
"""Turn files into a C table: embed.py OUTPUT SYMBOL FILE..."""
import sys
from pathlib import Path


def entry(path: Path) -> str:
    data = path.read_bytes()
    values = ",".join(str(byte) for byte in data + b"\0")
    return f'{{ "{path.name}", (const char *)(const unsigned char[]){{ {values} }}, {len(data)} }},'


def main(output: str, symbol: str, *files: str) -> None:
    lines = [
        '#include "base/embedded.h"',
        f"const struct embedded_file {symbol}[] = {{",
        *(entry(Path(name)) for name in files),
        "{ 0 } };",
    ]
    Path(output).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
