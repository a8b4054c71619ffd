#!/usr/bin/env python3
"""Backtraces, compiled and interpreted."""
from __future__ import annotations

import re
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, bring, check, equal, finish, printed_by, run, says

LAST = ["Re-raised at Trace.guard", "Called from (top level)"]
FIRST = ["Raised at Trace.fall", "Called from Trace.fall", "Called from Trace.decline",
         "Called from Trace.guard"]
WAYS = {"compiled": ["./compiled"], "interpreted": [MLCC, "--interp", "trace.ml", "--"]}


def has_outline(wanted: list[str], *command: str) -> None:
    """An outline has what each line of the trace starts with, and its function, without repeats."""
    starts = re.findall(r"^(.*?) in file ", run(*command).stderr, re.MULTILINE)
    equal([start for start, previous in zip(starts, ["", *starts]) if start != previous], wanted)


bring(*HERE.glob("backtraces/*.ml"))
printed_by(MLCC, "trace.ml", "-o", "compiled")
for way, trace in WAYS.items():
    check(f"{way}: a trace gives positions",
          says, 2, 'Raised at Trace.fall in file "trace.ml", line 1, characters 31-41', *trace, "declined")
    check(f"{way}: a long run of one call is folded", says, 2, "(the same call, ", *trace, "declined")
    check(f"{way}: a long trace is cut", says, 2, "(and ", *trace, "long")
    check(f"{way}: it starts at the last re-raise", has_outline, LAST, *trace, "caught")
    check(f"{way}: and tells how to see more", says, 2, "OCAMLRUNPARAM=b shows", *trace, "caught")
    check(f"{way}: record_backtrace starts it at the first raise",
          has_outline, FIRST + LAST, *trace, "recorded")
    for setting in ("OCAMLRUNPARAM=b", "OCAMLRUNPARAM=s=1M,b=1"):
        check(f"{way}: so does {setting}", has_outline, FIRST + LAST, "env", setting, *trace, "caught")
    check(f"{way}: but not b=0", has_outline, LAST, "env", "OCAMLRUNPARAM=b=0", *trace, "caught")

for way in ("--interp", "--run"):
    check(f"the running calls can be listed under {way}",
          says, 0, 'Calls.outer in file "calls.ml", line 2', MLCC, way, "calls.ml")
    check(f"a continuation's calls are listed, and continue a backtrace, under {way}",
          says, 0, "Suspended.inner Suspended.outer Suspended.origin Suspended.inner Suspended.outer",
          MLCC, way, "suspended.ml")

finish()
