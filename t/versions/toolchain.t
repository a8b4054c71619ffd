#!/usr/bin/env python3
"""--wrap and -package with OCaml 5.0 to 5.3. project/expected is what 5.3's own binary prints.

DUNE3 names a dune of version 3, if the one on the PATH is older.
"""
from __future__ import annotations

import os
import shlex
import shutil
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, WORK, Skip, bring, check, finish, ocaml_5, printed_by, prints, read,
                 require, save, save_script, skip_all, test)

peer = ocaml_5() or skip_all("no OCaml 5")
if peer.prefix:
    # dune calls OCaml's C compiler itself, which may be one of its own tools.
    cc = printed_by(*peer.prefix, "ocamlc", "-config-var", "c_compiler").split()[0]
    tools = "ocaml ocamlc ocamlopt ocamldep ocamllex ocamlmklib ocamlobjinfo ocamlyacc".split()
    # A tool in bytecode may look for its interpreter on the PATH, and must not find another version's.
    path, prefix = shlex.quote(os.environ["PATH"]), shlex.join(peer.prefix)
    save_script("interpreter/ocamlrun", f'PATH={path} exec {prefix} ocamlrun "$@"')
    for tool in tools + ([] if shutil.which(cc) else [cc]):
        save_script(f"bin/{tool}", f'PATH={WORK}/interpreter:{path} exec {prefix} {tool} "$@"')
    os.environ["PATH"] = f"{WORK}/bin:{os.environ['PATH']}"
WRAP = [MLCC, "-O0", "-Werror", "--wrap"]


def is_mlccs_and_prints(executable: Path, wanted: str) -> None:
    assert b"MLCC_NURSERY" in executable.read_bytes(), "ocamlopt has linked it"
    prints(wanted, executable)


def builds(executable: str, *command: str) -> None:
    folder = Path(shutil.copytree(HERE / "project", WORK / Path(command[0]).name))
    printed_by(*WRAP, *command, folder=folder)
    is_mlccs_and_prints(folder / executable, read(folder / "expected"))


check("make builds a project with a stub", builds, "program", "make", "-s", needs="make")


@test
def so_does_dune_3() -> None:
    dune = os.environ.get("DUNE3", "dune")
    require(dune)
    if "DUNE3" not in os.environ and not printed_by(dune, "--version").startswith("3."):
        raise Skip("no dune 3")
    builds("_build/default/app/main.exe", dune, "build", "--root", ".", "./app/main.exe")


def survives_a_rewriter(program: Path) -> None:
    bring(program)
    printed_by(*WRAP, "ocamlopt", "-w", "-a", "-ppx", "cp", program.name, "-o", "rewritten")
    is_mlccs_and_prints(WORK / "rewritten", read(program.with_suffix(".expected")))


FIRST_VERSIONS = {"tree_forms": "5.0", "tail_mod_cons": "5.0", "opened_type": "5.2", "order": "5.2",
                  "effect_pattern": "5.3"}
for name, first in FIRST_VERSIONS.items():
    if peer.version >= first:
        check(f"{name} is read from a syntax tree", survives_a_rewriter, HERE / "5.3" / f"{name}.ml")


@test
def an_installed_library_chooses_the_version() -> None:
    require("ocamlfind")
    library = printed_by("ocamlc", "-where").strip()
    save("site/greeting/greeting.mli", "val text : string\n")
    save("site/greeting/greeting.ml", 'let text = "from " ^ String.sub Sys.ocaml_version 0 3\n')
    save("site/greeting/META", 'archive(native) = "greeting.cmxa"\n')
    printed_by("ocamlopt", "-bin-annot", "-a", "greeting.mli", "greeting.ml", "-o", "greeting.cmxa",
               folder="site/greeting")
    save("findlib.conf", f'path = "{WORK}/site"\nstdlib = "{library}"\n')
    prints("from 5.3", "env", f"OCAMLFIND_CONF={WORK}/findlib.conf", MLCC, "-package", "greeting",
           "--interp", save("greeted.ml", "let () = print_string Greeting.text"))


finish()
