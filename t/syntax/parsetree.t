#!/usr/bin/env python3
"""The syntax trees of preprocessors, against those of OCaml's own parser."""
from __future__ import annotations

import re
import sys
from functools import cache
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (BUILD, HERE, MLCC, ROOT, WORK, Skip, bring, contains, equal, finish, printed_by,
                 require_ocaml_4_13, run, save, succeeded, test)

TOOL = str(BUILD / "t/unit/parsetree")
PLACE = re.compile(r'^place in file "(.*)", line (\d+), characters (-?\d+)-(-?\d+)\n', re.MULTILINE)


@cache
def oracle() -> str:
    """Builds t/syntax/parsetree/oracle.ml against the installed OCaml's parser."""
    require_ocaml_4_13()
    if not Path(printed_by("ocamlc", "-where").strip(), "compiler-libs/ocamlcommon.cma").exists():
        raise Skip("no compiler-libs")
    bring(HERE / "parsetree/oracle.ml")
    printed_by("ocamlc", "-I", "+compiler-libs", "ocamlcommon.cma", "oracle.ml", "-o", "oracle")
    return str(WORK / "oracle")


def trees_of(*files: str) -> list[tuple[str, str]]:
    """Each file that OCaml can parse, with its tree."""
    return [tuple(line.split("\t")) for line in printed_by(oracle(), "parse", *files).splitlines()]


@cache
def own_programs() -> list[tuple[str, str]]:
    patterns = ("t/syntax/*.ml", "t/syntax/parsetree/*.ml*", "runtime/stdlib/[a-h]*.ml*", "examples/*.ml",
                "t/programs/objects/*.ml", "t/programs/modules/*.ml")
    pairs = trees_of(*(str(file) for pattern in patterns for file in sorted(ROOT.glob(pattern))))
    assert len(pairs) > 50, "OCaml parsed too few files"
    return pairs


def text_at(place: tuple[str, ...]) -> bytes:
    return Path(place[0]).read_bytes().split(b"\n")[int(place[1]) - 1][int(place[2]):]


@test
def text_and_tree_give_the_same_items_and_places() -> None:
    # The parser starts `(module M : S)` at the parenthesis, and an annotated `val!` after the `!`.
    annotation = re.compile(rb"\(module|mutable \w+ :")
    for file, tree in own_programs():
        ours, theirs = printed_by(TOOL, "print", file), printed_by(TOOL, "print", tree)
        equal((file, PLACE.sub("", theirs)), (file, PLACE.sub("", ours)))
        equal([pair for pair in zip(PLACE.findall(ours), PLACE.findall(theirs))
               if pair[0][:3] != pair[1][:3] and not annotation.match(text_at(pair[0]))], [])


def refusal(name: str, content: bytes) -> str:
    result = run(TOOL, "print", save(name, content))
    equal(result.returncode, 1)
    return result.stderr


def small_tree() -> bytes:
    return (WORK / trees_of(save("small.ml", "let f x = [x; 1]\n"))[0][1]).read_bytes()


@test
def a_tree_of_another_version_is_refused() -> None:
    contains(refusal("a.ml", b"Caml1999M036"), "a.ml is not for OCaml 4.13, 4.14, 5.0, 5.1, 5.2 or 5.3")
    contains(refusal("a.ml", b"Caml1999M028"), "a.ml is not for OCaml 4.13, 4.14, 5.0, 5.1, 5.2 or 5.3")


@test
def a_tree_of_the_other_kind_is_refused() -> None:
    contains(refusal("b.mli", b"Caml1999M030"), "b.mli is not that of an interface")


@test
def a_truncated_tree_is_refused() -> None:
    contains(refusal("a.ml", small_tree()[:-1]), "the syntax tree of a.ml is damaged")


@test
def no_changed_byte_crashes_the_reader() -> None:
    printed_by(TOOL, "damage", save("a.ml", small_tree()))


def generated(name: str) -> str:
    printed_by(oracle(), "generate", name, f"{name}.tree.ml")
    return f"{name}.tree.ml"


@test
def long_runs_are_flat() -> None:
    printed = printed_by(TOOL, "print", generated("long"))
    equal([printed.count(head) for head in ("(list", "(block", "(or")], [1, 1, 1])


@test
def odd_trees_get_clear_errors() -> None:
    for name, message in (("deep", "nested deeper than the limit"), ("cyclic", "is cyclic"),
                          ("single", "a preprocessor has made a tuple of less than two parts")):
        contains(refusal("a.ml", (WORK / generated(name)).read_bytes()), message)


@test
def an_error_shows_the_original_line_if_it_is_there() -> None:
    tree = (WORK / generated("single")).read_bytes()
    contains(refusal("a.ml", tree), "original.ml:2:10: error", "is not available")
    save("original.ml", "\n(* é *) (one)\n")
    contains(refusal("a.ml", tree), "original.ml:2:9: error", "| (* é *) (one)\n", " ^^^^^\n")


