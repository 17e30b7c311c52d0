"""The CPU time that building the extensions takes.

`python -m benchmarks.build REVISION` also builds that revision, for comparison.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.measure import table

ROOT = Path(__file__).parents[1]


def run(revision: str | None = None) -> None:
    with tempfile.TemporaryDirectory() as folder:
        _copy_working_tree(ours := Path(folder, "ours"))
        times = {"Working tree": build_seconds(ours)}
        if revision:
            _copy_revision(revision, other := Path(folder, "other"))
            times[f"`{revision}`"] = build_seconds(other)
    table(
        "Building the extensions from nothing, in CPU seconds",
        ["Source", "Cython", "C compiler", "Total"],
        ([name, *(f"{part:.1f}" for part in (*each, sum(each)))] for name, each in times.items()),
    )


def build_seconds(tree: Path) -> tuple[float, float]:
    """Cython's time, then the C compiler's. Any command of setup.py runs Cython first."""
    return _cpu_seconds(tree, "--version"), _cpu_seconds(tree, "build_ext", "--inplace")


def _cpu_seconds(tree: Path, *arguments: str) -> float:
    """User and system time, of the process and of all that it starts."""
    command = [sys.executable, "setup.py", *arguments]
    environment = {**os.environ, "CCACHE_DISABLE": "1"}
    before = os.times()
    done = subprocess.run(
        command, cwd=tree, env=environment, capture_output=True, text=True, check=False
    )
    after = os.times()
    if done.returncode:
        sys.exit(f"{command} failed:\n{done.stderr}")
    user = after.children_user - before.children_user
    return user + after.children_system - before.children_system


def _copy_revision(revision: str, tree: Path) -> None:
    tree.mkdir()
    subprocess.run(["tar", "-x"], cwd=tree, input=_git("archive", revision), check=True)


def _copy_working_tree(tree: Path) -> None:
    """Without what git ignores, so that nothing is already built."""
    listed = _git("ls-files", "-z", "--cached", "--others", "--exclude-standard")
    for name in os.fsdecode(listed).split("\0"):
        if (ROOT / name).is_file():
            (tree / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, tree / name)


def _git(*arguments: str) -> bytes:
    done = subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=False)
    if done.returncode:
        sys.exit(f"git {' '.join(arguments)} failed:\n{os.fsdecode(done.stderr)}")
    return done.stdout


if __name__ == "__main__":
    run(*sys.argv[1:2])
