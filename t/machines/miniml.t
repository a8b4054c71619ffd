#!/usr/bin/env python3
"""The language Mini-ML: how it parses, what types it has, what it rejects, and what it means."""
import sys

sys.path.append(f"{sys.path[0]}/..")
from miniml import PURE, STRATEGIC, on, output, refused, states
from tap import check, equal, finish, test

PARSES = [
    ("f x y + g x - 1", "((f x) y + (g x)) - 1"),
    ("fst p x", "(fst p) x"),
    ("s x ++ s y ++ z", "((s x) ++ (s y)) ++ z"),
    ("lam x. x + 1", "lam x. (x + 1)"),
    ("1 + if a then b else c + d", "1 + (if a then b else (c + d))"),
    ("f -(x)", "f - x"),
    ("1 - -(2, 3)", "1 - (-(2, 3))"),
    ("inl -(2, 3)", "inl (-(2, 3))"),
    ("<<a,b>,<c,d>>", "< <a, b>, <c, d> >"),
    ("proc (x) proc(y) x", "lam x. lam y. x"),
    ("λx:nat ⊗ nat → nat. \\y. case ⟨x, y⟩ of z ⇒ zero ⊕ z | suc n ⇒ suc n",
     "lam x:(nat * nat) -> nat. lam y. case <x, y> of z => z ++ z | s n => s n"),
    ("lam x:nat * int + bool -> nat -> nat. x", "lam x:((nat * int) + bool) -> (nat -> nat). x"),
    ("case a of z => case b of z => c | s x => d | s y => e",
     "case a of z => (case b of z => c | s x => d) | s y => e"),
    ("(* a (* nested *) comment *) z (**)", "z"),
    ("let name = 1 in let val val = name in val", "let val name = 1 in (let val = name in val)"),
]

TYPES = [
    ("lam f. lam g. lam x. f (g x)", "('a -> 'b) -> ('c -> 'a) -> 'c -> 'b"),
    ("lam p. case p of inl x => <x, z> | inr y => y", "'a + 'a * nat -> 'a * nat"),
    ("lam z. lam s. s z", "'a -> ('a -> 'b) -> 'b"),
    ("lam x:int. x", "int -> int"),
    ("fix u. u", "'a"),
    ("<<1, z>, <true, inl z>>", "int * nat * (bool * (nat + 'a))"),
    ("let id = (lam x. x) (lam x. x) in <id z, id 1>", "nat * int"),
    ("letrec id(x) = x in <id z, id 1>", "nat * int"),
    ("let swap = lam x. lam y. begin set x = y; x end in <swap z z, swap 1 1>", "nat * int"),
    ("let name make = (let r = inl z in lam v. set r = inr v) in make z + make true", "int"),
]

CELL = "(let r = inl z in lam v. let old = r in begin set r = inr v; old end)"
ERRORS = [
    ("", "1:1: error: syntax error at the end of the file: expected an expression"),
    ("let x = 1\n\n", "1:10: error: syntax error at the end of the file: expected `in`"),
    ("<1, 2)", "1:6: error: syntax error at `)`: expected `>`"),
    ("lam x x", "1:7: error: syntax error at `x`: expected `.` or `:`"),
    ("fst lam x. x", "1:5: error: syntax error at `lam`: expected an atom"),
    ("f -(1, 2)", "1:6: error: syntax error at `,`"),
    ("case z of s x => x | z => z", "1:11: error: syntax error: expected `z`"),
    ("lam x:real. x", "1:7: error: there is no type real"),
    ("λx. x ≠ 1", "1:7: error: the character `≠` has no meaning"),
    (b"z \xff", "1:3: error: the byte 0xFF has no meaning"),
    (b"z z z \x00", "1:7: error: a NUL byte (U+0000) has no meaning"),
    ("z\n (* (* *)", "2:2: error: this comment is not closed"),
    ("4611686018427387904", "1:1: error: this integer exceeds"),
    ("0x10", "1:1: error: an integer has only decimal digits"),
    ("lam f. f s z", "1:10: error: the successor `s` needs an operand"),
    ("letrec f(x) = x, f(y) = y in f", "1:18: error: this letrec defines f twice"),
    ("let x = 1 in\n  y", "2:3: error: the variable y is unbound"),
    ("1 + z", "1:5: error: this expression has type nat, but int is expected"),
    ("if true then 1 else z", "1:21: error: this expression has type nat, but int"),
    ("z z", "1:1: error: this expression has type nat, but 'a -> 'b is expected"),
    ("lam x. x x", "1:10: error: this expression has type 'a -> 'b, but 'a is expected, and"),
    ("lam id. <id z, id 1>", "1:19: error: this expression has type int, but nat"),
    ("letrec f(x) = <f z, f 1> in f", "1:23: error:"),
    ("(lam x:nat. x) 1", "1:16: error:"),
    ("let id = lam x. x in begin set id = id; <id z, id 1> end", "1:51: error:"),
    ("letrec id(x) = x in begin set id = id; <id z, id 1> end", "1:50: error:"),
    (f"let cell = {CELL} in\n<cell z, cell 1>", "2:15: error:"),
    (f"let name make = {CELL} in let cell = make in\n<cell z, cell 1>", "2:15: error:"),
    ("let name u = 1 in set u = 2", "1:23: error: u cannot be assigned"),
    ("fix u. set u = 2", "1:12: error: u cannot be assigned"),
    ("set z = z", "1:5: error: only a bound variable can be assigned"),
]

