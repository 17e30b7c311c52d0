"""A sentence a line, with spaces, `|` or `/` between the words."""

import re
from collections.abc import Iterator
from statistics import mode

from fstseg.languages.registry import universal_tag
from fstseg.text.corpora.lines import Lines, share
from fstseg.text.sentence import Sentence
from fstseg.text.unspaced import UNSPACED

# The Thai BEST corpus wraps names, abbreviations and verse in these.
_BEST_MARKUP = re.compile(r"</?(?:NE|AB|POEM)>")
_INNER_BAR = re.compile(r"(?<=\S)\|(?=\S)")
_SPACE_BETWEEN_WORDS = re.compile(f"{UNSPACED.pattern} +{UNSPACED.pattern}")
_SLASHED_WORD = re.compile(r"(?:\\[\\/]|[^/])+")
_ESCAPE = re.compile(r"\\([\\/])")

_TAGGED_WORD = re.compile(r"([^/]+|/)/([^\W\d][^/]*)(?:/.*)?")

_FEWEST_TO_JUDGE = 5


def fits_spaces(lines: Lines) -> bool:
    """Anything but a table, which has even columns."""
    sample = lines.sample
    tabs = mode(line.count("\t") for line in sample)
    is_table = tabs > 0 and share(lambda line: line.count("\t") == tabs, sample) > 0.8
    return len(sample) < _FEWEST_TO_JUDGE or not is_table


def fits_bars(lines: Lines) -> bool:
    # Vietnamese words may hold more spaces than there are bars, but no prose has so many bars.
    sample = lines.sample
    inner = [len(_INNER_BAR.findall(line)) for line in sample]
    is_spaced = all(inner) and 3 * sum(inner) > sum(len(line.split()) for line in sample)
    # Between two words of a script without spaces, a space is no part of a word.
    marks_compounds = share(_SPACE_BETWEEN_WORDS.search, sample) > 0.5
    return (is_spaced and not marks_compounds) or _separates("|", sample)


def fits_slashes(lines: Lines) -> bool:
    return _separates("/", lines.sample)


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
    # `segment --tags --sep /` writes a word, its tag, the next word, and so on.
    sample = [_slashed_words(line) for line in lines.sample]
    words, tags = ([each for line in sample for each in line[first::2]] for first in (0, 1))
    is_tagged = share(universal_tag, tags) > 0.9 and share(str.isascii, words) < 0.5
    for number, line in lines.numbered:
        pieces = _slashed_words(line)
        if not is_tagged or not line.strip():
            yield Sentence.of(pieces, number)
        elif len(pieces) % 2:
            raise lines.error(number, "a word has no tag, or holds a slash that is not written \\/")
        else:
            sentence = Sentence.of(pieces[::2], number)
            pairs = zip(pieces[::2], pieces[1::2], strict=True)
            found = (tag for word, tag in pairs if word.strip())
            yield sentence.annotated(found) if lines.keep_tags else sentence


def _slashed_words(line: str) -> list[str]:
    if "\\" in line:
        pieces = [_ESCAPE.sub(r"\1", piece) for piece in _SLASHED_WORD.findall(line.strip())]
    else:
        pieces = line.strip().split("/")
    return [word for word in _words(pieces, "/") if word]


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
