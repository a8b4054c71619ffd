#!/usr/bin/env python3
"""The test programs, fed phrase by phrase to mlcc's toplevel and to OCaml's, get the same answers.

White space does not count. With arguments, it compares those programs and allows no difference.
"""
from __future__ import annotations

import re
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, ROOT, check, finish, has_ocaml_4_13, read, run, skip_all

PROGRAMS = ROOT / "t/programs"
SAMPLE = ["users", "types", "objects", "conformance/core", "conformance/modules", "conformance/objects",
          "conformance/advanced"]
LEFT_OUT = {"tail_calls.ml": "it runs for seconds", "todo_file.ml": "it prints a random name"}

# How many phrases of a program get another answer, for reasons that docs/toplevel.md lists.
KNOWN = {
    "extensible.ml": 1,  # `type exn += E` is shown as an exception
    "include_open.ml": 1,  # `open struct ... end` has no answer
    "matrix_algebra.ml": 1,  # the library's externals
    "dijkstra.ml": 1, "poly_variants.ml": 1, "open_recursion.ml": 1,  # an abbreviation is written out
    "polymorphism.ml": 1, "gadt_equation_on_open_object.ml": 1,  # `as` stands elsewhere
    "widgets.ml": 2,  # a variable has another name
}

MARK = "<end of the phrase>"
STARTS_ITEM = re.compile(r"(let|type|module|exception|class|open|include|external)\b")
AWAITS_MORE = re.compile(r"(\bin|\bstruct|\bsig|\bthen|\belse|=|->|\(|[^;];)\s*$")
STARTS_DECLARATION = re.compile(r"(?=\b(?:val|external|type|module|exception|end)\b)")


def phrases_of(program: str) -> list[str]:
    """An item that starts in the first column starts a phrase."""
    phrases = [""]
    for line in program.splitlines(keepends=True):
        last = phrases[-1]
        if STARTS_ITEM.match(line) and last.count("(*") <= last.count("*)") and not AWAITS_MORE.search(last):
            phrases.append("")
        ended = line.rstrip().endswith(";;") and not line.startswith(" ") or line.strip() == ";;"
        phrases[-1] += line.rstrip()[:-2] + "\n" if ended else line
        if ended:
            phrases.append("")
    return [phrase.rstrip().removesuffix(";;") for phrase in phrases if phrase.strip()]


def answers(phrases: list[str], *toplevel: str) -> list[str]:
    text = "".join(f'{phrase};;\nlet () = Stdlib.print_string "{MARK}";;\n' for phrase in phrases)
    return run(*toplevel, stdin=text).stdout.split(MARK)


def essence(answer: str) -> str:
    return "".join(answer.split())


def are_alike(phrase: str, ours: str, theirs: str) -> bool:
    """OCaml prints its errors among its answers. mlcc's library has its items in an order of its own."""
    if re.match(r"\s*Lines? .*\bError: ", theirs, re.DOTALL):
        return not ours.strip()
    if re.search(r"\binclude\b", phrase):
        ours, theirs = ("".join(sorted(map(essence, STARTS_DECLARATION.split(text)))) for text in (ours, theirs))
    return essence(ours) == essence(theirs)


def agrees(program: Path, allowed: int) -> None:
    phrases = phrases_of(read(program))
    ours = answers(phrases, MLCC, "--repl", "--ocaml=4.13", "-w")
    theirs = answers(phrases, "ocaml", "-noinit", "-noprompt", "-no-version", "-w", "-a", "str.cma")
    differences = [f"{phrase[:200]}\nmlcc:  {one}\nOCaml: {other}"
                   for phrase, one, other in zip(phrases, ours, theirs) if not are_alike(phrase, one, other)]
    assert len(differences) <= allowed, "\n".join(differences)
    assert len(ours) == len(theirs), f"{len(ours)} answers, and {len(theirs)} from OCaml"


if not has_ocaml_4_13():
    skip_all("no OCaml 4.13")
for name in sys.argv[1:]:
    check(name, agrees, Path(name).resolve(), 0)
for folder in [] if sys.argv[1:] else SAMPLE:
    for path in sorted((PROGRAMS / folder).glob("*.ml")):
        if path.name not in LEFT_OUT:
            check(f"{folder}/{path.name}", agrees, path, KNOWN.get(path.name, 0))
finish()
