#!/usr/bin/env python3
"""The cache of objects: what a second build takes from it, and that nothing wrong with it matters."""
from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

sys.path.append(f"{sys.path[0]}/..")
from tap import (MLCC, WORK, check, contains, equal, finish, mlcc_home, printed_by, prints, read,
                 require_ocaml_4_13, run, save, save_script, succeeded, test)

UNITS, FUNCTIONS = 12, 200
CACHE = WORK / "cache" / "mlcc"
os.environ["XDG_CACHE_HOME"] = str(CACHE.parent)
os.environ.pop("MLCC_CACHE_SIZE", None)


def unit(number: int) -> str:
    """Its code holds copies of the library's, and of a function of the first unit."""
    lines = ["let check n = if n < 0 then failwith \"negative\" else n", "let total = ref 0"]
    for i in range(FUNCTIONS):
        checked = "Unit0.check" if number > 0 else "check"
        lines += [f"let[@inline never] f{i} l = List.iter (fun x -> total := !total + {checked} x) l",
                  f"let () = f{i} [ {i} ]"]
    return save(f"unit{number}.ml", "\n".join([*lines, "let () = print_int !total\n"]))


SOURCES = [unit(number) for number in range(UNITS)]
OUTPUT = str(sum(range(FUNCTIONS))) * UNITS
# tcc, where there is one, keeps the test quick. Under this name mlcc takes it for any compiler.
save_script("compiler", f"""case "$REFUSE $*" in
1*" -c "*) exit 1 ;;
*" -c "*) exec {"tcc" if shutil.which("tcc") else "cc"} "$@" ;;
*) exec cc -no-pie -Wl,-z,noexecstack "$@" ;;
esac""")
BUILD = ["-w", "--verbose", "--cc=./compiler -O0", *SOURCES]


def compiled(*flags: str, settings: tuple[str, ...] = (), mlcc: str | Path = MLCC) -> int:
    """Builds and runs the program, and gives the number of C files that were compiled."""
    commands = succeeded(run("env", *settings, mlcc, *BUILD, *flags, "-o", "program")).stderr
    prints(OUTPUT, "./program")
    return commands.count(" -c ")


def recompiles(*flags: str, mlcc: str | Path = MLCC) -> None:
    """The first compilation fails, so it shows a miss at little cost."""
    result = run("env", "REFUSE=1", mlcc, *BUILD, *flags, "-o", "program")
    contains(result.stderr, "compiling the generated C failed")


def entries() -> list[Path]:
    return sorted(CACHE.glob("objects/*"))


def disk_use() -> int:
    return sum(path.stat().st_blocks * 512 for path in entries())


@test
def a_small_build_and_run_leave_no_cache() -> None:
    prints(OUTPUT, MLCC, *BUILD, "--run")
    printed_by(MLCC, save("small.ml", "let () = print_int 1"), "-o", "small")
    assert not CACHE.exists()


@test
def two_builds_at_once_fill_it_and_a_third_compiles_nothing() -> None:
    builds = [subprocess.Popen([MLCC, *BUILD, "-o", name], cwd=WORK, stderr=subprocess.DEVNULL)
              for name in ("one", "other")]
    equal([build.wait() for build in builds], [0, 0])
    assert len(entries()) > 6, f"{len(entries())} entries"
    equal(compiled(), 0)
    assert read("one") == read("other") == read("program")


@test
def moving_lines_recompiles_only_the_table_of_positions() -> None:
    save("unit0.ml", "(* One more line. *)\n" + read("unit0.ml"))
    equal(compiled(), 1)


@test
def new_code_recompiles_few_files_and_backtraces_follow() -> None:
    files = len(entries())
    save("unit4.ml", read("unit4.ml") + "let () = if Array.length Sys.argv > 1 then f3 [ -1 ]\n")
    assert 1 < compiled() <= files // 3
    contains(run("env", "OCAMLRUNPARAM=b", "./program", "fail").stderr,
             'Unit0.check in file "unit0.ml", line 2,', f'"unit4.ml", line {2 * FUNCTIONS + 4},')


check("--no-cache takes nothing from it", recompiles, "--no-cache")
check("nor does a build with another flag", recompiles, "--cc=./compiler -O0 -fno-common")


@test
def nor_one_with_other_headers() -> None:
    home = shutil.copytree(mlcc_home(), WORK / "copy" / "home")
    mlcc = Path(shutil.copy(MLCC, WORK / "copy"))
    compiled(mlcc=mlcc)
    with (home / "runtime" / "bounds.h").open("a") as header:
        header.write("#define ML_ONE_MORE 1\n")
    recompiles(mlcc=mlcc)


@test
def a_damaged_entry_is_compiled_again_and_mended() -> None:
    for entry in entries():
        os.utime(entry, (0, 0))
    equal(compiled(), 0)
    cut, flipped, swapped, empty, sound, *_ = (entry for entry in entries() if entry.stat().st_mtime > 0)
    cut.write_bytes(cut.read_bytes()[:-100])
    flipped.write_bytes(flipped.read_bytes().replace(b"ml_", b"ml-"))
    swapped.write_bytes(sound.read_bytes())
    empty.write_bytes(b"")
    equal((compiled(), compiled()), (4, 0))


@test
def it_keeps_to_its_size_and_the_oldest_go_first() -> None:
    needed = sum(entry.stat().st_blocks * 512 for entry in entries() if entry.stat().st_mtime > 0)
    assert disk_use() > needed
    equal(compiled(settings=(f"MLCC_CACHE_SIZE={needed}",)), 0)
    equal((disk_use(), compiled()), (needed, 0))


@test
def a_size_that_is_none_is_reported() -> None:
    result = succeeded(run("env", "MLCC_CACHE_SIZE=lots", MLCC, *BUILD, "-o", "program"))
    contains(result.stderr, "MLCC_CACHE_SIZE=lots is not a size")


@test
def another_compiler_under_the_same_name_misses() -> None:
    save_script("compiler", read("compiler") + "# edited")
    recompiles()


@test
def a_cache_that_cannot_be_made_only_costs_time() -> None:
    assert compiled(settings=(f"XDG_CACHE_HOME={WORK / save('a file', '')}",)) > 6


@test
def old_stand_ins_go_but_not_from_under_a_running_build() -> None:
    require_ocaml_4_13("ocamlopt")
    age = f"touch -t 200001010000 {CACHE}/wrap/*"
    trim = f"MLCC_CACHE_SIZE=0 {MLCC} -O0 --wrap true"
    printed_by(MLCC, "-g", "--wrap", "true")
    unused = next(CACHE.glob("wrap/*"))
    contains(printed_by(MLCC, "--wrap", "sh", "-ec", f"{age}; {trim}; command -v ocamlopt"), str(CACHE))
    assert not unused.exists() and not entries()


finish()
