#!/usr/bin/env python3
"""Installing, moving the installation, embedding through it, and uninstalling."""
from __future__ import annotations

import shutil
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (BUILD, HERE, ROOT, WORK, bring, check, contains, equal, finish, printed_by, prints,
                 read, save, says)

MAKE = ["make", "-s", "-C", str(BUILD)]


def found(folder: str, pattern: str) -> Path:
    files = [file for file in (WORK / folder).rglob(pattern) if file.is_file()]
    assert files, f"{pattern} is not installed"
    return files[0]


check("make install", printed_by, *MAKE, "install", f"DESTDIR={WORK}/staged")
(WORK / "staged").rename(WORK / "moved here")
installed = found("moved here", "bin/mlcc")
bring(*ROOT.glob("examples/embed/*"), ROOT / "examples/queens.ml", HERE / "install/catch.c")

check("the moved mlcc finds its own library", says, 0, "moved here/", installed, "--where")
check("it holds no link to the sources",
      equal, [file for file in (WORK / "moved here").rglob("*") if file.is_symlink()], [])
(WORK / "linked").symlink_to(installed)
check("it builds, called through a link", says, 0, "92 solutions", "./linked", "--run", "queens.ml")
check("it emits C", says, 0, "==== runtime/", installed, "--emit=c", "queens.ml")
check("the manual page is there", found, "moved here", "man1/mlcc.1")
check("and the completion", found, "moved here", "completions/mlcc")

shutil.copy(installed, WORK / "alone")
check("an executable without its library says so", says, 1, "library is missing", "./alone", "queens.ml")

# pkg-config cannot give a path with a space as one word.
(WORK / "moved here").rename(WORK / "moved")
installed = found("moved", "bin/mlcc")


def embed(host: str, source: str) -> str:
    """Links a C program with an object of OCaml, and gives the command that runs it."""
    flags = printed_by("pkg-config", "--cflags", "--libs", found("moved", "mlcc.pc")).split()
    printed_by(installed, "-output-obj", source, "-o", "guest.o")
    printed_by("cc", host, "guest.o", *flags, "-o", "host")
    return "./host"


def embeds_an_object() -> None:
    prints("1984: MCMLXXXIV\n0: no such numeral", embed("main.c", "roman.ml"), "1984", "0")


def embeds_c() -> None:
    home = printed_by(installed, "--where").strip()
    save("roman.ml", read("roman.ml") + 'let () = at_exit (fun () -> print_string "bye")\n')
    printed_by(installed, "-output-obj", "roman.ml", "-o", "roman.c")
    printed_by("cc", "-I", home, "-I", f"{home}/runtime", "main.c", "roman.c", "-lgc", "-lm", "-o", "roman")
    contains(printed_by("./roman", "1984"), "MCMLXXXIV", "bye")


def embeds_a_failure() -> None:
    host = embed("catch.c", save("early.ml", 'let () = failwith "early"\n'))
    prints('Failure("early")', host)
    says(2, 'exception Failure("early")', host, "plainly")


check("a C program embeds an object", embeds_an_object, needs="cc pkg-config")
check("or a C file, and caml_shutdown runs at_exit", embeds_c, needs="cc")
check("caml_startup_exn catches what ends caml_startup", embeds_a_failure, needs="cc pkg-config")

(WORK / "moved").rename(WORK / "staged")
check("make uninstall", printed_by, *MAKE, "uninstall", f"DESTDIR={WORK}/staged")
check("it leaves no file", equal, [file for file in (WORK / "staged").rglob("*") if file.is_file()], [])


def distributes_every_source() -> None:
    """`make distdir` gathers what `make dist` would pack."""
    printed_by(*MAKE, "distdir", f"distdir={WORK}/packed")
    sources = [file for file in printed_by("git", "-C", ROOT, "ls-files").splitlines()
               if not file.startswith((".ci/", ".git"))]
    equal([file for file in ("frontend/syntax/grammar.c", *sources)
           if not (WORK / "packed" / file).exists()], [])


if (ROOT / ".git").exists():
    check("the tarball has every source, and the generated parser", distributes_every_source, needs="git")

finish()
