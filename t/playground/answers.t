#!/usr/bin/env python3
"""The playground's answers are the command's: for each example, its run and its listings."""
import json
import re
import sys
from pathlib import Path
from urllib.parse import parse_qs

sys.path.append(f"{sys.path[0]}/..")
from playground import Playground
from tap import MLCC, ROOT, check, equal, finish, printed_by, read, run, same_lines, save

page = Playground()
STEPS = "--max-steps=1000000"

# mlcc has words of 32 bits in WebAssembly, which must not show in these.
WIDE = """letrec double(x) = x + x, times(n) = if zero?(n) then 1 else double (times (n - 1))
in <4611686018427387903 + 1, <times 40, 0 - 3000000000>>"""
LONG = "letrec sum(n) = if zero?(n) then <0, z> else let p = sum (n - 1) in <n + fst p, z> in sum 30000"


def flags(settings: str, *among: str) -> list[str]:
    return [f"--{flag}" for flag in parse_qs(settings).get("with", []) if flag in among]


def steps_alike(code: str, settings: str) -> None:
    page.show(code, settings.replace("view=compile", ""))
    machines = ",".join(page.each("[name=machine]:checked", "node.value"))
    equal(sorted(machines.split(",")), sorted(parse_qs(settings)["machine"]))
    wanted = run(MLCC, f"--machine={machines}", "--trace=html", STEPS,
                 *flags(settings, "by-name", "lazy", "untyped"), save("main.mml", code))
    same_lines(page.each("iframe", "node.srcdoc")[0], wanted.stdout)


def verifies_alike(code: str, settings: str) -> None:
    """The command also compares with the interpreter and a compiled program, and says so."""
    page.show(code, f"{settings.replace('view=compile', '')}&with=verify")
    wanted = printed_by(MLCC, "--verify", STEPS, *flags(settings, "by-name", "lazy"), save("main.mml", code))
    wanted = wanted.replace(", the interpreter and the compiled binary", "").replace("1 machine give ", "1 machine gives ")
    equal(page.texts("#verdicts > *"), re.sub(" +", " ", wanted).splitlines())


def runs_alike(code: str, _: str) -> None:
    page.show(code, "language=ocaml")
    equal(page.text("#output"), printed_by(MLCC, "--run", save("main.ml", code)))
    equal(page.text("#status"), "The program has ended.")


def compiles_alike(code: str, settings: str) -> None:
    page.show(code, f"{settings}&view=compile&show=library")
    off = [f"--disable-pass={name}" for name in parse_qs(settings).get("off", [])]
    file = save("main.ml" if "language=ocaml" in settings else "main.mml", code)
    wanted = json.loads(printed_by(MLCC, "--emit=listings", *off, *flags(settings, "by-name", "lazy"), file))
    for stage in ("cps", "frames", "c"):
        same_lines(page.whole(f"#{stage}"), "\n".join(line["text"] for line in wanted[stage]))


def compare(name: str, code: str, settings: str) -> None:
    is_ocaml = "language=ocaml" in settings
    check(f"{name} runs", runs_alike if is_ocaml else steps_alike, code, settings)
    if "untyped" in settings:
        return
    check(f"{name} compiles", compiles_alike, code, settings)
    if not is_ocaml:
        check(f"{name} is verified", verifies_alike, code, settings)


for examples in json.loads(read(ROOT / "playground" / "examples.json")).values():
    for path, own_settings in examples.items():
        compare(Path(path).name, read(ROOT / path), own_settings)
compare("a program with large integers", WIDE, "machine=c&machine=cek")
check("a long run", steps_alike, LONG, "machine=natural&machine=c&machine=cek&machine=two-stack")

finish()
