#!/usr/bin/env python3
"""--wrap and -package, on the small projects in t/driver/wrap/. Each `expected` there is ocamlopt's."""
from __future__ import annotations

import os
import shlex
import shutil
import sys
from itertools import count
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, WORK, Result, Skip, check, contains, equal, fails, finish, printed_by, require,
                 require_ocaml_4_13, run, save, save_script, succeeded, test)

os.environ["TMPDIR"] = str(WORK / "tmp")
os.environ.pop("MLCC_SOURCES", None)
(WORK / "tmp").mkdir()
WRAP = f"{shlex.quote(MLCC)} -O0 --wrap"
STRICT = f"{shlex.quote(MLCC)} -O0 -Werror --wrap"
LINK = "ocamlopt -I site/greeting greeting.cmxa main.ml -o program"
numbers = count()


def copy_of(project: str, *tools: str) -> Path:
    require_ocaml_4_13("ocamlopt", *tools)
    return Path(shutil.copytree(HERE / "wrap" / project, WORK / f"project {next(numbers)}"))


def with_files(**files: str) -> Path:
    require_ocaml_4_13("ocamlopt")
    folder = f"project {next(numbers)}"
    for name, text in files.items():
        save(f"{folder}/{name}.ml", text)
    return WORK / folder


def shell(folder: Path, command: str) -> Result:
    return run("sh", "-ec", command, folder=folder)


def succeeds(folder: Path, command: str) -> Result:
    return succeeded(shell(folder, command))


def is_mlccs(executable: Path) -> bool:
    return b"MLCC_NURSERY" in executable.read_bytes()


def ends_with(folder: Path, output: str, by_mlcc: bool = True) -> None:
    equal((succeeds(folder, "./program").stdout, is_mlccs(folder / "program")), (output, by_mlcc))


def builds(name: str, *tools: str) -> None:
    folder = copy_of(name, *tools)
    succeeds(folder, f"{STRICT} sh -e build")
    ends_with(folder, (folder / "expected").read_text())


check("dune's libraries keep their names, flags and order of running", builds, "libraries", "dune")
check("make packs, archives, preprocesses and links C", builds, "packs", "make", "ar")
check("ocamlbuild generates a lexer and links", builds, "ocamlbuild", "ocamlbuild")
check("-output-obj serves a link that names OCaml's runtime", builds, "object", "cc")


@test
def dune_switches_between_the_two_compilers() -> None:
    folder = copy_of("libraries", "dune")
    for wrap in (STRICT, "", STRICT):
        succeeds(folder, f"{wrap} dune build --root . -j 2 ./main.exe")
        equal(is_mlccs(folder / "_build/default/main.exe"), bool(wrap))


@test
def the_exit_status_is_that_of_the_command() -> None:
    require_ocaml_4_13("ocamlopt")
    equal(run(MLCC, "--wrap", "sh", "-c", "exit 7").returncode, 7)
    equal(run(MLCC, "--wrap", "no-such-command").returncode, 127)


@test
def a_wrong_command_line_is_refused() -> None:
    for words, message in [(["--wrap"], "needs a command"), (["-o", "a", "--wrap", "make"], "do not go"),
                           (["--run", "--wrap", "make"], "do not go")]:
        fails(2, message, MLCC, *words)


@test
def errors_of_the_project_are_those_of_ocamlopt() -> None:
    folder = with_files(wrong="let x = 1 + true", first="let x = 1", second="let () = print_int First.x")
    for command, message in [("-c wrong.ml", "This expression has type bool"),
                             ("first.ml second.ml && ocamlopt second.cmx", "No implementations provided")]:
        result = shell(folder, f"{WRAP} sh -c 'ocamlopt {command}'")
        equal((result.returncode, "mlcc" in result.stderr), (2, False))
        contains(result.stderr, message)


@test
def positions_survive_a_rewriter() -> None:
    folder = with_files(main="let fail () =\n  assert (Sys.argv = [||])\nlet () = print_endline __LOC__; fail ()")
    succeeds(folder, f"{STRICT} ocamlopt -g -ppx cp main.ml -o program")
    result = shell(folder, "./program")
    equal(result.stdout, 'File "main.ml", line 3, characters 23-30\n')
    contains(result.stderr, 'Assert_failure("main.ml", 2, 2)', 'file "main.ml", line 2, characters 2-26')


