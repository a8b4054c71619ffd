#!/usr/bin/env python3
"""Calls the functions of the library on random arguments, under OCaml 4.13 or 5.3 and under mlcc.

The calls are generated from the types that OCaml prints, and t/library/samples.ml makes the values.
Both must print the same results, exceptions, callbacks and changes to the arguments. A function
with a type that has no sample is passed over. Arguments name the modules to call, LIBRARY_SEED
and LIBRARY_ROUNDS choose another run, and LIBRARY_WAY another option than --interp.
"""
from __future__ import annotations

import os
import re
import shlex
import sys
from dataclasses import dataclass

sys.path.append(f"{sys.path[0]}/..")
from tap import HERE, MLCC, Peer, finish, peers, printed_by, read, report, save

WAY = shlex.split(os.environ.get("LIBRARY_WAY", "--interp"))
RUN = [os.environ.get("LIBRARY_SEED", "1"), os.environ.get("LIBRARY_ROUNDS", "20")]
OCAML = ["ocamlc", "-w", "-a", "-alert", "-all", "-I", "+str"]
# The samples of each version: those that both have, and its own.
SAMPLES = {version: read(HERE / "samples.ml") + read(HERE / f"samples_{version[0]}.ml")
           for version in ("4.13", "5.3")}
PAUSING = HERE / "pausing.ml"

GROUPS = [
    "Stdlib Bool Char Uchar Int Int32 Int64 Nativeint Float Complex Random.State",
    "String Bytes Buffer Digest Filename Str Lexing Format",
    "List Array Float.Array Float.ArrayLabels Seq Option Result Either Fun Lazy Atomic",
    "Ints Int_map Hashtbl Int_table Queue Stack Weak Weak_set Weak_table",
]
OWN_GROUP = {"4.13": "Stream", "5.3": "Dynarray In_channel Out_channel"}

# These are unchecked, leave bytes unset, end the process, depend on what is outside it, or show
# what a closed channel leaves behind. docs/library.md tells how filter_map_inplace differs, and
# docs/versions.md how pp_print_substring does.
PASSED_OVER = re.compile(
    r"unsafe_|__|\.format$"
    r"|Stdlib\.(pos_out|seek_in|exit|at_exit|do_at_exit|open_|read_|prerr_|input_value|std)"
    r"|(Bytes|String|Array|ArrayLabels)\.(create|create_float|make_float|extend)$"
    r"|temp_|Digest\.file|self_init|Hashtbl\.(create|rebuild|randomize)|Stream\.dump"
    r"|Weak_table\.filter_map_inplace"
    r"|_channel\.(std|open_|with_open|pos|seek|isatty)"
    r"|pp_print_substring|Format\.(?!pp_|check_geometry)"
)
# What stands for `int` where any integer would take too long or have no defined result.
INTEGERS = {
    r"shift_|seek_|\( (ls[lr]|asr) \)": "shift",
    r"Format\.|group|_(table|set)\.create|matrix|ldexp|set_utf|Dynarray\.blit": "small",
    r"\.(make|init|create)$|input_string|add_channel": "length",
}
KEEPS_ARGUMENT = re.compile(r"(Ints|Int_map)\.(add|remove|update|filter)$|Ints\.(map|filter_map)$")
SYNONYMS = {
    "result": "result_t", "Ints.elt": "item", "Int_map.key": "item", "Int_table.key": "item",
    "Weak_table.key": "item", "Weak_set.data": "item", "Float.t": "float", "Int.t": "int",
    "Bool.t": "bool", "Char.t": "char", "Int32.t": "int32", "Int64.t": "int64",
    "Nativeint.t": "nativeint", "String.t": "string", "Bytes.t": "bytes", "Lazy.t": "lazy_t",
    "Float.Array.t": "floatarray", "Float.ArrayLabels.t": "floatarray", "Float.fpclass": "fpclass",
}  # fmt: skip
KNOWN = set(re.findall(r"^let (\w+)", "".join(SAMPLES.values()), re.MULTILINE))


class NoSample(Exception):
    pass


