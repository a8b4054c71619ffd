#!/usr/bin/env python3
"""The parser: its trees and its syntax errors."""
from __future__ import annotations

import shlex
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, check, contains, equal, finish, printed_by, prints, read, run, save, says,
                 succeeded)


def tree(source: str) -> list[str]:
    """The command that prints it."""
    return [MLCC, "--emit=ast", save("a.ml", source)]


def has_tree(wanted: str, source: str) -> None:
    prints(wanted, *tree(source))


def same_tree(first: str, second: str) -> None:
    has_tree(printed_by(*tree(first)), second)


def agrees_with_ocaml(file: Path) -> None:
    """OCaml prints its own tree as source, with parentheses wherever they could matter."""
    printed = succeeded(run("ocamlc", "-w", "-a", "-stop-after", "parsing", "-dsource", "-c", file))
    same_tree(printed.stderr, read(file))


for sample in sorted(HERE.glob("*.ml")):
    check(f"{sample.name} parses as in OCaml", agrees_with_ocaml, sample, needs="ocamlc")

check("a tree is printed", has_tree, "(let (f (fun x (apply + x (apply * 2 -3)))))", "let f x = x + 2 * -3")
check("a run of let and ; is one block", has_tree, "(block a (let (x b)) c d)", "a; let x = b in c; d")
check("an or-pattern is flat", has_tree, "(function (case (or A B C) 0))", "function A | B | C -> 0")
check("an effect case", has_tree, "(try a (case (effect (construct E x) k) b) (case effect c))",
      "try a with effect E x, k -> b | effect -> c")
check("an object as an argument", same_tree, "f object end#m", "f ((object end)#m)")
check("a short functor type", same_tree, "module type T = (X : S) () -> U",
      "module type T = functor (X : S) -> functor () -> U")
check("a module opened in a type", has_tree, "(type (t (= (list (open M (-> u v))))))",
      "type t = M.(u -> v) list")
check("the name of an attribute is made of tokens, keywords too", same_tree, "a [@if.b c]",
      "a [@ (* any *) if . b c]")
check("literals wrap as in OCaml", has_tree, "(tuple -1 -4611686018427387904 -1l)",
      "0x7fffffffffffffff, -4611686018427387904, 0xffffffffl")


def error(name: str, message: str, source: str) -> None:
    check(name, says, 1, message, *tree(source))


error("what was expected", "a.ml:2:1: error: syntax error: expected an expression, but found the end",
      "let x = 1 +\n")
error("where the text stops", "a.ml:1:11: note: nothing follows this", "let x = 1 +\n")
error("an expected pattern", "expected a pattern, but found `->`", "function A -> 1 | -> 2")
error("an expected type", "expected a type, but found `=`", "let f (x : int -> = 1")
error("an unclosed bracket", "a.ml:1:9: note: this `(` has no matching `)`",
      "let x = (f (1) [2]\nlet y = 3")
error("an unclosed let", "a.ml:2:3: note: this `let` has no matching `in`",
      "let f x =\n  let y = let z = 1 in z\n  let z = 2 in z")
error("an unclosed struct", "a.ml:1:12: note: this `struct` has no matching `end`",
      "module M = struct\nlet x = begin 1 end\n")
error("an unclosed sig", "a.ml:1:12: note: this `sig` has no matching `end`",
      "module M : sig val x : t = struct end")
error("a missing quote", "a.ml:1:9: note: this one spans lines", 'let x = "a\nlet y = "b"\n')
error("a match without with", "this `match` has no matching `with`", "match { r with a = 1 } | A -> 1")
error("a ; before a definition", "a.ml:1:14: note: this `;` makes it part", "let f x = g x;\n"
      "let h y = y\n")
error("a directive", "hint: a directive such as #use", '#use "b.ml";;\n')
check("a directive after an expression", says, 0, "a.ml:2:1: warning: this calls a method",
      *tree('f x\n#use "b.ml";;'))
error("a keyword as a name", "hint: `method` is a keyword", "let f method = 1")
error("a keyword as a label", "a.ml:1:4: error: `in` is a keyword", "f ~in:1")
error("an attribute with no name", "expected a name, but found `_`", "let x = 1 [@@_]")
error("an operator as its name", "expected a name, but found `mod`", "let x = 1 [@@mod]")
error("a ; before else", "hint: `;` ends an `if`", "if a then b; c else d")
error("a small constructor", "hint: constructors and modules start with a capital", "type t = a | b")
error("a line directive", "b.mll:11:5: error", '# 10 "b.mll"\n\nlet )')


def leaves_out(word: str, source: str) -> None:
    """The report of the error does not hold the word."""
    result = run(*tree(source))
    equal(result.returncode, 1)
    contains(result.stderr, "syntax error")
    assert word not in result.stdout + result.stderr, result.stderr


check("a bracket that is closed later is not blamed", leaves_out, "note", "type t = {a : int, b : int}")
check("nor a let around a ; before else", leaves_out, "note", "let x = let y = if a then b; c else d in y")
check("an else with no ; has no hint of one", leaves_out, "hint", "if a then let y = 1 else 2")


def on_terminal(message: str, *settings: str) -> None:
    command = shlex.join([MLCC, "--check", save("a.ml", ")\n")])
    says(1, message, "env", "-u", "NO_COLOR", "TERM=xterm", *settings, "script", "-qec", command, "/dev/null")


check("colour on a terminal", on_terminal, "\033[1;31merror: ", needs="script")
check("none on a dumb one", on_terminal, "a.ml:1:1: error: ", "TERM=dumb", needs="script")
check("none under NO_COLOR", on_terminal, "a.ml:1:1: error: ", "NO_COLOR=1", needs="script")

finish()
