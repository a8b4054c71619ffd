"""Timing commands side by side, and printing the figures as Markdown tables."""
from __future__ import annotations

import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Sequence

TIMEOUT_SECONDS = 1500


class Failure(Exception):
    """A command failed or printed the wrong thing, so there is no figure."""


@dataclass
class Cost:
    seconds: float  # by the wall clock
    megabytes: float  # the peak resident size of the largest process
    output: bytes
    cpu_seconds: float  # of every process
    messages: bytes


def measure(command: Sequence[str | Path], work: Path) -> Cost:
    # A child of Python would report Python's own size as its peak; a child of `time` does not.
    peak = work / "peak"
    words = [str(word) for word in command]
    start = time.perf_counter()
    try:
        run = subprocess.run(["time", "-f", "%M %U %S", "-o", str(peak), *words], cwd=work, check=False,
                             stdin=subprocess.DEVNULL, capture_output=True, timeout=TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        raise Failure(f"{' '.join(words)}: no answer in {TIMEOUT_SECONDS} seconds") from None
    seconds = time.perf_counter() - start
    if run.returncode != 0:
        said = run.stderr.decode(errors="replace").strip()[:300]
        raise Failure(f"{' '.join(words)}: exit {run.returncode}: {said}")
    kilobytes, user, system = map(float, peak.read_text().split())
    return Cost(seconds, kilobytes / 1024, run.stdout, user + system, run.stderr)


def race(commands: Sequence[Sequence[str | Path]], work: Path, runs: int) -> list[Cost]:
    """The best run of each command. They take turns, so that noise falls on all alike."""
    rounds = [[measure(command, work) for command in commands] for _ in range(runs)]
    return [min(costs, key=lambda cost: cost.seconds) for costs in zip(*rounds)]


def require_output(name: str, costs: Iterable[Cost], wanted: bytes) -> None:
    if any(cost.output != wanted for cost in costs):
        raise Failure(f"{name}: the output is wrong")


def start_table(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    add_row(*columns)
    add_row("---", *["---:"] * (len(columns) - 1))


def add_row(*cells: str | float) -> None:
    texts = (cell if isinstance(cell, str) else f"{cell:.2f}" for cell in cells)
    print(f"| {' | '.join(texts)} |", flush=True)
