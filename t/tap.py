"""Helpers for a TAP script, which calls `check` for each test and ends with `finish`.

A script in a folder of t/ finds this file with `sys.path.append(f"{sys.path[0]}/..")`. Its commands
run in WORK, an empty folder that is removed afterwards, with or without t/harness.
"""
from __future__ import annotations

import atexit
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Callable, Iterator, NoReturn

ROOT = Path(__file__).resolve().parent.parent
HERE = Path(sys.argv[0]).resolve().parent
MLCC = os.environ.get("MLCC", str(ROOT / "build" / "mlcc"))
BUILD = Path(MLCC).parent
UNDER_ASAN = "ASAN_OPTIONS" in os.environ

scratch = tempfile.TemporaryDirectory(prefix="mlcc-test-")
atexit.register(scratch.cleanup)
WORK = Path(scratch.name) / "work"
WORK.mkdir()

Result = subprocess.CompletedProcess
verdicts: list[bool] = []


class Skip(Exception):
    """Why a test cannot run here."""


def isolate() -> None:
    """Keeps the user's settings from the tests, and the tests from the user's ~/.cache/mlcc."""
    for setting in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "OCAMLRUNPARAM", "CAMLRUNPARAM"):
        os.environ.pop(setting, None)
    # ccache follows XDG_CACHE_HOME too, and is of no use if it starts empty each time.
    if "CCACHE_DIR" not in os.environ and shutil.which("ccache"):
        os.environ["CCACHE_DIR"] = printed_by("ccache", "--get-config", "cache_dir").strip()
    os.environ["XDG_CACHE_HOME"] = f"{scratch.name}/cache"


# Files. A name is relative to WORK.

def save(name: str, text: str | bytes) -> str:
    """Writes a file, and gives its name."""
    (WORK / name).parent.mkdir(parents=True, exist_ok=True)
    (WORK / name).write_bytes(text.encode(errors="surrogateescape") if isinstance(text, str) else text)
    return name


def save_script(name: str, commands: str) -> str:
    """Writes a shell script that stands in for a tool."""
    (WORK / save(name, f"#!/bin/sh\n{commands}\n")).chmod(0o755)
    return name


def read(name: str | Path) -> str:
    return (WORK / name).read_text(encoding="utf-8", errors="surrogateescape")


def bring(*files: Path) -> None:
    """Copies files to WORK, so that messages name them without a path."""
    for file in files:
        save(file.name, file.read_bytes())


def expanded(template: Path) -> str:
    """The text of a NAME.ml.in, which is a program too long to store. A line `#repeat N TEXT` stands
    for N lines of the text, in which `$i` counts from 1 and `$digit` is the last digit of that."""
    def lines(line: re.Match[str]) -> str:
        return "".join(line[2].replace("$i", str(i)).replace("$digit", str(i % 10))
                       for i in range(1, int(line[1]) + 1))
    return re.sub(r"^#repeat (\d+) (.*\n)", lines, read(template), flags=re.MULTILINE)


# Commands.

def run(*command: str | Path, folder: str | Path = ".", stdin: str = "") -> Result:
    """Any bytes that the command prints come back unchanged, line ends too."""
    result = subprocess.run(command, cwd=WORK / folder, input=stdin.encode(), capture_output=True,
                            timeout=300, check=False)
    stdout, stderr = (text.decode(errors="surrogateescape") for text in (result.stdout, result.stderr))
    return Result(command, result.returncode, stdout, stderr)


def succeeded(result: Result) -> Result:
    assert result.returncode == 0, \
        f"exit {result.returncode} from {result.args[0]}: {result.stdout[-300:]}{result.stderr[:1500]}"
    return result


def printed_by(*command: str | Path, **how: Any) -> str:
    """The standard output of a command that must succeed. `how` is as for `run`."""
    return succeeded(run(*command, **how)).stdout


def run_on(source: str, *command: str, name: str = "case.ml") -> Result:
    """Saves a program, and runs the command with its file as the last word."""
    return run(*command, save(name, f"{source}\n"))


def limited(limits: dict[str, int], *command: str) -> list[str]:
    """The command under limits, each named by its option of `ulimit`."""
    caps = "".join(f"ulimit -{option} {amount} && " for option, amount in limits.items())
    return ["sh", "-c", f'{caps}exec "$@"', "sh", *command]


def ccache_counts(*command: str) -> tuple[int, int]:
    """Runs a build with a ccache of the script's own, and gives its hits and misses."""
    log = WORK / save("ccache.log", "")
    printed_by("env", "-u", "CCACHE_DISABLE", f"CCACHE_DIR={WORK}/ccache", f"CCACHE_STATSLOG={log}",
               *command)
    events = read(log).splitlines()
    return sum(event.endswith("_cache_hit") for event in events), events.count("cache_miss")


@cache
def mlcc_home() -> Path:
    """The folder of mlcc's library and headers."""
    return Path(printed_by(MLCC, "--where").strip())


def header_flags() -> list[str]:
    """What a C compiler needs to find <caml/...>."""
    return ["-I", str(mlcc_home()), "-I", str(mlcc_home() / "runtime")]


# What a test needs. Without it, the test is skipped.

