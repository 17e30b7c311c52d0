"""`en`, made fit for hashtags and domain names. Its list holds many of both as single words."""

import re
from collections.abc import Mapping

from fstseg.lexicon.shape_estimation import shape_of
from fstseg.lexicon.spelling_model import SpellingModel
from fstseg.lexicon.table import WordTable

# Counts are in a hundred million words.
_RARE, _COMMON, _VERY_COMMON = 300, 1_500, 100_000
_POSSESSIVE_SHARE = 0.002
_UNLISTED_NATS, _LONGEST = 6.0, 14

_LETTERS = re.compile("[a-z]{3,}")
_DOTTED = re.compile(r"[a-z][.:_]|[.:_][a-z]")
_ABBREVIATION = re.compile(r"(?:[a-z]\.)+[a-z](?:'s)?|ph\.d")
# A real word comes with relatives, and a run of words does not.
_ENDINGS = ("s", "es", "ed", "d", "ing", "er", "ers", "ly", "ness", "al", "ally", "ion", "'s")
_AFFIXES = frozenset(
    "able age ally ant anti ate back counter down fore ful fully hood house in inter ion land less"
    " like man men micro mini multi non off on or out over post pre pro re semi ship side some son"
    " sub super there ton trans ultra under up ward where wise wood".split()
)


def english(table: WordTable) -> WordTable:
    counts = {
        word: count
        for word, count in table.counts.items()
        if not _DOTTED.search(word) or (count > _RARE / 10 and _ABBREVIATION.fullmatch(word))
    }
    # With no count, a full stop would cost more than a rare word that spans it.
    counts |= dict.fromkeys(".-_#@/:", _VERY_COMMON)
    rare = [word for word, count in counts.items() if count < _RARE and _LETTERS.fullmatch(word)]
    parts = {word for word, count in counts.items() if count > _COMMON and len(word) > 2}
    parts |= {word for word, count in counts.items() if count > _VERY_COMMON and word.isalpha()}
    runs = {word for word in rare if _is_run_of_words(word, parts, counts)}
    for word, count in list(counts.items()):
        if count > _RARE / 10 and word.isalpha():
            counts.setdefault(word + "'s", max(1, count * _POSSESSIVE_SHARE))
    table = WordTable.of_folded(counts, table.folding, runs)
    shape = shape_of(rare, nats=_UNLISTED_NATS, longest=_LONGEST)
    table.spelling_model = SpellingModel.of([shape], table.folding)
    return table


def _is_run_of_words(word: str, parts: set[str], counts: Mapping[str, float]) -> bool:
    if len(word) < 10 or not (pieces := _fewest_pieces(word, parts)):
        return False
    if len(word) < 3.3 * len(pieces) or (
        len(pieces) == 2 and (min(map(len, pieces)) < 4 or not _AFFIXES.isdisjoint(pieces))
    ):
        return False
    stems = [word, *(word.removesuffix(ending) for ending in _ENDINGS if word.endswith(ending))]
    relatives = {stem + ending for stem in stems for ending in ("", *_ENDINGS)} - {word}
    return counts.keys().isdisjoint(relatives)


def _fewest_pieces(word: str, parts: set[str]) -> tuple[str, ...] | None:
    best: dict[int, tuple[str, ...]] = {0: ()}
    for start in range(len(word)):
        for end in range(start + 1, len(word) + 1) if start in best else ():
            if word[start:end] in parts and (end not in best or len(best[end]) > len(best[start])):
                best[end] = (*best[start], word[start:end])
    return best.get(len(word))
