"""What dictionaries say of their words, as small numbers for features to read."""

import os
from collections import defaultdict
from collections.abc import Iterable, Mapping
from math import fsum, log
from types import MappingProxyType
from typing import NamedTuple
from zlib import crc32

from fstseg.learning import chinese
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.runtime.crf.scorer import LONG_WORD
from fstseg.text.folding import Folding

Dictionary = Lexicon | str | os.PathLike[str] | Iterable[str] | Iterable[Lexicon]

_BANDS = 10
_TAGS = 1 << 12


class WordList(NamedTuple):
    words: list[str]
    """Folded."""
    columns: Mapping[str, list[int]]
    """By the name of a feature, its value for each word, or 0. An update goes by these names."""
    usual_tags: Mapping[str, str] = MappingProxyType({})
    """The part of speech that each character's word most often has, if the list tells."""


def word_lists(
    dictionary: Dictionary | None, folding: Folding, language: str | None
) -> list[WordList]:
    if isinstance(dictionary, str | os.PathLike):
        dictionary = Lexicon.load(dictionary)
    if isinstance(dictionary, Lexicon):
        lexicons = [dictionary]
    else:
        given = dictionary if isinstance(dictionary, Mapping) else list(dictionary or ())
        lexicons = [each for each in given if isinstance(each, Lexicon)]
        if len(lexicons) < len(given):
            lexicons = [Lexicon(given)]  # type: ignore[arg-type]
    zh = table_of(Lexicon.load("zh")) if language == "zh" and lexicons else None
    return [
        _chinese(folding) if table_of(each) is zh else _plain(each, folding)
        for each in lexicons
        if len(each)
    ]


def _plain(lexicon: Lexicon, folding: Folding) -> WordList:
    counts = _folded(lexicon.counts, folding)
    words = [word for word in counts if len(word) <= LONG_WORD]
    name = crc32("\n".join(sorted(words)).encode("utf-8", "surrogatepass"))
    columns = {f"{name} frequency": _bands(words, counts)}
    if len(set(counts.values())) > 1:
        columns[f"{name} parts"] = _parts(words, counts)
    return WordList(words, columns)


def _chinese(folding: Folding) -> WordList:
    """`zh` is made of two lists. Apart, and with the tags of one, they say more."""
    entries = chinese.jieba_entries()
    older = _folded({word: count for word, (count, _) in entries.items()}, folding)
    newer = _folded(chinese.wordfreq_counts(), folding)
    tags = {folding.apply(word): tag for word, (_, tag) in entries.items()}
    tag_numbers = {tag: 1 + crc32(tag.encode()) % _TAGS for tag in set(tags.values())}
    shares: dict[str, float] = {}
    for counts in (older, newer):
        total = fsum(counts.values())
        for word, count in counts.items():
            shares[word] = shares.get(word, 0) + count / total
    # Latin words fold to little but their length.
    words = [
        word
        for word in sorted(shares, key=shares.__getitem__, reverse=True)
        if len(word) <= LONG_WORD and not word.isascii()
    ]
    first, second = _bands(words, older), _bands(words, newer)
    tagged = [tag_numbers[tags[word]] if word in tags else 0 for word in words]
    columns = {
        "jieba": first,
        "wordfreq": second,
        "jieba and wordfreq": [
            one * _BANDS + other for one, other in zip(first, second, strict=True)
        ],
        "tag": tagged,
        "tag and jieba": [
            4 * tag + min(band, 6) // 2 for tag, band in zip(tagged, first, strict=True)
        ],
        "zh parts": _parts(words, shares),
    }
    return WordList(words, columns, _usual_tags(older, tags))


def _usual_tags(counts: Mapping[str, float], tags: Mapping[str, str]) -> dict[str, str]:
    by_tag: dict[str, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    for word, count in counts.items():
        times = by_tag[tags[word]]
        for character in word:
            times[character] += count
    rising = sorted((n, each, tag) for tag, times in by_tag.items() for each, n in times.items())
    return {character: tag for _, character, tag in rising}


def _folded(counts: Mapping[str, float], folding: Folding) -> dict[str, float]:
    folded: dict[str, float] = {}
    for spelling, count in counts.items():
        word = folding.apply(spelling)
        folded[word] = folded.get(word, 0) + count
    return folded


def _bands(words: list[str], counts: Mapping[str, float]) -> list[int]:
    """Each band is four times as common as the one before. The rarest words are in band 1."""
    rarest = log(min(counts.values()))
    bands = {n: min(1 + int((log(n) - rarest) / log(4)), _BANDS - 1) for n in set(counts.values())}
    return [bands[counts[word]] if word in counts else 0 for word in words]


def _parts(words: list[str], counts: Mapping[str, float]) -> list[int]:
    """Where a word splits into its two commonest parts, and how much commoner than it they are."""
    values, count = [], counts.get
    for word in words:
        most, place = 0.0, 0
        for at in range(1, len(word)):
            if (left := count(word[:at], 0)) > most and (right := count(word[at:], 0)) > most:
                most, place = min(left, right), at
        band = int(min(max((log(most) - log(counts[word])) / 1.5 + 2, 0), 7)) if most else 0
        values.append(1 + 4 * band + min(place, 3))
    return values
