#!/usr/bin/env python3
"""Traces as text, JSON lines and LaTeX, and the table of rules in the manual."""
import json
import re
import sys

sys.path.append(f"{sys.path[0]}/..")
from miniml import ALL, PURE, on, output, states
from tap import HERE, ROOT, WORK, contains, equal, finish, require, run, test

DEEP = "(fix f. lam n. if zero?(n) then z else s (f (n - 1))) 400"
HOSTILE = (b"(* \\end{document} \\input{x} $ % & # ^^M ~ { ` \xe2\x98\x83 \xe9 \x01 \xc2\xab *)\n"
           b"(\\a_b'. let x = <a_b', 1> in begin fst x ++ z; 0 - 1 end) z")


def holds_everything_of(new: object, old: object) -> bool:
    """A later version may add members, but changes none."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and holds_everything_of(new[key], old[key]) for key in old)
    if isinstance(old, list) and isinstance(new, list):
        return len(new) == len(old) and all(map(holds_everything_of, new, old))
    return new == old


@test
def stored_traces_of_version_1_are_still_what_is_written() -> None:
    stored = [json.loads(line) for line in (HERE / "version1.jsonl").open(encoding="utf-8")]
    written = [*states("(lam x. fst <x, z>) z", on("natural", "structural", "c", "cks", "cek")),
               *states("fst z", on("rpn"), "--untyped", status=3),
               *states("fix u. u", on("ck"), "--max-steps=1", status=3)]
    equal(len(written), len(stored))
    for new, old in zip(written, stored):
        assert holds_everything_of(new, old), f"{new}\nwas {old}"


@test
def every_machine_has_the_same_members_and_its_own_states() -> None:
    notations = set()
    for machine in ALL:
        trace = states("snd <z, s z ++ z>", on(machine))
        equal([state["step"] for state in trace], list(range(len(trace))))
        equal([state["rule"] is None for state in trace], [True] + [False] * (len(trace) - 1))
        assert all(state["redex"] and "outcome" not in state for state in trace[:-1]), machine
        equal((trace[0]["version"], trace[-1]["value"]), (1, "s z"))
        notations.add(json.dumps([(state["state"], state["rule"]) for state in trace]))
    equal(len(notations), len(ALL))


@test
def text_names_each_rule_and_marks_each_redex() -> None:
    for machine in set(ALL) - {"natural"}:
        trace = states("snd <z, s z ++ z>", on(machine))
        lines = output("snd <z, s z ++ z>", on(machine), "--trace").splitlines()
        numbered = [line for line in lines if re.match(r" *\d+  ", line)]
        equal([re.sub("[«»]", "", line).split() for line in numbered],
              [f"{state['step']} {state['rule'] or ''} {state['state']}".split() for state in trace])
        assert all("«" in line for line in numbered[:-1]), machine
        equal(lines[-1], "s z")


@test
def an_unfinished_derivation_is_drawn_as_far_as_it_goes() -> None:
    equal(output("<z, fst z>", on("natural"), "--trace", "--untyped", status=3).splitlines(),
          ["⟨z, fst z⟩ ⇓ ?", "├─ ev_z  z ⇓ z*", "└─ fst z ⇓ ?", "   └─ ev_z  z ⇓ z*"])


@test
def a_large_state_is_cut_and_says_so() -> None:
    trace = states(DEEP, on("c"))
    deepest = max(trace, key=lambda state: state["registers"][0]["size"])
    stack = deepest["registers"][0]
    assert deepest["cut"] and stack["size"] > 400 > len(stack["items"]), stack["size"]
    contains(deepest["state"], f"… {stack['size'] - len(stack['items'])} more")
    contains(output(DEEP, on("contextual"), "--trace")[-3000:], "too large to show whole")
    contains(output(DEEP, on("natural"), "--trace")[-3000:], "too large to draw whole")


def typeset(latex: str) -> None:
    require("pdflatex")
    (WORK / "handout.tex").write_text(latex, encoding="ascii")
    result = run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "handout.tex")
    assert result.returncode == 0, result.stdout[-600:]
    assert "Overfull" not in result.stdout, re.findall("Overfull.*", result.stdout)


@test
def latex_has_every_symbol_of_every_machine() -> None:
    latex = output("fst <s z ++ z, z>", on(*ALL), "--trace=latex")
    assert "[U+" not in latex, re.findall(r"\[U\+\w+", latex)
    contains(latex, r"\by{ev\symbol{95}fst}", r"\step{1}{ZERO}", r"\redex{")
    typeset(latex)


@test
def program_text_stays_text_in_latex() -> None:
    latex = output(HOSTILE, on(*PURE), "--trace=latex", name="a_%{.mml")
    equal((latex.count(r"\end{document}"), latex.count(r"\input")), (1, 0))
    equal(set(re.findall(r"\[U\+(\w+)", latex)), {"2603", "00E9", "0001", "00AB"})
    typeset(latex)


@test
def a_long_handout_is_cut_and_fits_its_pages() -> None:
    latex = output(DEEP, on("natural", "cks"), "--trace=latex")
    contains(latex, r"\mathcal{D}_{1} =", "too large to draw whole", "cut after 300 of")
    typeset(latex)


@test
def the_manual_states_every_rule() -> None:
    page = output("z", on(*ALL), "--trace=html")
    data = json.loads(re.search(r'id="trace">(.*?)</script>', page, re.DOTALL)[1])
    manual = "\n".join(file.read_text(encoding="utf-8") for file in ROOT.glob("docs/rules/*.md"))
    for machine in data["machines"]:
        section = manual.split(f"\n## {machine['name']}\n")[1].split("\n## ")[0]
        rows = [line for line in section.splitlines() if line.startswith("| `")]
        wanted = []
        for rule in machine["rules"]:
            premises = ", ".join(f"`{premise}`" for premise in rule["premises"].split("   ") if premise)
            cells = [f"`{rule['name']}`", f"`{rule['conclusion']}`", premises]
            wanted.append("| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |")
        equal([row for row in wanted if row not in rows], [])
        equal(len(rows), len(wanted))


finish()
