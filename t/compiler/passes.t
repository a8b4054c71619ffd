#!/usr/bin/env python3
"""The passes from Core to C: each can be left out, dumped and timed, and very large inputs are split."""
from __future__ import annotations

import re
import shutil
import sys
from functools import cache
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, ROOT, bring, ccache_counts, check, equal, expanded, finish, printed_by,
                 prints, read, run, same_lines, save, says)

OPTIMISATIONS = ("shrink flatten contify specialise inline promote arrays unbox loops compare unwrap "
                 "unroll hoist merge").split()
COMPILE = [MLCC, "-w", "--check-passes", f"--cc={'tcc' if shutil.which('tcc') else 'cc -O0'}"]
STRESS = "MLCC_GC_STRESS=1"

bring(*HERE.glob("passes/*.ml"))
for template in HERE.glob("passes/*.ml.in"):
    save(template.stem, expanded(template))


def are_right(programs: list[Path], *flags: str) -> None:
    for program in programs:
        printed_by(*COMPILE, *flags, program, "-o", "program")
        same_lines(printed_by("./program"), read(program.with_suffix(".expected")))


for name in OPTIMISATIONS:
    check(f"programs are right without the pass {name}", are_right,
          [ROOT / f"t/programs/optimiser/{stem}.ml" for stem in ("unboxing", "control")],
          f"--disable-pass={name}")

# The interpreter holds a variable to the end of its scope, so these run only compiled.
for name in ("dropped", "held"):
    check(f"values are {name} as under ocamlopt", are_right, [HERE / f"lifetimes/{name}.ml"])
    check("and so they are under -O0", are_right, [HERE / f"lifetimes/{name}.ml"], "-O0")


def pairs() -> str:
    """A row of the table has a witness, its type, a pattern, a value that matches it, and one that
    does not. The program has a match for each pair of rows."""
    kinds = [line.split("\t") for line in read(HERE / "passes/kinds.tsv").splitlines()]
    lines = ["type shape = Dot | Line | Box of float * int type point = { x : float }",
             "let id = Sys.opaque_identity let right = ref 0 let count holds = if holds then incr right",
             "type _ kind =", *(f"  | {witness} : {kind} kind" for witness, kind, *_ in kinds)]
    for left, _, left_pattern, left_hit, left_miss in kinds:
        for right, _, right_pattern, right_hit, right_miss in kinds:
            lines += ["let[@inline never] f : type a. a kind -> a kind -> a -> int = fun l r v ->",
                      f"  match l, r, v with {left}, _, ({left_pattern}) -> 1"
                      f" | _, {right}, ({right_pattern}) -> 2 | _ -> 3"]
            calls = [(left, left_hit, 1), (left, left_miss, 3),
                     (right, right_hit, 1 if left == right else 2), (right, right_miss, 3)]
            lines += [f"let () = count (f {witness} {witness} (id ({value})) = {arm})"
                      for witness, value, arm in calls]
    return "\n".join([*lines, "let () = print_int !right\n"])


save("pairs.ml", pairs())
check("a column with two types takes the right arm, for each of 289 pairs",
      prints, "1156", *COMPILE, "--run", "pairs.ml")
check("and so it does in the interpreter", prints, "1156", MLCC, "-w", "--interp", "pairs.ml")


def allocates(wanted: bool, *flags: str) -> None:
    cps = printed_by(MLCC, "--emit=cps", *flags, "loop.ml")
    total = re.findall(r"function Loop\.total.*?return.*?$", cps, re.DOTALL | re.MULTILINE)
    assert total, "there is no function Loop.total"
    equal("block" in "".join(total), wanted)


LOOP_TO_C = [MLCC, "--emit=c", "loop.ml", "-o", "loop.c"]


def dumps(wanted: list[str], *flags: str) -> None:
    result = run(*LOOP_TO_C, *flags)
    equal(re.findall(r"^\(\* after (.*) \*\)$", result.stdout + result.stderr, re.MULTILINE), wanted)


check("a float ref in a loop allocates nothing", allocates, False)
check("but does when its pass is disabled", allocates, True, "--disable-pass=promote")
check("a pass is dumped", says, 0, "(* after contify *)", *LOOP_TO_C, "--dump-pass=contify")
check("one run of a pass is dumped", dumps, ["contify2"], "--dump-pass=contify2")
check("and disabled", dumps, ["contify", "contify"], "--dump-pass=contify", "--disable-pass=contify2")
check("passes are timed", says, 0, "closures", *LOOP_TO_C, "--time-passes")
check("a pass that the C needs is not disabled",
      says, 2, "cannot be disabled", MLCC, "--disable-pass=closures", "loop.ml")


@cache
def built(stem: str) -> str:
    printed_by(*COMPILE, f"{stem}.ml", "-o", stem)
    return f"./{stem}"


def runs(stem: str, wanted: str, *settings: str) -> None:
    prints(wanted, "env", *settings, built(stem))


check("a recursion with no end overflows, even as a loop",
      runs, "endless", "overflow overflow overflow ", "MLCC_MAX_STACK=4M")
