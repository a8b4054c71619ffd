#!/usr/bin/env python3
"""Generated programs print the same however they run. Arguments go to the generator: see its --help."""
from __future__ import annotations

import subprocess
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, WORK, printed_by

printed_by(MLCC, "-O0", "-o", "generator", *sorted(HERE.glob("*.ml")))

# The generator keeps its files, and those of any failure, in the current folder.
sys.exit(subprocess.call([WORK / "generator", "--mlcc", MLCC, "--batches", "4", "--size", "10",
                          *sys.argv[1:]]))
