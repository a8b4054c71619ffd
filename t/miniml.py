"""What the tests of Mini-ML share: the names of the machines, and running mlcc on a program."""
from __future__ import annotations

import json
from typing import Any

from tap import MLCC, Result, contains, equal, run, save

PURE = ("natural structural contextual continuation c ck cks cek two-stack eval-return "
        "value-stack").split()
ALL = [*PURE, "rpn", "denotational", "church"]
STRATEGIC = ["natural", "structural", "contextual", "c"]


def on(*machines: str) -> str:
    return "--machine=" + ",".join(machines)


def mlcc(program: str | bytes, *flags: str, name: str = "case.mml") -> Result:
    return run(MLCC, *flags, save(name, program))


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