check("an effect crosses 100,000 handlers", runs, "fibers", "100000")


def edit_hits_the_cache() -> None:
    """The benchmarks are enough modules for several C files. The edit moves every line of its own."""
    parts = [save(f"part_{file.name}", read(file)) for file in sorted(ROOT.glob("bench/programs/*.ml"))]
    build = [MLCC, "-w", "--no-cache", "--cc=ccache cc -O0", *parts, "-o", "parts"]
    ccache_counts(*build)
    save("part_nbody.ml", "(* One more line. *)\n" + read("part_nbody.ml").replace("1e-5", "2e-5"))
    hits, misses = ccache_counts(*build)
    assert hits >= misses > 0, f"{hits} hits and {misses} misses"


check("an edit leaves the C files of other modules as they were", edit_hits_the_cache, needs="ccache")


def has_pieces(source: str, function: str, more_than: int) -> None:
    count = printed_by(MLCC, "-w", "--emit=frames", source).count(f"\nfunction {function}")
    assert count > more_than, f"there are {count}"


def copies(source: str, function: str, *flags: str) -> int:
    return printed_by(MLCC, "-w", "--emit=frames", *flags, source).count(f"\nfunction {function}/")


def merges() -> None:
    equal([copies("copies.ml", f"Copies.Make.{name}", *flags) for name in ("depth", "find")
           for flags in ([], ["--disable-pass=merge"])], [1, 2, 2, 2])


def copies_functors() -> None:
    equal([copies("functors.ml", f"Functors.{name}.apply") for name in ("Small", "Wide", "Large")], [4, 4, 1])


def threads_a_repeated_test() -> None:
    frames = printed_by(MLCC, "--emit=frames", "again.ml")
    equal(re.findall(r"^function Again\.f.*?(?=^function|\Z)", frames, re.DOTALL | re.MULTILINE)[0].count("switch"), 1)


def holds_no_boolean() -> None:
    equal(printed_by(MLCC, "--emit=c", "twice.ml").count("if (ml_int_less("), 2)


def specialises_within_reason() -> None:
    frames = printed_by(MLCC, "--emit=frames", "mapped.ml")
    small, large = (len(re.findall(rf"^function Mapped\.{name}\d+\.\(fun\)", frames, re.MULTILINE))
                    for name in ("small", "large"))
    assert small == 0 and 100 < large < 200, f"{small} small and {large} large closures are left"


def has_short_setters() -> None:
    count = printed_by(MLCC, "-w", "--emit=frames", "setters.ml").count("\n")
    assert count < 5000, f"there are {count} lines"


def has_few_stores() -> None:
    count = sum("ML_FIELD(t_" in line for line in printed_by(MLCC, "--emit=c", "tables.ml").splitlines())
    assert count < 100, f"there are {count}"


check("long functions and a long top level keep their variables", runs, "long", "720601 1441203 1400")
check("and so they do when every test of the heap collects", runs, "long", "720601 1441203 1400", STRESS)
check("the long function is cut into pieces", has_pieces, "long.ml", "Long.long", 3)

check("a global has its value, wherever the top level is cut", runs, "globals", "180900")

check("a long run of statements in a loop under a handler keeps its meaning", runs, "enclosed", "1216350")
check("and is cut into pieces too", has_pieces, "enclosed.ml", "(top", 5)

check("copies of a function that are alike become one, and the others stay", merges)
check("and their closures are still distinct", runs, "copies", "2 2 true false false")
check("a functor is copied for each application, unless it is large and has few members", copies_functors)
check("and each keeps its meaning", runs, "functors", "2 3 4 5 5 10 15 20 1000 2000 3000 4000 ")
check("a test that each way to it has decided is not made again", threads_a_repeated_test)
check("one that is not decided is made again, and not held as a boolean", holds_no_boolean)
check("List.map is copied for every small function, but for only some large ones", specialises_within_reason)
check("and each keeps its meaning", runs, "mapped", "63900")
check("300 setters of a record of 300 fields take little code", has_short_setters)

check("each table that a function makes is a copy of its own", runs, "tables", "1 2 new 7 2 1.5", STRESS)
check("and is not filled field by field", has_few_stores)

check("a large table keeps its numbers, its sharing and its mutable cells",
      runs, "image", "shared 500! -499 500.25 500 true true 0", STRESS)
check("and is loaded from an image", says, 0, "    ml_load_image(data_", MLCC, "--emit=c", "image.ml")

check("hundreds of live variables survive collections and clones",
      runs, "crowd", "12236 12245 12245 12254 ", STRESS)
check("in one frame that the sites share", says, 0, "shares the frame", MLCC, "--emit=frames", "crowd.ml")

check("a shared frame does not hold what is dead", runs, "forgets", "true 100300")
check("and that frame is shared", says, 0, "shares the frame", MLCC, "--emit=frames", "forgets.ml")
check("nor does a piece of top-level code, for a branch that is not taken", runs, "branches", "true")

finish()
