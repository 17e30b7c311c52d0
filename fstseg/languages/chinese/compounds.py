"""The entries of `zh` that the standards of segmentation mostly write as several words."""

import re
from collections.abc import Mapping

from fstseg.languages.recipes.compounds import compounds_among

# How many times as common as the whole its parts must be.
_IN_FOUR_CHARACTERS, _IN_MORE, _BESIDE_A_PARTICLE = 5, 1, 3
_AFTER_A_PREFIX, _BEFORE_A_SUFFIX = 50, 200
# A prefix or a suffix is a word by itself, with this count or more.
_FREE = 2000
# With such a count, a word of three or of four characters is established, whatever its parts.
_ESTABLISHED_THREE, _ESTABLISHED_FOUR = 100, 1000

_PARTICLES_BEFORE = (
    "不没未很最更太较这那每各该本某此在从对把被据为和与向以于有是要就也都还又再已所可能"
)
_PARTICLES_AFTER = "着了过们的地得上下中里内外前后间时到出在于为成给向是有"
_NUMERAL = "[一二两三四五六七八九十百千几多数]+"
_TITLES = (
    "先生|主席|总理|书记|教授|小姐|女士|老师|[部局市省县校厂院所处队]长|经理|医生|师傅|将军|同志"
)

_PHRASE = re.compile(
    f"(?!一个|千米|百年|千年|多元|多次|多种)第?{_NUMERAL}[个种次年天岁人倍类层级期步周元米名位家项条]"
    "|就是|不[到了]|很[大好高]|更好|最大"
)
_JOINED = re.compile(".+的..+|..+的.|.+[和与及]..+")
_TITLED = re.compile(f".(?:{_TITLES})")


def compounds(counts: Mapping[str, float], tags: Mapping[str, str]) -> set[str]:
    """`tags` are jieba's: i is an idiom, nt an organization, and those from nr personal names."""
    by_length: list[list[str]] = [[] for _ in range(6)]
    for word in counts:
        by_length[len(word) if len(word) < 5 else 5].append(word)
    _, _, pairs, triples, fours, longer = by_length
    organizations = [word for word in fours if tags.get(word) == "nt"]
    rarer = [word for word in fours if counts[word] <= _ESTABLISHED_FOUR]
    found = compounds_among(rarer, counts, times=_IN_FOUR_CHARACTERS)
    found |= compounds_among(longer + organizations, counts, times=_IN_MORE)
    found.update(filter(_PHRASE.fullmatch, pairs + triples + fours))
    found.update(
        word for word in filter(_JOINED.fullmatch, fours + longer) if tags.get(word) != "i"
    )

    for word in (*triples, *fours, *longer):
        least = _BESIDE_A_PARTICLE * counts[word]
        if (word[0] in _PARTICLES_BEFORE and counts.get(word[1:], 0) > least) or (
            word[-1] in _PARTICLES_AFTER and counts.get(word[:-1], 0) > least
        ):
            found.add(word)
    for word in triples:
        if _TITLED.fullmatch(word) if tags.get(word, "")[:2] == "nr" else _is_affixed(word, counts):
            found.add(word)
    return {word for word in found if len(word) != 3 or counts[word] <= _ESTABLISHED_THREE}


def _is_affixed(word: str, counts: Mapping[str, float]) -> bool:
    count, head, tail = counts[word], counts.get(word[:2], 0), counts.get(word[1:], 0)
    if tail > head and tail > _AFTER_A_PREFIX * count and counts.get(word[0], 0) > _FREE:
        return True
    return head > _BEFORE_A_SUFFIX * count and counts.get(word[2], 0) > _FREE
