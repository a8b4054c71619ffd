#!/usr/bin/env python3
"""Generated programs print the same under --ocaml=5.3 as under that OCaml. Arguments go to the generator."""
from __future__ import annotations

import shlex
import subprocess
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, WORK, ocaml_5_3, printed_by, skip_all

peer = ocaml_5_3() or skip_all("no OCaml 5.3")
printed_by(MLCC, "-O0", "-o", "generator", *sorted(HERE.glob("*.ml")))
sys.exit(subprocess.call([WORK / "generator", "--mlcc", MLCC, "--ocaml", peer.version,
                          "--ocamlopt", shlex.join([*peer.prefix, "ocamlopt"]), "--way", "ocamlopt",
                          "--way", "unoptimised", "--batches", "2", "--size", "10", *sys.argv[1:]]))
