#!/usr/bin/env python3
"""--profile-generate and --profile-use: what is counted, what it changes, and bad profiles."""
from __future__ import annotations

import os
import re
import shutil
import struct
import subprocess
import sys

sys.path.append(f"{sys.path[0]}/..")
from tap import (MLCC, ROOT, WORK, check, contains, equal, fails, finish, printed_by, prints, read,
                 require_ocaml_4_13, run, same_lines, save, succeeded, test)

os.environ.pop("MLCC_PROFILE", None)
QUICK = [MLCC, "-w", "--check-passes", f"--cc={'tcc' if shutil.which('tcc') else 'cc -O0'}"]
PROGRAM = """
let mix a b =
  let step x k = ((x * k) lxor (x lsr 7) lxor (x lsl 3)) + (x land k) - (x lor b) in
  step (step (step (step a 3) 5) 7) 11
let small x = (x * 3) + (x lsr 2) + (x lsl 5) - (x land 9) + (x lor 6)
let[@inline never] often x = mix x 1 land 1023
let[@inline never] seldom x = small (mix x 2) + small x
let rec count i total = if i = 0 then total else count (i - 1) (total + often i)
let () = Sys.chdir "/"
let () = print_int (if Array.length Sys.argv > 1 then seldom 3 + seldom 4 else count 5000 0 + often 1)
"""
save("main.ml", PROGRAM)
OUTPUTS = [printed_by(MLCC, "--interp", "main.ml", "--", *words) for words in ([], ["seldom"])]
printed_by(*QUICK, "--profile-generate", "main.ml", "-o", "counting")


def entries(profile: str, function: str) -> list[int]:
    """How often the function was entered, in each section of the file that has it."""
    data, found = (WORK / profile).read_bytes(), []
    while data:
        legend_bytes, count = struct.unpack_from("<QQ", data, 8)
        counts, first = struct.unpack_from(f"<{count}Q", data, 32 + legend_bytes), 0
        for line in data[32:32 + legend_bytes].decode().splitlines():
            found += [counts[first]] if f'"{function}"' in line else []
            first += int(line.split()[0])
        data = data[32 + legend_bytes + 8 * count:]
    return found


def calls(function: str, *flags: str) -> list[str]:
    frames = printed_by(MLCC, "--emit=frames", *flags, "main.ml")
    return re.findall(r"call Main\.(\w+)", frames.split(f"function Main.{function}/")[1].split("function")[0])


def is_right(*flags: str) -> None:
    printed_by(*QUICK, *flags, "main.ml", "-o", "main")
    equal([printed_by("./main"), printed_by("./main", "seldom")], OUTPUTS)


@test
def a_run_writes_its_counts_in_the_folder_where_it_started() -> None:
    prints(OUTPUTS[0], "./counting")
    equal([entries("mlcc.profile", name) for name in ("Main.often", "Main.seldom")], [[5001], [0]])


@test
def runs_that_end_together_all_add_to_one_file() -> None:
    runs = [subprocess.Popen(["env", "MLCC_PROFILE=many", "./counting"], cwd=WORK, stdout=subprocess.DEVNULL)
            for _ in range(8)]
    equal(([one.wait() for one in runs], entries("many", "Main.often")), ([0] * 8, [8 * 5001]))


@test
def another_program_adds_a_section_of_its_own_even_if_it_fails() -> None:
    source = save("other.ml", "let[@inline never] f () = raise Exit let () = f ()")
    equal(run("env", "MLCC_PROFILE=many", *QUICK, "--profile-generate", "--run", source).returncode, 2)
    equal([entries("many", name) for name in ("Main.often", "Other.f")], [[8 * 5001], [1]])


@test
def a_hot_call_is_inlined_and_one_that_never_ran_is_not() -> None:
    equal((calls("often"), calls("seldom")), (["mix"], ["mix"]))
    equal((calls("often", "--profile-use=many"), calls("seldom", "--profile-use=many").count("small")), ([], 2))


@test
def the_c_compiler_is_told_which_way_a_test_goes() -> None:
    def hints(*flags: str) -> int:
        return len(re.findall(r"ML_UNLIKELY\(.*goto k", printed_by(MLCC, "--emit=c", *flags, "main.ml")))
    assert hints() == 0 < hints("--profile-use=many")


check("the program is right on paths that the profile has and has not seen", is_right, "--profile-use=many")


@test
def a_stale_profile_still_serves_the_functions_that_have_not_changed() -> None:
    save("main.ml", "(* Moved. *)\n" + PROGRAM.replace("+ small x", "+ small (x + 0)"))
    equal((calls("often", "--profile-use=many"), calls("seldom", "--profile-use=many").count("small")), ([], 0))
    is_right("--profile-use=many")


def with_own_profile(stem: str) -> None:
    source = ROOT / f"t/programs/optimiser/{stem}.ml"
    for flag in ("--profile-generate", f"--profile-use={stem}"):
        same_lines(printed_by("env", f"MLCC_PROFILE={stem}", *QUICK, flag, "--run", source),
                   read(source.with_suffix(".expected")))


for name in ("control", "unboxing"):
    check(f"{name}.ml is right while it counts, and with its counts", with_own_profile, name)


@test
def a_tail_call_stays_one_while_it_is_counted() -> None:
    source = save("tail.ml", "let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)\n"
                             "let () = print_string (string_of_bool (even 1_000_000))")
    prints("true", "env", "MLCC_PROFILE=tail", "MLCC_MAX_STACK=1M", *QUICK, "--profile-generate", "--run", source)


SOUND = (WORK / "mlcc.profile").read_bytes()
DAMAGES = {"empty": b"", "cut short": SOUND[:-5], "changed in one bit": SOUND[:-1] + b"\1",
           "followed by more": SOUND + b"more", "no profile": b"let x = 1\n" * 10}
for damage, contents in DAMAGES.items():
    check(f"a profile that is {damage} is refused",
          fails, 1, "bad is damaged", MLCC, f"--profile-use={save('bad', contents)}", "main.ml")
check("and so is one that is absent", fails, 1, "absent", MLCC, "--profile-use=absent", "main.ml")
check("the output may not replace it", fails, 1, "overwrite", MLCC, "--profile-use=many", "main.ml", "-o", "many")


@test
def a_run_reports_a_damaged_file_and_leaves_it() -> None:
    result = succeeded(run("env", "MLCC_PROFILE=bad", "./counting"))
    contains(result.stderr, "bad: it is damaged")
    equal((result.stdout, read("bad")), (OUTPUTS[0], DAMAGES["no profile"].decode()))


@test
def both_work_under_wrap() -> None:
    require_ocaml_4_13("ocamlopt")
    save("project/main.ml", PROGRAM)
    build = ["--wrap", "sh", "-ec", "cd project; ocamlopt main.ml -o ../wrapped; command -v ocamlopt"]
    printed_by(*QUICK, "--profile-generate", *build)
    folders = set()
    for _ in range(2):
        printed_by("env", "MLCC_PROFILE=wrapped.profile", "./wrapped")
        folders.add(printed_by(*QUICK, "--profile-generate", "--profile-use=wrapped.profile", *build))
    equal((entries("wrapped.profile", "Main.often"), len(folders)), ([2 * 5001], 2))
    printed_by(*QUICK, "--profile-use=wrapped.profile", *build)
    prints(OUTPUTS[1], "./wrapped", "seldom")


finish()
