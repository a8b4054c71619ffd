#!/usr/bin/env python3
"""Seeded random programs print the same under mlcc as under the installed OCaml.

LIBRARY_SEED and LIBRARY_ROUNDS make other and longer runs.
"""
from __future__ import annotations

import os
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, WORK, bring, check, finish, printed_by, prints, run, same_lines, save,
                 says, succeeded)

RUN = [os.environ.get("LIBRARY_SEED", "1"), os.environ.get("LIBRARY_ROUNDS", "60")]


def all_said_by(*command: str) -> str:
    result = succeeded(run(*command, *RUN))
    return result.stdout + result.stderr


def agrees(*files: str) -> None:
    printed_by("ocamlc", "-w", "-a", "str.cma", *files, "-o", "peer")
    wanted = all_said_by("./peer")
    assert wanted, "OCaml prints nothing"
    same_lines(all_said_by(MLCC, "-w", "--interp", *files, "--"), wanted)
    same_lines(all_said_by(MLCC, "-w", "-O0", "--run", *files, "--"), wanted)


def parsers_agree() -> None:
    printed_by("ocamllex", "-q", "scanner.mll")
    printed_by("ocamlyacc", "grammar.mly")
    agrees("grammar.mli", "grammar.ml", "scanner.ml", "parsers.ml")


bring(*HERE.glob("*.ml*"))
check("the containers and Random", agrees, "containers.ml", needs="ocamlc")
check("Str", agrees, "regexps.ml", needs="ocamlc")
check("hashing, Marshal and Bigarray", agrees, "values.ml", needs="ocamlc")
check("Lexing, Parsing, Stream and Genlex", parsers_agree, needs="ocamlc ocamllex ocamlyacc")
for way in ("--interp", "--run"):
    check(f"the additions, and damaged data, under {way}", prints, "done", MLCC, "-O0", way, "guarantees.ml")

save("randomized.ml", "let () = print_string (string_of_bool (Hashtbl.is_randomized ()))\n")
check("OCAMLRUNPARAM=R makes tables random",
      prints, "true", "env", "OCAMLRUNPARAM=b,R", MLCC, "--interp", "randomized.ml")
check("other settings do not", prints, "false", "env", "OCAMLRUNPARAM=b", MLCC, "--interp", "randomized.ml")

save("last.ml", 'let () = at_exit (fun () -> prerr_string "older "); at_exit (fun () -> raise Exit)\n')
check("an exception from the last actions is reported",
      says, 2, "older Fatal error: exception Stdlib.Exit", MLCC, "--interp", "last.ml")

save("stuck.ml", "open Domain let () = join (spawn (fun () -> Semaphore.Binary.(acquire (make false))))\n")
check("domains that all wait are reported",
      says, 2, "Domain.join: Resource deadlock", MLCC, "--interp", "stuck.ml")


def is_smaller_than_peer() -> None:
    save("line.ml", 'let () = Printf.printf "%d\\n" 1\n')
    printed_by("ocamlopt", "line.ml", "-o", "theirs")
    printed_by(MLCC, "line.ml", "-o", "ours")
    ours, theirs = ((WORK / name).stat().st_size for name in ("ours", "theirs"))
    assert ours < theirs, f"{ours} bytes against {theirs}"


check("a program that prints with Printf is smaller than ocamlopt's", is_smaller_than_peer, needs="ocamlopt")
finish()
