#!/usr/bin/env python3
"""What -i prints is an interface of the file, for mlcc and for OCaml."""
from __future__ import annotations

import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, ROOT, WORK, check, finish, printed_by, prints, read, save, says

AREAS = ("modules", "objects", "conformance/modules", "conformance/objects", "conformance/advanced")
UNDER_OCAML = ["ocamlc", "-w", "-a", "-c", "unit.mli", "unit.ml"]


def signature(source: str) -> list[str]:
    """The command that prints it."""
    for file in WORK.glob("unit.*"):
        file.unlink()
    return [MLCC, "-w", "-i", save("unit.ml", f"{source}\n")]


def write_interface(source: str) -> None:
    save("unit.mli", printed_by(*signature(source)))


def is_accepted(source: str) -> None:
    write_interface(source)
    printed_by(*UNDER_OCAML)


for area in AREAS:
    for program in sorted((ROOT / "t/programs" / area).glob("*.ml")):
        name = f"{area}/{program.name}"
        check(f"{name} has a signature", write_interface, read(program))
        check(f"{name} matches it", printed_by, MLCC, "-w", "--check", "unit.ml")
        check(f"{name} matches it under OCaml", printed_by, *UNDER_OCAML, needs="ocamlc")

for line in read(HERE / "signatures/accepted.txt").splitlines():
    check(line, is_accepted, line, needs="ocamlc")

check("a signature of the library is printed by its name",
      prints, "module S : Set.S with type elt = Int.t and type t = Set.Make(Int).t",
      *signature("module S = Set.Make (Int)"))

check("a hidden type gets another name", prints, """\
type t = A
val a : t
module M : sig
  type t'1 := t
  type t = B
  val b : t'1
end""", *signature("type t = A let a = A module M = struct type t = B let b = a end"))

check("an open object type is named after its class", prints, """\
module M : sig
  class type c = object
    method m : int
  end
end
val f : (#M.c as 'a) -> 'a""",
      *signature("module M = struct class type c = object method m : int end end let f (x : #M.c) = x"))

check("parameters that are one are constrained to be", prints, """\
class ['b, 'b_2] c : 'b -> object
  constraint 'b_2 = 'b
  method m : 'b
end""", *signature("class ['a, 'b] c (x : 'a) = object method m : 'b = x end"))

check("a parameter that mentions self binds the variables of its methods", says, 0, "method see",
      *signature("class ['o] c (o : 'o) = object (self) method see x : unit = x#draw "
                 "method tell : unit = o#hear self end"))

check("self is named where it occurs", prints, """\
class c : int -> object ('a)
  val mutable x : int
  method copy : 'a
  method private get : int
end
val o : c""", *signature("class c (n : int) = object val mutable x = n method private get = x "
                         "method copy = {< >} end let o = (new c 1)#copy"))

finish()