VALUES = [
    ("<inl (0 - 4), <inr (inl z), inl (lam x. x)>>", "<inl (-4), <inr (inl z), inl <fun>>>"),
    ("4611686018427387903 + 1", "-4611686018427387904"),
    ("0 - 4611686018427387903 - 2", "4611686018427387903"),
    ("<100, 0 - 10>", "<100, -10>"),
    ("(lam z. lam s. s z) 1 (lam n. <n, suc zero>)", "<1, s z>"),
    ("letrec f(x) = s x, s(n) = n + 1 in f 1", "2"),
    ("letrec f(f) = f + 1 in f 1", "2"),
    ("letrec f(g) = g, g(x) = f x in g 7", "7"),
    ("let x = 1 in let f = lam y. x in let x = 2 in f x", "1"),
    ("let x = 1 in let name u = x in let x = 2 in u", "1"),
    ("snd (fix p. <lam n. if zero?(n) then 5 else fst p (n - 1), lam u. fst p 3>) z", "5"),
]

EFFECTS = [
    ("let x = 1 in <x, <set x = 2, x>>", "<1, <27, 2>>"),
    ("let x = 1 in x + begin set x = 10; x end", "11"),
    ("let x = 1 in begin set x = x + x; lam y. y end begin set x = x + 1; x end", "3"),
    ("let x = 1 in let y = x in begin set x = 2; y end", "1"),
    ("let n = 0 in let name tick = set n = n + 1 in begin tick; tick; n end", "2"),
    ("case s z of z => z | s m => begin set m = s (s m); m end", "s (s z)"),
    ("letrec f(n) = g n, g(n) = n in begin set g = lam n. n + 1; f 1 end", "2"),
]

STRATEGIES = [
    ("(lam x. lam y. y) (fix u. u) 1", ["--by-name"], "1"),
    ("case inl (fix u. u) of inl x => 1 | inr y => 2", ["--lazy"], "1"),
    ("<1 + 1, inl <fst <z, fix u. u>, s z ++ z>>", ["--lazy"], "<2, inl <z, s z>>"),
    ("(lam x. fst <x, x>) (snd <fix u. u, 3>)", ["--lazy", "--by-name"], "3"),
]


def printed(program: str) -> str:
    """The program may be open, or have no type."""
    return states(program, on("c"), "--untyped", "--max-steps=0", status=3)[0]["redex"]


def same_tree(program: str, explicit: str) -> None:
    equal(printed(program), printed(explicit))


def has_type(program: str, wanted: str) -> None:
    equal(output(program, "-i"), f"- : {wanted}\n")


def gives(program: str, flags: list[str], machines: list[str], value: str) -> None:
    got = output(program, on(*machines), *flags).splitlines()
    equal(got, [f"{machine}: {value}" for machine in machines] if len(machines) > 1 else [value])
    equal(output(program, "--interp", *flags), value + "\n")


for text, explicit in PARSES:
    check(f"parses: {text}", same_tree, text, explicit)
for text, type_ in TYPES:
    check(f"has type {type_}", has_type, text, type_)
for text, message in ERRORS:
    check(f"rejects {text!r}", refused, 1, text, ["--check"], f"case.mml:{message}")
for text, result in VALUES:
    check(f"{text} is {result}", gives, text, [], PURE, result)
for text, result in EFFECTS:
    check(f"{text} is {result}", gives, text, [], ["cks"], result)
for text, options, result in STRATEGIES:
    check(f"{text} is {result}", gives, text, options, STRATEGIC, result)


@test
def grouping_shows_in_the_printed_tree() -> None:
    equal(printed("a - (b - c) - (f (g x)) (lam y. y)"), "a - (b - c) - f (g x) (λy. y)")
    equal(output("(\\x. <x, (x)>) 1", "--emit=ast"), "(λx. ⟨x, x⟩) 1\n")


@test
def an_argument_by_name_is_evaluated_at_each_use() -> None:
    program = "let n = 0 in (lam x. begin x; x; set x = 5; x + n end) (set n = n + 1)"
    equal(output(program, "--interp", "--by-name"), "7\n")
    equal(output(program, "--interp"), "6\n")


@test
def every_stage_can_be_emitted() -> None:
    for stage in ("ast", "core", "cps", "frames", "c"):
        assert output("<s z, 1 + 2>", "--lazy", f"--emit={stage}"), stage


@test
def the_binary_and_the_interpreter_compare() -> None:
    equal(output("(lam x. fst <s z, x>) (fix u. u)", "--compare", "--by-name", "--lazy"), "s z\n")


finish()
