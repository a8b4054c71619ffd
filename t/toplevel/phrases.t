#!/usr/bin/env python3
"""The toplevel on a pipe: answers, recovery and directives. sessions/ has OCaml's answers."""
from __future__ import annotations

import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (HERE, MLCC, Result, Skip, check, contains, equal, fails, finish, printed_by, read,
                 require_ocaml_4_13, run, same_lines, save, succeeded, test)


def session(phrases: str, *options: str) -> Result:
    return succeeded(run("env", "MLCC_MAX_STACK=1M", MLCC, "--repl", *options, stdin=phrases))


def answers(phrases: str, wanted: str, *messages: str, options: tuple[str, ...] = ()) -> None:
    """The output ends with `wanted`, and there is an error for each of the messages."""
    result = session(phrases, *options)
    equal(result.stdout[-len(wanted):], wanted)
    contains(result.stderr, *messages)
    equal(result.stderr.count("error: "), len(messages))


def replays(case: Path) -> None:
    got = printed_by(MLCC, "--repl", folder=case.parent, stdin=read(case))
    same_lines("\n".join(got.split()), "\n".join(read(case.with_suffix(".expected")).split()))


for path in sorted((HERE / "sessions").glob("*.phrases")):
    check(path.name, replays, path)


@test
def a_pipe_gets_answers_alone_and_diagnostics_go_to_standard_error() -> None:
    result = session("let x = 1;;\nlet y =\n  x + true;;\nlet f = function 0 -> x;;\n")
    equal(result.stdout, "val x : int = 1\nval f : int -> int = <fun>\n")
    contains(result.stderr, "//toplevel//:2:7: error: ", "//toplevel//:1:9: warning: ")


@test
def a_bare_mlcc_on_a_pipe_is_a_bad_command_line() -> None:
    fails(2, "no .ml or .mml file was given", MLCC)
    fails(2, "loads only .ml and .mli files", MLCC, "--repl", "stubs.c")


@test
def long_answers_are_broken_as_in_ocaml() -> None:
    answers("type a_long_name = First of int * string | Second of float list | Third of a_long_name;;"
            "module M = struct let first_value = 1 let second_value = 2 let third_value = 3 let x = 4 end;;"
            "List.init 24 (fun i -> i + 100);;", """\
type a_long_name =
    First of int * string
  | Second of float list
  | Third of a_long_name
module M :
  sig
    val first_value : int
    val second_value : int
    val third_value : int
    val x : int
  end
- : int list =
[100; 101; 102; 103; 104; 105; 106; 107; 108; 109; 110; 111; 112; 113; 114;
 115; 116; 117; 118; 119; 120; 121; 122; 123]
""")


@test
def phrases_may_share_a_line_and_the_last_needs_no_end() -> None:
    answers("1;; 2;; (* a\n;; *) 3", "- : int = 1\n- : int = 2\n- : int = 3\n")
    answers('1;; "open;;\n', "- : int = 1\n", "this string is never closed")


@test
def a_syntax_error_ends_one_phrase_and_later_ones_still_warn() -> None:
    result = session('let ) = "a;;b";;\nmodule M = struct let = ;;\n\\ ;;\nfunction 0 -> 1;;')
    equal((result.stdout, result.stderr.count("error: syntax"), result.stderr.count("warning: ")),
          ("- : int -> int = <fun>\n", 2, 1))


@test
def a_refused_phrase_leaves_weak_types_alone() -> None:
    answers('let r = ref [];; r := [1]; 1 + "a";; r := ["a"]; r;;',
            '- : string list ref = {contents = ["a"]}\n', "has type string")
    answers('module M = struct let a = ref [] let b = a end;; M.a := [1]; M.b := ["x"];; M.a := ["y"]; M.b;;',
            '- : string list ref = {contents = ["y"]}\n', "has type string")
    answers('let r = ref [];; external f : int -> int = "f";; r := [f 1];; r;;',
            "- : '_weak1 list ref = {contents = []}\n", "cannot call the C function f")


@test
def a_phrase_that_raises_keeps_the_types_of_what_it_stored() -> None:
    answers("let r = ref [];; r := [1]; raise Exit;; r;;", "- : int list ref = {contents = [1]}\n")


@test
def a_library_module_that_a_refused_phrase_named_still_works() -> None:
    answers('external f : int -> int = "%none";; Stack.length (Stack.create ()) |> f, f 1, Stack.create ();;'
            "Stack.length (Stack.create ());;", "- : int = 0\n", "there is no primitive")


@test
def stack_overflow_ends_only_the_phrase() -> None:
    answers("let rec f n = 1 + f (n + 1);; f 0;; f;;",
            "Stack overflow during evaluation (looping recursion?).\n- : int -> int = <fun>\n")


@test
def a_value_with_a_false_type_is_not_read() -> None:
    answers('((Obj.magic 3 : string), (Obj.magic "a" : int * int), (Obj.magic 7 : exn));;',
            "(<unknown>, <unknown>, <unknown>)\n")


