"""The ambiguities that a dictionary allows, as listed and with no corpus."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import islice

from fstseg import limits
from fstseg.lexicon.lexicon import Lexicon
from fstseg.machines.word_sets import WordSet, cheapest_overlaps, compounds, shortest_ambiguous
from fstseg.theory.analysis import analyze


@dataclass(frozen=True)
class Witness:
    """A shortest text with more than one tokenization, and two of them."""

    text: str
    tokenizations: list[tuple[str, ...]]


@dataclass(frozen=True)
class HiddenWord:
    word: str
    count: float
    parts: tuple[str, ...]


@dataclass(frozen=True)
class Overlap:
    """Two words that share characters in `text`, which the first begins and the second ends."""

    text: str
    left: str
    right: str
    left_count: float
    right_count: float


@dataclass(frozen=True)
class Audit:
    """With `added` words, only what they bring: no witness if the rest was ambiguous already."""

    words: int
    added: list[str]
    unambiguous: bool
    witness: Witness | None
    hidden_count: int
    hidden: list[HiddenWord]
    overlap_count: int
    overlaps: list[Overlap]


def audit(lexicon: Lexicon, *, limit: int | None) -> Audit:
    """List the `limit` commonest hidden ambiguities and overlaps, and count them all."""
    words = _word_set(lexicon, lexicon)
    hidden = compounds(words, words)
    witness = _witness(lexicon, hidden)
    return Audit(
        len(lexicon),
        [],
        witness is None,
        witness,
        len(hidden),
        _hidden_words(lexicon, hidden, (), limit),
        _overlap_count(lexicon, lexicon),
        _overlaps(lexicon, [(words, words)], limit),
    )


def audit_addition(before: Lexicon, additions: Iterable[str], *, limit: int | None) -> Audit:
    """What `additions` bring. A word that is listed already is compared with its absence."""
    added = list(Lexicon(additions, fold=before.folding))
    others = {word: count for word, count in before.counts.items() if word not in added}
    lexicon = Lexicon(dict.fromkeys(added, 1.0) | dict(before.counts), fold=before.folding)
    new, old, words = (_word_set(each, lexicon) for each in (added, others, lexicon))
    holding = WordSet([word for word in others if any(each in word for each in added)])
    hidden = compounds(new, words) + compounds(holding, words, using=WordSet(added))
    was_unambiguous = _witness(Lexicon(others), compounds(old, old)) is None
    witness = _witness(lexicon, hidden) if was_unambiguous else None
    return Audit(
        len(lexicon),
        added,
        was_unambiguous and witness is None,
        witness,
        len(hidden),
        _hidden_words(lexicon, hidden, added, limit),
        _overlap_count(added, lexicon) + _overlap_count(others, added),
        _overlaps(lexicon, [(new, words), (old, new)], limit),
    )


def _word_set(words: Iterable[str], lexicon: Lexicon) -> WordSet:
    """Whitespace separates words, so it counts as one: `San José` may split in two."""
    costs = {word: lexicon.cost(word) for word in words}
    spaces = {character: 0 for character in set("".join(costs)) if character.isspace()}
    return WordSet(costs | spaces, costs | spaces)


def _witness(lexicon: Lexicon, hidden: list[str]) -> Witness | None:
    # A word that splits is a witness itself, so only shorter words could make a shorter one.
    text = min(hidden, key=lambda word: (len(word), -lexicon.counts[word], word), default=None)
    shorter = [word for word in lexicon if text is None or len(word) < len(text)]
    found = shortest_ambiguous(_word_set(shorter, lexicon))
    if text is None or (found is not None and len(found) < len(text)):
        text = found
    if text is None:
        return None
    return Witness(text, list(islice(analyze(text, lexicon, complete=False).exhaustive, 2)))


def _hidden_words(
    lexicon: Lexicon, words: list[str], added: Collection[str], limit: int | None
) -> list[HiddenWord]:
    counts = lexicon.counts
    ranked = sorted(words, key=lambda word: (word not in added, -counts[word], word))[:limit]
    return [HiddenWord(word, counts[word], _parts(lexicon, word, added)) for word in ranked]


def _parts(lexicon: Lexicon, word: str, added: Collection[str]) -> tuple[str, ...]:
    """One way to split `word`: around an added word, if that is why it is listed."""

    def first(text: str, skip: int = 0) -> tuple[str, ...] | None:
        return next(islice(analyze(text, lexicon, complete=False).exhaustive, skip, None), None)

    for start, end in lexicon.spans(word) if word not in added else ():
        if word[start:end] in added:
            before, after = first(word[:start]), first(word[end:])
            if before is not None and after is not None:
                return (*before, word[start:end], *after)
    return first(word, skip=1) or ()


def _overlap_count(lefts: Iterable[str], rights: Iterable[str]) -> int:
    beginnings = Counter(word[:end] for word in rights for end in range(1, len(word)))
    return sum(beginnings.get(word[start:], 0) for word in lefts for start in range(1, len(word)))


def _overlaps(
    lexicon: Lexicon, sides: list[tuple[WordSet, WordSet]], limit: int | None
) -> list[Overlap]:
    """Ranked by the product of the two words' counts."""
    count, counts = min(limit or limits.OVERLAPS, limits.OVERLAPS), lexicon.counts
    overlaps = [
        Overlap(a + b + c, a + b, b + c, counts[a + b], counts[b + c])
        for lefts, rights in sides
        for a, b, c in cheapest_overlaps(lefts, rights, count)
    ]
    overlaps.sort(key=lambda each: (-each.left_count * each.right_count, each.text, each.left))
    return overlaps[:count]
