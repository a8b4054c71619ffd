#!/usr/bin/env python3
"""What a compiled program takes from the system: C stack, memory, and its share of Boehm GC."""
from __future__ import annotations

import os
import sys
from functools import cache

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, ROOT, UNDER_ASAN, Skip, check, equal, fails, finish, header_flags, limited,
                 mlcc_home, printed_by, require, test)

TOWER = ROOT / "t" / "programs" / "control" / "forwarding_tower"


@cache
def built(*sources: object) -> str:
    name = f"./{os.path.basename(str(sources[0]))}.exe"
    printed_by(MLCC, "-w", *map(str, sources), "-o", name)
    return name


def on_stack(kilobytes: int, setting: str, program: str) -> str:
    return printed_by("env", f"MLCC_C_STACK={setting}", *limited({"s": kilobytes}, program))


def fits(kilobytes: int, setting: str) -> None:
    equal(on_stack(kilobytes, setting, built(TOWER.with_suffix(".ml"))),
          TOWER.with_suffix(".expected").read_text())
    equal(on_stack(kilobytes, setting, built(HERE / "nested.ml", HERE / "nested_stubs.c")),
          "overflow 5000050000")


for stack, budget in [(128, ""), (128, "1G"), (8192, ""), (8192, "0"), (8192, "100"), (8192, "1G")]:
    check(f"a stack of {stack} KB holds with MLCC_C_STACK={budget}", fits, stack, budget)


@test
def a_wrong_budget_is_refused() -> None:
    fails(2, "MLCC_C_STACK=lots is not a size", "env", "MLCC_C_STACK=lots", built(TOWER.with_suffix(".ml")))


@test
def minor_collections_find_deaths() -> None:
    equal(printed_by(built(HERE / "young_deaths.ml")), "false false 11 0")


@test
def the_nursery_adapts() -> None:
    def collections(case: str, *settings: str) -> int:
        return int(printed_by("env", *settings, built(HERE / "nursery.ml"), case))

    assert collections("lasting") > 2 * collections("lasting", "MLCC_NURSERY=8M")
    assert collections("passing") <= 1.1 * collections("passing", "MLCC_NURSERY=8M")


@test
def the_heap_fills_the_room_that_it_has_had() -> None:
    plain, spike, compacted = (int(printed_by(built(HERE / "pacing.ml"), case))
                               for case in ("plain", "spike", "compacted"))
    assert 0 < 2 * spike < min(plain, compacted), (plain, spike, compacted)


@test
def a_child_collects_a_heap_that_threads_have_marked() -> None:
    equal(printed_by(built(HERE / "large_fork.ml")), "child 3000000\nparent 3000000 true\n")


def takes_at_most(case: str, megabytes: int) -> None:
    if not os.path.exists("/proc/self/status") or UNDER_ASAN:
        raise Skip("the resident size tells nothing here")
    taken = int(printed_by(built(HERE / "memory.ml"), case))
    assert taken <= megabytes, f"it took {taken} MB"


for kind, most in [("weak_set", 64), ("ephemerons", 64), ("pages", 160), ("bigarray", 16), ("compact", 30)]:
    check(f"the case {kind} takes at most {most} MB", takes_at_most, kind, most)


@test
def a_host_keeps_its_own_use_of_boehm_gc() -> None:
    require("cc")
    printed_by(MLCC, "-output-obj", str(HERE / "guest.ml"), "-o", "guest.o")
    printed_by("cc", *header_flags(), HERE / "host.c", "guest.o",
               mlcc_home() / "libmlcc.a", "-lgc", "-lm", "-o", "host")
    equal(printed_by("./host"), "mine")


finish()
