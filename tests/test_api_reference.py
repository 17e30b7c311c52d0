"""docs/api.md, and the docstrings that it is made from."""

import re
import runpy
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
GENERATOR = runpy.run_path(str(ROOT / "docs" / "api.py"))
Reference = GENERATOR["Reference"]

ADAPTER = '''"""An adapter whose library is not installed."""

from typing import NamedTuple

import no_such_library

from fstseg.errors import FstsegError

__all__ = ["Cutter", "bare", "cut"]


class Piece(NamedTuple):
    """What `cut` gives."""

    size: int


class BluntError(FstsegError):
    """Nothing was cut."""


class Cutter:
    """Says nothing of its argument."""

    def __init__(self, model): ...


def bare(): ...


def cut(text, *, depth=2) -> list[Piece]:
    """Cut to a `depth`.

    Args:
        text: The text.

    Note:
        It would be lost.
    """
'''


@pytest.fixture(scope="module")
def reference():
    return Reference()


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """The reference of a copy of the package that has one more adapter."""
    root = tmp_path_factory.mktemp("source")
    built = shutil.ignore_patterns("*.so", "*.c", "*.cpp", "__pycache__")
    shutil.copytree(ROOT / "fstseg", root / "fstseg", ignore=built)
    (root / "fstseg" / "integrations" / "novel.py").write_text(ADAPTER, "utf-8")
    return Reference(root)


def test_the_page_is_current(reference):
    is_current = GENERATOR["PAGE"].read_text("utf-8") == reference.page()
    assert is_current, f"docs/api.md is out of date; run: {GENERATOR['COMMAND']}"


def test_every_public_function_describes_each_of_its_arguments(reference):
    faults = list(reference.undocumented())
    assert not faults, "\n".join(faults)


def test_the_page_names_no_internal_module(reference):
    public = {module.path for module in reference.modules} | {"fstseg.errors"}
    modules = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for path in (ROOT / "fstseg").rglob("*.py")
    }
    named = set(re.findall(r"\bfstseg(?:\.[a-z_]+\b)+", reference.page()))
    exported = {f"fstseg.{name}" for name in reference.package.exports}
    internal = modules - public - exported - {"fstseg.integrations"}
    assert {name for name in named if {name, name.rpartition(".")[0]} & internal} == set()


def test_a_new_export_is_listed_with_its_result_and_its_error(extended):
    page = extended.page()
    assert "cut(text, *, depth=2) -> list[Piece]" in page
    for heading in "fstseg.integrations.novel", "novel.cut", "Piece", "BluntError":
        assert f"# `{heading}`\n" in page


def test_a_missing_description_is_found(extended):
    assert [fault for fault in extended.undocumented() if fault.startswith("novel.")] == [
        "novel.Cutter neither has Args nor says what it is 'Made by'",
        "novel.bare has no docstring",
        "novel.cut has a section that the page leaves out: admonition",
        "novel.cut takes ['text', 'depth'], but its Args has ['text']",
    ]
