#!/usr/bin/env python3
"""The warnings about matches and variables, and the attributes that silence them."""
from __future__ import annotations

import re
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, check, equal, finish, is_silent, run, save, says, succeeded

UNUSED_CASE = "this case is unused: all that it matches is matched earlier [redundant-case]"


def has_warnings(wanted: str, program: str) -> None:
    """Compares the first line of each warning, without the file's name."""
    said = succeeded(run(MLCC, "--check", save("a.ml", f"{program}\n"))).stderr
    equal("\n".join(map("".join, re.findall(r"^a\.ml:([\d:]*) warning:(.*)", said, re.MULTILINE))), wanted)


def warns(name: str, warnings: str, program: str) -> None:
    check(name, has_warnings, warnings, program)


def quiet(name: str, program: str) -> None:
    warns(name, "", program)


def misses(examples: str, cases: str, definitions: str = "") -> None:
    warns(f"missing {examples}",
          f"2:9: this match is not exhaustive: it does not match {examples} [partial-match]",
          f"{definitions}\nlet f = function {cases}")


misses("Some _", "None -> 0")
misses("B _ | C (_, _)", "A -> 0", "type t = A | B of int | C of int * int")
misses("_ :: _ :: _", "[] | [_] -> 0")
misses("[_]", "[] | _ :: _ :: _ -> 0")
misses("(false, false)", "true, _ | _, true -> 0")
misses("Some (Some false)", "None | Some None | Some (Some true) -> 0")
misses("2", "0 | 1 -> 0")
misses("1L", "0L -> 0")
misses("1.", "0. -> 0")
misses('"1"', '"" -> 0')
misses("'\\255'", "'\\000' .. '\\254' -> 0")
misses("[|_; _|]", "[||] | [|_|] -> 0")
misses("{b = false; _}", "{ b = true; _ } -> 0", "type r = { a : int; b : bool }")
misses("lazy false", "lazy true -> 0")
misses("`B", "(`A : [ `A | `B ]) -> 0")
misses("<another constructor>", "Not_found -> 0")
misses("J", "(I : int t) -> 0", "type _ t = I : int t | J : int t | B : bool t")

warns("a guard may fail",
      "1:9: this match is not exhaustive: no case without a guard matches Some _ [partial-match]",
      "let f = function None -> 0 | Some x when x > 0 -> 1")
warns("the pattern of a let", "1:5: this pattern is not exhaustive: it does not match None [partial-match]",
      "let Some x = Some 1")
quiet("all characters", "let f = function '\\000' .. 'a' | 'b' .. '\\255' -> 0")
quiet("tags close their type", "let f = function `A -> 0 | `B _ -> 1")
quiet("handlers may pass",
      "let f g = match (try g () with Exit -> 0) with x -> x | exception Not_found -> 1")
quiet("a GADT rules out pairs",
      "type _ t = I : int t | B : bool t\n"
      "let f : type a. a t * a t -> int = function I, I -> 0 | B, B -> 1")
quiet("an empty type", "type e = | let f : e option -> int = function None -> 0")
quiet("true refutations",
      "type e = | type _ t = I : int t | B : bool t\n"
      "let f : e -> int = function _ -> .\n"
      "let g : int t * e option -> int = function I, None -> 0 | _, Some _ -> . | _ -> .")

warns("a case after a wildcard", f"1:27: {UNUSED_CASE}", "let f = function _ -> 0 | 1 -> 1")
warns("a case that others cover", f"1:54: {UNUSED_CASE}",
      "let f = function true, _ | _, true | _, false -> 0 | _, _ -> 2")
warns("a wildcard after every constructor", f"1:39: {UNUSED_CASE}",
      "let f = function None | Some _ -> 0 | _ -> 1")
warns("an unused handler", f"1:34: {UNUSED_CASE}", "let f g = try g () with _ -> 0 | Exit -> 1")
warns("an unused alternative",
      "1:31: this alternative is unused: all that it matches is matched earlier [redundant-subpat]",
      "let f = function 1 -> 0 | 2 | 1 -> 1 | _ -> 2")
