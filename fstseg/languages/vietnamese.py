"""Vietnamese. Its spaces part syllables, and most of its words have two."""

import re
import unicodedata
from itertools import product
from math import prod
from pathlib import Path

from fstseg.languages.recipes.word_lists import WORDFREQ_TERMS, wordfreq_vocabulary
from fstseg.languages.record import BuiltIn, Language, Vocabulary

_TONES = "\u0300\u0301\u0303\u0309\u0323"
_SYLLABLE = (
    "(?:[bcdđghklmnprstvx]|ch|gh|gi|kh|ngh?|nh|ph|qu|th|tr)?"
    "(?:[aeiouy][\u0302\u0306\u031b]?){1,3}(?:[cmnpt]|ch|ng|nh)?"
)
_OWN_LETTERS = "đăâêôơư"
_HOPELESS = -24
_WORD_SHARE = 0.01


def _dictionary(word_list: Path, wordfreq: Path) -> Vocabulary:
    """wordfreq counts syllables. A longer word is taken to be as common as its own are."""
    counts, folding, *_ = wordfreq_vocabulary(wordfreq)
    rarest, words = min(counts.values()), {}
    for line in folding.apply(word_list.read_text("utf-8")).splitlines():
        syllables = line.split()
        if len(syllables) > 1 and all(map(str.isalpha, syllables)):
            mean = prod(counts.get(each, rarest) for each in syllables) ** (1 / len(syllables))
            words[" ".join(syllables)] = max(rarest, _WORD_SHARE * mean)
    return Vocabulary(counts | words, folding)


def _spellings() -> dict[str, str]:
    """In oa, oe and uy, the mark of the tone may stand on either vowel."""
    found = {}
    pairs = (case(pair) for pair in ("oa", "oe", "uy") for case in (str, str.title, str.upper))
    for pair, tone in product(pairs, _TONES):
        first, last = pair[0], pair[1]
        usual = unicodedata.normalize("NFC", first + last + tone)
        found[first + tone + last] = usual
        found[unicodedata.normalize("NFC", first + tone + last)] = usual
    return found


def _evidence(text: str) -> float:
    """Few other languages write several accented words in a row that could all be its syllables."""
    words = re.findall(r"[^\W\d_]+", unicodedata.normalize("NFC", text).lower())
    toneless = (re.sub(f"[{_TONES}]", "", unicodedata.normalize("NFD", word)) for word in words)
    nats = 0.0
    for word, letters in zip(words, toneless, strict=True):
        if nats < _HOPELESS:
            break
        if not re.fullmatch(_SYLLABLE, letters):
            nats -= 4 if word.isascii() else 8
        elif not word.isascii():
            nats += 2 if len(word) < 3 else 4 if set(word).isdisjoint(_OWN_LETTERS) else 6
    return nats


_SYLLABLES = "wordfreq/data/small_vi.msgpack.gz"

LANGUAGE = Language(
    "vi",
    "Vietnamese",
    inner_space="_",
    other_tags=["vie"],
    near_misses=["vn"],
    telling_letters="ơư" + "".join(map(chr, range(ord("ạ"), ord("ỹ") + 1, 2))),
    evidence=_evidence,
    spellings=_spellings,
    grammars=["capitals"],
    built_ins=[
        BuiltIn(
            "vi",
            ["pyvi/models/words.txt", _SYLLABLES],
            f"pyvi's list, by Viet-Trung Tran: MIT; {WORDFREQ_TERMS}",
            _dictionary,
            extra="vi",
            without_extra=BuiltIn("vi", [_SYLLABLES], WORDFREQ_TERMS, wordfreq_vocabulary),
            temperature=5.0,
        )
    ],
)
