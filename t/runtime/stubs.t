#!/usr/bin/env python3
"""C that is built in other ways than by naming it: as C++, against OCaml's headers, with its own main."""
from __future__ import annotations

import os
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, ROOT, Skip, bring, check, finish, header_flags, mlcc_home, printed_by,
                 prints, read, require_ocaml_4_13, save, says)

HEADERS = sorted(header.name for header in mlcc_home().glob("runtime/caml/*.h"))
STRESSED = ["env", "MLCC_GC_STRESS=1", MLCC, "--run"]

bring(*HERE.glob("stubs/*"))


def each_header_stands_alone() -> None:
    files = [save(f"alone_{header}.c", f"#include <caml/{header}>\nint item;\n") for header in HEADERS]
    printed_by("gcc", "-std=c11", "-pedantic", "-Wall", "-Wextra", "-Werror", *header_flags(),
               "-fsyntax-only", *files)


def works_in_cxx(compiler: str) -> None:
    if os.environ.get("MLCC_SYSTEM") == "musl":
        raise Skip("the library of C++ is for glibc")
    save("all.h", "".join(f"#include <caml/{header}>\n" for header in HEADERS))
    printed_by(compiler, "-std=c++11", "-pedantic", "-Wall", "-Werror", *header_flags(),
               "-include", "all.h", "-c", "every_header.cpp", "-o", "cxx.o")
    prints("SUM 7", *STRESSED, "summary.ml", "cxx.o", "-lstdc++")


check("each header stands alone in C", each_header_stands_alone, needs="gcc")
for cxx in ("g++", "clang++"):
    check(f"the headers work under {cxx}", works_in_cxx, cxx, needs=cxx)


def ocaml_header_flags() -> list[str]:
    require_ocaml_4_13("ocamlopt")
    return ["-I", printed_by("ocamlopt", "-where").strip()]


def links_with(flags: list[str]) -> None:
    printed_by("cc", *flags, "-c", "foreign.c")
    printed_by("ar", "rc", "libforeign.a", "foreign.o")
    prints("ffffbbffffbbaa false true", *STRESSED, "foreign.ml", "libforeign.a")


def shares_with_ocaml() -> None:
    project = ROOT / "t/programs/foreign/shared"
    printed_by("cc", *ocaml_header_flags(), "-c", project / "stubs.c", "-o", "shared.o")
    prints(read(project.with_suffix(".expected")), *STRESSED, project / "main.ml", "shared.o")


check("an archive that was compiled apart works", links_with, header_flags(), needs="cc ar")
check("so does one compiled against OCaml's headers", lambda: links_with(ocaml_header_flags()), needs="cc ar")
check("bigarrays and channels have the layout of those headers", shares_with_ocaml, needs="cc")
check("a stub reads a bigarray as mlcc's first headers had it",
      prints, "33.", MLCC, "--run", "first.ml", "first.c")

STARTED = "top level, at_exit, 42"


def main_in_object() -> None:
    printed_by("cc", *header_flags(), "-c", "main.c")
    prints(STARTED, MLCC, "--run", "started.ml", "main.o")


def main_in_one_file() -> None:
    printed_by(MLCC, "--emit=c", "started.ml", "main.c", "-o", "whole.c")
    printed_by("cc", "whole.c", "-o", "whole", "-lgc", "-lm")
    prints(STARTED, "./whole")


check("an object may hold main", main_in_object, needs="cc")
check("a stub may hold main under tcc",
      prints, STARTED, MLCC, "--run", "--cc=tcc", "started.ml", "main.c", needs="tcc")
check("and under --emit=c", main_in_one_file, needs="cc")

for cc in ("gcc", "clang", "tcc"):
    check(f"an external that nothing defines is reported in the source, under {cc}",
          says, 1, "missing.ml:6:20: error: this external is the C function absent",
          MLCC, f"--cc={cc}", "missing.ml", "foreign.c", needs=cc)
save("broken.c", "int helper(void); int uses_helper(void) { return helper(); }\n"
                 "int main(void) { return uses_helper(); }\n")
check("the linker's own message is kept", says, 1, "helper", MLCC, "started.ml", "broken.c")

finish()