def require(*tools: str) -> None:
    for tool in tools:
        if not shutil.which(tool):
            raise Skip(f"no {tool}")


@cache
def has_ocaml_4_13() -> bool:
    return bool(shutil.which("ocamlc")) and printed_by("ocamlc", "-version").startswith("4.13.")


def require_ocaml_4_13(*tools: str) -> None:
    require(*tools)
    if not has_ocaml_4_13():
        raise Skip("no OCaml 4.13")


@dataclass(frozen=True)
class Peer:
    """A version of OCaml to compare with."""

    version: str
    prefix: tuple[str, ...]  # the words before the name of one of its tools
    flags: tuple[str, ...]  # that make mlcc behave as it does


@cache
def ocaml_5(versions: tuple[str, ...] = ("5.0", "5.1", "5.2", "5.3")) -> Peer | None:
    """OCAML5 is a command that runs a tool of such a version, as `opam exec --switch=5.3.0 --` does.
    Without it, `ocaml5` on the PATH is tried, and then the PATH's own tools."""
    for prefix in [shlex.split(os.environ["OCAML5"])] if "OCAML5" in os.environ else [["ocaml5"], []]:
        command = [*prefix, "ocamlc", "-version"]
        if shutil.which(command[0]) and (version := run(*command).stdout[:3]) in versions:
            return Peer(version, tuple(prefix), ("--ocaml=5.3",))
    return None


def ocaml_5_3() -> Peer | None:
    return ocaml_5(("5.3",))


def peers() -> Iterator[Peer]:
    """OCaml 4.13 and 5.3. One that is absent is reported as a skipped test."""
    for version, peer in (("4.13", has_ocaml_4_13() and Peer("4.13", (), ())), ("5.3", ocaml_5_3())):
        if peer:
            yield peer
        else:
            skip(f"against OCaml {version}", f"no OCaml {version}")


# Assertions.

def equal(got: Any, wanted: Any) -> None:
    assert got == wanted, f"got {str(got)[:600]}\nwanted {str(wanted)[:600]}"


def is_empty(complaint: str) -> None:
    assert not complaint, complaint


def becomes_empty(folder: str) -> None:
    """Where --run needs a copy of the program, that is removed a moment after the program ends."""
    deadline = time.monotonic() + 60
    while os.listdir(WORK / folder) and time.monotonic() < deadline:
        time.sleep(0.05)
    equal(os.listdir(WORK / folder), [])


def same_lines(got: str, wanted: str) -> None:
    """As `equal`, for long texts: it shows the first line that differs."""
    for number, (one, other) in enumerate(zip(got.split("\n"), wanted.split("\n")), 1):
        assert one == other, f"line {number}: got {one!a}\nwanted {other!a}"
    equal(got.count("\n"), wanted.count("\n"))


def contains(text: str, *pieces: str) -> None:
    for piece in pieces:
        assert piece in text, f"{piece!r} is not in {text[:600]!r}"


def prints(wanted: str, *command: str | Path, **how: Any) -> None:
    """The command succeeds, and prints the text. Line breaks at the end do not count."""
    same_lines(printed_by(*command, **how).rstrip("\n"), wanted.rstrip("\n"))


def says(status: int, text: str, *command: str | Path, **how: Any) -> None:
    """The command exits with the status, and the text is in its output or its messages."""
    result = run(*command, **how)
    said = result.stdout + result.stderr
    assert result.returncode == status, f"exit {result.returncode}, not {status}: {said[:600]}"
    contains(said, text)


def is_silent(*command: str | Path) -> None:
    """The command succeeds, with no output and no message."""
    result = run(*command)
    equal((result.returncode, result.stdout + result.stderr), (0, ""))


def fails(status: int, message: str, *command: str | Path) -> None:
    """The command exits with the status, and the message is on its standard error."""
    result = run(*command)
    equal(result.returncode, status)
    contains(result.stderr, message)


# Reporting.

def report(name: str, complaint: str) -> None:
    """A test passes if there is no complaint."""
    verdicts.append(not complaint)
    print(f"{'not ok' if complaint else 'ok'} {len(verdicts)} - {name}")
    for line in complaint.splitlines()[:40]:
        print(f"# {line[:600].encode(errors='backslashreplace').decode()}")


def skip(name: str, reason: str) -> None:
    report(f"{name} # SKIP {reason}", "")


def check(name: str, test: Callable[..., object], *arguments: Any, needs: str = "", **how: Any) -> None:
    """Calls the test, which passes unless an assertion fails. `needs` names tools, with spaces between."""
    try:
        require(*needs.split())
        test(*arguments, **how)
        report(name, "")
    except Skip as reason:
        skip(name, str(reason))
    except (AssertionError, OSError, subprocess.TimeoutExpired) as failure:
        report(name, str(failure) or "an assertion failed")


def test(function: Callable[[], object]) -> None:
    """Runs a function as a test, which its name describes."""
    check(function.__name__.replace("_", " "), function)


def skip_all(reason: str) -> NoReturn:
    print(f"1..0 # SKIP {reason}")
    sys.exit(0)


def finish() -> NoReturn:
    print(f"1..{len(verdicts)}")
    sys.exit(0 if all(verdicts) else 1)


isolate()
