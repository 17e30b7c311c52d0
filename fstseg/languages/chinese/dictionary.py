"""The recipe of `zh`. The thresholds were chosen on development text of three standards."""

import re
from collections.abc import Mapping
from pathlib import Path

from fstseg.languages.chinese import jieba_list
from fstseg.languages.chinese.compounds import compounds
from fstseg.languages.chinese.forms import either_script
from fstseg.languages.chinese.shapes import shapes
from fstseg.languages.recipes.word_lists import frequency_bands, large_dict, own_words
from fstseg.languages.record import Vocabulary
from fstseg.text.scripts import COMMON_HAN, character_class

_HAN_WORD = re.compile(f"^{character_class(COMMON_HAN)}+$", re.MULTILINE)

# wordfreq's list was counted by a segmenter that joins any two lone characters, as in 我要. A pair
# that only it has must be this many times as common as chance, and hold no word as common as this.
_ABOVE_CHANCE = 5
_FUNCTION_WORD = 1e-3
_CLASSIFIERS = "条张只位件种颗辆杯碗瓶篇份句块双支顿棵匹"  # as in 条狗
_RAREST_NEW_WORD = 2e-8
# The frequency given to a word of our own list, if the others give it less.
_RECENT_WORD = 5e-6
# Both lists come from segmenters that join too much, and so undercount words of one character.
_ALONE = 1.3
_COMMON_PAIR, _BARELY = 200, 1.05


def vocabulary(jieba: Path, wordfreq: Path, recent: Path) -> Vocabulary:
    """A word's count is the mean of its shares of the two lists, on the scale of jieba's."""
    folding = either_script()
    words, listed, tags = jieba_list.columns(jieba, folding)
    total = sum(listed)
    counts: dict[str, float] = large_dict()
    for word, count in zip(words, listed, strict=True):
        counts[word] = counts.get(word, 0) + count / 2

    new: dict[str, float] = large_dict()
    for frequency, band in frequency_bands(wordfreq):
        for word in _HAN_WORD.findall(folding.apply("\n".join(band))):
            known = counts if word in counts else new
            known[word] = known.get(word, 0) + frequency * total / 2
    counts |= {w: count for w, count in new.items() if _is_word(w, count, counts, total)}

    own = set(map(folding.apply, own_words(recent)))
    counts |= {word: max(counts.get(word, 0), _RECENT_WORD * total) for word in own}
    counts |= {word: count * _ALONE for word, count in counts.items() if len(word) == 1}
    short = {word: count for word, count in zip(words, listed, strict=True) if len(word) <= 2}
    _defend_pairs(counts, short, total)
    tag_of = large_dict()
    tag_of.update(zip(words, tags, strict=True))
    phrases = compounds(counts, tag_of)
    phrases -= own
    return Vocabulary(counts, folding, phrases, shapes(counts, tag_of, total))


def _defend_pairs(counts: dict[str, float], jieba: Mapping[str, int], total: float) -> None:
    """A common pair that beats its two characters in jieba's list still must."""
    now = sum(counts.values())
    for word in (each for each, count in jieba.items() if count > _COMMON_PAIR and len(each) == 2):
        if jieba[word] * total > jieba.get(word[0], 0) * jieba.get(word[1], 0):
            apart = counts.get(word[0], 0) * counts.get(word[1], 0) / now
            counts[word] = max(counts[word], _BARELY * apart)


def _is_word(word: str, count: float, counts: Mapping[str, float], total: float) -> bool:
    if len(word) == 1:
        return True
    if 2 * count < _RAREST_NEW_WORD * total:
        return False
    if len(word) > 2:
        return True
    first, last = counts.get(word[0], 0), counts.get(word[1], 0)
    is_bound = max(first, last) < _FUNCTION_WORD * total and word[0] not in _CLASSIFIERS
    return is_bound and count * total > _ABOVE_CHANCE * first * last
