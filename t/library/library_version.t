#!/usr/bin/env python3
"""A program is read with the library of OCaml 4.13 if that gives it a meaning, and else with all."""
from __future__ import annotations

import re
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, ROOT, check, finish, is_empty, run_on, save

INTERFACES = {path.stem[0].upper() + path.stem[1:]: path
              for path in sorted((ROOT / "runtime" / "stdlib").glob("*.mli"))
              if path.stem not in ("iarray", "pair", "pqueue", "repr")}  # those are for --ocaml=5.4
LATER_UNITS = {"Control", "Domain", "Dynarray", "Effect", "In_channel", "Multicont", "Out_channel",
               "Type"}
THREAD_UNITS = {"Condition", "Event", "Mutex", "Semaphore", "Thread", "ThreadUnix"}
UNITS_OF_4_13 = [unit for unit in INTERFACES
                 if unit not in LATER_UNITS | THREAD_UNITS and not unit.startswith(("Internal_", "Unix"))]

# With the whole library, this `hash` is the wrong one.
ONLY_4_13 = "let hash = 3 let _ = Int64.(of_int hash)\n"
ONLY_5_3 = "module _ = Hashtbl.MakeSeeded (String)\n"

# What is shown, the program, and a pattern for all that mlcc prints when it interprets it.
CASES = [
    ("a later name hides none of the program's", ONLY_4_13 + "let () = print_int hash", "3"),
    ("even if it would type-check", 'let hash _ = 7 open String let () = print_int (hash "a")', "7"),
    ("nor is it included", "module L = struct let take = 1 include List end ;; print_int L.take", "1"),
    ("nor asked for", "module M : Set.S = struct include Set.Make (Int) let to_list = () end", ""),
    ("a later unit hides no file of the program's", "print_int Type.mine", "5"),
    ("nor ever does Domain", "List.(iter print_int (take 1 [ Domain.mine ]))", "6"),
    ("a program that needs a later name has it", "List.(iter print_int (take 1 [ 1; 2 ]))", "1"),
    ("and then has them all", "let drop = () open List ;; iter print_int (take 1 (drop 1 [ 0; 1 ]))", "1"),
    ("a warning is given once", "let f = function 0 -> () let g = List.take",
     r"(?!.*warning:.*warning:).*warning:.*"),
    ("an error after a clash is found", ONLY_4_13 + "let n = 1. + 1", r"main\.ml:2:9: error.*"),
    ("and one after a later name", "let take = List.take\nlet n = 1. + 1", r"main\.ml:2:9: error.*"),
    ("and one after a changed type", ONLY_5_3 + "let n = 1. + 1", r"main\.ml:2:9: error.*"),
    ("and one that is found last", "let r = ref []\nlet take = List.take", r"main\.ml:1:5: error.*"),
    ("a later name goes with the types of 4.13", "let _ = List.take module _ = Hashtbl.MakeSeeded "
     "(struct include Int let hash _ = hash let seeded_hash = () end)", ""),
]


def interprets(program: str, wanted: str) -> None:
    result = run_on(program, MLCC, "--interp", name="main.ml")
    said = result.stderr + result.stdout
    assert re.fullmatch(wanted, said, re.DOTALL), said or "nothing"


def check_implementations(preamble: str, left_out: set[str]) -> None:
    uses = "".join(f"module _ = struct include {unit} end\n" for unit in INTERFACES
                   if unit not in left_out)
    is_empty(run_on(preamble + uses, MLCC, "-w", "--emit=core").stderr)


def declarations(text: str) -> set[tuple[str, str]]:
    """The values of a signature, at any depth, as a program of 4.13 sees them."""
    text = re.sub(r"\(\*[* ].*?\*\)", "", text, flags=re.DOTALL)
    text = re.sub(r"^( *)module [^\n]*sig\n(?:\1 [^\n]*\n|\n)*\1end\s\[@@(after|since)", "", text, flags=re.M)
    items = re.split(r"^ *(?=(?:val|external|type|module|exception|end)\b)", text, flags=re.M)
    heads = [(re.match(r"(val|external) (\( \S+ \)|\S+)", item), item) for item in items]
    return {("val" if "[@@as_value]" in item else head[1], head[2])
            for head, item in heads if head and not re.search(r"\[@@(after|replacement|since)", item)}


def check_marks() -> None:
    result = run_on("".join(f"module type {unit} = module type of {unit}\n" for unit in UNITS_OF_4_13),
                    "ocamlc", "-w", "-a", "-alert", "-all", "-i")
    complaint = result.stderr
    for unit, printed in zip(UNITS_OF_4_13, re.split(r"^module type ", result.stdout, flags=re.M)[1:]):
        theirs = declarations(re.sub(r"\bsig ", "sig\n", printed).replace(" val ", "\nval "))
        for keyword, name in sorted(declarations(INTERFACES[unit].read_text())):
            if ("external", name) not in theirs and (keyword, name) not in theirs:
                complaint += f"{unit}: OCaml has no {keyword} {name}\n"
    is_empty(complaint)


def check_externals() -> None:
    """Asks each module for its externals as OCaml declares them, and uses them."""
    program = ""
    for unit in UNITS_OF_4_13:
        printed = run_on(f"include {unit}", "ocamlc", "-w", "-a", "-i").stdout
        externals = [item for item in re.split(r"^(?=\S)", printed, flags=re.M)
                     if item.startswith("external") and "add_offset" not in item]
        values = [re.sub(r'(?s)^external(.*?)=\s+".*', r"val\1", item) for item in externals]
        program += (f"module _ = (({unit} : sig open {unit} {''.join(externals)} end)"
                    f" : sig open {unit} {' '.join(values)} end)\n")
    assert "caml_gc_stat" in program
    is_empty(run_on(program, MLCC, "-w", "--interp").stderr)


save("type.ml", "let mine = 5\n")
save("domain.ml", "let mine = 6 + (Domain.self () :> int)\n")
for what, *case in CASES:
    check(what, interprets, *case)
check("the modules of 4.13 compile without what is left out", check_implementations, ONLY_4_13, LATER_UNITS)
check("all modules compile with the types of 5.3", check_implementations, ONLY_5_3, set())
check("whatever OCaml lacks, or has as no external, is marked", check_marks, needs="ocamlc")
check("a signature may ask for each of OCaml's externals", check_externals, needs="ocamlc")
finish()