@test
def a_rewriter_gets_the_tree_of_ocamls_parser() -> None:
    for file, tree in own_programs():
        result = succeeded(run(TOOL, "run", file, "", f"{oracle()} compare {tree} >&2"))
        differences = result.stderr.splitlines()
        # Locations are exact but for an annotated `val!` or `method!`, which start at the `!`.
        text = Path(file).read_bytes()
        equal((file, [line for line in differences if line.startswith("shape") or
                      not text.startswith(b"!", int(line.split()[1]))]),
              (file, []))


@test
def the_input_of_a_rewriter_starts_with_its_context() -> None:
    printed_by(TOOL, "run", save("a.ml", "let x = 1"), "", "f() { cp $1 seen; cp $1 $2; }; f")
    contains(printed_by(oracle(), "show", "seen"), "[@@@ocaml.ppx.context",
             'tool_name = "ocamlopt"')


@test
def effect_cases_pass_through_a_rewriter() -> None:
    file = save("a.ml", "let f g = try g () with effect Yield x, k -> k")
    equal(printed_by(TOOL, "run", file, "", "cp"), printed_by(TOOL, "print", file))


@test
def pp_runs_first_and_then_each_ppx() -> None:
    file = save("it's here.ml", 'let x = "aaaa"')
    rewriter = "f() {{ LC_ALL=C sed s/{}/ <$1 >$2; }}; f"
    contains(printed_by(TOOL, "run", file, "sed s/aaaa/bbbb/", rewriter.format("bbbb/cccc"),
                        rewriter.format("cccc/dddd")), '"dddd"', 'file "it\'s here.ml", line 1')


@test
def pp_may_print_a_tree() -> None:
    tree = save("tree", small_tree())
    for rewriters in ([], ["cp"]):
        equal(printed_by(TOOL, "run", save("a.ml", ""), f"cat {tree}", *rewriters),
              printed_by(TOOL, "print", tree))


def failure_of(pp: str, *ppx: str) -> tuple[int, str]:
    """It also checks that no temporary file is left."""
    (WORK / "temporary").mkdir(exist_ok=True)
    result = run("env", "TMPDIR=temporary", TOOL, "run", save("a.ml", "let x = 1"), pp, *ppx)
    equal(list((WORK / "temporary").iterdir()), [])
    return result.returncode, result.stderr


@test
def a_failing_preprocessor_is_named() -> None:
    for commands, message in ((["false"], "`false` failed on a.ml: it ended with exit status 1"),
                              (["", "true"], "`true` failed on a.ml: it wrote no output file"),
                              (["", "touch"], "`touch` wrote no syntax tree for a.ml")):
        status, report = failure_of(*commands)
        equal(status, 1)
        contains(report, message)


@test
def an_interrupt_leaves_no_file() -> None:
    equal(failure_of("", "f() { touch $2; kill -TERM $PPID; exec sleep 60; }; f")[0], -15)


def error_in(text: str) -> str:
    result = run(MLCC, "--check", save("a.ml", text))
    equal(result.returncode, 1)
    return result.stderr


@test
def an_embedded_error_is_reported_with_its_notes() -> None:
    contains(error_in('let x = [%ocaml.error "no such deriver" [%%ocaml.error "see here"]]'),
             "a.ml:1:9: error: no such deriver", "a.ml:1:41: note: see here")


@test
def an_embedded_warning_is_reported() -> None:
    tree = trees_of(save("warns.ml", 'let x = 1 [@@ocaml.ppwarning "beware"]'))[0][1]
    contains(succeeded(run(MLCC, "--check", save("a.ml", (WORK / tree).read_bytes()))).stderr,
             "warns.ml:1:30: warning: beware")


@test
def an_ignored_deriving_is_blamed_for_an_unbound_value() -> None:
    types = "type a = A [@@deriving eq]\ntype color = Red [@@deriving show]\n"
    contains(error_in(types + "let _ = pp_color"), "a.ml:2:18: note:", "-package", "-ppx")
    save("shade.ml", "type t = Dark [@@deriving show]")
    contains(error_in("let _ = Shade.show"), "shade.ml:1:15: note:")
    for innocent in (types + "let _ = print_endlin", types + "let _ = List.show",
                     types + "include struct end [@@merlin.hide] let _ = pp_color"):
        assert "-ppx" not in error_in(innocent), innocent


@test
def a_program_from_a_tree_keeps_its_positions() -> None:
    program = save("places.ml", """let report f =
  try f () with e -> print_endline (Printexc.to_string e)
let[@warning "-8"] partial = function Some x -> x
# 70 "other.mll"
let () =
  report (fun () -> assert (__LINE__ = 0));
  report (fun () -> partial None);
  print_endline __FILE__
""")
    result = run(MLCC, "--interp", save("tree.ml", (WORK / trees_of(program)[0][1]).read_bytes()))
    equal((result.stdout, result.stderr), (printed_by("ocaml", program).replace("./", ""), ""))


@test
def a_generated_program_runs_without_warnings() -> None:
    result = run(MLCC, "-O0", "--run", save("odd.ml", (WORK / generated("odd")).read_bytes()))
    equal((result.stdout, result.stderr), ("1", ""))


finish()
