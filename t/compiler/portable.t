#!/usr/bin/env python3
"""The output of --emit=c under several C compilers with a small stack, and other kinds of build."""
from __future__ import annotations

import os
import re
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, ROOT, Skip, check, contains, equal, expanded, finish, limited, mlcc_home,
                 printed_by, prints, read, save, says, test)

CLEAN = "-Wall -Wextra -Werror"
STRICT = "-std=c11 -pedantic-errors"
COMPILERS = [f"gcc {STRICT} -O0 {CLEAN}", f"gcc -O3 {CLEAN}", f"clang {STRICT} -O0 {CLEAN}",
             f"clang -O2 {CLEAN}", "tcc -Wall -Werror"]
EXPECTED = read(HERE / "portable/tour.expected")

save("tour.ml", expanded(HERE / "portable/tour.ml.in"))
save("hello.ml", 'let () = print_endline "hello"\n')


def works_under(compiler: str) -> None:
    printed_by(*compiler.split(), "tour.c", "-o", "tour", "-lgc", "-lm")
    prints(EXPECTED, *limited({"s": 1024}, "./tour"))


check("the program is emitted", printed_by, MLCC, "--emit=c", "tour.ml", "-o", "tour.c")
check("its large table is written as an image",
      lambda: contains(read("tour.c"), "\n    ml_load_image(data_"))
for command in COMPILERS:
    check(f"it works under {command}", works_under, command, needs=command.split()[0])


def runtime_files(c_text: str) -> str:
    return " ".join(re.findall(r"^/\* ==== runtime/(.*) ==== \*/$", c_text, re.MULTILINE))


@test
def it_holds_only_the_runtime_that_it_uses() -> None:
    contains(runtime_files(read("tour.c")), "hash.c")
    equal(re.findall("hash|marshal|caml/", runtime_files(printed_by(MLCC, "--emit=c", "hello.ml"))), [])


def runtime_is_one_unit() -> None:
    """Every file of the runtime in one translation unit shows any clash of their private names."""
    files = sorted({line.split(" ")[1] for line in read(mlcc_home() / "symbols").splitlines()})
    save("all.c", "".join(f'#include "{file}"\n' for file in files))
    printed_by(MLCC, "--emit=c", "-I", mlcc_home(), "hello.ml", "all.c", "-o", "whole.c")
    printed_by("gcc", *STRICT.split(), *CLEAN.split(), "-fsyntax-only", "whole.c")


def refuses_big_endian() -> None:
    save("string.h", "")
    says(1, "only little-endian", "clang", "--target=powerpc-none-elf", "-ffreestanding", "-I.",
         "-fsyntax-only", mlcc_home() / "runtime/value.h")


def is_static() -> None:
    if os.environ.get("MLCC_SANITIZER") in ("address", "both"):
        raise Skip("ASan is a shared library")
    printed_by(MLCC, "-static", "hello.ml", "-o", "hello")
    prints("hello", "./hello")
    equal(re.findall("NEEDED.*", printed_by("readelf", "-d", "hello")), [])


def has_source_lines() -> None:
    printed_by(MLCC, "-g", "tour.ml", "-o", "tour")
    lines = printed_by("readelf", "--debug-dump=decodedline", "tour")
    assert re.search(r"^tour\.ml +4 ", lines, re.MULTILINE), "no code is on line 4 of tour.ml"


def crosses() -> None:
    if not os.path.isfile("/usr/lib/aarch64-linux-gnu/libgc.a"):
        raise Skip("no libgc for aarch64")
    printed_by(MLCC, "--cc=aarch64-linux-gnu-gcc", "-static", "tour.ml", "-o", "tour")
    prints(EXPECTED, "qemu-aarch64", "tour")


def holds_stubs() -> None:
    project = ROOT / "t/programs/foreign/control"
    printed_by(MLCC, "--emit=c", project / "main.ml", project / "stubs.c", "-o", "stubs.c")
    printed_by("cc", "stubs.c", "-o", "stubs", "-lgc", "-lm")
    prints(read(project.with_suffix(".expected")), "./stubs")


check("the whole runtime is strict C11, as one file", runtime_is_one_unit, needs="gcc")
check("a big-endian target stops at an #error", refuses_big_endian, needs="clang")
check("-static needs no shared library", is_static, needs="readelf")
check("-g maps code to the OCaml source", has_source_lines, needs="readelf")
check("--cc cross-compiles for aarch64", crosses, needs="aarch64-linux-gnu-gcc qemu-aarch64")
check("--emit=c takes in the user's stubs", holds_stubs, needs="cc")
finish()
