"""`fstseg.discover`."""

import os
from collections.abc import Iterable
from typing import NamedTuple

import regex

from fstseg import limits
from fstseg.errors import FstsegError, LimitError, require_range
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.workbench.discovery.collocations import ranked_collocations
from fstseg.workbench.discovery.pieces import Pieces
from fstseg.workbench.discovery.ranking import ScoredSpan, ranked

_CONTEXT = 10
_PROPOSALS = 2_000
_ENOUGH_WORDS = 1_000
_UNPRINTABLE = regex.compile(r"[\s\p{Cc}\p{Cs}]+")


class NewWord(NamedTuple):
    """A string that is probably a word, though the dictionary lacks it."""

    word: str
    occurrences: int
    context: str
    """One occurrence, with a few characters on either side."""
    score: float
    """Higher is likelier. Only the order means anything."""


def discover(
    text: str | Iterable[str],
    lexicon: Lexicon | str | os.PathLike[str] | None = None,
    *,
    limit: int | None = 100,
    min_count: int = 1,
) -> list[NewWord]:
    """Find the words of a raw text that a dictionary lacks.

    Args:
        text: A string, or its lines.
        lexicon: A `Lexicon`, a built-in's name or a file. With none, the words are made from the
            script's clusters, by how they recur in the text.
        limit: The most words to give; None for every candidate.
        min_count: Leave out the words that occur less often.

    Returns:
        The candidates, likeliest first.

    Raises:
        FstsegError: An argument is of the wrong type or out of range, or the dictionary is empty.
        LimitError: The text is too long.
    """
    if limit is not None:
        require_range("limit", limit, 1, limits.DISCOVERY_LENGTH)
    require_range("min_count", min_count, 1, limits.DISCOVERY_LENGTH)
    if lexicon is None:
        return _from_clusters(_lines_of(text), Lexicon(), limit, min_count)
    if isinstance(lexicon, str | os.PathLike):
        lexicon = Lexicon.load(lexicon)
    if not isinstance(lexicon, Lexicon):
        raise FstsegError("lexicon must be a Lexicon, a built-in dictionary's name or a path")
    if not len(lexicon):
        raise FstsegError("the dictionary has no words to learn their shapes from")
    lines = _lines_of(text)
    return _best(ranked(Pieces.of(lines, lexicon), lexicon), lines, lexicon, limit, min_count)


def proposals(lines: list[str], lexicon: Lexicon) -> list[NewWord]:
    """For a dictionary in the making, which may list too few words to learn shapes from."""
    if table_of(lexicon).analysers or len(lexicon) < _ENOUGH_WORDS:
        return _from_clusters(lines, lexicon, _PROPOSALS, 1)
    return discover(lines, lexicon, limit=_PROPOSALS)


def _from_clusters(
    lines: list[str], known: Lexicon, limit: int | None, min_count: int
) -> list[NewWord]:
    spans = ranked_collocations(Pieces.of(lines, Lexicon(fold=known.folding)))
    return _best(spans, lines, known, limit, min_count)


def _best(
    spans: Iterable[ScoredSpan],
    lines: list[str],
    lexicon: Lexicon,
    limit: int | None,
    min_count: int,
) -> list[NewWord]:
    written = "\n".join(["", *lines, ""])
    words: dict[str, NewWord] = {}
    for score, start, end, count in spans:
        if len(words) == limit:
            break
        folded = lexicon.folding.apply(written[start:end])
        if count >= min_count and folded not in words and folded not in lexicon:
            words[folded] = NewWord(written[start:end], count, _context(written, start, end), score)
    return list(words.values())


def _lines_of(text: str | Iterable[str]) -> list[str]:
    lines, length = [], 0
    for line in text if isinstance(text, Iterable) and not isinstance(text, str) else [text]:
        limits.check_text(line)
        lines.append(line)
        if (length := length + len(line) + 1) > limits.DISCOVERY_LENGTH:
            raise LimitError(
                f"discovery reads at most {limits.DISCOVERY_LENGTH:,} characters at once; "
                "give it the text in parts"
            )
    return lines


def _context(text: str, start: int, end: int) -> str:
    before = text[max(0, start - _CONTEXT) : start].rpartition("\n")[2]
    after = text[end : end + _CONTEXT].partition("\n")[0]
    return _UNPRINTABLE.sub(" ", before + text[start:end] + after).strip()