@test
def an_error_of_mlcc_is_not_hidden() -> None:
    folder = with_files(main='external f : int -> int = "caml_input_value_to_outside_heap"\n'
                             "let () = if Sys.argv = [||] then print_int (f 1)")
    result = shell(folder, f"{WRAP} ocamlopt main.ml -o program")
    equal((result.returncode, (folder / "program").exists()), (1, False))
    contains(result.stderr, "main.ml:2:")


def is_left_to_ocamlopt(text: str, words: str, cause: str) -> None:
    folder = with_files(main=f"{text}\nlet () = print_string \"done\"")
    command = f"ocamlopt {words} main.ml -o program"
    refusal = shell(folder, f"{STRICT} {command}")
    equal((refusal.returncode, (folder / "program").exists()), (1, False))
    warning = succeeds(folder, f"{WRAP} {command}").stderr
    equal(warning.count("warning"), 1)
    contains(refusal.stderr, "error", cause)
    contains(warning, cause, "hint: ")
    ends_with(folder, "done", by_mlcc=False)


check("a program that uses Dynlink is left to ocamlopt", is_left_to_ocamlopt,
      "let () = Dynlink.allow_unsafe_modules false", "dynlink.cmxa", "Main uses Dynlink")
check("so is one that uses compiler-libs", is_left_to_ocamlopt,
      "let () = Clflags.unsafe := true", "-I +compiler-libs ocamlcommon.cmxa", "compiler-libs")
check("and one that uses CamlinternalFormat", is_left_to_ocamlopt,
      "let _ = CamlinternalFormat.string_of_formatting_lit Close_box", "", "Main uses CamlinternalFormat")
check("and one with -unboxed-types", is_left_to_ocamlopt, "", "-unboxed-types", "-unboxed-types")


def installed(install: str = "sh -e install") -> Path:
    folder = copy_of("installed", "ocamllex", "objdump")
    succeeds(folder, install)
    return folder


@test
def a_library_without_sources_is_left_to_ocamlopt() -> None:
    folder = installed()
    contains(succeeds(folder, f"{WRAP} {LINK}").stderr, "Inner in site/greeting has no source", "MLCC_SOURCES")
    ends_with(folder, "RIGHT 1.5 6", by_mlcc=False)


def finds_the_right_source(options: str) -> None:
    folder = installed(f"sh -e install {options}")
    equal(succeeds(folder, f"MLCC_SOURCES=decoy:src {STRICT} {LINK}").stderr, "")
    ends_with(folder, "RIGHT 1.5 6")


check("of two files of one name, the right one is told by its code", finds_the_right_source, "")
check("or by its digest", finds_the_right_source, "-bin-annot")


@test
def an_installed_library_is_preprocessed_again() -> None:
    folder = copy_of("installed", "ocamllex", "objdump")
    (folder / "src/inner.ml").write_text("let prefix = String.lowercase_ascii WORD\n")
    succeeds(folder, """sh -e install -bin-annot -pp 'sed s/WORD/\\"made\\"/'""")
    equal(succeeds(folder, f"MLCC_SOURCES=decoy:src {STRICT} {LINK}").stderr, "")
    ends_with(folder, "made 1.5 6")


@test
def a_plugin_of_ocamlbuild_may_choose_the_compiler() -> None:
    require("ocamlbuild")
    folder = with_files(main="let () = print_string WORD", myocamlbuild="""open Ocamlbuild_plugin
let with_sed tool = S [ A tool; A "-pp"; A {|sed 's/WORD/"chosen"/'|} ]
let () = dispatch (function
  | Before_options -> Options.ocamlc := with_sed "ocamlc"; Options.ocamlopt := with_sed "ocamlopt"
  | _ -> ())""")
    succeeds(folder, f"{STRICT} ocamlbuild main.native && cp main.native program")
    ends_with(folder, "chosen")


@test
def a_doubtful_source_is_named_and_two_are_refused() -> None:
    folder = installed()
    (folder / "src/inner.ml").unlink()
    contains(succeeds(folder, f"MLCC_SOURCES=. {WRAP} {LINK}").stderr, "warning", "decoy/inner.ml is taken")
    equal(shell(folder, f"MLCC_SOURCES=. {STRICT} {LINK}").returncode, 1)
    (folder / "src/inner.ml").write_text('let prefix = "neither"')
    contains(succeeds(folder, f"MLCC_SOURCES=. {WRAP} {LINK}").stderr, "could come from")
    ends_with(folder, "RIGHT 1.5 6", by_mlcc=False)


