"""Fitting text to a terminal, in which a character takes no cell, one or two."""

import re
from collections.abc import Iterable, Iterator

import regex
from rich.cells import cell_len

WIDTH = 80


def filled(pieces: Iterable[str], width: int, indent: str = "") -> Iterator[str]:
    """Lines that break between pieces, or else between grapheme clusters."""
    line = ""
    for piece in pieces:
        is_long = cell_len(indent + piece.rstrip(" ")) > width
        for part in regex.findall(r"\X", piece) if is_long else [piece]:
            if line.strip() and cell_len(line + part.rstrip(" ")) > width:
                yield line.rstrip(" ")
                line = indent
            line += part
    yield line.rstrip(" ")


def fitted(lines: Iterable[str], width: int) -> str:
    """The lines as a text, with each long one broken at its spaces and indented."""
    out = []
    for line in lines:
        if cell_len(line) <= width:
            out.append(line)
        else:
            indent = " " * min(len(line) - len(line.lstrip(" ")), width // 2)
            out += filled(re.findall(r" *[^ ]+ *", line), width, indent)
    return "".join(f"{line}\n" for line in out)


def clipped(text: str, width: int, *, keep_end: bool = False) -> str:
    """As many whole clusters from one end as fit."""
    clusters = regex.findall(r"\X", text)
    while clusters and cell_len("".join(clusters)) > width:
        clusters.pop(0 if keep_end else -1)
    return "".join(clusters)
