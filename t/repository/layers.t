#!/usr/bin/env python3
"""The folders include one another only as the table in docs/contributing.md says, and none is crowded."""
from __future__ import annotations

import os
import re
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import ROOT, check, equal, finish

MANUAL = (ROOT / "docs/contributing.md").read_text(encoding="utf-8")
TABLE = MANUAL.split("\n## Folders\n")[1].split("\n## ")[0]
ALLOWED = {folder: re.findall(r"`(\S+)`", cell)
           for folder, cell in re.findall(r"^\| `(\S+/)` \|(.*)\|$", TABLE, re.MULTILINE)}
MOST_IN_A_FOLDER = 20
INCLUDE = re.compile(r'^\s*#\s*include "(\w+/[^"]*)"', re.MULTILINE)


def folder_of(path: str) -> str | None:
    return max((folder for folder in ALLOWED if path.startswith(folder)), key=len, default=None)


def covers(entry: str, header: str) -> bool:
    if entry.endswith("/*"):
        return header.rpartition("/")[0] == entry[:-2]
    return header.startswith(entry) if entry.endswith("/") else header == entry


def may_include(folder: str, header: str) -> bool:
    shared = [] if folder.startswith("runtime/") else ["support/"]
    return any(covers(entry, header) for entry in (folder, *shared, *ALLOWED[folder]))


def sources_under(folder: str) -> list[str]:
    return [str(file.relative_to(ROOT)) for file in (ROOT / folder).rglob("*")
            if file.suffix in (".c", ".h", ".y", ".l", ".def")]


def keeps_to_its_row(folder: str) -> None:
    files = sources_under(folder)
    assert files, "the folder has no sources"
    equal([f"{file} includes {header}" for file in files if folder_of(file) == folder
           for header in INCLUDE.findall((ROOT / file).read_text(encoding="utf-8"))
           if folder_of(header) and not may_include(folder, header)], [])


def every_source_has_a_row() -> None:
    tops = {folder.split("/")[0] for folder in ALLOWED}
    equal([file for top in sorted(tops) for file in sources_under(top) if not folder_of(file)], [])


def is_code(file: Path) -> bool:
    """A C file or a script."""
    if file.suffix or not file.is_file():
        return file.suffix in (".c", ".t", ".py", ".sh")
    with file.open("rb") as content:
        return content.read(2) == b"#!"


def no_folder_is_crowded() -> None:
    """The build folders are not sources."""
    counts = {}
    for folder, inside, files in os.walk(ROOT):
        if Path(folder) == ROOT:
            inside[:] = [name for name in inside if not name.startswith(("build", ".git", "autom4te"))]
        counts[os.path.relpath(folder, ROOT)] = sum(is_code(Path(folder, file)) for file in files)
    equal({folder: count for folder, count in counts.items() if count > MOST_IN_A_FOLDER}, {})


check("every source is in a layer", every_source_has_a_row)
check(f"no folder has more than {MOST_IN_A_FOLDER} C files or scripts", no_folder_is_crowded)
for row in ALLOWED:
    check(row, keeps_to_its_row, row)
finish()
