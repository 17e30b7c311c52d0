"""An n-gram model as a machine over words."""

import os
from math import log

import pynini
from pywrapfst import Arc, SymbolTableView

from fstseg.machines.words import WordLabels, with_symbols
from fstseg.runtime.tables.ngram import MARKERS
from fstseg.text.arpa import read_sections
from fstseg.text.labels import EPSILON

_UNKNOWN, _START, _END = MARKERS


def from_arpa(
    path: str | os.PathLike[str],
    *,
    symbols: SymbolTableView | None = None,
    encoding: str | None = None,
) -> pynini.Fst:
    """Turn an ARPA language model into a machine over words.

    Backing off is an epsilon arc, as is usual, so a path may take it even for a listed n-gram.

    Args:
        path: The ARPA file.
        symbols: The table of the machine to compose with. Its words that the model lacks are scored
            as `<unk>`, and so keep their spelling. By default, the table is the model's own.
        encoding: The file's. By default it is detected.

    Returns:
        An acceptor of whole sentences, weighted in nats, with the table attached.

    Raises:
        FstsegError: The file cannot be read or is malformed.
    """
    sections = read_sections(path, encoding)
    words = WordLabels(symbols, None)
    vocabulary = [entry.words[0] for entry in sections[0]]
    known = {word: words.of(word) for word in vocabulary if word not in MARKERS}
    spellings = {word: [] if number is None else [number] for word, number in known.items()}
    if symbols is None:
        spellings[_UNKNOWN] = [words.table.add_symbol(_UNKNOWN)]  # type: ignore[attr-defined]
    else:
        spellings[_UNKNOWN] = sorted({number for number, _ in symbols} - {EPSILON, *known.values()})

    fst = pynini.Fst()
    states: dict[tuple[str, ...], int] = {(): fst.add_state()}
    for entry in (entry for section in sections[:-1] for entry in section):
        if all(word == _START or spellings.get(word) for word in entry.words):
            states[tuple(entry.words)] = fst.add_state()

    def state_after(ngram: tuple[str, ...]) -> int:
        return next(states[ngram[at:]] for at in range(len(ngram) + 1) if ngram[at:] in states)

    for entry in (entry for section in sections for entry in section):
        ngram, cost = tuple(entry.words), -log(10) * entry.log_probability
        if ngram in states:
            backoff = -log(10) * entry.log_backoff
            fst.add_arc(states[ngram], Arc(EPSILON, EPSILON, backoff, state_after(ngram[1:])))
        if (source := states.get(ngram[:-1])) is None:
            continue
        if ngram[-1] == _END:
            fst.set_final(source, cost)
        for number in spellings.get(ngram[-1], ()):
            fst.add_arc(source, Arc(number, number, cost, state_after(ngram)))
    fst.set_start(state_after((_START,))).arcsort()
    return with_symbols(fst, words.table)
