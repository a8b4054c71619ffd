"""Races mlcc and ocamlopt on other people's programs. A recipe in real/ lays each out in one folder."""
from __future__ import annotations

import shlex
import shutil
from pathlib import Path
from statistics import geometric_mean

from measure import Cost, Failure, add_row, measure, race, require_output, start_table

RECIPES = Path(__file__).resolve().parent / "real"
OCAMLOPT = ["ocamlopt", "-w", "-a", "unix.cmxa", "str.cmxa"]


def lay_out(recipe: Path, work: Path) -> list[str]:
    """Gives the files to compile, which are then in work/flat."""
    work.mkdir()
    library, own = shlex.quote(str(RECIPES / "lib.sh")), shlex.quote(str(recipe))
    measure(["env", f"ROOT={RECIPES.parent.parent}", "sh", "-ec", f". {library}; start .; . {own}"], work)
    lists = (work / "flat" / name for name in ("EXTRA", "FILES"))
    return [file for path in lists if path.exists() for file in path.read_text().split()]


def build_both(mlcc: list[str], files: list[str], work: Path) -> tuple[Cost, Cost]:
    """mlcc starts with an empty cache, and ocamlopt leaves its objects in a copy."""
    copy = Path(shutil.copytree(work / "flat", work / "copy"))
    ours = ["env", f"XDG_CACHE_HOME={work / 'cache'}", *mlcc, *files, "-o", "../ours"]
    return measure(ours, work / "flat"), measure([*OCAMLOPT, *files, "-o", "../peer"], copy)


def race_one(mlcc: list[str], recipe: Path, work: Path, runs: int) -> tuple[float, float]:
    """Prints a row, and gives the ratios of run time and of build time."""
    our_build, peer_build = build_both(mlcc, lay_out(recipe, work), work)
    ours, peer = race([["env", f"EXE={work / side}", "sh", "-e", "WORKLOAD"] for side in ("ours", "peer")],
                      work / "flat", runs)
    if not peer.output:
        raise Failure(f"{recipe.stem}: it prints nothing")
    require_output(recipe.stem, [ours], peer.output)
    ratios = ours.cpu_seconds / peer.cpu_seconds, our_build.cpu_seconds / peer_build.cpu_seconds
    sizes = ((work / side).stat().st_size / 2**20 for side in ("ours", "peer"))
    add_row(recipe.stem, f"{ours.cpu_seconds:.2f} / {peer.cpu_seconds:.2f}", ratios[0],
            f"{ours.megabytes:.0f} / {peer.megabytes:.0f}",
            f"{our_build.cpu_seconds:.1f} / {peer_build.cpu_seconds:.1f}", ratios[1],
            f"{our_build.megabytes:.0f}", " / ".join(f"{size:.1f}" for size in sizes))
    return ratios


def race_all(mlcc: list[str], work: Path, runs: int, only: list[str]) -> None:
    start_table("Real programs, by CPU time, as mlcc / ocamlopt", "program", "run, s", "ratio", "run, MB",
                "build, s", "ratio", "mlcc's build, MB", "executable, MB")
    recipes = [path for path in sorted(RECIPES.glob("*.sh"))
               if path.stem != "lib" and (not only or path.stem in only)]
    ratios = [race_one(mlcc, recipe, work / recipe.stem, runs) for recipe in recipes]
    if ratios:
        run, build = map(geometric_mean, zip(*ratios))
        add_row("**geometric mean**", "", run, "", "", build, "", "")
