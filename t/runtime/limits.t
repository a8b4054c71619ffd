#!/usr/bin/env python3
"""The limits of docs/limits.md, under caps on memory and CPU time: past each there is a message that
names it, within it a program builds, and nothing dies of a signal."""
from __future__ import annotations

import os
import shutil
import signal
import subprocess
import sys
import time
from functools import cache

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, UNDER_ASAN, WORK, Result, Skip, check, contains, equal, fails, finish,
                 limited, printed_by, run, save, test)

CPU_SECONDS = 60
DEPTH = 25_000
LOOPS = 7  # in limits/busy.ml


def capped(*command: str, megabytes: int = 2000) -> list[str]:
    """ASan reserves more address space than any cap allows."""
    return limited({"t": CPU_SECONDS} if UNDER_ASAN else {"t": CPU_SECONDS, "v": megabytes * 1024}, *command)


def starved(megabytes: int, *command: str) -> Result:
    if UNDER_ASAN:
        raise Skip("memory cannot be capped")
    return run(*capped(*command, megabytes=megabytes))


def is_refused(name: str, text: str, message: str, action: str = "--emit=c") -> None:
    fails(1, message, *capped(MLCC, "-w", action, save(name, text)))


def runs(name: str, text: str, wanted: str, *ways: str) -> None:
    for way in ways:
        equal(printed_by(*capped(MLCC, "-w", *way.split(), save(name, text))), wanted)


def nested(shape: str, depth: int) -> str:
    """A shape is `before «opening·core·closing» after`."""
    before, rest = shape.split("«")
    middle, after = rest.split("»")
    opening, core, closing = middle.split("·")
    return before + opening * depth + core + closing * depth + after


OCAML_NESTS = [
    "let x = «let y = ·1· in y»", "let x = «let* y = 1 in ·y·»", "let x = «(·a·; b; c)»",
    "let x = «fun x -> ·1·»", "let f «x ··» = 1", "let x = «function _ -> ·1·»",
    "let x = «match 1 with _ -> ·1·»", "let x = «try ·1· with _ -> 1»",
    "let x = «if a then b else ·c·»", "let x = «while a do ·()· done»", "let x = «f (·1·)»",
    "let x = «1 + ·1·»", "let x = «1 :: ·[]·»", "let x = «- ·x·»", "let x = «[·1·]»",
    "let x = «{a = ·1·}»", "let x = «·x·.a»", "let x = «M.·x·»", "let x = «(·1· : int)»",
    "let x = «object method m = ·1· end»", "let x = «1 [@a ··]»",
    "let «Some (·x·)» = 1", "let «_ :: ·[]·» = 1", "let «·x· as y» = 1",
    "type t = «int -> ·int·»", "type t = «·int· list»", "type t = «< m : ·int· >»",
    "«module M = struct ·· end»", "module M = «F (·X·)»", "module M = «functor () -> ·X·»",
    "module type S = «sig module M : ·S· end»", "class c = «fun x -> ·d·»",
]
for shape in OCAML_NESTS:
    check(f"too deep: {shape}", is_refused, "a.ml", nested(shape, DEPTH + 1), f"limit of {DEPTH} levels")
check("too deep in an interface", is_refused, "b.mli", nested("val x : «·int· list»", DEPTH + 1),
      f"limit of {DEPTH} levels")

# Each level adds one to what is printed.
ONE = "let one = Array.length Sys.argv "
WITHIN = [
    ONE + "let () = print_int («one + ·0·»)",
    ONE + "let () = print_int (List.length («one :: ·[]·»))",
    "type t = Z | S of t let rec n = function Z -> 0 | S t -> 1 + n t let () = print_int (n («S (·Z·)»))",
]
for shape in WITHIN:
    check(f"just within the limit: {shape}", runs, "a.ml", nested(shape, DEPTH - 10), str(DEPTH - 10),
          "--interp", "--run --cc=tcc" if shutil.which("tcc") else "--run")

NO_DEPTH = ["let x = «(·1·)»", "let x = «begin ·1· end»", "«(*··*)»", "let x = [«1;··»]",
            "let f x = «x (); let y = 1 in ·y·»", "let f = function «| 1 ··» -> 0"]
for shape in NO_DEPTH:
    check(f"adds no depth: {shape}", runs, "a.ml", nested(shape, 2 * DEPTH), "", "--check")

