#!/usr/bin/env python3
"""mlcc has everything that the Stdlib modules and Str of OCaml 4.13 and 5.3 export, at the same type.

mlcc must accept each of its modules at the signature that OCaml prints. OCaml must in turn accept
each value outside a functor at the type that mlcc prints, so that is no more general.
"""
from __future__ import annotations

import re
import sys
from dataclasses import dataclass, field
from typing import Iterator

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, Peer, finish, peers, report, run_on, succeeded

OCAML = ["ocamlc", "-w", "-a", "-alert", "-all", "-I", "+str", "-i"]

# docs/library.md gives the reasons.
LEFT_OUT = {
    "Stdlib.do_domain_local_at_exit",
    "Obj.Closure",
    "Obj.add_offset",
    "Oo.new_method",
    "Oo.public_method_label",
}

KEYWORDS = {"val", "external", "type", "exception", "module"}
# A string, an attribute, an operator between parentheses, a word, blanks, or one character.
TOKEN = re.compile(r'"[^"]*"|\[@@[^\]]*\]|\( [^\s(]+ \)|[\w\']+|\s+|.')


@dataclass
class Item:
    """A declaration: its text, with an Item list in place of the inside of each `sig`."""

    parts: list[str | list[Item]] = field(default_factory=list)

    def words(self) -> list[str]:
        return [part for part in self.parts if isinstance(part, str) and not part.isspace()]

    def is_value(self) -> bool:
        return self.words()[0] in ("val", "external")

    def is_alias(self) -> bool:
        return self.words()[0] == "module" and not self.inside()

    def is_structure(self) -> bool:
        return self.words()[0] == "module" and self.words()[2:] == [":"]

    def name(self) -> str:
        return self.words()[1]

    def inside(self) -> list[Item]:
        return [item for part in self.parts if isinstance(part, list) for item in part]


def parse(tokens: Iterator[str]) -> list[Item]:
    items: list[Item] = []
    previous = ""
    for token in tokens:
        if token == "end":
            break
        if token in KEYWORDS and previous not in ("module", "with", "and"):
            items.append(Item())
        if items:
            items[-1].parts.append(parse(tokens) if token == "sig" else token)
        previous = previous if token.isspace() else token
    return items


def compile_text(compiler: list[str], text: str) -> str:
    return succeeded(run_on(text, *compiler)).stdout


def signature(peer: Peer, module: str) -> list[Item]:
    printed = compile_text([*peer.prefix, *OCAML], f"module type Whole = module type of {module}")
    return parse(iter(TOKEN.findall(printed)))[0].inside()


def wanted(items: list[Item], path: str) -> Iterator[tuple[str, Item]]:
    """The declarations that mlcc must have, with their paths. Stdlib's units are checked apart."""
    for item in items:
        name = f"{path}.{item.name()}"
        if name not in LEFT_OUT and not (path == "Stdlib" and item.is_alias()):
            yield name, item


def values(items: list[Item], path: str, only_paths: bool) -> Iterator[str]:
    for name, item in wanted(items, path):
        if item.is_value():
            yield name
        elif item.is_structure() or not only_paths:
            yield from values(item.inside(), name, only_paths)


def render(items: list[Item], path: str) -> str:
    """A module type is made local, since mlcc's may have the additions in it."""
    lines = []
    for name, item in wanted(items, path):
        text = "".join(
            part if isinstance(part, str) else f"sig {render(part, name)} end"
            for part in item.parts
        )
        text = re.sub(r'^external(.*?)\s=\s+".*', r"val\1", text, flags=re.DOTALL)
        text = re.sub(r"^type (\w+) =\s+\1\b", r"type nonrec \1 = \1", text)
        lines.append(re.sub(r"^(module type \w+) =", r"\1 :=", text))
    return "\n".join(lines)


def compare(peer: Peer, module: str) -> int:
    """Gives the number of values compared."""
    items = signature(peer, module)
    paths = values(items, module, only_paths=True)
    aliases = "".join(f"let value{index} = {path}\n" for index, path in enumerate(paths))
    ours = compile_text([MLCC, *peer.flags, "-i"],
                        f"module _ : sig\n{render(items, module)}\nend = {module}\n{aliases}")
    compile_text([*peer.prefix, *OCAML], f"module _ : sig\n{ours}\nend = struct\n{aliases}end")
    return len(list(values(items, module, only_paths=False)))


def compare_all(peer: Peer) -> None:
    units = [item.name() for item in signature(peer, "Stdlib") if item.is_alias()]
    total = 0
    for module in sys.argv[1:] or ["Stdlib", "Str", *units]:
        try:
            count = compare(peer, module)
            total += count
            report(f"{module} of {peer.version}: {count} values", "")
        except AssertionError as error:
            report(f"{module} of {peer.version}", str(error))
    print(f"# {total} values in {peer.version}")


for each in peers():
    compare_all(each)
finish()
