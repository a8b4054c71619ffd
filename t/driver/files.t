#!/usr/bin/env python3
"""What a build does to files and processes, when it succeeds, fails or is interrupted."""
from __future__ import annotations

import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

sys.path.append(f"{sys.path[0]}/..")
from tap import (BUILD, HERE, MLCC, UNDER_ASAN, WORK, Skip, becomes_empty, bring, ccache_counts, check,
                 equal, finish, printed_by, prints, read, run, save, save_script, says, test)

SOURCES = {"hello.ml": 'let () = print_endline "hello"\n',
           "main.ml": "let () = print_endline Helper.word\n",
           "helper.ml": 'let word = "helped"\n'}

(WORK / "temporary").mkdir()
os.environ["TMPDIR"] = str(WORK / "temporary")
bring(*HERE.glob("files/*.ml"))
for name, text in SOURCES.items():
    save(name, text)


def builds_hello(output: str, *arguments: str) -> None:
    printed_by(MLCC, *arguments)
    prints("hello", f"./{output}")


def refuses(name: str, message: str, *arguments: str) -> None:
    check(name, says, 1, message, MLCC, *arguments)


check("a.out by default", builds_hello, "a.out", "hello.ml")
refuses("a missing file", "cannot read absent.ml", "absent.ml")
refuses("a missing stub", "cannot read absent.c", "hello.ml", "absent.c")
refuses("a missing C compiler", "cannot find the C compiler 'no-cc", "--cc=no-cc", "hello.ml")
check("the same from CC", says, 1, "cannot find the C compiler 'no-cc", "env", "CC=no-cc", MLCC, "hello.ml")
check("--interp needs no C compiler",
      prints, "hello", "env", "CC=no-cc", "PATH=/none", MLCC, "--interp", "hello.ml")
refuses("a missing folder", "cannot write absent/hello", "hello.ml", "-o", "absent/hello")
refuses("a folder as output", "cannot write temporary", "hello.ml", "-o", "temporary")
check("a missing TMPDIR", says, 1, "temporary folder", "env", "TMPDIR=absent", MLCC, "hello.ml")
if os.access("/dev/full", os.W_OK):
    refuses("a full disk", "cannot write /dev/full", "--emit=c", "hello.ml", "-o", "/dev/full")

(WORK / "link").symlink_to("helper.ml")
refuses("the output is the source", "would overwrite", "hello.ml", "-o", "./hello.ml")
refuses("it leads to a module that is found", "would overwrite", "main.ml", "-o", "link")
refuses("it is another source", "name of a source", "hello.ml", "-o", "helper.ml")
check("the sources are as they were", lambda: equal({name: read(name) for name in SOURCES}, SOURCES))


def old_output_survives() -> None:
    equal(read("kept"), "precious")


save("kept", "precious")
save("wrong.ml", 'let () = 1 + "one"\n')
save("unlinked.ml", 'external absent : unit -> unit = "no_such_stub" let () = absent ()\n')
save("broken.c", "not C\n")
refuses("a type error", "wrong.ml:1:", "wrong.ml", "-o", "kept")
refuses("a C compiler that fails", "false ended with exit status 1", "--cc=false", "hello.ml", "-o", "kept")
refuses("a stub that does not compile", "compiling broken.c failed", "hello.ml", "broken.c", "-o", "kept")
refuses("a stub that is not defined", "no_such_stub", "unlinked.ml", "-o", "kept")
check("the old output survives them all", old_output_survives)

# This C compiler answers no question about itself. Asked to compile, it signals mlcc, and would then
# outlive it.
save_script("slow-cc", """case $* in *" -c "*) ;; *) exit 1 ;; esac
echo $$ >slow-cc.pid
touch "$TMPDIR/leftover"
kill "-$1" $PPID
exec sleep 60""")


def is_interrupted(by: signal.Signals) -> None:
    equal(run(MLCC, "-j1", f"--cc=./slow-cc {by.value}", "hello.ml", "-o", "kept").returncode, -by)
    old_output_survives()
    try:
        os.kill(int(read("slow-cc.pid")), 0)
    except ProcessLookupError:
        return
    raise AssertionError("the C compiler still runs")