quiet("the tags of #t are no alternatives", "type t = [ `A | `B ] let f = function `A -> 0 | #t -> 1")
warns("a tag that the type rules out", f"1:46: {UNUSED_CASE}",
      "let f (x : [< `A ]) = match x with `A -> 0 | `B -> 1")
quiet("an annotated partial application", "let f () = ignore (max 1 : int -> int)")
warns("a partial application in a branch",
      "1:29: this call lacks arguments, so the function is not run [ignored-partial-application]",
      "let f b = ignore (if b then max 1 else succ)")
warns("a call that later turns out to be partial",
      "1:11: this call lacks arguments, so the function is not run [ignored-partial-application]",
      "let f g = g 1; g 1 2")
quiet("a variable under a constructor, in a let", "type t = A of int let f x = let A y = x in 0")
warns("a last case that the types rule out",
      "1:65: this case is unused: the types rule out all that reaches it, as `-> .` would say [unreachable-case]",
      "type _ t = I : int t | B : bool t let f = function I -> 1     | _ -> 2")
quiet("a guard hides nothing", "let f = function x when x > 0 -> 0 | 1 -> 1 | _ -> 2")

warns("an unused variable", "1:16: the variable x is unused [unused-var]", "let f () = let x = 1 in 2")
warns("a function that only calls itself", "1:20: the variable g is unused [unused-var]",
      "let f () = let rec g x = g x in 2")
warns("functions that only call each other",
      "1:20: the variable g is unused [unused-var]\n1:34: the variable h is unused [unused-var]",
      "let f () = let rec g x = h x and h x = g x in 2")
quiet("a function that a used one calls", "let f () = let rec g x = x and h x = g x and k x = h x in k 2")
warns("an unused alias", "1:33: the variable x is unused [unused-var]",
      "let f = function (None | _) as  x -> 0")
quiet("parameters, parts and _names", "let f x = let a, b = 1, 2 and _c = 3 in a")
quiet("uses in modules and objects",
      "let f () = let x = 1 and y = 2 in\n"
      "let module M = struct let z = x end in object method m = y + M.z end")

quiet("an attribute on an expression", 'let f x = match[@warning "-8"] x with 0 -> 0')
quiet("an attribute inside parentheses", 'let f = (fun[@warning "-8"] 0 -> 0)')
quiet("an attribute on a binding", 'let f = function 0 -> let x = 1 in 0 [@@warning "-8-26"]')
quiet("an attribute on a module", 'module M = struct let f 0 = 0 end [@@ocaml.warning "-partial-match"]')
quiet("all but one", '[@@@warning "-a+11"] let f = function 0 -> let x = 1 in 0')
warns("a floating attribute ends with its structure", "2:16: the variable y is unused [unused-var]",
      'module M = struct [@@@warning "-20..30"] let f () = let x = 1 in 2 end\nlet g () = let y = 1 in 2')
warns("an attribute turns one on", "1:27: the variable x is unused [unused-var-strict]",
      '[@@@warning "+27"] let f  x = 1')

save("partial.ml", "let f 0 = 0\n")
check("-w is silent", is_silent, MLCC, "-w", "--check", "partial.ml")
check("-Werror fails", says, 1, "partial.ml:1:7: error: this match", MLCC, "-Werror", "--check", "partial.ml")

warns("a repeat among 5,000 strings", f"5002:3: {UNUSED_CASE}",
      "let f = function\n" + "".join(f'| "{n}" -> 0\n' for n in range(1, 5001)) + '| "77" -> 1 | _ -> 2')

quiet("let rec may store, delay and drop",
      "type t = { n : int; next : t }\n"
      "let rec a = { n = 1; next = b } and b = { n = 2; next = a }\n"
      "let rec l = let rest = 2 :: l in 1 :: rest\n"
      "let rec f = let table = ref 0 in fun () : int -> incr table; f ()\n"
      "let rec z = lazy (Lazy.force z + 1)\n"
      "let rec cell = ref (fun () : int -> !cell ())\n"
      "type tree = Node of tree array\n"
      "let rec v = [| Node v |]\n"
      "let rec plain = 1 + 2")

finish()
