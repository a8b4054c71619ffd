#!/usr/bin/env python3
"""How the C compiler chooses the target. t/targets/run builds and runs programs for the 32-bit ones."""
from __future__ import annotations

import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, check, contains, fails, finish, is_silent, printed_by, prints, save, save_script

I686 = "i686-linux-gnu-gcc"

save("size.ml", "let () = print_int Sys.word_size\n")


def compiler_with(pointer_bytes: int) -> str:
    return "--cc=./" + save_script(f"cc{pointer_bytes}", f"echo '#define __SIZEOF_POINTER__ {pointer_bytes}'")


def is_too_large(literal: str, type_name: str) -> None:
    save("literal.ml", f"let n = {literal}\n")
    is_silent(MLCC, compiler_with(8), "--check", "literal.ml")
    fails(1, f"too large for the type {type_name}", MLCC, compiler_with(4), "--check", "literal.ml")


def refuses_other_width(chosen: str, other: str, bits: int) -> None:
    printed_by(MLCC, f"--cc={chosen}", "--emit=c", "size.ml", "-o", "size.c")
    is_silent(chosen, "-fsyntax-only", "size.c")
    fails(1, f"this C was written for a {bits}-bit target", other, "-fsyntax-only", "size.c")


for case in (("1073741825", "int"), ("-1073741825", "int"), ("0x8000_0000", "int"),
             ("2147483649n", "nativeint"), ("0x1_0000_0000n", "nativeint")):
    check(f"{case[0]} is too large for 32 bits", is_too_large, *case)
save("width.ml", 'let () = Printf.printf "%16777212d" 0\n')
check("so is a format's width past the longest string", fails, 1, "greater than the limit 16777211", MLCC,
      compiler_with(4), "--check", "width.ml")
check("a flag can choose the width", lambda: contains(
    printed_by(MLCC, "--cc=clang --target=armv7-linux-gnueabihf -ffreestanding", "--emit=c", "size.ml"),
    "#if ML_WORD_BITS != 32"), needs="clang")
check("so can CC", lambda: contains(
    printed_by("env", f"CC={compiler_with(4)[5:]}", MLCC, "--emit=c", "size.ml"), "#if ML_WORD_BITS != 32"))
check("other widths are refused", fails, 1, "has pointers of 2 bytes", MLCC, compiler_with(2), "size.ml")
check("--emit=c does not guess the target of a missing compiler", fails, 1, "cannot find the C compiler 'none'",
      MLCC, "--cc=none", "--emit=c", "size.ml")
check("the interpreter has its own width", prints, "64", MLCC, compiler_with(4), "--interp", "size.ml")
check("so it is not compared with another", fails, 2, "cannot be compared", MLCC, compiler_with(4),
      "--compare", "size.ml")
check("C for 32 bits refuses 64", refuses_other_width, I686, "gcc", 32, needs=f"{I686} gcc")
check("C for 64 bits refuses 32", refuses_other_width, "gcc", I686, 64, needs=f"{I686} gcc")
finish()
