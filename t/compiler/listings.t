#!/usr/bin/env python3
"""--emit=listings and --messages=json, which tell a tool where code and errors come from."""
import json
import re
import sys
from typing import Any

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, ROOT, check, contains, equal, finish, printed_by, read, run, same_lines, save, test

STAGES = ("cps", "frames", "c")
SIZE = save("size.ml", """type tree = Leaf | Node of tree * tree
let square x = x * x
let rec size = function (* é *) Leaf -> 1 | Node (left, right) -> size left + size right
let[@inline never] adder n = print_newline (); fun m -> n - m
let () = print_int (square (size (Sys.opaque_identity Leaf)))
let () = ignore (Sys.opaque_identity adder)
""")


def listings(*words: str) -> dict[str, Any]:
    return json.loads(printed_by(MLCC, "--emit=listings", *words))


def source_of(place: dict[str, Any]) -> str:
    lines = read(place["file"]).split("\n")[place["line"] - 1:place["endLine"]]
    lines[-1] = lines[-1][:place["endColumn"] - 1]
    return "\n".join(lines)[place["column"] - 1:]


def became(listed: dict[str, Any], expression: str, stage: str) -> list[str]:
    """The lines that came from an expression, with N for each number that only tells names apart."""
    return [re.sub(r"(?<=[/_k])\d+", "N", line["text"].strip()) for line in listed[stage]
            if any(source_of(listed["expressions"][index]) == expression for index in line.get("from", []))]


def is_the_ordinary_code(*words: str) -> None:
    listed = listings(*words)
    cps, frames, c = ("".join(f"{line['text']}\n" for line in listed[stage]) for stage in STAGES)
    same_lines(cps, printed_by(MLCC, "--emit=cps", *words))
    same_lines(frames, printed_by(MLCC, "--emit=frames", *words))
    contains(printed_by(MLCC, "--emit=c", *words), c.partition('"runtime/program.h"\n')[2])
    equal({place["file"] for place in listed["expressions"]}, {words[0]})


for example, *flags in (["queens.ml"], ["scheduler.ml", "-O0"], ["miniml/factorial.mml"],
                        ["miniml/parity.mml", "--by-name"]):
    check(f"the listings of {example} are its ordinary code", is_the_ordinary_code,
          str(ROOT / "examples" / example), *flags)


@test
def a_call_becomes_a_continuation_and_a_frame() -> None:
    listed = listings(SIZE, "--disable-pass=unroll")
    equal(became(listed, "size right", "cps"), ["apply(Size.size/N, right/N) then kN", "kN(/N):"])
    equal(became(listed, "size right", "frames"),
          ["site 1 after the call: frame(left/N)", "call Size.size/N(right/N) then kN", "kN(/N):"])
    site, *code = became(listed, "size right", "c")
    contains(site, "(ml_code)fn_Size_size, 1,")
    equal(code, ["r = fn_Size_size(hp, right_N);",
                 "if (ML_UNWINDING(r)) return ml_save1(&sites_Size_size[1], r, left_N);",
                 "kN:", "hp = r.hp;", "t_N = r.word;", "case 1: left_N = ml_frame[0]; goto kN;"])
    equal(became(listed, "size left + size right", "c"),
          ["t_N = ml_int_add(t_N, t_N);", "return ML_RESULT(t_N, hp);"])


@test
def inlined_code_comes_from_its_body_and_its_call() -> None:
    listed = listings(SIZE)
    for expression in ("x * x", "(square (size (Sys.opaque_identity Leaf)))"):
        contains("\n".join(became(listed, expression, "c")), "ml_int_mul(")


@test
def a_function_becomes_its_closure_and_its_code() -> None:
    contains("\n".join(became(listings(SIZE), "fun m -> n - m", "c")), "ML_NEW(3, 247)", "ml_result fn_")


@test
def a_function_of_the_library_comes_from_nowhere() -> None:
    heads = {re.split(r"[ /]", line["text"])[1]: "from" in line for line in listings(SIZE, "-O0")["frames"]
             if line["text"].startswith("function ")}
    equal((heads["Size.size"], heads["Stdlib.print_int"]), (True, False))


@test
def mini_ml_has_origins_too() -> None:
    program = save("sum.mml", "let total = 0 in\nletrec sum(n) = if zero?(n) then 0\n"
                              "else begin set total = n; n + sum (n - 1) end in sum 9")
    listed = listings(program, "--disable-pass=unroll")
    contains("\n".join(became(listed, "sum (n - 1)", "frames")), "after the call: frame(n/N)")
    contains("\n".join(became(listed, "zero?(n)", "c")), "if (ml_same(n_N, ML_INT(0))")
    contains("\n".join(became(listed, "set total = n", "cps")), "set_field0(total/N, n/N)")


@test
def each_pass_that_is_named_can_be_turned_off() -> None:
    passes = listings(SIZE)["passes"]
    contains(" ".join(passes), "shrink", "merge")
    equal(listings(SIZE, f"--disable-pass={','.join(passes)}")["cps"], listings(SIZE, "-O0")["cps"])


def messages(program: str | bytes, status: int) -> list[dict[str, Any]]:
    """Their `text` must be what is otherwise printed."""
    result = run(MLCC, "--check", "--messages=json", save("said.ml", program))
    said = [json.loads(line) for line in result.stderr.splitlines()]
    equal(result.returncode, status)
    equal("".join(message["text"] for message in said), run(MLCC, "--check", "said.ml").stderr)
    return said


@test
def an_error_has_its_place_and_its_hint() -> None:
    error, hint = messages('let length = 1\nlet _ = ("é\\"\t", lenght)', 1)
    equal((error["severity"], source_of(error), hint["severity"]), ("error", "lenght", "hint"))
    assert "file" not in hint


@test
def a_warning_may_cover_several_lines() -> None:
    warning = messages("let f x = match x with\n  | 0 -> 1\n", 0)[0]
    equal((warning["severity"], source_of(warning)), ("warning", "match x with\n  | 0 -> 1"))


finish()
