"""The ambiguities that a dictionary allows, as listed and with no corpus."""

import sys
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby, islice
from math import exp, inf
from typing import Any

from fstseg import limits
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.theory.alphabet import Alphabet
from fstseg.theory.analysis import analyze
from fstseg.theory.decipherability import compounds, shortest_ambiguous
from fstseg.workbench.clashes import Parts, Unigrams, likeliest, overlaps
from fstseg.workbench.report import Report


@dataclass(frozen=True)
class Witness:
    """A shortest text with more than one tokenization.

    Attributes:
        text: The text.
        tokenizations: Two of them.
    """

    text: str
    tokenizations: list[tuple[str, ...]]


@dataclass(frozen=True)
class HiddenWord:
    """A word that is also a string of listed words.

    Attributes:
        word: The word.
        count: Its count.
        parts: Its likeliest split.
        clash: The probability of the less likely of the two readings, at any word of a text.
    """

    word: str
    count: float
    parts: tuple[str, ...]
    clash: float


@dataclass(frozen=True)
class Overlap:
    """Two words that share characters.

    Attributes:
        text: What the first begins and the second ends.
        left: The first.
        right: The second.
        left_count: The count of the first.
        right_count: The count of the second.
        clash: The probability of the less likely of the two readings, at any word of a text.
    """

    text: str
    left: str
    right: str
    left_count: float
    right_count: float
    clash: float


@dataclass(frozen=True)
class Audit(Report):
    """The ambiguities of a dictionary, or those that some added words bring. Made by `audit`.

    Attributes:
        words: How many words it has.
        added: The words that were tried.
        unambiguous: Whether every text has at most one tokenization.
        witness: A text that has two. None too if there was one before the words were added.
        hidden_count: How many words split.
        hidden: The first of them: the added words, then the likeliest to clash.
        overlap_count: How many pairs overlap.
        overlaps: The likeliest of them to clash.
    """

    words: int
    added: list[str]
    unambiguous: bool
    witness: Witness | None
    hidden_count: int
    hidden: list[HiddenWord]
    overlap_count: int
    overlaps: list[Overlap]

    def records(self) -> list[dict[str, Any]]:
        """A row for each listed finding: its `kind`, `text`, two `readings` and `clash`."""
        rows = [("hidden", h.word, [(h.word,), h.parts], h.clash) for h in self.hidden]
        for each in self.overlaps:
            before, after = each.text[: -len(each.right)], each.text[len(each.left) :]
            readings: list[Parts] = [(each.left, after), (before, each.right)]
            rows.append(("overlap", each.text, readings, each.clash))
        return [dict(zip(("kind", "text", "readings", "clash"), row, strict=True)) for row in rows]


def audit_dictionary(lexicon: Lexicon, *, limit: int | None, unit: str = "cluster") -> Audit:
    """List the `limit` likeliest hidden ambiguities and overlaps, and count them all."""
    words = _Respelled(lexicon.counts, Alphabet(unit, lexicon))
    hidden = compounds(_word_set(words.counts))
    witness = _witness(words.counts, hidden)
    sides = [(words.counts, words.counts)]
    return _audit(words, [], witness is None, witness, hidden, sides, limit)


def audit_addition(
    before: Lexicon, additions: Iterable[str], *, limit: int | None, unit: str = "cluster"
) -> Audit:
    """What `additions` bring. A word that is listed already is compared with its absence.

    Only the words that touch an added one are examined.
    """
    new = dict.fromkeys(Lexicon(additions, fold=before.folding), 1.0)
    words = _Respelled(new | table_of(before).counts, Alphabet(unit, before))
    counts, added = words.counts, list(islice(words.counts, len(new)))
    others = list(islice(counts, len(new), None))
    holding = {word for each in added for word in others if each in word}
    hidden = [word for word in added if words.unigrams.likeliest_split(word)]
    hidden += [word for word in holding if words.unigrams.likeliest_split(word, added)]
    was_unambiguous = _is_unambiguous(others, added, words.unigrams)
    witness = _witness(counts, hidden) if was_unambiguous else None
    endings = tuple(word[at:] for word in added for at in range(1, len(word)))
    beginnings = tuple(word[:at] for word in added for at in range(1, len(word)))
    sides = [
        (added, [word for word in counts if word.startswith(endings)]),
        ([word for word in others if word.endswith(beginnings)], added),
    ]
    return _audit(words, added, was_unambiguous and not witness, witness, hidden, sides, limit)


