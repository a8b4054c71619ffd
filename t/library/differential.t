#!/usr/bin/env python3
"""Seeded random programs print the same under mlcc and under OCaml 4.13 or 5.3.

SEED and COUNT in the environment choose another run.
"""
from __future__ import annotations

import os
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, Peer, check, finish, peers, printed_by, read, same_lines, save

RUN = [os.environ.get("SEED", "1"), os.environ.get("COUNT", "5000")]


def agrees(peer: Peer, program: Path) -> None:
    source = save(program.name, read(program))
    printed_by(*peer.prefix, "ocamlc", "-w", "-a", "-alert", "-all", source, "-o", "peer")
    same_lines(printed_by(MLCC, "-w", *peer.flags, "--interp", source, "--", *RUN),
               printed_by(*peer.prefix, "ocamlrun", "./peer", *RUN))


for each in peers():
    for source in sorted(HERE.glob("differential/*.ml")):
        check(f"{source.stem} agrees with OCaml {each.version}", agrees, each, source)
finish()
