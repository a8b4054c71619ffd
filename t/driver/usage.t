#!/usr/bin/env python3
"""The command line: bad usage, what each action prints, the manual page and the completion."""
from __future__ import annotations

import os
import re
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import (BUILD, MLCC, ROOT, WORK, bring, check, contains, equal, finish, is_silent, mlcc_home,
                 printed_by, prints, read, save, says)

MANUAL = ROOT / "docs/mlcc.1"

REFUSALS = [
    ("", "no .ml or .mml file"),
    ("--frobnicate hello.ml", "unknown option --frobnicate"),
    ("-interp hello.ml", "did you mean --interp?"),
    ("-linkall hello.ml", "unknown option -linkall"),
    ("hello.ml -o", "-o needs its FILE"),
    ("--cc= hello.ml", "--cc needs its COMMAND"),
    ("--emit=llvm hello.ml", "one of ast, core, cps, frames, c"),
    ("--disable-pass=nonesuch hello.ml", "but not 'nonesuch'"),
    ("-j0 hello.ml", "takes a number"),
    ("--machine=ck --max-steps=1e9 sum.mml", "takes a number"),
    ("--run --interp hello.ml", "do not go together"),
    ("--run hello.ml -o hello", "takes no -o"),
    ("--run hello.ml 10", "follow --"),
    ("hello.ml -- 10", "need --run"),
    ("str.cmxa hello.ml", "need no flag"),
    ("--machine=ck hello.ml", "needs a Mini-ML program"),
    ("--trace sum.mml", "--trace needs --machine"),
    ("--untyped --interp sum.mml", "--untyped needs --machine"),
    ("hello.ml sum.mml", "must stand alone"),
    ("-output-obj hello.ml", "needs -o"),
    ("-MD --emit=c hello.ml", "needs an output file"),
]

save("hello.ml", 'let greeting = "hello" let () = print_endline greeting\n')
save("sum.mml", "1 + 2\n")
for arguments, message in REFUSALS:
    check(f"refuses: mlcc {arguments}", says, 2, message, MLCC, *arguments.split())

check("--version", says, 0, "mlcc 0.", MLCC, "--version")
check("--where names the library", lambda: equal((mlcc_home() / "runtime/stdlib/list.ml").is_file(), True))
check("--check prints nothing", prints, "", MLCC, "--check", "hello.ml")
check("-i", prints, "val greeting : string", MLCC, "-i", "hello.ml")
check("-i on Mini-ML", prints, "- : int", MLCC, "-i", "sum.mml")
for stage in ("ast", "core", "cps", "frames", "c"):
    check(f"--emit={stage}", says, 0, "hello", MLCC, f"--emit={stage}", "hello.ml")
FIRST_PASS = printed_by(MLCC, "--list-passes").splitlines()[0]
TO_NOWHERE = ["--emit=c", "hello.ml", "-o", "/dev/null"]
check("--time-passes", says, 0, FIRST_PASS, MLCC, "--time-passes", *TO_NOWHERE)
check("--dump-pass", says, 0, "hello", MLCC, f"--dump-pass={FIRST_PASS}", *TO_NOWHERE)
check("none of those wrote a file", equal, sorted(os.listdir(WORK)), ["hello.ml", "sum.mml"])

save("partial.ml", "let f (Some x) = x\n")
check("a warning is no error", says, 0, "warning", MLCC, "--check", "partial.ml")
check("-Werror", says, 1, "partial.ml:1:", MLCC, "-Werror", "--check", "partial.ml")
check("-w", is_silent, MLCC, "-w", "--check", "partial.ml")
save("claim.ml", 'let () = assert (1 > 2); print_string "on"\n')
check("-noassert", prints, "on", MLCC, "-noassert", "--interp", "claim.ml")
save("labels.ml", "let half ~n = n / 2 let () = List.iter print_int (ListLabels.map half [ 8 ])\n")
check("a label counts", says, 1, "labels.ml:1:", MLCC, "--check", "labels.ml")
check("-nolabels", prints, "4", MLCC, "-nolabels", "--interp", "labels.ml")

OPTIONS = re.findall(r"^  (-[-A-Za-z0-9]*)", printed_by(MLCC, "--help"), re.MULTILINE)
MANUAL_TEXT = read(MANUAL).replace("\\-", "-")
USAGE_TEXT = read(ROOT / "docs/usage.md")


def manual_examples_work() -> None:
    bring(ROOT / "examples/queens.ml")
    examples = "".join(re.findall(r"^\.EX\n(.*?)^\.EE", MANUAL_TEXT, re.MULTILINE | re.DOTALL))
    says(0, "724 solutions", "env", f"PATH={BUILD}{os.pathsep}{os.environ['PATH']}", "sh", "-e",
         stdin=re.sub(r"^\..*\n", "", examples, flags=re.MULTILINE))


check("--help lists options", contains, " ".join(OPTIONS), "--interp")
check("the manual page has the options of --help",
      equal, re.findall(r"^\.TP.*\n\.B[IR]* (-[-A-Za-z0-9]*)", MANUAL_TEXT, re.MULTILINE), OPTIONS)
check("docs/usage.md has them too",
      equal, [option for option in OPTIONS if not re.search(rf"`{option}[` =\[]", USAGE_TEXT)], [])
check("the manual page formats without a warning",
      is_silent, "groff", "-man", "-ww", "-z", MANUAL, needs="groff")
check("its examples work", manual_examples_work, needs="cc")

COMPLETE = """. "$1" && shift && COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) &&
    _mlcc "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}"
"""


def completes(what: str, words: str, offered: str) -> None:
    """Compares what bash offers for the last word."""
    check(f"completes {what}", prints, offered,
          "bash", "-c", COMPLETE, "bash", ROOT / "driver/completion/mlcc", MLCC, *words.split(), needs="bash")


save("hello.txt", "")
completes("an option", "--int", "--interp")
completes("a stage", "--emit = c", "core cps c")
completes("a machine", "--machine = ck", "ck cks")
completes("only sources", "--trace hel", "hello.ml")

finish()
