#!/usr/bin/env python3
"""mlcc --script."""
from __future__ import annotations

import os
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import BUILD, MLCC, WORK, contains, equal, fails, finish, prints, run, save, test

ECHO = 'let () = print_endline (String.concat "|" (Array.to_list Sys.argv))\n'


@test
def a_script_without_a_suffix_runs_by_its_first_line_with_all_its_arguments() -> None:
    (WORK / save("echo", "#!/usr/bin/env -S mlcc --script\n" + ECHO)).chmod(0o755)
    prints("./echo|a b|--help|--|x.ml", "env", f"PATH={BUILD}:{os.environ['PATH']}", "./echo", "a b", "--help", "--", "x.ml")


@test
def a_dash_reads_the_script_from_standard_input() -> None:
    prints("-|a", MLCC, "--script", "-", "a", stdin=ECHO)


@test
def a_script_in_a_file_has_standard_input_to_itself() -> None:
    prints("line false", MLCC, "--script", save("read", 'Printf.printf "%s %b" (read_line ()) !Sys.interactive'), stdin="line\n")


@test
def options_stand_before_the_script() -> None:
    prints("ok", MLCC, "--script", "-noassert", save("asserts", 'assert (1 = 2); print_string "ok"'))
    fails(2, "--script needs a file", MLCC, "--script")
    fails(1, "cannot read absent", MLCC, "--script", "absent")


@test
def a_script_holds_directives_and_finds_the_files_beside_it() -> None:
    save("tools/used.ml", "let a = 1")
    save("tools/wrapped.ml", "let b = 2")
    save("tools/named.ml", "let c = 3")
    prints("6", MLCC, "--script", save("tools/main", """#use "topfind"
#require "str"
#load "unix.cma";;
#use "used.ml"
#mod_use "wrapped.ml"
type t = A type t = B
let () = print_int (a + Wrapped.b + Named.c);;
#quit;;
print_string "not reached"
"""))


@test
def the_first_failure_ends_a_script() -> None:
    for failure, status, message in (("1 + true", 1, "failing:3:13: error"), ('failwith "no"', 2, 'Failure("no")'),
                                     ("exit 5", 5, "")):
        result = run(MLCC, "--script", save("failing", f'#!mlcc\nlet () = print_string "a"\nlet _ = {failure}\n'
                                                       'let () = print_string "b"'))
        equal((result.returncode, result.stdout), (status, "a"))
        contains(result.stderr, message)


@test
def a_script_sees_the_later_library_only_if_it_needs_it() -> None:
    prints("mine", MLCC, "--script", "-", stdin='let is_empty = "mine" open List let () = print_string is_empty')
    prints("true", MLCC, "--script", "-", stdin='let () = Printf.printf "%b" (List.is_empty [])')


finish()