@test
def effects_and_threads_outlive_their_phrase() -> None:
    answers("""type _ Effect.t += Ask : int Effect.t;;
            let saved : (int, int) continuation option ref = ref None;;
            try 1 + Effect.perform Ask with effect Ask, k -> saved := Some k; 0;;
            let channel : int Event.channel = Event.new_channel ();;
            let thread = Thread.create (fun n -> Event.sync (Event.send channel n)) 41;;
            Gc.full_major ();;
            Effect.Deep.continue (Option.get !saved) (Event.sync (Event.receive channel));;""", "- : int = 42\n")


@test
def the_ten_thousandth_phrase_sees_the_first() -> None:
    answers("let x0 = 0;;\n" + "".join(f"let x{i + 1} = x{i} + 1;;\n" for i in range(10000)) + "x0, x10000;;",
            "- : int * int = (0, 10000)\n")


@test
def the_end_runs_at_exit_and_exit_gives_its_status() -> None:
    answers('at_exit (fun () -> print_string "bye");; #quit;; 1;;', "- : unit = ()\nbye")
    equal(run(MLCC, "--repl", stdin="exit 3;;").returncode, 3)


@test
def warnings_follow_the_options_and_the_attributes() -> None:
    equal(session('[@@@warning "-8"];;\nfunction 0 -> 1;;').stderr, "")
    answers("let f = 1;; let f = function 0 -> 1;; f;;", "- : int = 1\n", "not exhaustive", options=("-Werror",))


@test
def modules_come_from_the_command_line_and_from_files_in_reach() -> None:
    save("named.ml", 'let () = print_endline "named runs"\nlet x = 1')
    save("beside.ml", "let y = Named.x + 1")
    save("far/away.ml", "let z = 3")
    save("broken.ml", "let w = 1 + true")
    answers('Broken.w;; Beside.y;; #directory "far";; Away.z;;', "named runs\n- : int = 2\n- : int = 3\n",
            "broken.ml:1:13", options=("named.ml",))


@test
def a_module_that_raises_is_run_again() -> None:
    save("once.ml", 'let x = if Sys.file_exists "flag" then 1 else raise Exit')
    answers('Once.x;; close_out (open_out "flag");; Once.x;;', "Exception: Stdlib.Exit.\n- : unit = ()\n- : int = 1\n")


@test
def use_stops_at_the_first_error_and_keeps_what_came_before() -> None:
    save("part.ml", "let a = 1\n;; #print_depth 50;; let b = a + true\nlet c = 3")
    save("self.ml", '#use "self.ml"')
    answers('#use "part.ml";; a;; c;; #use "absent.ml";; #use "self.ml";;', "val a : int = 1\n- : int = 1\n",
            "part.ml:2:34: error", "unbound value c", "cannot read absent.ml", "self.ml uses itself")


@test
def a_bad_directive_is_an_error() -> None:
    answers('#usee "a";; #use 3;; #show nope;; #install_printer succ;; #emit c;; #emit js;; #load "a.cmo";; 1;;',
            "- : int = 1\n", "no directive #usee", "#use takes a string", "unbound value nope", "not a printer",
            "defined yet", "#emit takes", "loads no compiled OCaml")


@test
def a_printer_that_raises_is_reported_in_its_place() -> None:
    answers("let p _ (_ : char) = raise Exit;; #install_printer p;; 1, 'a';;",
            "(1, <printer p raised an exception: Stdlib.Exit>)\n")


@test
def help_lists_the_directives() -> None:
    contains(session("#help;;").stdout, "#use ", "#mod_use ", "#show ", "#require ", "#install_printer ", "#emit ", "#quit")


@test
def emit_shows_the_last_definition_and_what_it_needs() -> None:
    phrases = "let rec needed n = if n < 2 then n else needed (n - 1) + needed (n - 2);;" \
              "let unrelated () = ();; let last n = needed n * 2;; last 5;; type t;; #emit {};; last 6;;"
    for stage, mark in {"cps": "function last/", "frames": "site 0", "c": "ml_result fn_last("}.items():
        shown = session(phrases.format(stage)).stdout.split("type t\n")[1]
        contains(shown, mark, "needed", "- : int = 16\n")
        assert "unrelated" not in shown, shown


@test
def require_adds_packages_one_after_another() -> None:
    require_ocaml_4_13("ocamlfind")
    if run("ocamlfind", "query", "re").returncode != 0:
        raise Skip("no package re")
    answers('#require "re";; let a = Re.str "a";; #require "no-such-package";; #require "re.posix";;'
            'Re.matches (Re.compile (Re.alt [a; Re_posix.re "b+"])) "a bb";;',
            '- : string list = ["a"; "bb"]\n', "ocamlfind failed")


@test
def a_phrase_passes_through_the_rewriters_and_its_errors_still_show_its_text() -> None:
    answers("1 + true;; 2;;", "- : int = 2\n", "| 1 + true;;", options=("-ppx", "cp"))


finish()
