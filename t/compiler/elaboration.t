#!/usr/bin/env python3
"""What elaboration learns from types, as --emit=core shows it, and the externals that it refuses."""
from __future__ import annotations

import re
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, ROOT, check, contains, finish, printed_by, read, run, save, says


def becomes(source: str, text: str, *flags: str) -> None:
    """The Core of the source's function `probe` holds the text."""
    core = printed_by(MLCC, "--emit=core", "-w", *flags, save("main.ml", f"{source}\n"))
    probe = core.partition("fun[Main.probe")
    contains(re.sub(r"/\d*", "", re.sub(r"[ \n]+", " ", probe[1] + probe[2])), text)


CASES = [
    ("curried parameters are merged", "let probe a (b, _) () = a + b", "probe] a parameter parameter ->"),
    ("a default waits for the last parameter", "let probe ?(a = 1) b = a + b", "probe] a b ->"),
    ("a mutable pattern ends the arity", "let probe {contents = a} b = a + b", "probe] parameter ->"),
    ("the inline hint is kept", "let[@inline never] probe a = a", "probe inline never]"),
    ("floats are compared as floats", "let probe a = a < 1.", "%float_less(a, 1f)"),
    ("constructors are compared as integers", "type t = A | B let probe (a : t) b = a < b",
     "%int_less(a, b)"),
    ("None is compared by address", "let probe a = a <> None", "%not_same(a, 0)"),
    ("strings are compared as strings", 'let probe a = a = "x"', '%string_equal(a, "x")'),
    ("pairs are compared by their fields", "let probe (a : int * string) b = a = b", "%string_equal("),
    ("and so are records", "type t = { x : float; y : float } let probe (a : t) b = compare a b",
     "%float_compare("),
    ("a chain of ^ makes one string", 'let probe a b = "<" ^ a ^ b ^ ">"', '%string_append4("<", a, b, ">")'),
    ("max is specialised", "let probe a = max a 1", "%int_greater_equal(a, 1)"),
    ("an index is checked", "let probe (a : int array) i = a.(i)",
     "if %in_bounds(i, %block_size(a)) then %int_array_get"),
    ("-unsafe drops the check", "let probe (a : float array) i = a.(i)", "a i -> %float_array_get(a, i)",
     "-unsafe"),
    ("a generic array is tested", "let probe a = Array.unsafe_get a 0", "if %is_float_array(a)"),
    ("a constant divisor is not checked", "let probe a = a / 2", "a -> %int_div(a, 2)"),
    ("a known member is reached directly", "module M = struct let x = ref 0 end let probe () = M.x",
     "parameter -> x "),
]
for name, *case in CASES:
    check(name, becomes, *case)


def using(symbol: str, use: str) -> list[str]:
    """The command that elaborates a use of an external."""
    return [MLCC, "--emit=core", save("symbol.ml", f'external f : int -> int = "{symbol}"\nlet _ = {use}\n')]


def equivalents_exist() -> None:
    """A wrong arity shows that the equivalent was found."""
    table = read(ROOT / "frontend/core/elaborate/equivalent.c")
    symbols = re.findall(r'^ *\{"([%a-z0-9_]*)",', table, re.MULTILINE)
    assert symbols, "the table is empty"
    for symbol in symbols:
        result = run(*using(symbol, "f"))
        assert result.returncode == 0 or "has arity" in result.stderr, f"{symbol}: {result.stderr}"


check("an unknown primitive is refused",
      says, 1, "there is no primitive %nonsense", *using("%nonsense", "f 1"))
check("a wrong arity is refused",
      says, 1, "has arity 2, but is declared with arity 1", *using("%addint", "f 1"))
check("each function of OCaml's runtime that is listed has its equivalent", equivalents_exist)
finish()
