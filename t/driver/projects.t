#!/usr/bin/env python3
"""Projects of many files: how units are found, checked against their interfaces, and ordered."""
from __future__ import annotations

import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, WORK, check, finish, printed_by, prints, save, says

RUN = [MLCC, "-w", "--interp"]


class Project:
    """A folder of its own, in which its files are written and its commands run."""

    def __init__(self, folder: str) -> None:
        self.folder = folder

    def file(self, name: str, text: str) -> None:
        save(f"{self.folder}/{name}", f"{text}\n")

    def check(self, name: str, *how: object) -> None:
        check(name, *how, folder=self.folder)


project = Project("found")
project.file("main.ml", "let () = print_string (Left.word ^ Right.word)")
project.file("left.ml", 'let () = print_string "l " let word = Shared.word')
project.file("Right.ml", 'let () = print_string "r " let word = Shared.word ^ "!"')
project.file("lib/shared.ml", 'let () = print_string "s " let word = Beside.word')
project.file("lib/beside.ml", 'let word = "w"')
project.file("unrelated.ml", "not OCaml at all (")
project.check("units are found, and run once, before their users", prints, "s l r ww!", *RUN, "-I", "lib",
              "main.ml")
project.check("without -I a module is unbound", says, 1, "left.ml:1:39: error: unbound module Shared", *RUN,
              "main.ml")
(WORK / "found/elsewhere").mkdir()
check("the source may be in another folder",
      printed_by, MLCC, "--check", "-I", "../lib", "../main.ml", folder="found/elsewhere")
project.file("typo.ml", "let x = Letf.word")
project.check("a misspelt unit gets a hint", says, 1, "did you mean Left?", *RUN, "typo.ml")

project = Project("order")
project.file("a.ml", 'let () = print_string "a"')
project.file("b.ml", 'let () = print_string "b" let x = 1')
project.file("c.ml", 'let () = print_string "c"; ignore B.x')
project.file("opens.ml", 'open A let () = print_string "o"')
project.check("the command line gives the order", prints, "ba", *RUN, "b.ml", "a.ml")
project.check("unless a unit needs a later one", prints, "bca", *RUN, "c.ml", "a.ml", "b.ml")
project.check("a unit that is only opened runs too", prints, "ao", *RUN, "opens.ml")
project.check("a file may be named twice", prints, "a", *RUN, "a.ml", "./a.ml")

project = Project("interfaces")
project.file("counter.mli", "type t val zero : t val show : t -> string")
project.file("counter.ml", "type t = int let hidden = 1 let show = string_of_int let zero = 0")
project.file("main.ml", "let () = print_string Counter.(show zero)")
project.file("hidden.ml", "let x = Counter.hidden")
project.file("leak.ml", "let x = Counter.zero + 1")
project.check("an interface is found with its unit", prints, "0", *RUN, "main.ml")
project.check("or is named", prints, "0", *RUN, "counter.mli", "counter.ml", "main.ml")
project.check("it hides values", says, 1, "unbound value Counter.hidden", *RUN, "counter.ml", "hidden.ml")
project.check("and types", says, 1, "has type Counter.t", *RUN, "leak.ml")
project.file("wrong.mli", "val f : int -> int")
project.file("wrong.ml", 'let a = 1\nlet f x = x ^ ""')
project.check("a mismatch is an error of the whole file", says, 1,
              "wrong.ml:1:1: error: this file does not match", *RUN, "wrong.ml")
project.check("which shows the item", says, 1, "wrong.ml:2:5: note: provided: val f : string -> string",
              *RUN, "wrong.ml")
project.check("and the interface", says, 1, "wrong.mli:1:5: note: required: val f : int -> int", *RUN,
              "wrong.ml")
project.file("weak.ml", "let r = ref []")
project.check("a weak variable needs an interface", says, 1, "cannot be generalised", *RUN, "weak.ml")
project.check("but -i shows it", prints, "val r : '_weak1 list ref", MLCC, "-i", "weak.ml")
project.file("weak.mli", "val r : int list ref")
project.check("an interface settles it", printed_by, *RUN, "weak.ml")

