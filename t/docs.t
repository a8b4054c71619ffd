#!/usr/bin/env python3
"""Runs the commands that the README and docs/ show, and checks their links.

In a `console` block, a line that starts with "$ " is a command, and the lines under it are what it
prints, with "..." for anything. A block whose first line is a comment with only a file's name is
saved under that name. Each page has a folder of its own, with examples/ in it and mlcc on the PATH.
"""
from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("top_builddir", ROOT / "build"))
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"[(/]\* ([\w.]+\.\w+) \*[)/]\n")
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
LINK = re.compile(r"\]\((?!\w+:|#)([^)#\s]+)")

# A command that holds one of these words is skipped unless the probe succeeds.
PROBES = {"-lz": "echo '#include <zlib.h>' | cc -E -", "pdflatex": "command -v pdflatex",
          "ocamllex": "command -v ocamllex", "ocamlyacc": "command -v ocamlyacc"}


def shell(command: str, work: Path) -> subprocess.CompletedProcess:
    environment = {**os.environ, "PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}"}
    return subprocess.run(command, shell=True, cwd=work, env=environment, check=False, timeout=300,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", errors="replace")


def trimmed(text: str) -> str:
    return re.sub(r"[ \t]+$", "", text, flags=re.MULTILINE).strip()


def fault_of(command: str, shown: str, work: Path) -> str:
    """Empty if the command prints what is shown. One that shows nothing must succeed."""
    run = shell(command, work)
    pattern = ".*".join(map(re.escape, re.split(r"\s*\.\.\.\s*", trimmed(shown))))
    if re.fullmatch(pattern, trimmed(run.stdout), re.DOTALL) and (shown.strip() or run.returncode == 0):
        return ""
    return f"exit {run.returncode}, and it printed:\n{run.stdout[:2000]}"


def check_page(page: Path, work: Path) -> Iterator[tuple[str, str]]:
    """Gives the name and the fault of each test."""
    text = page.read_text(encoding="utf-8")
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", text))
    broken = [link for link in LINK.findall(prose) if not (page.parent / link).exists()]
    yield "links", " ".join(broken)
    if page.name == "README.md":
        absent = [other.name for other in ROOT.glob("docs/*.md") if f"docs/{other.name}" not in text]
        yield "names every page", " ".join(absent)
    shutil.copytree(ROOT / "examples", work / "examples", copy_function=shutil.copyfile)
    (work / "build").symlink_to(BUILD)
    for language, body in BLOCK.findall(text):
        if named := FILE_NAME.match(body):
            (work / named[1]).write_text(body, encoding="utf-8")
        for command, shown in COMMAND.findall(body) if language == "console" else []:
            name = command.splitlines()[0]
            if any(shell(PROBES[word], work).returncode for word in command.split() if word in PROBES):
                yield f"{name} # SKIP a tool is absent", ""
                break
            yield name, fault_of(command, shown, work)


def main() -> int:
    pages = [Path(name) for name in sys.argv[1:]] or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    count = failures = 0
    for page in pages:
        with tempfile.TemporaryDirectory() as work:
            for name, fault in check_page(page, Path(work)):
                count += 1
                failures += bool(fault)
                print(f"{'not ok' if fault else 'ok'} {count} - {page.name}: {name}")
                print("".join(f"# {line}\n" for line in fault.splitlines()), end="", flush=True)
    print(f"1..{count}")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