class _Respelled:
    """A dictionary with a spare code point for each longer symbol, so that none can be cut."""

    def __init__(self, counts: Mapping[str, float], alphabet: Alphabet) -> None:
        used = "".join(counts)
        spare = (chr(code) for code in range(sys.maxunicode, 0, -1) if chr(code) not in used)
        # No symbol runs across a control character, so all the words can be read as one text.
        between = next((each for each in "\n\0\1\2" if each not in used), "\3")
        text, codes, pieces, done = between.join(counts), dict[str, str](), [], 0
        inner = sorted(alphabet.inner_positions(text))
        for _, run in groupby(enumerate(inner), key=lambda pair: pair[1] - pair[0]):
            positions = [at for _, at in run]
            symbol = text[positions[0] - 1 : positions[-1] + 1]
            if symbol not in codes:
                codes[symbol] = next(spare)
            pieces += [text[done : positions[0] - 1], codes[symbol]]
            done = positions[-1] + 1
        if codes:
            respelled = "".join([*pieces, text[done:]]).split(between)
            counts = dict(zip(respelled, counts.values(), strict=True))
        self.counts, self.unigrams = counts, Unigrams(counts)
        self._symbols = {ord(code): symbol for symbol, code in codes.items()}

    def spell(self, *words: str) -> Parts:
        return tuple(word.translate(self._symbols) for word in words)


def _audit(
    words: _Respelled,
    added: list[str],
    unambiguous: bool,
    witness: Witness | None,
    hidden: list[str],
    sides: Iterable[tuple[Iterable[str], Iterable[str]]],
    limit: int | None,
) -> Audit:
    counts, spell = words.counts, words.spell
    total, found = overlaps(sides, words.unigrams, min(limit or limits.OVERLAPS, limits.OVERLAPS))
    pairs = [
        Overlap(text, left, right, counts[a + b], counts[b + c], exp(weight))
        for weight, (a, b, c) in found
        for text, left, right in [spell(a + b + c, a + b, b + c)]
    ]
    if witness:
        witness = Witness(spell(witness.text)[0], [spell(*way) for way in witness.tokenizations])
    splitting = _hidden_words(words, hidden, added, limit)
    return Audit(
        len(counts), list(spell(*added)), unambiguous, witness, len(hidden), splitting, total, pairs
    )


def _word_set(words: Collection[str]) -> set[str]:
    """Whitespace separates words, so it counts as one: `San José` may split in two."""
    return {*words, *filter(str.isspace, set("".join(words)))}


def _is_unambiguous(others: list[str], added: list[str], unigrams: Unigrams) -> bool:
    """A real dictionary soon shows a word that splits, which spares the full test."""
    splits = filter(None, map(unigrams.likeliest_split, others))
    if any(set(parts).isdisjoint(added) for _, parts in splits):
        return False
    word_set = _word_set(others)
    return not compounds(word_set) and shortest_ambiguous(word_set) is None


def _witness(counts: Mapping[str, float], hidden: list[str]) -> Witness | None:
    # A word that splits is a witness itself, so only shorter words could make a shorter one.
    text = min(hidden, key=lambda word: (len(word), -counts[word], word), default=None)
    shorter = [word for word in counts if text is None or len(word) < len(text)]
    found = shortest_ambiguous(_word_set(shorter))
    if text is None or (found is not None and len(found) < len(text)):
        text = found
    if text is None:
        return None
    inside = [word for word in counts if word in text]
    analysis = analyze(text, inside, complete=False, unit="codepoint", engine="native")
    return Witness(text, list(islice(analysis.exhaustive, 2)))


def _hidden_words(
    words: _Respelled, hidden: list[str], added: Collection[str], limit: int | None
) -> list[HiddenWord]:
    unigrams, counts = words.unigrams, words.counts

    def split(word: str) -> tuple[float, Parts]:
        """Around an added word, if that is why it is listed."""
        return unigrams.likeliest_split(word, () if word in added else added) or (-inf, ())

    def clash(word: str) -> float:
        return min(unigrams.weight(word), split(word)[0])

    old = sorted(set(hidden).difference(added), key=lambda word: (-counts[word], word))
    found = [(clash(word), word) for word in added if word in hidden]
    found += likeliest(((unigrams.weight(word), word) for word in old), clash, limit)
    return [
        HiddenWord(words.spell(word)[0], counts[word], words.spell(*split(word)[1]), exp(weight))
        for weight, word in found[:limit]
    ]
