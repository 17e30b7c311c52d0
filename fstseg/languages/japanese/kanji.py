"""Telling Japanese from Chinese in a heading that has no kana, or in a line that quotes some."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from math import inf, log

from fstseg.languages.chinese.forms import SIMPLIFICATIONS, either_script
from fstseg.languages.recipes.word_lists import common_list, common_words
from fstseg.languages.record import installed_file
from fstseg.runtime.constants import SCALE
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.double_array import compile_words
from fstseg.storage.cache import Sources, cached, code_of
from fstseg.storage.table_file import Contents
from fstseg.text.scripts import COMMON_HAN, HAN, KANA, character_class, codes_of

# Hong Kong writes these, though Big5 lacks them.
_ALSO_TRADITIONAL = "着裏峯羣衞綫"
# Japan's second level of kanji holds the traditional forms. It still writes these in names.
_IN_NAMES = "澤邊邉齋齊廣國櫻濱眞嶋﨑髙惠榮條萬藝"
# These are of its first level, but Chinese can hardly write a sentence without them.
_CHINESE_FUNCTION_WORDS = "我是也"
_SECOND_LEVEL = b"\x98\x9f"  # where it starts in Shift-JIS

_UNLISTED = 5e-7  # the frequency of a word that a list lacks: half that of its rarest
_KANA_NATS, _FORM_NATS = 3.0, 12.0

_HAN_RUN, _ONE_KANA = f"{character_class(HAN)}+", character_class(KANA)


def foreign_letters() -> Iterator[str]:
    """The common characters of Chinese that are not common in Japanese."""
    yield from _CHINESE_FUNCTION_WORDS
    for letter in map(chr, codes_of(COMMON_HAN)):
        is_common = b"" < letter.encode("shift_jis", "ignore") < _SECOND_LEVEL
        is_chinese = b"" < letter.encode("gb2312", "ignore") < b"\xd8"
        is_chinese = is_chinese or b"" < letter.encode("big5", "ignore") < b"\xc7"
        if is_chinese and not is_common and letter not in _IN_NAMES:
            yield letter


def evidence(text: str) -> float:
    """The log odds of its kana, of each word that occurs in it, and of its characters' forms."""
    han, kana = "".join(re.findall(_HAN_RUN, text)), len(re.findall(_ONE_KANA, text))
    if kana > len(han):
        return inf
    odds = _log_odds()
    nats = sum(odds.value(number) for _, _, number in odds.matches(text)) / SCALE
    return nats + _KANA_NATS * kana + _FORM_NATS * _forms(han)


def _forms(han: str) -> int:
    """1 if Japan's character set fits it best, or else -1 for each character that set lacks."""
    written = "".join(set(han).difference(_ALSO_TRADITIONAL))
    japanese, *chinese = (
        len(written) - len(written.encode(name, "ignore")) // 2  # each set takes two bytes for one
        for name in ("cp932", "gb2312", "cp950")
    )
    return 1 if 2 * japanese < min(chinese) else -japanese


@cache
def _log_odds() -> Automaton:
    files = common_list("ja"), common_list("zh"), installed_file(SIMPLIFICATIONS)
    sources: Sources = [*files, *code_of("languages")]
    return cached("kanji", sources, _compile, lambda contents: Automaton(contents.tables))


def _compile() -> Contents:
    japanese, chinese = _frequencies("ja"), _frequencies("zh")
    words = sorted(japanese | chinese)
    odds = (log((japanese[word] + _UNLISTED) / (chinese[word] + _UNLISTED)) for word in words)
    # Japanese writes its own function words in kana, so a lone character says less than a word.
    weights = [
        round(SCALE * nats / (4 if len(word) == 1 else 1))
        for word, nats in zip(words, odds, strict=True)
    ]
    return Contents({}, compile_words(words, weights, either_script().table))


def _frequencies(tag: str) -> defaultdict[str, float]:
    """Of the words that are written in Han alone."""
    found: defaultdict[str, float] = defaultdict(float)
    in_han = re.compile(f"{character_class(COMMON_HAN)}+").fullmatch
    for frequency, band in common_words(tag):
        for word in filter(in_han, band):
            found[either_script().apply(word)] += frequency
    return found
