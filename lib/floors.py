#!/usr/bin/env python3
"""Fail the build if a source includes what it may not: floors.py STAMP DEPFILE ROOT FLOOR...

Each FLOOR names the folders of ROOT that lie on it, with commas between them, from the lowest up.
The files in ROOT itself are the top floor.
"""
import graphlib
import re
import sys
from pathlib import Path

SOURCES_MAX = 20
INCLUDE = re.compile(r'^\s*#\s*include\s*["<](.+?)[">]', re.MULTILINE)


def find_faults(root: Path, floors: list[str], files: list[Path]) -> list[str]:
    heights = {folder: height for height, floor in enumerate(floors) for folder in floor.split(",")}
    heights["."] = len(floors)
    faults = []
    uses: dict[Path, set[Path]] = {}

    for file in files:
        folder = str(file.parent)
        if folder not in heights:
            faults.append(f"{file}: its folder is on no floor")
            continue

        for name in INCLUDE.findall((root / file).read_text(encoding="utf-8")):
            header = Path(name)
            other = str(header.parent)
            if ".." in header.parts or (header not in files and file.parent / header in files):
                faults.append(f"{file}: write {name} with its folder, as seen from {root.name}/")
            elif header not in files or other not in heights:
                continue
            elif other != folder and heights[other] >= heights[folder]:
                faults.append(f"{file} includes {name}, which is not on a floor below it")
            elif header.stem.endswith("private"):
                if other != folder:
                    faults.append(f"{file} includes {name}, which is for {other}/ alone")
            elif header.stem != file.stem or other != folder:
                uses.setdefault(file.with_suffix(""), set()).add(header.with_suffix(""))

    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        faults.append("these use each other in a circle: " + " ".join(map(str, error.args[1])))

    return faults + [
        f"{folder}/ has more than {SOURCES_MAX} sources" for folder in heights
        if sum(file.suffix == ".c" and str(file.parent) == folder for file in files) > SOURCES_MAX]


def main(stamp: str, depfile: str, directory: str, *floors: str) -> None:
    root = Path(directory)
    files = sorted(path.relative_to(root) for path in root.rglob("*.[ch]"))
    faults = find_faults(root, list(floors), files)
    if faults:
        sys.exit("\n".join(f"{root.name}: {fault}" for fault in faults))

    watched = " ".join(str(root / file).replace(" ", "\\ ") for file in files)
    Path(depfile).write_text(f"{stamp}: {watched}\n")
    Path(stamp).touch()


if __name__ == "__main__":
    main(*sys.argv[1:])
