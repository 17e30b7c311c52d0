"""A sentence a line, with spaces, `|` or `/` between the words."""

import re
from collections.abc import Iterator
from statistics import mode

from fstseg.text.corpora.lines import Lines, share
from fstseg.text.sentence import Sentence

# The Thai BEST corpus wraps names, abbreviations and verse in these.
_BEST_MARKUP = re.compile(r"</?(?:NE|AB|POEM)>")
_INNER_BAR = re.compile(r"(?<=\S)\|(?=\S)")
_SLASHED_WORD = re.compile(r"(?:\\[\\/]|[^/])+")
_ESCAPE = re.compile(r"\\([\\/])")

_TAGGED_WORD = re.compile(r"([^/]+|/)/([^\W\d][^/]*)(?:/.*)?")

_FEWEST_TO_JUDGE = 5
_LONGEST_MEAN_WORD = 15


def fits_spaces(sample: list[str]) -> bool:
    """Anything but raw text, which has very long words, and tables, which have even columns."""
    if len(sample) < _FEWEST_TO_JUDGE:
        return True
    words = [word for line in sample for word in line.split()]
    tabs = mode(line.count("\t") for line in sample)
    is_table = tabs > 0 and share(lambda line: line.count("\t") == tabs, sample) > 0.8
    return not is_table and sum(map(len, words)) <= _LONGEST_MEAN_WORD * len(words)


def fits_bars(sample: list[str]) -> bool:
    # Vietnamese words may hold more spaces than there are bars, but no prose has so many bars.
    inner = [len(_INNER_BAR.findall(line)) for line in sample]
    is_spaced = all(inner) and 3 * sum(inner) > sum(len(line.split()) for line in sample)
    return is_spaced or _separates("|", sample)


def fits_slashes(sample: list[str]) -> bool:
    return _separates("/", sample)


def read_spaces(lines: Lines) -> Iterator[Sentence]:
    for number, line in lines.numbered:
        yield Sentence.of(line.split(), number)


def read_bars(lines: Lines) -> Iterator[Sentence]:
    sample = [piece for line in lines.sample for piece in line.split("|") if piece.strip()]
    is_tagged = share(_TAGGED_WORD.fullmatch, sample) > 0.7
    for number, line in lines.numbered:
        words = _words(_BEST_MARKUP.sub("", line).strip().split("|"), "|")
        if not is_tagged:
            yield Sentence.of(words, number)
            continue
        pairs = [m.groups() if (m := _TAGGED_WORD.fullmatch(w)) else (w, "") for w in words]
        sentence = Sentence.of((word for word, _ in pairs), number)
        tags = (tag for word, tag in pairs if word.strip())
        yield sentence.annotated(tags) if lines.keep_tags else sentence


def read_slashes(lines: Lines) -> Iterator[Sentence]:
    for number, line in lines.numbered:
        if "\\" in line:
            pieces = [_ESCAPE.sub(r"\1", piece) for piece in _SLASHED_WORD.findall(line.strip())]
        else:
            pieces = line.strip().split("/")
        yield Sentence.of(_words(pieces, "/"), number)


def _separates(mark: str, sample: list[str]) -> bool:
    """Whether most lines hold the mark, and it parts more words than spaces do."""
    pieces = [piece for line in sample for piece in line.split(mark)]
    spaces = sum(len(piece.split()[1:]) for piece in pieces)
    return share(lambda line: mark in line, sample) >= 0.5 and len(pieces) - len(sample) > spaces


def _words(pieces: list[str], mark: str) -> list[str]:
    # In `a / b / c` the spaces are layout, whereas `a|b| |c` has a space in its text.
    if all(piece.startswith(" ") and piece.strip() for piece in pieces[1:] if piece):
        pieces = [piece.strip() for piece in pieces]
    words: list[str] = []
    for piece in pieces:
        # The mark as a word, as in `1///2`, leaves two empty pieces.
        if not piece and words and not words[-1]:
            words[-1] = mark
        else:
            words.append(piece)
    return words
