#!/usr/bin/env python3
"""mlcc has everything that the installed OCaml's Stdlib modules and Str export, at the same type.

Each compiler prints the signature of a module. Each must then accept its own module at the
other's signature, less what mlcc adds or leaves out, so neither type is more general.
"""
from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parent.parent
MLCC = [os.environ.get("MLCC", str(ROOT / "build" / "mlcc")), "-i"]
OCAML = ["ocamlc", "-w", "-a", "-alert", "-all", "-i"]

# docs/library.md gives the reasons.
LEFT_OUT = {
    "Gc.Memprof",
    "Gc.eventlog_pause",
    "Gc.eventlog_resume",
    "Gc.get_bucket",
    "Gc.get_credit",
    "Gc.get_minor_free",
    "Gc.huge_fallback_count",
    "Obj.Closure",
    "Obj.add_offset",
    "Oo.new_method",
    "Oo.public_method_label",
}

# OCaml prints some types by the names that its internal modules give them.
PUBLIC_NAMES = {"CamlinternalFormatBasics.": "Stdlib.", "CamlinternalLazy.t": "lazy_t"}

KEYWORDS = {"val", "external", "type", "exception", "module"}
TOKEN = re.compile(r'"[^"]*"|\[@@[^\]]*\]|\( [^\w\s\'(]+ \)|\( (?:or|mod|l\w\w|lx?or|land|asr) \)|[\w\']+|\s+|.')


@dataclass
class Item:
    """A declaration: its text, with an Item list in place of the inside of each `sig`."""

    parts: list[str | list[Item]] = field(default_factory=list)

    def words(self) -> list[str]:
        return [part for part in self.parts if isinstance(part, str) and not part.isspace()]

    def is_value(self) -> bool:
        return self.words()[0] in ("val", "external")

    def name(self) -> str:
        words = self.words()
        if words[0] == "type":
            return "type " + next(word for word in words[1:] if re.match("(?!nonrec)[a-z]", word))
        return words[2] if words[:2] == ["module", "type"] else words[1]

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
    Path("probe.ml").write_text(text)
    result = subprocess.run([*compiler, "probe.ml"], capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise ValueError(f"{compiler[0]}: {result.stderr[-1500:]}")
    return result.stdout


def signature(compiler: list[str], module: str) -> list[Item]:
    printed = compile_text(compiler, f"module type Whole = module type of {module}")
    for theirs, public in PUBLIC_NAMES.items():
        printed = printed.replace(theirs, public)
    return parse(iter(TOKEN.findall(printed)))[0].inside()


def names(items: list[Item], path: str) -> Iterator[tuple[str, Item]]:
    for item in items:
        yield f"{path}.{item.name()}", item
        yield from names(item.inside(), f"{path}.{item.name()}")


def render(items: list[Item], path: str, shared: set[str]) -> str:
    """The shared declarations. A module type is local, since mlcc's may have more in it."""
    lines = []
    for item in items:
        name = f"{path}.{item.name()}"
        if name not in shared:
            continue
        text = "".join(
            part if isinstance(part, str) else f"sig {render(part, name, shared)} end"
            for part in item.parts
        )
        text = re.sub(r'^external(.*?)\s=\s+".*', r"val\1", text, flags=re.DOTALL)
        text = re.sub(r"^type (\w+) =\s+\1\b", r"type nonrec \1 = \1", text)
        lines.append(re.sub(r"^(module type \w+) =", r"\1 :=", text))
    return "\n".join(lines)


def compare(module: str) -> int:
    """Gives the number of values compared."""
    theirs, ours = signature(OCAML, module), signature(MLCC, module)
    wanted = {
        name: item
        for name, item in names(theirs, module)
        if not any(f"{name}.".startswith(f"{absent}.") for absent in LEFT_OUT)
        and not (module == "Stdlib" and item.words()[0] == "module" and not item.inside())
    }
    missing = wanted.keys() - dict(names(ours, module)).keys()
    if missing:
        raise ValueError("missing: " + " ".join(sorted(missing)))
    for compiler, items in ((MLCC, theirs), (OCAML, ours)):
        compile_text(compiler, f"module _ : sig\n{render(items, module, set(wanted))}\nend = {module}")
    return sum(item.is_value() for item in wanted.values())


def main() -> int:
    if not shutil.which("ocamlc"):
        print("1..0 # SKIP no ocamlc")
        return 0
    aliases = [item for item in signature(OCAML, "Stdlib") if item.words()[0] == "module"]
    modules = sys.argv[1:] or ["Stdlib", "Str", *(item.name() for item in aliases if not item.inside())]
    total = failures = 0
    for number, module in enumerate(modules, 1):
        try:
            count = compare(module)
            total += count
            print(f"ok {number} - {module}: {count} values")
        except ValueError as error:
            failures += 1
            print(f"not ok {number} - {module}\n# " + str(error).replace("\n", "\n# "))
    print(f"1..{len(modules)}\n# {total} values")
    return 1 if failures else 0


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sys.exit(main())
