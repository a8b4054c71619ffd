"""Builds of mlcc beside the usual one, for the sanitizers, the fuzzers, lower thresholds and other systems."""
from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tap import ROOT


def step(folder: Path, *command: str | Path) -> None:
    """Runs a command in the user's sight, and ends the script if it fails."""
    if status := subprocess.call(command, cwd=folder):
        sys.exit(status)


def configure(build: Path, compiler: str, compiler_flags: str, cflags: str, *settings: str) -> None:
    """Configures a folder of the root, once. `compiler_flags` become part of CC."""
    if not (ROOT / "configure").exists():
        step(ROOT, "autoreconf", "--install")
    if not (build / "Makefile").exists():
        cc = f"{'ccache ' if shutil.which('ccache') else ''}{compiler} {compiler_flags}".strip()
        step(build, "../configure", "--quiet", f"CC={cc}", f"CFLAGS={cflags}", *settings)


def make(build: Path, *words: str | Path) -> None:
    step(build, "make", "-s", f"-j{os.cpu_count()}", *words)
