"""The examples in the README and the docs, a page at a time, in an empty folder."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
# Its examples need libraries that `make test` does not install.
ELSEWHERE = {"integrations.md"}


def check_commands(block):
    """A page may show a command's notes, or leave them out."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
        done = subprocess.run(
            ["bash", "-c", command],
            env={**os.environ, "PATH": path},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
        )
        assert expected in (done.stdout, done.stderr + done.stdout, done.stdout + done.stderr), (
            f"$ {command}\n{done.stdout}{done.stderr}"
        )
        assert done.returncode == 0 or (done.stderr and done.stderr in expected), done.stderr


@pytest.mark.parametrize(
    "page", [p for p in PAGES if p.name not in ELSEWHERE], ids=lambda p: p.name
)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, block in re.findall(
        r"^```(console|pycon)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S
    ):
        if "fstcompose" in block and not (shutil.which("fstcompose") or os.environ.get("CI")):
            pytest.skip("the last example needs OpenFst's commands")
        if "foma -" in block and not (shutil.which("foma") or os.environ.get("CI")):
            pytest.skip("the examples need foma")
        if kind == "console":
            check_commands(block)
        else:
            example = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(
                optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS
            )
            assert runner.run(example, clear_globs=False).failed == 0
            names = example.globs


def anchors_of(page):
    """Each heading's anchor, as GitHub makes it."""
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchors_of(target).count(anchor) != 1):
            broken.append(f"{path}#{anchor}")
    assert broken == []
