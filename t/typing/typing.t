#!/usr/bin/env python3
"""Compares the type checker with OCaml on the one-line programs of t/typing, and checks its hints.

Each line of a table there is OCaml's verdict, a tab and a program. The verdict is `ok`, or the
column of the error. `t/typing/typing.t --record` asks the installed OCaml for those that are `?`.
The verdicts of effects.tsv are those of OCaml 5.3, which is looked for as `ocamlc5`.
The programs of nolabels.tsv are checked under -nolabels.
"""
from __future__ import annotations

import re
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, Result, check, finish, is_empty, report, run_on

TABLES = sorted(HERE.glob("*.tsv"))

DOUBLING = "let f0 x = (x, x)" + "".join(f" let f{n + 1} x = f{n} (f{n} x)" for n in range(30))
ABBREVIATIONS = ("type t0 = int type u0 = int"
                 + "".join(f" type t{n + 1} = t{n} * t{n} type u{n + 1} = u{n} * u{n}" for n in range(60)))


def wide_match(column: str) -> str:
    return f"let f = function {', '.join([column] * 40)} -> 0"


# A program, and what mlcc must say of it.
MESSAGES = [
    ("let f (l : (int * string) list) : (int * int) list = l", "string is not compatible with int"),
    ("let x : int list = [\"a\"]", "comes from this annotation"),
    ("let f b = if b then 1 else \"a\"", "comes from this earlier branch"),
    ("let l = [1; 'a']", "comes from this earlier item"),
    ("let f b = if b then 1", "an `if` that has no `else`"),
    ("let l = List.map succ [\"a\"]", "part of an argument of List.map"),
    ("let () = List.iter (fun x -> x + 1) []", "the result of a function given to List.iter"),
    ("type t = A let a = A module M = struct type t = B let l = [a; B] end", "t/2 is defined here"),
    ("let f x = x :: x", "'a occurs inside 'a list"),
    ("let n = List.lenght []", "did you mean length?"),
    ("type t = Leaf let f = function Leef -> 0", "did you mean Leaf?"),
    ("type t = { name : int } let f r = r.nmae", "did you mean name?"),
    ("let f ~name = name + 1 let n = f ~nmae:1", "did you mean name?"),
    ("let f (o : < size : int >) = o#sise", "did you mean size?"),
    ("let area r = 3.14 * r", "multiplied with *."),
    ("let f a b : float = a + b", "added with +."),
    ("let s = \"a\" + \"b\"", "joined with ^"),
    ("let f x = x +. 1", "did you mean 1.?"),
    ("let f n = print_string (n + 1)", "string_of_int converts it"),
    ("let fact n = n * fact (n - 1)", "write `let rec` on line 1"),
    ("let n = read_int + 1", "apply it to ()"),
    ("let r = ref 0 let n = r + 1", "forget `!`"),
    ("let f r = if !r then r = ref true", "assign to a reference with :="),
    ("let () = print_int (max 1)", "lacks 1 argument"),
    ("let () = print_int 1 print_int 2", "forget a `;`"),
    ("let () = print_int succ 1", "needs parentheses"),
    ("let f (x, y) = x + y let n = f 1 2", "it takes a tuple"),
    ("let n = succ (1, 2)", "separated by spaces"),
    ("let l : int list = [1, 2]", "separated by `;`"),
    ("let n = succ -1", "a negative argument"),
    ("let () = Printf.printf \"%d\" 1 2", "one argument for each conversion"),
    ("let f (l : int list) = match l with Some _ -> 1", "comes from this matched value"),
    ("let f = function 1 -> 0 | \"a\" -> 1", "comes from this earlier pattern"),
    ("let f : int -> int = function \"a\" -> 1", "comes from this annotation"),
    ("let b = max 1 \"a\"", "comes from this earlier argument"),
    ("let r = ref [] let n = match r with [] -> 0 | _ -> 1", "the matched value is a reference"),
    ("let r = ref 0 let b = r < 10", "the earlier argument is a reference"),
    ("let b = max 1 > 2", "the earlier argument is a function that lacks 1 argument"),
    ("let r = ref succ let n = r 1", "this is a reference"),
    ("type t = { x : int } let r = ref { x = 1 } let n = r.x", "before it?"),
    ("type t = { mutable x : int } let f r = r.x := 1", "assigned with <-"),
    ("let b = !true", "negated with `not`"),
    ("let c = \"abc\".(0)", "indexed as s.[i]"),
    ("let sum = List.fold_left ( + ) 0. [1.]", "floats are added with +."),
    ("let n = List.fold_left (fun x -> x + 1) 0 [1]", "one more parameter"),
    ("let l = List.map Some [1]", "`fun x -> Some x`"),
    ("let x : [ `Apple ] = `Aple", "did you mean Apple?"),
    ("let even n = n = 0 || odd (n - 1) and odd n = even (n - 1)", "write `let rec`"),
    ("let sum = succ let sum l = match l with [] -> 0 | x :: r -> x + sum r", "recursive, write"),
    ("let t = Sys.time -. 1.0", "is a function: did you forget to apply it to ()?"),
    ("let sum l = List.fold_left (fun a b -> a + b) 0. l", "hint: floats are added with +."),
    ("let r = ref 0 let () = incr !r", "put no `!` before it"),
    ("let l = 1 @ [2]", "put in front with ::"),
    ("let n = max_int + ( + ) 1 2 3", "it takes 2 arguments"),
    ("let x = some 1", "did you mean the constructor Some?"),
    ("let n = List.Length []", "did you mean the value List.length?"),
    ("let n = list.length []", "did you mean the module List?"),
    ("let x : [ `A of int ] = `A 'a'", "expectation comes from this annotation"),
    ("let f ?(x : int = 'a') () = x", "comes from this pattern"),
    ("let rec f l : int = match l with [] -> (1, 2) | _ -> 2", "the type comes from this part"),
    ("let f () = print_newline; ()", "discarded; did you forget to apply it to ()?"),
    ("let f () = max 1; ()", "warning: this call lacks arguments"),
    ("let f () = ignore (max 1)", "warning: this call lacks arguments"),
    ("let f () = 1 + 1; ()", "warning: this value of type int is discarded"),
    ("type _ Effect.t += A : int Effect.t let f g n = try g () with effect A, k -> Effect.Deep.continue k n",
     "warning: OCaml 5.3 rejects this case as ambiguous"),
    ("external f : (float [@unboxed]) -> float = \"a\" \"b\" [@@unboxed]", "twice how a value is passed"),
    ("external f : int -> int = \"a\" \"noalloc\" [@@noalloc]", "twice that it does not allocate"),
    (DOUBLING, "the limit is 100000 nodes"),
    (ABBREVIATIONS + " let f (x : t60) : u60 = x", "the limit is 100000 nodes"),
    (ABBREVIATIONS + " let f x = (x :> t60)", "the limit is 100000 nodes"),
    (ABBREVIATIONS + " type _ g = G : t60 g let f (type a) (G : a g) = 1", "the limit is 100000 nodes"),
    ("type 'a t = 'b constraint 'a = 'b ref t", "lead back to it: the limit is 1000 levels"),
    (wide_match("(true | false)"), "warning: this match is too intricate"),
    (wide_match("(`A | `B)"), "too intricate to tell which tags it allows"),
    ("type e = | type _ g = A : int g | B : int g let f (x : " + "int g * " * 40 + "e) = match x with "
     + "_, " * 40 + "_ -> .", "too intricate to tell whether this case is impossible"),
]