project = Project("no-implementation")
project.file("shapes.mli", "type t = Dot | Line of int val origin : t")
project.file("types.ml", "let () = match Shapes.Line 3 with Line n -> print_int n | Dot -> ()")
project.file("values.ml", "let x = Shapes.origin")
project.check("an interface alone provides types", prints, "3", *RUN, "types.ml")
project.check("its values can be checked", printed_by, MLCC, "--check", "values.ml")
project.check("but not linked", says, 1, "values.ml:1:9: error: the module Shapes has the interface", *RUN,
              "values.ml")

project = Project("cycles")
project.file("a.ml", "let x = B.x")
project.file("b.ml", "let x = C.x")
project.file("c.ml", "let x : int = A.x")
project.check("a cycle is reported with its path", says, 1, "form a cycle: A -> B -> C -> A", *RUN, "a.ml")
project.check("and with each step", says, 1, "b.ml:1:9: note: B uses C here", *RUN, "a.ml")
for unit in "abc":
    project.file(f"{unit}.mli", "val x : int")
project.check("interfaces do not hide it", says, 1, "form a cycle: C -> A -> B -> C", *RUN, "a.ml")
project.check("nor does --check", says, 1, "form a cycle", MLCC, "--check", "a.ml")
project.file("first.ml", 'let f (x : Second.t) = print_string "f"')
project.file("second.mli", "type t = T")
project.file("second.ml", "type t = T let () = First.f T")
project.check("a cycle through types alone is none", prints, "f", *RUN, "second.ml")
project.file("self.ml", "let x = 1 let y = Self.x")
project.check("a unit cannot name itself", says, 1, "unbound module Self", *RUN, "self.ml")

project = Project("library-names")
project.file("list.ml", "include List let length _ = 99")
project.file("early.ml", "let n = List.length [ 1 ]")
project.file("main.ml",
             'let () = Printf.printf "%d %d %d" Early.n (List.length []) (Stdlib.List.length [])')
project.check("a named unit hides the library from later ones", prints, "1 99 0", *RUN, "early.ml",
              "list.ml", "main.ml")
project.file("main.mli", "")
project.check("it is the place of each file that counts", prints, "1 99 0", *RUN, "main.mli", "early.ml",
              "list.ml", "main.ml")
project.check("a file that is not named hides nothing", prints, "1 0 0", *RUN, "main.ml")
project.file("option.mli", "val first : int option -> int")
project.file("option.ml", "let first = Option.get")
project.file("first.ml", "let () = print_int (Option.first (Some 4))")
project.check("a unit with an interface sees its namesake in the library", prints, "4", *RUN, "option.mli",
              "option.ml", "first.ml")
project.file("queue.ml", "let mine = 1")
project.file("wants.ml", "let x = Queue.mine")
project.check("which an error points out", says, 1, "name queue.ml on the command line", *RUN, "wants.ml")
project.file("stdlib.ml", 'let () = print_string "mine"')
project.check("a program may be called stdlib.ml", prints, "mine", *RUN, "stdlib.ml")

# OCaml 4.13 lets the substituted names escape, and refuses the addition.
project = Project("substitution")
project.file("main.ml",
             "module type By_type = sig type t := int include sig type u = t val x : u end type u end\n"
             "module type By_module = sig module I := Int include sig type u = I.t val x : u end type u end\n"
             "module A : By_type = struct type u let x = 1 end\n"
             "module B : By_module = struct type u let x = 2 end\n"
             "let () = print_int (A.x + B.x)")
project.check("a shadowed abbreviation may expand to a substituted name", prints, "3", *RUN, "main.ml")

project = Project("file-names")
for odd in ("my-program.ml", "01.ml", "two words.ml", "a.b.ml", ".ml", "été.ml"):
    project.file(odd, 'exception E let () = print_string "ok"')
    project.check(f"a program called {odd}", prints, "ok", *RUN, f"./{odd}")
project.file("one/same.ml", "")
project.file("two/same.ml", "")
project.check("two files for one module",
              says, 1, "both define the module Same", *RUN, "one/same.ml", "two/same.ml")

finish()
