#!/usr/bin/env python3
"""-rectypes. The verdicts and the signatures are those of `ocamlc -rectypes -i`."""
from __future__ import annotations

import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, check, equal, fails, finish, printed_by, save, test

SIGNATURES = {
    "let f x = x x": "val f : ('a -> 'b as 'a) -> 'b",
    "let rec f ~a = f let g = f ~a:1 ~a:2": "val f : a:'b -> 'a as 'a val g : a:int -> 'a as 'a",
    "let f (x : 'a array as 'a) = x.(0).(0)": "val f : ('a array as 'a) -> 'a",
    "type 'a t = A of 'a type u = u t": "type 'a t = A of 'a type u = u t",
    "type t = int -> t type u = int -> int -> u let f (x : t) : u = x":
        "type t = int -> t type u = int -> int -> u val f : t -> u",
    "let f (x : 'a * 'a as 'a) (y : ('b * 'b) * 'b as 'b) = x = y":
        "val f : ('a * 'a as 'a) -> 'a -> bool",
    "type t = [ `A ] * t type u = [ `A | `B ] * u let f x = (x : t :> u)":
        "type t = [ `A ] * t type u = [ `A | `B ] * u val f : t -> u",
    "type ('a, 'b) eq = R : ('c, 'c) eq let f (type a) (R : (a, a list) eq) (x : a) = List.length x":
        "type ('a, 'b) eq = R : ('c, 'c) eq val f : ('a, 'a list) eq -> 'a -> int",
}

ERRORS = {
    "type t = u and u = t": "is cyclic",
    "type 'a id = 'a type t = t id": "is cyclic",
    "type 'a t type u = u t": "is cyclic",
    "type 'a t let f (x : 'a t as 'a) = x": "occurs inside",
    "type 'a t = 'a list t list": "is not regular",
    "type t = int -> t type u = int -> bool -> u let f (x : t) : u = x": "but u is expected",
    "let rec f _ = f let g : int = f": "but int is expected",
    # OCaml does not end on these two.
    "let rec f ~a = f let g = f ~b:1": "takes no argument ~b",
    "let rec f ?(a = 1) = f let g = List.map f": "is expected",
}


def has_signature(text: str, signature: str) -> None:
    equal(printed_by(MLCC, "-w", "-rectypes", "-i", save("a.ml", text)).split(), signature.split())


def is_rejected(text: str, words: str, *flags: str) -> None:
    fails(1, words, MLCC, *flags, "-i", save("a.ml", text))


for source, wanted in SIGNATURES.items():
    check(f"typed: {source}", has_signature, source, wanted)
for source, wanted in ERRORS.items():
    check(f"rejected: {source}", is_rejected, source, wanted, "-rectypes")
check("without the flag, a cycle is rejected", is_rejected, "type t = t list", "is cyclic")


@test
def a_program_runs() -> None:
    save("streams.ml", """
type 'a stream = unit -> 'a * 'a stream
let rec from n : int stream = fun () -> (n, from (n + 1))
let rec map f (s : 'a stream) : 'b stream = fun () -> let a, rest = s () in (f a, map f rest)
let rec nth s n = let a, rest = s () in if n = 0 then a else nth rest (n - 1)
let rec depth tree = List.fold_left (fun most part -> max most (1 + depth part)) 0 tree
let rec eat n = print_int n; eat
let () = Printf.printf "%g %d " (nth (map float (from 1)) 9) (depth [ [ [] ]; [] ]); ignore (eat 1 2 3)
""")
    for way in ("--interp", "--run"):
        equal(printed_by(MLCC, "-w", "-rectypes", way, "streams.ml"), "10 2 123")


finish()
