"""From a machine, in a file or from pynini, to a dictionary. A file is compiled only once."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from fstseg import limits
from fstseg.errors import FstsegError, LimitError, require_choice
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.lexicon.regular.analyser import Analyser
from fstseg.lexicon.regular.table import RegularTable
from fstseg.lexicon.table import WordTable
from fstseg.lexicon.word_lists import checked_entries, entries_of
from fstseg.storage.cache import cached_in_place
from fstseg.storage.table_file import Contents
from fstseg.text.files import decode_blocks
from fstseg.text.folding import NO_FOLDING, Folding
from fstseg.text.streams import StrPath, name_of

if TYPE_CHECKING:
    import pynini

    from fstseg.lexicon.regular.transducer import Transducer

SIDES = ("input", "output")


def read_machine(
    path: StrPath, chunks: Iterator[bytes], format: str, options: ReadingOptions
) -> RegularTable:
    """`chunks` are the file's bytes, which are not read if it is in the cache as it now is."""
    name = name_of(path)
    require_choice("side", options.side or SIDES[0], SIDES)

    def build() -> Contents:
        from fstseg.lexicon.regular.att import read_att
        from fstseg.lexicon.regular.openfst import read_openfst

        bounded = _bounded(chunks, name, is_text=format == "att")
        if format == "att":
            text = "".join(decode_blocks(iter(bounded), name, options.encoding))
        try:
            machine = read_att(text) if format == "att" else read_openfst(b"".join(bounded))
            return _compiled(machine, options.side)
        except FstsegError as error:
            comma = "," if str(error).startswith("line ") else ":"
            raise type(error)(f"{name}{comma} {error}") from None

    if not os.path.isfile(path):  # noqa: PTH113
        return _table(Analyser(build()), NO_FOLDING)
    entry = "-".join(["analyser", options.side or "any", re.sub(r"\W", "", options.encoding or "")])
    sources = [Path(path), *Path(__file__).parent.glob("*.py")]
    return _table(cached_in_place(entry, Path(path), sources, build, Analyser), NO_FOLDING)


def table_of_machine(machine: "pynini.Fst", side: str | None, folding: Folding) -> WordTable:
    """An acyclic acceptor of characters is a list, if it is not too long for one."""
    from fstseg.lexicon.regular.openfst import transducer_of

    require_choice("side", side or SIDES[0], SIDES)
    if (entries := entries_of(machine)) is not None:
        return WordTable(checked_entries(entries), folding)
    try:
        return _table(Analyser(_compiled(transducer_of(machine), side)), folding)
    except FstsegError as error:
        raise type(error)(f"this machine cannot be a dictionary: {error}") from None


def _table(analyser: Analyser, folding: Folding) -> RegularTable:
    return RegularTable.of(WordTable((), folding), [analyser])


def _compiled(machine: "Transducer", side: str | None) -> Contents:
    from fstseg.lexicon.regular.compiling import compiled

    contents = compiled(machine, side)
    Analyser(contents).native.matches("")  # which follows the epsilons from the start
    return contents


def _bounded(chunks: Iterable[bytes], name: str, *, is_text: bool) -> list[bytes]:
    """Refuse a huge file before the time is spent to parse it."""
    kept, size, lines = [], 0, 0
    for chunk in chunks:
        size, lines = size + len(chunk), lines + (chunk.count(b"\n") if is_text else 0)
        if size > limits.ANALYSER_BYTES or lines > limits.MACHINE_ARCS:
            raise LimitError(
                f"{name}: a machine may have {limits.MACHINE_ARCS:,} arcs and "
                f"{limits.ANALYSER_BYTES:,} bytes, and this is larger; minimize it, and keep its "
                "flag diacritics, which make it smaller"
            )
        kept.append(chunk)
    return kept
