#!/usr/bin/env python3
"""Threads and domains in other kinds of build, and their absence from a program that uses neither."""
from __future__ import annotations

import os
import platform
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, ROOT, Skip, check, contains, equal, finish, printed_by, prints, read, run, save

PROGRAMS = ROOT / "t/programs/threads"
GRAPHS = PROGRAMS / "task_graphs.ml"
LONGER = ("7", "100", "4")

save("alone.ml", """let mutex = Mutex.create () and count = Atomic.make 0
let () = Mutex.protect mutex (fun () -> Atomic.incr count; Format.printf "%d@." (Random.int 1))
""")
save("crowd.ml", """let gate = Semaphore.Counting.make 0
let all = List.init 150 (fun n -> Domain.spawn (fun () -> Semaphore.Counting.acquire gate; [ n ]))
let () =
  List.iter (fun _ -> Semaphore.Counting.release gate) all;
  Gc.full_major ();
  print_int (List.fold_left (fun sum one -> sum + List.hd (Domain.join one)) 0 all)
""")
save("fork.ml", """let cell = ref [] and is_over = Atomic.make false
let other = Domain.spawn (fun () -> while not (Atomic.get is_over) do cell := [ String.make 2 'x' ] done)
let () =
  while !cell = [] do Domain.cpu_relax () done;
  match Unix.fork () with
  | 0 -> Domain.join (Domain.spawn Gc.full_major); print_string (List.hd !cell)
  | child -> ignore (Unix.waitpid [] child); Atomic.set is_over true; Domain.join other
""")


def pays_nothing() -> None:
    prints("0\n", MLCC, "--run", "alone.ml")
    printed_by(MLCC, "alone.ml", "-o", "alone")
    symbols = printed_by("nm", "alone")
    contains(symbols, "ml_hp")
    equal([name for name in ("pthread_create", "ml_turn", "ml_atomic") if name in symbols], [])


def is_parallel() -> None:
    printed_by(MLCC, "crowd.ml", "-o", "crowd")
    contains(printed_by("nm", "crowd"), "ml_domains_enable")
    prints("11175", "./crowd")


def emitted_works(*compilers: str) -> None:
    printed_by(MLCC, "--emit=c", GRAPHS, "-o", "graphs.c")
    for compiler in compilers:
        printed_by(*compiler.split(), "-Wall", "-Werror", "graphs.c", "-o", "graphs", "-lgc", "-lm",
                   "-lpthread")
        prints("true true\n", "./graphs", *LONGER)


def crosses() -> None:
    if not os.path.isfile("/usr/lib/aarch64-linux-gnu/libgc.a"):
        raise Skip("no libgc for aarch64")
    program = PROGRAMS / "memory_model.ml"
    printed_by(MLCC, "--cc=aarch64-linux-gnu-gcc -O1", "-static", program, "-o", "model")
    prints(read(program.with_suffix(".expected")), "qemu-aarch64", "model")


def has_no_race() -> None:
    # The sanitizer's own memory may clash with randomised addresses.
    fixed = ("setarch", platform.machine(), "-R")
    save("empty.c", "int main(void) { return 0; }\n")
    if run("gcc", "-fsanitize=thread", "empty.c", "-o", "empty").returncode or \
            run(*fixed, "./empty").returncode:
        raise Skip("no ThreadSanitizer")
    printed_by(MLCC, "--cc=gcc -O1 -fsanitize=thread", GRAPHS, "-o", "watched")
    prints("true true\n", *fixed, "./watched", *LONGER)
    printed_by(MLCC, "--cc=gcc -O1 -fsanitize=thread", GRAPHS.with_name("shared_promotion.ml"), "-o", "watched")
    prints("0 faults\n", *fixed, "./watched", "40")


check("a program with one thread has no code for others", pays_nothing, needs="nm")
check("domains get the parallel runtime, and may outnumber its nurseries", is_parallel, needs="nm")
check("the child of a fork sees what a running domain has made", prints, "xx", MLCC, "--run", "fork.ml")
check("--emit=c works under clang and tcc", emitted_works, "clang -std=c11 -pedantic-errors", "tcc",
      needs="clang tcc")
check("domains work on aarch64", crosses, needs="aarch64-linux-gnu-gcc qemu-aarch64")
check("ThreadSanitizer finds no race", has_no_race, needs="gcc setarch")
finish()
