#!/usr/bin/env python3
"""Seeded random programs print the same under mlcc and under the installed OCaml.

SEED and COUNT in the environment choose another run.
"""
from __future__ import annotations

import os
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, check, finish, printed_by, same_lines

RUN = [os.environ.get("SEED", "1"), os.environ.get("COUNT", "5000")]


def agrees(program: Path) -> None:
    same_lines(printed_by(MLCC, "-w", "--interp", program, "--", *RUN),
               printed_by("ocaml", "-w", "-a", "-alert", "-all", program, *RUN))


for source in sorted(HERE.glob("differential/*.ml")):
    check(f"{source.stem} agrees with OCaml", agrees, source, needs="ocaml")
finish()
