#!/usr/bin/env python3
"""--ocaml chooses the version. Each program in a version's folder prints the NAME.expected beside it."""
from __future__ import annotations

import re
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, ROOT, Skip, bring, check, contains, equal, fails, finish, has_ocaml_4_13,
                 is_empty, ocaml_5_3, printed_by, prints, read, run_on, save, says, test)


def runs(program: Path, *way: str) -> None:
    bring(program)
    prints(read(program.with_suffix(".expected")), MLCC, "-w", f"--ocaml={program.parent.name}", *way,
           program.name)


def runs_under_ocaml(program: Path) -> None:
    peer = ocaml_5_3()
    if peer is None:
        raise Skip("no OCaml 5.3")
    printed_by(*peer.prefix, "ocamlopt", "-w", "-a", "-I", "+unix", "-I", "+threads", "unix.cmxa",
               "threads.cmxa", program.name, "-o", "peer")
    prints(read(program.with_suffix(".expected")), "./peer")


for source in sorted(HERE.glob("5.*/*.ml")):
    name = f"{source.parent.name}/{source.stem}"
    check(f"{name}, interpreted", runs, source, "--interp")
    check(f"{name}, compiled", runs, source, "--check-passes", "-O0", "--run")
    if source.parent.name == "5.3":
        check(f"{name}, under OCaml", runs_under_ocaml, source)


def is_judged(version: str, program: str, wanted: str) -> None:
    """`wanted` is a piece of the messages, or "ok" if there must be no error."""
    flags = [] if version == "none" else [f"--ocaml={version}"]
    if wanted == "ok":
        printed_by(MLCC, *flags, "--interp", save("case.ml", program))
    else:
        fails(1, wanted, MLCC, *flags, "--interp", save("case.ml", program))


for line in read(HERE / "verdicts.tsv").splitlines():
    if line and not line.startswith("#"):
        fields = line.split("\t")
        check(f"{fields[0]}: {fields[1]}".replace("#", " "), is_judged, *fields)


@test
def a_version_that_is_not_there_is_refused() -> None:
    says(2, "--ocaml takes one of 4.13, 5.3", MLCC, "--ocaml=5.1", save("empty.ml", ""))


@test
def a_project_may_use_the_names_of_units_that_ocaml_lacks() -> None:
    for unit in ("stream", "pervasives", "genlex", "control"):
        save(f"own/{unit}.ml", "let mine = 1")
    main = save("own/main.ml", "print_int (Stream.mine + Pervasives.mine + Genlex.mine + Control.mine)")
    prints("4", MLCC, "--ocaml=5.3", "--interp", main)


@test
def a_stub_sees_the_version() -> None:
    stub = save("stub.c", """#include <caml/alloc.h>
#include <caml/version.h>
#if OCAML_VERSION != OCAML_VERSION_MAJOR * 10000 + OCAML_VERSION_MINOR * 100 + OCAML_VERSION_PATCHLEVEL
#error "the parts differ from the whole"
#endif
value version(value unit) { return caml_copy_string(OCAML_VERSION_STRING); }
""")
    main = save("stubbed.ml", 'external version : unit -> string = "version" ;; print_string (version ())')
    prints("5.3.0", MLCC, "--ocaml=5.3", "-O0", "--run", main, stub)
    prints("4.13.1", MLCC, "-O0", "--run", main, stub)


@test
def the_types_of_5_4_are_printed_as_they_are_read() -> None:
    program = save("printed.ml", """type t = { mutable n : int [@atomic] } and u = C of (x:int * int)
let f (~x, y) ~l:(a, ~b) = (~sum:(x + y + a + b), ~more:[ (~x, y) ])
let g r : _ iarray = [| [%atomic.loc r.n] |]""")
    printed = printed_by(MLCC, "--ocaml=5.4", "-i", program)
    contains(" ".join(printed.split()), "int [@atomic];", "C of (x:int * int)", "int atomic_loc iarray",
             "(x:int * int) -> l:(int * b:int) -> sum:int * more:(x:int * int) list")
    save("printed.mli", printed)
    printed_by(MLCC, "--ocaml=5.4", "--check", program)


@test
def the_toplevel_shows_the_values_of_5_4() -> None:
    answers = printed_by(MLCC, "--ocaml=5.4", "--repl", stdin="~x:(-1), 2;; ([| 1 |] : int iarray);;")
    equal(answers, "- : x:int * int = (~x:(-1), 2)\n- : int iarray = [|1|]\n")


def library_compiles(version: str, absent: set[str]) -> None:
    units = {path.stem[0].upper() + path.stem[1:] for path in (ROOT / "runtime/stdlib").glob("*.mli")}
    uses = "".join(f"module _ = struct include {unit} end\n" for unit in sorted(units - absent))
    is_empty(run_on(uses, MLCC, "-w", f"--ocaml={version}", "--emit=core").stderr)


REMOVED = {"Genlex", "Pervasives", "Stream", "ThreadUnix"}
check("every module of 5.3 compiles", library_compiles, "5.3", REMOVED | {"Iarray", "Pair", "Pqueue", "Repr"})
check("every module of 5.4 compiles", library_compiles, "5.4", REMOVED)


def values(*compiler: str, unit: str) -> set[str]:
    printed = printed_by(*compiler, "-i", save("probe.ml", f"include {unit}"))
    return set(re.findall(r"\b(?:val|external) (\( \S+ \)|\S+) :", printed))


@test
def what_5_0_removed_is_gone() -> None:
    """Each value that OCaml 4.13 has at the top of a unit, and 5.3 lacks."""
    peer = ocaml_5_3()
    if peer is None or not has_ocaml_4_13():
        raise Skip("not both OCaml 4.13 and 5.3")
    units = "Stdlib Array Bytes Char Filename Format Gc Int32 Int64 Lazy Nativeint Obj Scanf String"
    gone = [f"{unit}.{name}" for unit in units.split()
            for name in values("ocamlc", unit=unit) - values(*peer.prefix, "ocamlc", unit=unit)]
    assert "String.lowercase" in gone
    equal([path for path in gone
           if "unbound value" not in run_on(f"let _ = {path}", MLCC, "--ocaml=5.3", "--check").stderr], [])


finish()