@test
def a_library_that_was_built_under_wrap_holds_its_sources() -> None:
    folder = installed(f"{STRICT} sh -e install")
    succeeds(folder, f"rm -r src site/greeting/*.mli; {STRICT} {LINK}")
    ends_with(folder, "RIGHT 1.5 6")
    succeeds(folder, LINK)
    ends_with(folder, "RIGHT 1.5 6", by_mlcc=False)


@test
def an_installed_library_is_rewritten_again_and_gets_its_aliases() -> None:
    folder = copy_of("rewritten", "dune", "ocamlfind", "objdump")
    if run("ocamlfind", "query", "ppx_sexp_conv").returncode != 0:
        raise Skip("no ppx_sexp_conv")
    succeeds(folder, f"sh -e install; {STRICT} sh -e build")
    ends_with(folder, (folder / "expected").read_text())


@test
def a_strict_sequence_settles_a_type() -> None:
    folder = with_files(main='let queue = Queue.create ()\nlet next () = Queue.pop queue; print_int 1\n'
                             'let () = print_int (Queue.length queue)')
    succeeds(folder, f"{STRICT} ocamlopt -strict-sequence main.ml -o program")
    ends_with(folder, "0")


@test
def a_package_may_have_recursive_types() -> None:
    require("ocamlfind")
    folder = with_files(ones="type 'a t = 'a * 'a t\nlet rec all : int t = (1, all)",
                        main="type 'a mine = 'a Ones.t\nlet () = print_int (fst (snd (Ones.all : _ mine)))")
    succeeds(folder, f"""mkdir -p site/ones; mv ones.ml site/ones; cd site/ones
                         echo 'archive(native) = "ones.cmxa"' >META
                         {STRICT} ocamlopt -rectypes -a ones.ml -o ones.cmxa""")
    equal(succeeds(folder, f"OCAMLPATH=site {shlex.quote(MLCC)} --interp -package ones main.ml").stdout, "1")


@test
def a_package_may_try_to_load_plugins() -> None:
    require("ocamlfind")
    folder = with_files(host='let start () = try Dynlink.loadfile "a" with Dynlink.Error _ -> print_int 0',
                        main="let () = Host.start ()")
    succeeds(folder, f"""mkdir -p site/host; mv host.ml site/host; cd site/host
                         echo 'requires = "dynlink" archive(native) = "host.cmxa"' >META
                         {STRICT} ocamlopt -a host.ml -o host.cmxa""")
    equal(succeeds(folder, f"OCAMLPATH=site {shlex.quote(MLCC)} --interp -package host main.ml").stdout, "0")


@test
def a_package_runs_in_every_way() -> None:
    require("ocamlfind")
    folder = installed()
    for way in ("--run -O0", "--interp", "--compare -O0"):
        command = f"OCAMLPATH=site MLCC_SOURCES=src {shlex.quote(MLCC)} {way} -package greeting main.ml"
        equal(succeeds(folder, command).stdout, "RIGHT 1.5 6")
    result = shell(folder, f"OCAMLPATH=site {shlex.quote(MLCC)} -package greeting main.ml")
    equal(result.returncode, 1)
    contains(result.stderr, "has no source", "MLCC_SOURCES")


@test
def a_package_brings_its_rewriter() -> None:
    require("ocamlfind")
    folder = with_files(main='let () = print_string "before"')
    rewriter = folder / "site/rename/rewrite"
    save_script(str(rewriter), 'LC_ALL=C sed s/before/after!/ "$1" >"$2"')
    save(str(rewriter.with_name("META")), 'ppx = "./rewrite"\n')
    shutil.move(folder / "site", WORK / "site")
    command = f"OCAMLPATH={shlex.quote(str(WORK))}/site {shlex.quote(MLCC)} --interp -package rename main.ml"
    equal(succeeds(folder, command).stdout, "after!")


@test
def an_unknown_package_is_an_error() -> None:
    require_ocaml_4_13("ocamlopt", "ocamlfind")
    fails(1, "no-such-package", MLCC, "-package", "no-such-package", save("empty.ml", ""))


@test
def mlcc_itself_opens_and_preprocesses() -> None:
    save("prelude.ml", "let twice n = Base.factor * n")
    save("base.ml", "let factor = 2")
    save("user.ml", "let () = print_int (twice @N@ + List.length (List.map ~f:succ [ 1 ]))")
    equal(printed_by(MLCC, "--interp", "-open", "Prelude", "-open", "StdLabels", "-pp", "sed s/@N@/20/",
                     "-ppx", "cp", "user.ml"), "41")


@test
def no_temporary_file_is_left() -> None:
    equal(os.listdir(WORK / "tmp"), [])


finish()