@dataclass
class TypeReader:
    """Turns the tokens of a type into the expressions of its samples."""

    tokens: list[str]
    integer: str
    variable: str

    def accept(self, token: str) -> bool:
        return self.tokens[0] == token and bool(self.tokens.pop(0))

    def parameters(self) -> list[tuple[str, str]]:
        """The label and the sample of each parameter, and then of the result."""
        label = self.tokens.pop(0) if self.tokens[0].endswith(":") else ""
        first = (label, self.product())
        return [first, *self.parameters()] if self.accept("->") else [first]

    def whole(self) -> str:
        labels, samples = zip(*self.parameters())
        if any(labels):
            raise NoSample
        if len(samples) == 3 and samples[0] == samples[1] and samples[2] == self.integer:
            return f"(order {samples[0]})"
        *parameters, result = samples
        return "".join(f"(arrow {each} " for each in parameters) + result + ")" * len(parameters)

    def product(self) -> str:
        parts = [self.applied()]
        while self.accept("*"):
            parts.append(self.applied())
        return parts[0] if len(parts) == 1 else self.construct(f"tuple{len(parts)}", parts)

    def applied(self) -> str:
        operands = []
        if self.accept("("):
            operands.append(self.whole())
            while self.accept(","):
                operands.append(self.whole())
            self.accept(")")
        elif self.tokens[0].startswith("'"):
            self.tokens.pop(0)
            operands.append(self.variable)
        while self.tokens[0][0].isalpha():
            operands = [self.construct(self.tokens.pop(0), operands)]
        if not operands:
            raise NoSample
        return operands[0]

    def construct(self, path: str, operands: list[str]) -> str:
        path = re.sub(r"^(Stdlib|Samples)\.", "", path)
        name = self.integer if path == "int" else SYNONYMS.get(path, path.replace(".", "_").lower())
        if name not in KNOWN:
            raise NoSample
        return f"({name} {' '.join(operands)})" if operands else name


def declarations(peer: Peer, program: str) -> list[tuple[str, str]]:
    save("probe.ml", "open Samples\n" + program)
    printed = re.sub(r"\n\s+", " ", printed_by(*peer.prefix, *OCAML, "-i", "probe.ml"))
    return re.findall(r"^(?:val|external) (\( \S+ \)|\S+) : (.*)", printed, re.MULTILINE)


def functions(peer: Peer, modules: list[str]) -> list[tuple[str, str]]:
    paths = [f"{m}.{name}" for m in modules for name, _ in declarations(peer, f"include {m}")]
    paths = [path for path in paths if not PASSED_OVER.search(path)]
    types = declarations(peer, "".join(f"let v{i} = {path}\n" for i, path in enumerate(paths)))
    return [(path, text) for path, (_, text) in zip(paths, types)]


def call(path: str, text: str, variable: str) -> str:
    integer = next((name for key, name in INTEGERS.items() if re.search(key, path)), "int")
    tokens = re.findall(r"\??\w+:|'?[\w.]+|->|\S", text) + [";"]
    *parameters, (_, result) = TypeReader(tokens, integer, variable).parameters()
    bindings = passed = ""
    for index, (label, sample) in enumerate(parameters):
        sample = f"(option {sample})" if label.startswith("?") else sample
        bindings += f"let a{index} = argument {sample} in "
        passed += f" {'~' if label[:1].isalpha() else ''}{label}a{index}"
    ending = "shared" if KEEPS_ARGUMENT.match(path) else "result"
    body = f"{bindings}{ending} {result} ({path}{passed})"
    return f'let () = test "{path}" (fun () -> {body})\n'


def calls(peer: Peer, modules: list[str]) -> list[str]:
    """What is polymorphic in the items of arrays is called on flat ones too."""
    found = []
    for path, text in functions(peer, modules):
        is_flat_too = "'a" in text and path.startswith(("Array.", "Stdlib.", "List.mem", "List.ass"))
        try:
            found += [call(path, text, v) for v in ["item", "float"][: 1 + is_flat_too]]
        except NoSample:
            continue
    return found


def differences(peer: Peer, modules: list[str]) -> tuple[int, list[str]]:
    """The number of tests, and the shortest differing call of each function."""
    tests = calls(peer, modules)
    save("calls.ml", "open Samples\n" + "".join(tests))
    printed_by(*peer.prefix, *OCAML, "str.cma", "samples.cmo", "calls.ml", "-o", "peer")
    ours = [MLCC, "-w", *peer.flags, *WAY, "samples.ml", PAUSING, "calls.ml", "--"]
    wanted, found = (
        re.split(r"\n(?=[A-Z]\w+\.)", printed_by(*command, *RUN))
        for command in ([*peer.prefix, "ocamlrun", "./peer"], ours)
    )
    pairs = [(a, b) for a, b in zip(wanted, found) if a != b]
    pairs.sort(key=lambda pair: -len(pair[0]))
    shortest = {re.match(r"\S*( \S+ \))?", a)[0]: f"OCaml: {a}\nmlcc:  {b}" for a, b in pairs}
    assert tests and len(wanted) == len(found), \
        f"{len(wanted)} calls under OCaml, and {len(found)} under mlcc"
    return len(tests), list(shortest.values())


def compare(peer: Peer) -> None:
    save("samples.ml", SAMPLES[peer.version])
    printed_by(*peer.prefix, *OCAML, "-c", "samples.ml")
    for group in sys.argv[1:] or [*GROUPS, OWN_GROUP[peer.version]]:
        try:
            count, problems = differences(peer, group.split())
        except AssertionError as error:
            count, problems = 0, [str(error)]
        report(f"{count} functions of {group} in {peer.version}", "\n".join(problems))


for each in peers():
    compare(each)
finish()