OPEN = "limit of 4000000 tokens"
MINIML_OPENINGS = r"(\x:int. fix u. let y = <z, if true then 1 else case z of z => s (begin 1; set x = "
OTHER_LIMITS = [
    ("parentheses", "a.ml", nested("«(·1·)»", 4_000_001), OPEN),
    ("comments", "a.ml", nested("«(*··»", 1_000_000), "never closed"),
    ("the size of a file", "a.ml", " " * ((32 << 20) + 1), "limit of 32 MiB"),
    ("the size of a type", "a.ml", nested("let f x = x, x «let f x = f (f x) ··»", 40), "100000 nodes"),
    ("constructors", "a.ml", "type t = " + "".join(f"| C{n} of t" for n in range(300)), "limit is 246"),
    ("a line number", "a.ml", '# 99999999999999999999 "a"\n', "limit of 1073741824"),
    ("every open form of Mini-ML", "a.mml", MINIML_OPENINGS * 200_000, OPEN),
    ("Mini-ML's comments", "a.mml", nested("«(*··»", 1_000_000), "not closed"),
    ("Mini-ML's operators", "a.mml", nested("«1+·1·»", 2_000_001), "limit of 2000000 levels"),
    ("Mini-ML's types", "a.mml", nested("let f = \\x.<x,x> in «let f = \\x.f (f x) in ·f·»", 40),
     "250000 nodes"),
]
for what, *case in OTHER_LIMITS:
    check(f"past the limit: {what}", is_refused, *case)


@test
def a_file_without_end_is_refused() -> None:
    (WORK / "endless.ml").symlink_to("/dev/zero")
    contains(run(*capped(MLCC, "endless.ml")).stderr, "limit of 32 MiB")


@test
def the_compiler_says_when_it_runs_out_of_memory() -> None:
    save("kept", "precious")
    result = starved(150, MLCC, save("a.ml", nested("let x = [«(1,2);··»]", 2_000_000)), "-o", "kept")
    equal((result.returncode, result.stderr), (1, "mlcc: error: out of memory\n"))
    equal((WORK / "kept").read_text(), "precious")


@test
def a_cap_on_memory_lowers_the_limit_on_the_stack() -> None:
    result = starved(400, MLCC, "--interp", save("a.mml", nested("«1+·1·»", 600_000)))
    equal(result.returncode, 1)
    contains(result.stderr, "limit of 100 MiB")


@test
def a_loop_on_the_machine_natural_keeps_no_goals() -> None:
    loop = save("loop.mml", "letrec f(x) = f x in f 1")
    contains(starved(400, MLCC, "--machine=natural", "--max-steps=4000000", loop).stderr, "has no value")


@cache
def command_for(program: str, way: str) -> list[str]:
    source = str(HERE / "limits" / f"{program}.ml")
    if way == "interpreted":
        return [MLCC, "--interp", source, "--"]
    printed_by(MLCC, source, "-o", program)
    return [f"./{program}"]


def ends_clearly(way: str, hunger: str) -> None:
    result = starved(250, *command_for("hungry", way), hunger)
    if (result.returncode, result.stdout) != (0, "caught"):
        assert result.returncode in (1, 2), f"exit {result.returncode}"
        contains(result.stderr, "out of memory")


def peak_memory(command: list[str]) -> int:
    with subprocess.Popen(command, cwd=WORK, stdout=subprocess.PIPE) as child:
        equal(child.stdout.read(), b"20000")
        return os.wait4(child.pid, 0)[2].ru_maxrss


def stays_flat(way: str, rounds: int) -> None:
    """A round allocates 5 MB."""
    short, long = (peak_memory(capped(*command_for("steady", way), str(n))) for n in (rounds, 3 * rounds))
    assert long < 1.3 * short, f"the peak grows from {short} KB to {long} KB"


def takes_signals(way: str) -> None:
    """The pause lets the program leave its output routine for the loop; no result depends on it."""
    command = capped(*command_for("busy", way))
    with subprocess.Popen(command, cwd=WORK, stdout=subprocess.PIPE, text=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
        answers = []
        for number in [signal.SIGINT, signal.SIGUSR1] * LOOPS + [signal.SIGINT]:
            answers.append(child.stdout.readline())
            time.sleep(0.02)
            child.send_signal(number)
            answers.append(child.stdout.readline())
        equal("".join(answers), "ready\nStdlib.Sys.Break\nready\nStdlib.Exit\n" * LOOPS + "ready\n")
        equal(child.wait(), -signal.SIGINT)


for how in ("compiled", "interpreted"):
    for kind in ("cells", "arrays", "string", "frames"):
        check(f"{how}, a program that runs out of memory for {kind} ends clearly", ends_clearly, how, kind)
    check(f"{how}, a fixed live set stays flat in memory", stays_flat, how, 40 if how == "compiled" else 15)
    check(f"{how}, a loop that does not allocate takes signals", takes_signals, how)

finish()
