#!/usr/bin/env python3
"""Files as people save and name them, and text that must not break out of the generated C."""
from __future__ import annotations

import json
import sys
from typing import Callable

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, check, contains, equal, fails, finish, printed_by, require, run, save, test

IMPLEMENTATION = '''(* Café, crème. *)
let text = "one
two\\
   three" ^ {|
four|}
let () = Printf.printf "%S %C" text '
'
'''
INTERFACE = "(* Café. *)\nval text :\n  string\n"
PRINTED = r'''"one\ntwothree\nfour" '\n' '''.strip()
MINIML = "(* Café. *)\nlet x = 1 in\n\t<x, s z>\n"

FORMS: dict[str, Callable[[str], bytes]] = {
    "clean": str.encode,
    "with a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "with CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "with CR alone": lambda text: text.replace("\n", "\r").encode(),
    "in Latin-1": lambda text: text.encode("latin-1"),
    "with a #! line": lambda text: f"#!/usr/bin/env -S mlcc --run\n{text}".encode(),
    "with no final newline": lambda text: text.rstrip("\n").encode(),
    "in UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "in UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "with all that Windows adds": lambda text: f"#!x\n{text}".replace("\n", "\r\n").encode("utf-8-sig"),
}

STEMS = ["two words", "it's \"quoted\"", "-dash", "a-b.c", "программа", "日本語", "caf\udce9",
         "new\nline", "back\\", "$(touch x) `id` %s", "@at", "*", "*/*/??/??/a"]


def ocaml_runs(name: str) -> None:
    equal(printed_by(MLCC, "--interp", name), PRINTED)
    equal(printed_by(MLCC, "-O0", "--run", name), PRINTED)


def miniml_runs(name: str) -> None:
    for way in ("--interp", "--machine=cek"):
        equal(printed_by(MLCC, way, name), "<1, s z>\n")
    last_state = printed_by(MLCC, "--machine=c", "--trace=json", name).splitlines()[-1]
    equal(json.loads(last_state)["value"], "<1, s z>")
    for page in ("html", "latex"):
        printed_by(MLCC, "--machine=c", f"--trace={page}", name).encode()  # It is valid UTF-8.


def is_as_clean(encode: Callable[[str], bytes]) -> None:
    miniml_runs(save("form.mml", encode(MINIML)))
    save("form.mli", encode(INTERFACE))
    ocaml_runs(save("form.ml", encode(IMPLEMENTATION)))


def is_only_a_name(stem: str) -> None:
    miniml_runs(save(f"{stem}.mml", MINIML))
    save(f"{stem}.mli", INTERFACE)
    ocaml_runs(save(f"{stem}.ml", IMPLEMENTATION))


for form, encoder in FORMS.items():
    check(f"a file {form}", is_as_clean, encoder)
for odd in STEMS:
    check(f"a file named {odd!a}", is_only_a_name, odd)


@test
def an_empty_file_is_a_program() -> None:
    for empty in (b"", b"\xef\xbb\xbf", b"\xff\xfe", b"#!/bin/x"):
        save("empty.mli", empty)
        equal(printed_by(MLCC, "-O0", "--run", save("empty.ml", empty)), "")


@test
def a_suffix_may_be_in_capitals() -> None:
    save("helper.ML", "let shown = 1 let hidden = 2")
    save("helper.MLI", "val shown : int")
    equal(printed_by(MLCC, "--interp", save("MAIN.ML", "let () = print_int Helper.shown")), "1")
    contains(run(MLCC, "--check", save("MAIN.ML", "let x = Helper.hidden")).stderr, "hidden")
    miniml_runs(save("SUM.MML", MINIML))


@test
def text_outside_ascii_keeps_its_meaning() -> None:
    def tree(text: bytes) -> str:
        return printed_by(MLCC, "--emit=ast", save("a.ml", text))
    equal(tree('"é😀"'.encode("utf-16")), tree('"é😀"'.encode()))
    equal(tree("café".encode("latin-1")), tree("café".encode()))
    equal(tree(b'"\xe9"'), tree(rb'"\233"'))
    for encoding in ("utf-8", "latin-1"):
        miniml_runs(save("a.mml", MINIML.replace(" ", "\xa0").encode(encoding)))


