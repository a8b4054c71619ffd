#!/usr/bin/env python3
"""The syntax trees of preprocessors, against those of OCaml's own parser."""
from __future__ import annotations

import re
import sys
from functools import cache
from pathlib import Path

sys.dont_write_bytecode = True
from tap import MLCC, ROOT, WORK, Skip, contains, equal, finish, printed_by, require, run, save, test

TOOL = str(Path(MLCC).parent / "t/unit/parsetree")
PLACE = re.compile(r'^place in file "(.*)", line (\d+), characters (-?\d+)-(-?\d+)\n', re.MULTILINE)


@cache
def oracle() -> str:
    """Builds t/parsetree/oracle.ml against the installed OCaml's parser."""
    require("ocamlc")
    if not printed_by("ocamlc", "-version").startswith("4.13."):
        raise Skip("OCaml is not 4.13")
    if not Path(printed_by("ocamlc", "-where").strip(), "compiler-libs/ocamlcommon.cma").exists():
        raise Skip("no compiler-libs")
    save("oracle.ml", (ROOT / "t/parsetree/oracle.ml").read_text(encoding="utf-8"))
    printed_by("ocamlc", "-I", "+compiler-libs", "ocamlcommon.cma", "oracle.ml", "-o", "oracle")
    return str(WORK / "oracle")


def trees_of(*files: str) -> list[tuple[str, str]]:
    """Each file that OCaml can parse, with its tree."""
    return [tuple(line.split("\t")) for line in printed_by(oracle(), "parse", *files).splitlines()]


@cache
def own_programs() -> list[tuple[str, str]]:
    patterns = ("t/syntax/*.ml", "t/parsetree/*.ml*", "runtime/stdlib/[a-h]*.ml*", "examples/*.ml",
                "t/programs/objects/*.ml", "t/programs/modules/*.ml")
    pairs = trees_of(*(str(file) for pattern in patterns for file in sorted(ROOT.glob(pattern))))
    assert len(pairs) > 50, "OCaml parsed too few files"
    return pairs


def text_at(place: tuple[str, ...]) -> bytes:
    return Path(place[0]).read_bytes().split(b"\n")[int(place[1]) - 1][int(place[2]):]


@test
def text_and_tree_give_the_same_items_and_places() -> None:
    # The parser gives a wider or narrower span to the parts of these annotations.
    annotation = re.compile(rb"\(module|\(val|:|(mutable )?\w+ ?:")
    for file, tree in own_programs():
        ours, theirs = printed_by(TOOL, "print", file), printed_by(TOOL, "print", tree)
        equal((file, PLACE.sub("", theirs)), (file, PLACE.sub("", ours)))
        equal([pair for pair in zip(PLACE.findall(ours), PLACE.findall(theirs))
               if pair[0][:3] != pair[1][:3] and not annotation.match(text_at(pair[0]))], [])


def refusal(name: str, content: bytes) -> str:
    result = run(TOOL, "print", save(name, content))
    equal(result.returncode, 1)
    return result.stderr


def small_tree() -> bytes:
    return (WORK / trees_of(save("small.ml", "let f x = [x; 1]\n"))[0][1]).read_bytes()


@test
def a_tree_of_another_version_is_refused() -> None:
    contains(refusal("a.ml", b"Caml1999M035"), "a.ml is for a newer OCaml than 4.13")
    contains(refusal("a.ml", b"Caml1999M028"), "a.ml is for an older OCaml than 4.13")


@test
def a_tree_of_the_other_kind_is_refused() -> None:
    contains(refusal("a.mli", b"Caml1999M030"), "a.mli is not that of an interface")


@test
def a_truncated_tree_is_refused() -> None:
    contains(refusal("a.ml", small_tree()[:-1]), "the syntax tree of a.ml is damaged")


@test
def no_changed_byte_crashes_the_reader() -> None:
    printed_by(TOOL, "damage", save("a.ml", small_tree()))


def generated(name: str) -> str:
    printed_by(oracle(), "generate", name, f"{name}.tree.ml")
    return f"{name}.tree.ml"


@test
def long_runs_are_flat() -> None:
    printed = printed_by(TOOL, "print", generated("long"))
    equal([printed.count(head) for head in ("(list", "(block", "(or")], [1, 1, 1])


@test
def odd_trees_get_clear_errors() -> None:
    for name, message in (("deep", "nested deeper than the limit"), ("cyclic", "is cyclic"),
                          ("single", "a preprocessor has made a tuple of less than two parts")):
        contains(refusal("a.ml", (WORK / generated(name)).read_bytes()), message)


@test
def an_error_shows_the_original_line_if_it_is_there() -> None:
    tree = (WORK / generated("single")).read_bytes()
    contains(refusal("a.ml", tree), "original.ml:2:10: error", "is not available")
    save("original.ml", "\n(* é *) (one)\n")
    contains(refusal("a.ml", tree), "original.ml:2:9: error", "| (* é *) (one)\n", " ^^^^^\n")


finish()