def oracle(table: Path) -> str:
    return "ocamlc5" if table.stem == "effects" else "ocamlc"


def flags(table: Path) -> list[str]:
    return ["-nolabels"] if table.stem == "nolabels" else []


def ocaml(table: Path, program: str) -> Result:
    return run_on(program, oracle(table), "-w", "-a", *flags(table), "-i")


def rows(table: Path) -> list[list[str]]:
    return [line.split("\t") for line in table.read_text().splitlines()]


def record(table: Path) -> None:
    lines = []
    for verdict, program in rows(table):
        if verdict == "?":
            place = re.search(r"characters (\d+)", ocaml(table, program).stderr)
            verdict = str(int(place[1]) + 1) if place else "ok"
        lines.append(f"{verdict}\t{program}\n")
    table.write_text("".join(lines))


def signature_check(number: int, program: str, signature: str) -> str:
    """OCaml source that holds only if the signature is as general as the program's, and no more."""
    return (f"module Case{number} = struct\n{program}\nend\n"
            f"module type Printed{number} = sig\n{signature}end\n"
            f"module _ : Printed{number} = Case{number}\n"
            f"module _ (X : Printed{number}) : module type of Case{number} = X\n")


def check_table(table: Path) -> None:
    wrong, signatures = "", ""
    for number, (wanted, program) in enumerate(rows(table), 1):
        result = run_on(program, MLCC, *flags(table), "-i")
        if "warning: OCaml 5.3 rejects" in result.stderr:
            wrong += f"line {number}: a false warning\n" if wanted == "ok" else ""
            continue
        place = re.search(r"^case\.ml:1:(\d+): error", result.stderr, re.M)
        got = "ok" if result.returncode == 0 else place[1] if place else f"exit {result.returncode}"
        if got != wanted:
            wrong += f"line {number}: wanted {wanted}, got {got}\n{result.stderr}"
        elif got == "ok" and not re.search(r"'_weak|_\[|_\.\.", result.stdout):
            signatures += signature_check(number, program, result.stdout)
    report(f"{table.stem}: OCaml's verdicts", wrong)
    if oracle(table) != "ocamlc":
        return
    report(f"{table.stem}: mlcc reads the signatures of -i",
           run_on(signatures, MLCC, "-w", *flags(table), "--check").stderr)
    check(f"{table.stem}: OCaml infers the signatures of -i",
          lambda: is_empty(ocaml(table, signatures).stderr), needs="ocamlc")


def main() -> None:
    if sys.argv[1:] == ["--record"]:
        for table in TABLES:
            record(table)
        return
    for table in TABLES:
        check_table(table)
    for program, wanted in MESSAGES:
        said = run_on(program, MLCC, "--check").stderr
        report(f"says {wanted}", "" if wanted in said else said or "nothing")
    finish()


if __name__ == "__main__":
    main()
