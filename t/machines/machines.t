#!/usr/bin/env python3
"""The machines from the command line: worked examples, capture, limits and --verify."""
import json
import sys

sys.path.append(f"{sys.path[0]}/..")
from miniml import ALL, PURE, STRATEGIC, mlcc, on, output, refused, states
from tap import HERE, ROOT, check, contains, equal, finish, test

SUITE = json.loads((HERE / "cases.json").read_text(encoding="utf-8"))


def worked_example(case: dict, machine: str) -> None:
    way = {"interp": ["--interp"], "native": ["--run", "-O0"]}.get(machine, [on(machine)])
    flags = [*case.get("flags", []), *way]
    result = mlcc(case["program"], *flags)
    equal(result.returncode, case.get("exit", 0))
    contains(result.stderr, case.get("says", ""))
    equal(result.stdout.strip(), case.get("value", ""))
    wanted = case.get("trace", {}).get(machine)
    if wanted is not None:
        rules = [state["rule"] for state in states(case["program"], *flags)[1:]]
        equal(len(rules) if isinstance(wanted, int) else " ".join(rules), wanted)


def on_its_machines(case: dict) -> None:
    for machine in SUITE["groups"].get(case["on"], case["on"]).split():
        try:
            worked_example(case, machine)
        except AssertionError as failure:
            raise AssertionError(f"on {machine}: {failure}") from None


for example in SUITE["cases"]:
    check(example["name"], on_its_machines, example)


def all_stick(program: str, machines: list[str], *pieces: str) -> None:
    stuck = [f"{name} is stuck" for name in machines]
    refused(3, program, ["--untyped", on(*machines)], *stuck, *pieces)


@test
def the_list_names_each_machine_and_its_language() -> None:
    rows = [row.split() for row in output("", "--machine=list").splitlines()[1:15]]
    equal([row[0] for row in rows], ALL)
    equal([row[0] for row in rows if row[1] == "all"], ["cks"])
    equal([row[0] for row in rows if row[2] == "*"], STRATEGIC)


@test
def a_machine_refuses_what_it_lacks() -> None:
    refused(2, "z", [on("c", "secd")], "no machine `secd`", "two-stack")
    refused(2, "z", [on("ck"), "--lazy"], "--lazy", "natural, structural, contextual and c")
    refused(1, "<z,\n 1>", [on("rpn")], "case.mml:2:2: error:", "integers", "eval-return")
    refused(1, "let x = 1 in set x = 2", [on("cks", "c")], "case.mml:1:14: error:", "cks does")


@test
def substitution_never_captures() -> None:
    all_stick("(lam f. lam y. f z) (lam w. y) z", PURE)
    all_stick("let name u = y in letrec y(x) = x in u", PURE)
    all_stick("let name u = x in case s z of z => z | s x => u", PURE)
    all_stick("letrec f(x) = g z, g(w) = x in f z", PURE)
    renamed = states("(lam f. lam y. lam y'. f y y') (lam w. y)", on("contextual"), "--untyped")
    equal(renamed[1]["state"], "λy'. λy''. (λw. y) y' y''")


@test
def zero_is_not_captured_in_print() -> None:
    equal(states("(lam x. lam z. lam s. <x, s z>) (s z)", on("contextual"))[1]["state"],
          "λz. λs. ⟨suc zero, s z⟩")


STUCK_TERMS = {
    "1 2": "a call needs a function, and got 1",
    "1 + z": "+ needs integers, and got z",
    "true - 1": "- needs integers, and got true",
    "zero?(z)": "zero? needs an integer, and got z",
    "if z then 1 else 2": "if needs true or false, and got z",
    "true ++ z": "⊕ needs numerals, and got true",
    "snd 1": "snd needs a pair, and got 1",
    "1 + y": "y is unbound",
    "case 1 of z => 1 | s x => 2": "this case needs z or s, and got 1",
    "case z of inl x => 1 | inr y => 2": "this case needs inl or inr, and got z",
}


@test
def every_kind_of_stuck_term_is_shown() -> None:
    for program, reason in STUCK_TERMS.items():
        for machine in PURE:
            closest = [] if "unbound" in reason else ["closest rule: "]
            all_stick(program, [machine], f"reason: {reason}\n", *closest)
    for machine in set(ALL) - {"church"}:
        all_stick("fst z", [machine], "reason: fst needs a pair, and got z\n", "closest rule: ")
        all_stick("<z, z> ++ z", [machine], "reason: ⊕ needs numerals, and got ⟨z, z⟩\n")
    all_stick("fst z", ["church"], "reason: the term has no type")
    all_stick("1 + z", ["c"], "closest rule: Op_val  σ; n₁ ± □ ◀ n₂ ↦ σ ◀ n\n")
    all_stick("fst z", ALL, "□; «fst □» ◀ «z»", "ε, «z» ▷ «FST»; DONE")
    all_stick("<z, z> ++ z", ALL)
    refused(3, "let name u = 1 in set u = 2", ["--untyped", on("cks")], "stuck", "«set 1 = 2»")


@test
def the_limit_is_exact() -> None:
    program = "fst <s z ++ z, z>"
    for machine in ALL:
        steps = len(states(program, on(machine))) - 1
        equal(output(program, on(machine), f"--max-steps={steps}"), "s z\n")
        refused(3, program, [on(machine), f"--max-steps={steps - 1}"], f" {steps - 1} step")


@test
def a_loop_on_natural_counts_each_step_that_a_trace_shows() -> None:
    program = "1 + (letrec f(n) = if zero?(n) then 0 else f (n - 1) in f 20)"
    steps = len(states(program, on("natural"))) - 1
    equal(output(program, on("natural"), f"--max-steps={steps}"), "1\n")
    refused(3, program, [on("natural"), f"--max-steps={steps - 1}"], f" {steps - 1} steps")


@test
def the_limit_covers_the_components_of_a_lazy_value() -> None:
    flags = [on(*STRATEGIC), "--lazy", "--max-steps=500", "--untyped"]
    refused(3, "fix zeros. <z, zeros>", flags, "500 steps, in a component")
    refused(3, "<z, fst z>", flags, "c is stuck after 3 steps, in a component")


@test
def a_numeral_100000_deep_goes_through_the_command() -> None:
    numeral = "s (" * 99_999 + "s z" + ")" * 99_999
    for way in (on("ck"), "--interp"):
        equal(output(numeral, way), numeral + "\n")


def verdicts(program: str, *flags: str, status: int = 0) -> list[str]:
    lines = output(program, "--verify", "-O0", *flags, status=status).splitlines()
    return [line.split()[0] for line in lines]


@test
def verify_prints_a_line_for_each_theorem() -> None:
    example = (ROOT / "examples/miniml/factorial.mml").read_text()
    equal(verdicts(example), ["ok"] * 5)
    equal(verdicts(example, "--by-name"), ["ok"] * 4 + ["skipped"])
    equal(verdicts("let x = 1 in set x = 2"), ["ok"] + ["skipped"] * 4)
    equal(verdicts("fix u. u", "--max-steps=100", status=3), ["stopped"])


finish()