REFUSALS = [
    ("a.ml", "let s = “a”".encode(), "a.ml:1:9: error: a curly quote"),
    ("a.ml", "let s = “a”".encode("cp1252"), "a.ml:1:9: error: a curly quote"),
    ("b.mli", "val f : ’a".encode(), "b.mli:1:9: error: a curly quote"),
    ("a.mml", "lam x’. x’".encode(), "a.mml:1:6: error: a curly quote"),
    ("a.mml", "2 – 1".encode(), "a.mml:1:3: error: a typographic dash"),
    ("a.ml", "let\xa0x = 1".encode(), "a.ml:1:4: error: a no-break space"),
    ("a.ml", b"let\xa0x = 1", "a.ml:1:4: error: a no-break space"),
    ("a.ml", "a".encode("utf-32"), "a.ml is in UTF-32"),
    ("a.ml", b"\xff\xfea\0b", "a.ml is malformed UTF-16"),
    ("a.ml", '\t"é日" 1 )'.encode(), "a.ml:1:9: error"),
    ("a.ml", '\t"é日" 1 )'.encode(), "\n      |                 ^\n"),
    ("a.mml", "\t⟨z, y⟩".encode("utf-8-sig"), "a.mml:1:6: error"),
    ("a.mml", "\t⟨z, y⟩".encode("utf-8-sig"), "\n      |             ^\n"),
    ("a.ml", b'external f : int -> int = "f(); int g" let x = f 1', "not the name of a C function"),
    ("a.ml", b'external f : int -> int = "abs\\000" let x = f 1', "not the name of a C function"),
]


def is_refused(name: str, text: bytes, message: str) -> None:
    fails(1, message, MLCC, "--emit=c", save(f"refused/{name}", text))


for refusal in REFUSALS:
    check(f"{refusal[0]} with {refusal[1]!r} is refused", is_refused, *refusal)

# Each name and string here would end a comment, a literal or a line of C, or is a word of C.
HOSTILE = rb'''
let[@inline never] ( */ ) a b = a * b
let[@inline never] ( /*??/ ) a b = a + b
let[@inline never] ( ??/ ) static = static + 1
let[@inline never] int' goto = goto
let[@inline never] caf''' + b"\xe9" + rb''' main errno = main - errno
exception NULL of string
let one = Array.length Sys.argv
let texts = ["??/"; "*/ /*"; "\\\n"; "\000\0011"; "\"; abort(); \""; "??=??'"; "\255f"; "%n"]
let () = List.iter (Printf.printf "%S\n") texts
let () = print_int (int' (??/ (caf''' + b"\xe9" + rb''' (one */ 6) one) /*??/ one))
let () = print_endline (match List.nth texts one with "??/" -> "a" | "*/ /*" -> "b" | _ -> "c")
let () = print_endline (Printexc.to_string (NULL "\\"))
# 7 "*/ ??/ \ /* \"
let[@inline never] partial = function 0 -> ()
let () = try partial one with Match_failure (file, line, _) -> Printf.printf "%s:%d" file line
'''
HOSTILE_PRINTS = r'''"??/"
"*/ /*"
"\\\n"
"\000\0011"
"\"; abort(); \""
"??=??'"
"\255f"
"%n"
7b
Hostile.NULL("\\")
*/ ??/ \ /* \:7'''


@test
def no_text_breaks_out_of_the_c() -> None:
    require("cc")
    name = save('*/??/\n"\\/*/hostile.ml', HOSTILE)
    equal(printed_by(MLCC, "-w", "--interp", name), HOSTILE_PRINTS)
    printed_by(MLCC, "-w", "-g", "--emit=c", name, "-o", "hostile.c")
    printed_by("cc", "-std=c11", "-pedantic-errors", "-Wall", "-Werror", "hostile.c", "-lgc", "-lm")
    equal(printed_by("./a.out"), HOSTILE_PRINTS)


finish()
