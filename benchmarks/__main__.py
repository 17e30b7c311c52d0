"""`python -m benchmarks [SECTION]...` prints the tables that the docs quote."""

import os
import platform
import sys
from importlib import import_module

SECTIONS = (
    "accuracy",
    "analysers",
    "build",
    "chances",
    "columns",
    "composing",
    "dictionaries",
    "scaling",
    "discovery",
    "jieba",
    "jieba_differences",
    "joint",
    "languages",
    "lattice",
    "mecab",
    "serve",
    "speed",
    "tagging",
    "training",
    "wordclass",
    "workbench",
)


def main(chosen: list[str]) -> None:
    if unknown := set(chosen) - set(SECTIONS):
        sys.exit(f"no section {unknown.pop()!r}; choose from {', '.join(SECTIONS)}")
    if "FSTSEG_CORPORA" not in os.environ:
        sys.exit("set FSTSEG_CORPORA to the corpus folder that docs/benchmarks.md describes")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    for section in chosen or SECTIONS:
        import_module(f"benchmarks.{section}").run()


main(sys.argv[1:])
