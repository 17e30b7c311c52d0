"""`en`, made fit for hashtags and domain names. Its list holds many of both as single words."""

import re
from collections.abc import Mapping

from fstseg.languages.recipes.shapes import shape_of
from fstseg.languages.record import Vocabulary

# Counts are in a hundred million words.
_VERY_RARE, _RARE = 25, 300
# The least count of a word that may be part of a run, by its length. Short ones occur by chance.
_AS_A_PART = {1: 1e6, 2: 1e5, 3: 1.5e4, 4: 2e3, 5: 2e3}
_AS_A_LONG_PART = 500
_VERY_COMMON = 100_000
_POSSESSIVE_SHARE = 0.002
_UNLISTED_NATS, _LONGEST = 4.0, 14

_LETTERS = re.compile("[a-z]{3,}")
_ELIDED = re.compile("[a-z]+'[a-z]+")
_DOTTED = re.compile(r"[a-z][.:_]|[.:_][a-z]")
_ABBREVIATION = re.compile(r"(?:[a-z]\.)+[a-z](?:'s)?|ph\.d")
# A real word comes with relatives, and a run of words does not.
_ENDINGS = ("s", "es", "ed", "d", "ing", "er", "ers", "ly", "ness", "al", "ally", "ion", "'s")
_PREFIX = re.compile(
    "an?|anti|be|counter|for|in|mini|multi|non|on|out|over|post|pre|pro|re|super|under|up"
)
_SUFFIX = re.compile(
    "a|ability|able|age|an|as|at|field|ford|hill|hood|house|i|in|is|it|land|less|like|m[ae]n|most"
    "|on|or|ship|side|some|son|stone|town|us|ward|wise|wood|worth"
)


def fit_for_hashtags(listed: Vocabulary) -> Vocabulary:
    counts = {
        word: count
        for word, count in listed.counts.items()
        if not _DOTTED.search(word) or (count > _VERY_RARE and _ABBREVIATION.fullmatch(word))
    }
    # With no count, a full stop would cost more than a rare word that spans it.
    counts |= dict.fromkeys(".-_#@/:", _VERY_COMMON)
    rare = [word for word, count in counts.items() if count < _RARE and _LETTERS.fullmatch(word)]
    parts = {
        word for word, count in counts.items() if count > _AS_A_PART.get(len(word), _AS_A_LONG_PART)
    }
    elided = [word for word in counts if _ELIDED.fullmatch(word)]
    runs = {word for word in rare if _is_run_of_words(word, parts, counts)}
    for word, count in list(counts.items()):
        if count > _VERY_RARE and word.isalpha():
            counts.setdefault(word + "'s", max(1, count * _POSSESSIVE_SHARE))
    shape = shape_of(rare + elided, nats=_UNLISTED_NATS, longest=_LONGEST)
    return Vocabulary(counts, listed.folding, runs, [shape])


def _is_run_of_words(word: str, parts: set[str], counts: Mapping[str, float]) -> bool:
    if (
        len(word) < 7
        or not (pieces := _fewest_pieces(word, parts))
        or len(word) < 2.5 * len(pieces)
    ):
        return False
    if len(pieces) == 2:
        is_likely = counts[word] < _VERY_RARE
    else:
        is_likely = len(word) > 9 and (counts[word] < _VERY_RARE or min(map(len, pieces)) > 3)
    if not is_likely or _PREFIX.fullmatch(pieces[0]) or _SUFFIX.fullmatch(pieces[-1]):
        return False
    stems = [word, *(word.removesuffix(ending) for ending in _ENDINGS if word.endswith(ending))]
    relatives = {stem + ending for stem in stems for ending in ("", *_ENDINGS)} - {word}
    return all(counts.get(each, 0) < counts[word] / 4 for each in relatives)


def _fewest_pieces(word: str, parts: set[str]) -> tuple[str, ...] | None:
    best: dict[int, tuple[str, ...]] = {0: ()}
    for start in range(len(word)):
        for end in range(start + 1, len(word) + 1) if start in best else ():
            if word[start:end] in parts and (end not in best or len(best[end]) > len(best[start])):
                best[end] = (*best[start], word[start:end])
    return best.get(len(word))