check("SIGTERM stops the C compiler too", is_interrupted, signal.SIGTERM)
check("so does SIGHUP", is_interrupted, signal.SIGHUP)

ODD = "it's \"$(touch owned)\" */ ü"
check("a file name is only a name", builds_hello, f"{ODD}/out",
      "-w", "-g", save(f"{ODD}/-a b.ml", SOURCES["hello.ml"]), "-o", f"{ODD}/out")
check("and no shell saw it", equal, (WORK / "owned").exists(), False)


@test
def two_builds_at_once_do_not_collide() -> None:
    save("one/same.ml", SOURCES["hello.ml"])
    save("two/same.ml", "let () = print_int 2\n")
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda folder: printed_by(MLCC, "-O0", "same.ml", folder=folder), ["one", "two"]))
    prints("hello", "one/a.out")
    prints("2", "two/a.out")


def gives_equal_c() -> None:
    printed_by(MLCC, "--emit=c", "main.ml", "-o", "first.c")
    prints(read("first.c"), "env", "-i", f"XDG_CACHE_HOME={os.environ['XDG_CACHE_HOME']}",
           MLCC, "-j7", "--emit=c", "main.ml")


def follows_dependencies() -> None:
    save("Makefile", f'main: ; "{MLCC}" -O0 -MD main.ml -o main\n-include main.d\n')
    printed_by("make")
    prints("helped", "./main")
    printed_by("make", "-q")
    printed_by("touch", "-t", "200001010000", "main", *WORK.glob("*.ml"))
    save("helper.ml", 'let word = "changed"\n')
    printed_by("make")
    prints("changed", "./main")


def hits_the_cache() -> None:
    build = [MLCC, "--cc=ccache cc", "main.ml", "-o", "main"]
    ccache_counts(*build)
    hits, misses = ccache_counts(*build)
    assert hits > 0 and misses == 0, f"{hits} hits and {misses} misses"


check("equal input gives equal C", gives_equal_c)
check("-MD lets make see a module that was found", follows_dependencies, needs="make")
check("a second build comes from ccache", hits_the_cache, needs="ccache")

COMPARE = [MLCC, "-O0", "--compare"]
for action in ("--run", "--interp"):
    check(f"{action} passes arguments, input and status",
          says, 7, "echo.ml,a b,-o\ntyped", MLCC, action, "echo.ml", "--", "a b", "-o", stdin="typed\n")
check("--compare gives both the input", says, 0, "typed", *COMPARE, "echo.ml", stdin="typed\n")
check("--compare needs no standard input",
      says, 0, "hello", "sh", "-c", '"$@" <&-', "sh", *COMPARE, "hello.ml")

# The second run finds the file that the first one made.
check("--compare shows the line that differs", says, 4, "line 2", *COMPARE, "differs.ml")
save("ends.ml", 'let () = if Sys.file_exists "mark" then Sys.remove "mark" else exit 1\n')
check("--compare sees the status", says, 4, "end differently", *COMPARE, "ends.ml")
refuses("--interp refuses stubs", "cannot run the C", "--interp", "unlinked.ml", "broken.c")

check("nothing is left in TMPDIR", becomes_empty, "temporary")
check("nor beside the outputs", equal, list(WORK.rglob(".mlcc-*")), [])


def executes_itself() -> None:
    if not os.path.exists("/proc/self/exe"):
        raise Skip("no /proc")
    prints("again", MLCC, "--run", "again.ml")


def works_without_proc() -> None:
    """mlcc and the program are both found through the PATH. A C compiler may itself need /proc."""
    hidden = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs none /proc && exec "$@"', "sh", "env",
              f"PATH={BUILD}:{WORK}:{os.environ['PATH']}"]
    if UNDER_ASAN or run(*hidden, "true").returncode != 0:
        raise Skip("/proc cannot be hidden")
    prints("hello", *hidden, "mlcc", "--interp", "hello.ml")
    printed_by(MLCC, save("own.ml", "let () = print_string Sys.executable_name"), "-o", "own-name")
    prints(f"{WORK}/own-name", *hidden, "own-name")


check("under --run, a program can execute itself", executes_itself)
check("nothing needs /proc", works_without_proc, needs="unshare")
finish()
