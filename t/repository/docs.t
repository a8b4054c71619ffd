#!/usr/bin/env python3
"""Runs the commands and the examples that the README and docs/ show, and checks their links.

In a `console` block, a line that starts with "$ " is a command, and the lines under it are what it
prints, with "..." for anything. A block whose first line is a comment with only a file's name is
saved under that name. Each page has a folder of its own, with examples/ in it and mlcc on the PATH.

Any other code is quoted from the sources, or is OCaml that must type-check. The commands of an `sh`
block, and those in the text, build mlcc or run its tests, so they are only rehearsed.
"""
from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import sys
import textwrap
from functools import cache
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (BUILD, MLCC, ROOT, WORK, Result, Skip, check, contains, equal, finish, printed_by,
                 save, save_script)

BLOCK = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"(?:[(/]\*|#) ([\w.]+\.\w+|Makefile)(?: \*[)/])?\n")
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
QUOTED = re.compile(r"`([^`\n]*)`")
LINK = re.compile(r"\]\((?!\w+:)([^)#\s]*)(?:#([\w-]+))?\)")
STARTS_COMMAND = re.compile(r"(\w+=\S+ )*(\./bootstrap|(make|mlcc|(t|bench|\.ci)/\S+) )")

# A command that holds one of these words is skipped unless the probe succeeds.
PROBES = {"-package": "ocamlfind query re", "dune": "command -v dune && ocamlfind query ppxlib",
          "--cc=emcc": 'command -v emcc && test -f "$(mlcc --where)/wasm/libgc.a"',
          "-lz": "echo '#include <zlib.h>' | cc -E -",
          **{f"{option}{triple}-gcc": f"command -v {triple}-gcc && command -v {runner}"
                                      f" && test -f /usr/lib/{triple.replace('i686', 'i386')}/libgc.a"
             for triple, runner in (("aarch64-linux-gnu", "qemu-aarch64"), ("i686-linux-gnu", "env"),
                                    ("arm-linux-gnueabihf", "qemu-arm")) for option in ("", "--cc=")},
          **{tool: f"command -v {tool}" for tool in ("pdflatex", "ocamllex", "ocamlyacc")}}

# What a rehearsal runs in place of the tools that would change this machine or this build.
STAND_INS = {
    "sudo": '"$@"', "apt-get": "", "dpkg": "",
    "make": f'''for word; do
        case $word in -* | *=* | build | */build) continue ;; esac
        grep -Eq "^([^#:]* )?$word( [^=]*)?:" {shlex.quote(str(BUILD))}/Makefile || exit
    done'''}


def shell(command: str, work: Path, tools: Path = BUILD) -> Result:
    environment = {**os.environ, "PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    return subprocess.run(command, shell=True, cwd=work, env=environment, check=False, timeout=300,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", errors="replace")


def trimmed(text: str) -> str:
    return re.sub(r"[ \t]+$", "", text, flags=re.MULTILINE).strip()


def shows(command: str, shown: str, work: Path, tools: Path = BUILD) -> None:
    """A command that shows nothing must succeed."""
    run = shell(command, work, tools)
    pattern = ".*".join(map(re.escape, re.split(r"\s*\.\.\.\s*", trimmed(shown))))
    assert re.fullmatch(pattern, trimmed(run.stdout), re.DOTALL) and (shown or run.returncode == 0), \
        f"exit {run.returncode}, and it printed:\n{run.stdout[:2000]}"


def session_holds(block: str, work: Path) -> None:
    if any(shell(PROBES[word], work).returncode for word in block.split() if word in PROBES):
        raise Skip("a tool is absent")
    for command, shown in COMMAND.findall(block):
        try:
            shows(command, shown.strip("\n"), work)
        except AssertionError as failure:
            raise AssertionError(f"$ {command}\n{failure}") from None


@cache
def stage() -> Path:
    """A checkout that is built already, with the real bootstrap and stand-ins for what it calls."""
    for tool, body in STAND_INS.items():
        save_script(f"stage/tools/{tool}", body)
    save_script("stage/configure", "")
    save("stage/build/Makefile", "")
    (WORK / "stage/build/mlcc").symlink_to(MLCC)
    (WORK / "stage/examples").symlink_to(ROOT / "examples")
    shutil.copy(ROOT / "bootstrap", WORK / "stage")
    return WORK / "stage"


def rehearses(command: str) -> None:
    program, *words = (word for word in shlex.split(command, comments=True)
                       if not re.match(r"[A-Z_]+=", word))
    for word in (program, *words):
        assert not word.startswith(("t/", "bench/", "examples/", ".ci/")) or (ROOT / word).exists(), word
    if program in ("./bootstrap", "make"):
        equal(shell(command, stage(), stage() / "tools").returncode, 0)
        return
    known = printed_by(MLCC, "--help")
    words = words[:words.index("--wrap") + 1] if "--wrap" in words else words
    if program != "mlcc":
        assert os.access(ROOT / program, os.X_OK), f"{program} cannot be run"
        files = [ROOT / program, *(ROOT / program).parent.glob("*.ml")]
        known += "".join(file.read_text(encoding="utf-8") for file in files)
    contains(known, *(word.split("=")[0] for word in words if word.startswith("-")))


@cache
def sources() -> str:
    folders = ("backend", "cps", "driver", "frontend", "runtime", "semantics", "support", "toplevel")
    return " ".join(word for folder in folders for file in (ROOT / folder).rglob("*")
                    if file.suffix in (".c", ".h", ".def", ".ml")
                    for word in file.read_text(encoding="utf-8").split())


def is_sound(language: str, code: str) -> None:
    if " ".join(code.split()) not in sources():
        assert language == "ocaml", "this is not in the sources, and no command uses it"
        printed_by(MLCC, "--check", save("example.ml", code))


def anchors(page: Path) -> list[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def links_hold(page: Path, prose: str) -> None:
    for file, anchor in LINK.findall(QUOTED.sub("", prose)):
        target = page.parent / file if file else page
        assert target.exists() and (not anchor or anchor in anchors(target)), f"{file}#{anchor}"


def check_block(page: Path, language: str, body: str, work: Path) -> None:
    name = f"{page.name}: {body.splitlines()[0].replace('#', '')}"
    if language == "console":
        check(name, session_holds, body, work)
    elif language == "sh":
        for line in body.splitlines():
            check(f"{page.name}: {line.split('#')[0].strip()}", rehearses, line)
    elif named := FILE_NAME.match(body):
        (work / named[1]).write_text(body, encoding="utf-8")
    elif language:
        check(name, is_sound, language, body)


def check_page(page: Path) -> None:
    text = page.read_text(encoding="utf-8")
    prose = BLOCK.sub("", text)
    check(f"{page.name}: links", links_hold, page, prose)
    work = WORK / "pages" / page.resolve().relative_to(ROOT).with_suffix("")
    shutil.copytree(ROOT / "examples", work / "examples", copy_function=shutil.copyfile)
    (work / "build").symlink_to(BUILD)
    for language, body in BLOCK.findall(text):
        check_block(page, language, textwrap.dedent(body), work)
    for command in filter(STARTS_COMMAND.match, dict.fromkeys(QUOTED.findall(prose))):
        check(f"{page.name}: {command}", rehearses, command)


README = ROOT / "README.md"
check("the README names every page", contains, README.read_text(encoding="utf-8"),
      *(f"docs/{page.name}" for page in ROOT.glob("docs/*.md")))
for path in sys.argv[1:] or [README, *sorted(ROOT.glob("docs/**/*.md"))]:
    check_page(Path(path))
finish()
