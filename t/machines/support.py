"""What the tests of Mini-ML share: running mlcc on a program's text, and reporting in TAP."""
from __future__ import annotations

import atexit
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
MLCC = os.environ.get("MLCC", str(ROOT / "build" / "mlcc"))
WORK = Path(tempfile.mkdtemp())
atexit.register(shutil.rmtree, WORK)

PURE = ("natural structural contextual continuation c ck cks cek two-stack eval-return "
        "value-stack").split()
ALL = [*PURE, "rpn", "denotational", "church"]
STRATEGIC = ["natural", "structural", "contextual", "c"]

Result = subprocess.CompletedProcess
verdicts: list[bool] = []


class Skip(Exception):
    """Why a test cannot run here."""


def on(*machines: str) -> str:
    return "--machine=" + ",".join(machines)


def mlcc(program: str | bytes, *flags: str, name: str = "case.mml") -> Result:
    (WORK / name).write_bytes(program.encode() if isinstance(program, str) else program)
    return subprocess.run([MLCC, *flags, name], cwd=WORK, capture_output=True, encoding="utf-8",
                          stdin=subprocess.DEVNULL, timeout=300)


def equal(got: Any, wanted: Any) -> None:
    assert got == wanted, f"got {str(got)[:600]}\nwanted {str(wanted)[:600]}"


def contains(text: str, *pieces: str) -> None:
    for piece in pieces:
        assert piece in text, f"{piece!r} is not in {text[:600]!r}"


def output(program: str | bytes, *flags: str, status: int = 0, name: str = "case.mml") -> str:
    result = mlcc(program, *flags, name=name)
    assert result.returncode == status, f"exit {result.returncode}: {result.stderr[:600]}"
    return result.stdout


def refused(status: int, program: str | bytes, flags: list[str], *pieces: str) -> None:
    result = mlcc(program, *flags)
    equal((result.returncode, result.stdout), (status, ""))
    contains(result.stderr, *pieces)


def states(program: str, *flags: str, status: int = 0) -> list[dict[str, Any]]:
    lines = output(program, "--trace=json", *flags, status=status).splitlines()
    return [json.loads(line) for line in lines]


def check(name: str, test: Callable[..., object], *arguments: Any) -> None:
    verdicts.append(True)
    try:
        test(*arguments)
        print(f"ok {len(verdicts)} - {name}")
    except Skip as reason:
        print(f"ok {len(verdicts)} - {name} # SKIP {reason}")
    except (AssertionError, subprocess.TimeoutExpired) as failure:
        verdicts[-1] = False
        print(f"not ok {len(verdicts)} - {name}")
        for line in str(failure).splitlines():
            print(f"# {line}")


def test(function: Callable[[], object]) -> None:
    """Runs a function as a test, which its name describes."""
    check(function.__name__.replace("_", " "), function)


def finish() -> None:
    print(f"1..{len(verdicts)}")
    sys.exit(0 if all(verdicts) else 1)
