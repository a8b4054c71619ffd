#!/usr/bin/env python3
"""mlcc and OCaml agree on random programs: on the verdict, the line of the error, and the types.

Programs come from mutants/grammar.txt. One that is well typed is kept, and later ones are made
from it by replacing a part, so most programs are near misses. A seed always gives the same run.
"""
from __future__ import annotations

import argparse
import random
import re
import sys
from typing import Iterator, NamedTuple

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, finish, has_ocaml_4_13, read, report, run, save, skip

FAMILIES = ["values", "gadts", "rows", "coercions", "definitions", "modules", "classes"]
HOLE = re.compile(r"\$(\w+)")
# Besides syntax errors, the two faults of 4.13 that docs/typing.md names.
NO_VERDICT = re.compile(r"Syntax error|class type has no method \*dummy|Cannot close type of object literal")
POOL_SIZE = 300
LONGEST = 900


class Tree(NamedTuple):
    name: str
    template: str
    parts: tuple[Tree, ...]


def read_grammar() -> dict[str, list[str]]:
    rules: dict[str, list[str]] = {}
    for line in read(HERE / "mutants/grammar.txt").splitlines():
        if line.startswith(" "):
            rules[next(reversed(rules))].append(line.strip().replace("EMPTY", ""))
        elif line and not line.startswith("#"):
            rules[line] = []
    return rules


RULES = read_grammar()
PRELUDE = " ".join(RULES["prelude"]) + "\n"


def grow(dice: random.Random, name: str, depth: int) -> Tree:
    choices = RULES[name]
    if depth <= 0:
        choices = [choice for choice in choices if not HOLE.search(choice)] or choices[:1]
    template = dice.choice(choices)
    return Tree(name, template, tuple(grow(dice, hole, depth - 1) for hole in HOLE.findall(template)))


def text_of(tree: Tree) -> str:
    parts = iter(tree.parts)
    return HOLE.sub(lambda _: text_of(next(parts)), tree.template).replace(" // ", "\n")


def places(tree: Tree, path: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], Tree]]:
    yield path, tree
    for index, part in enumerate(tree.parts):
        yield from places(part, (*path, index))


def replace(tree: Tree, path: tuple[int, ...], new: Tree) -> Tree:
    if not path:
        return new
    parts = list(tree.parts)
    parts[path[0]] = replace(parts[path[0]], path[1:], new)
    return tree._replace(parts=tuple(parts))


def mutate(dice: random.Random, tree: Tree, donor: Tree) -> Tree:
    """Replaces a part by one of the donor's, by a new one, or by a new one around it."""
    path, old = dice.choice(list(places(tree)))
    grafts = [part for _, part in places(donor) if part.name == old.name and part != old]
    if grafts and dice.random() < 0.3:
        return replace(tree, path, dice.choice(grafts))
    new = grow(dice, old.name, dice.randint(1, 3))
    inside = [inner for inner, part in places(new) if inner and part.name == old.name]
    if inside and dice.random() < 0.7:
        new = replace(new, dice.choice(inside), old)
    return replace(tree, path, new)


# Comparing.

def ocaml_verdict(source: str) -> str:
    """`ok`, the line of the error, or nothing if OCaml gives no verdict."""
    result = run("timeout", "10", "ocamlc", "-w", "-a", "-c", save("case.ml", source))
    line = re.search(r'^File "case\.ml", lines? (\d+)', result.stderr, re.M)
    if result.returncode == 0:
        return "ok"
    return line[1] if line and not NO_VERDICT.search(" ".join(result.stderr.split())) else ""


def mlcc_verdict(source: str) -> str:
    result = run("timeout", "20", MLCC, "-w", "--check", save("case.ml", source))
    line = re.search(r"^case\.ml:(\d+):\d+: error", result.stderr, re.M)
    if result.returncode == 0:
        return "ok"
    return line[1] if line and result.returncode == 1 else f"exit {result.returncode}"


def signatures_agree(source: str) -> bool:
    """Whether each compiler's signature holds for the program, in the eyes of the other."""
    theirs = run("ocamlc", "-w", "-a", "-i", save("case.ml", source)).stdout
    ours = run(MLCC, "-w", "-i", "case.ml").stdout
    sealed = "module Case : sig\n{}end = struct\n" + source.replace("{", "{{").replace("}", "}}") + "end\n"
    if ocaml_verdict(sealed.format(theirs)) != "ok":
        return True
    return ocaml_verdict(sealed.format(ours)) == "ok" and mlcc_verdict(sealed.format(theirs)) == "ok"


def compare(tree: Tree, with_types: bool) -> tuple[str, str]:
    """OCaml's verdict, and how mlcc differs if it does."""
    source = PRELUDE + text_of(tree) + "\n"
    wanted = ocaml_verdict(source)
    got = mlcc_verdict(source) if wanted else ""
    if got != wanted:
        return wanted, f"OCaml says {wanted} and mlcc says {got}"
    if wanted == "ok" and with_types and not signatures_agree(source):
        return wanted, "the signatures differ"
    return wanted, ""


def smaller(tree: Tree) -> Iterator[Tree]:
    for path, part in places(tree):
        options = {inner for _, inner in places(part) if inner.name == part.name}
        options.add(grow(random.Random(0), part.name, 0))
        for option in sorted(options, key=lambda option: (len(text_of(option)), option))[:4]:
            if len(text_of(option)) < len(text_of(part)):
                yield replace(tree, path, option)


def shrink(tree: Tree, difference: str) -> Tree:
    kind = re.sub(r"\d+", "", difference)
    with_types = "signatures" in kind
    for candidate in smaller(tree):
        if re.sub(r"\d+", "", compare(candidate, with_types)[1]) == kind:
            return shrink(candidate, difference)
    return tree


def hunt(family: str, seed: int, count: int) -> None:
    dice = random.Random(f"{family} {seed}")
    pool: list[Tree] = []
    seen: set[str] = set()
    complaints: list[str] = []
    judged = accepted = 0
    while judged < count:
        tree = (mutate(dice, dice.choice(pool), dice.choice(pool)) if len(pool) > 2 and dice.random() < 0.95
                else grow(dice, family, 3))
        if text_of(tree) in seen or len(text_of(tree)) > LONGEST:
            continue
        seen.add(text_of(tree))
        verdict, difference = compare(tree, family == "coercions" or dice.random() < 0.2)
        judged += verdict != ""
        accepted += verdict == "ok"
        if difference:
            tree = shrink(tree, difference)
            complaints.append(f"{compare(tree, True)[1]}: " + text_of(tree).replace("\n", " // "))
        elif verdict == "ok":
            pool = [*pool[-POOL_SIZE:], tree]
    report(f"{family}: {count} programs, {accepted} well typed, {len(complaints)} differ",
           "\n".join(dict.fromkeys(complaints)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=FAMILIES, help=", ".join(FAMILIES))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=40, help="of programs in each family")
    options = parser.parse_args()
    if has_ocaml_4_13():
        for family in options.families:
            hunt(family, options.seed, options.count)
    else:
        skip("random programs", "no OCaml 4.13")
    finish()


if __name__ == "__main__":
    main()
