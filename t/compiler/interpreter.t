#!/usr/bin/env python3
"""What the reference interpreter does beyond running programs: limits and refusals."""
from __future__ import annotations

import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, bring, check, finish, prints, save, says

bring(*HERE.glob("interpreter/*.ml"))

check("Stack_overflow can be caught",
      prints, "caught", "env", "MLCC_MAX_STACK=1M", MLCC, "--interp", "overflow.ml")
check("a bad limit is refused",
      says, 2, "is not a size", "env", "MLCC_MAX_STACK=lots", MLCC, "--interp", "overflow.ml")

for way in ("--interp", "--run"):
    check(f"handlers that resume in tail position take no stack under {way}",
          prints, "done", "env", "MLCC_MAX_STACK=64K", MLCC, way, "flat.ml")

save("stub.ml", 'external f : int -> int = "my_stub"\nlet () = print_int (f 1)\n')
check("a C stub is refused", says, 1,
      "stub.ml:2:20: error: the interpreter cannot call the C function my_stub", MLCC, "--interp", "stub.ml")
finish()
