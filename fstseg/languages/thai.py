"""Thai."""

import re
from itertools import pairwise
from pathlib import Path

from fstseg.languages.recipes.compounds import compounds_among
from fstseg.languages.recipes.shapes import shape_of
from fstseg.languages.recipes.spellings import stretched
from fstseg.languages.recipes.text_costs import RARE, foreign_cost
from fstseg.languages.recipes.word_lists import folded_counts, own_words
from fstseg.languages.record import BuiltIn, Language, Vocabulary
from fstseg.text.folding import width_and_case

_UNCOUNTED, _RECENT = 0.05, 300
_RARE_WORD = 5
_UNLISTED_NATS, _LONGEST = 2.5, 16

# The letters in three bands of frequency, whose shares are about 70%, 27% and 3%.
_LETTER_COSTS = {
    **dict.fromkeys("านรอกเงม่้ยัวดทีลติ", 3.2),
    **dict.fromkeys("สะหบคปแจพขชใไุู็ืำโ์ึถผศซณธษญ", 4.6),
    **dict.fromkeys("ภฐฟฉฝฮๆฯฤฎฏฑฒฆฬฌ๊๋“”‘’–…๐๑๒๓๔๕๖๗๘๙", 7.5),
}
_LEADING_VOWELS, _VOWEL_MARKS, _TONE_MARKS = "เแโใไ", "ัิีึืุู็", "่้๊๋์"


def _dictionary(national_corpus: Path, word_list: Path, recent: Path, *places: Path) -> Vocabulary:
    """The counts of the Thai National Corpus, the words that have come since, and place names."""
    # Letters alone: the repetition and abbreviation signs are tokens of their own.
    is_word = re.compile("[ก-ฮะ-ฺเ-ๅ็-๎]{3,}").fullmatch
    counts: dict[str, float] = {}
    for line in national_corpus.read_text("utf-8-sig").splitlines():
        word, _, count = line.rpartition("\t")
        if word := word.strip():
            counts[word] = counts.get(word, 0) + int(count)
    listed = filter(is_word, word_list.read_text("utf-8-sig").splitlines())
    new = dict.fromkeys((word for word in listed if word not in counts), _UNCOUNTED)
    common = {word: count for word, count in counts.items() if count >= 500}
    for phrase in compounds_among(new, common | new, times=2, part=3):
        del new[phrase]
    rare = [word for word, count in counts.items() if count <= _RARE_WORD and is_word(word)]
    names = (cell for path in places for cell in re.split("[,\n]", path.read_text("utf-8-sig")))
    wanted = [*own_words(recent), *filter(is_word, names)]
    new |= {word: max(counts.get(word, 0), _RECENT) for word in wanted}
    shape, folding = shape_of(rare, nats=_UNLISTED_NATS, longest=_LONGEST), width_and_case()
    return Vocabulary(folded_counts((counts | new).items(), folding), folding, shapes=[shape])


def _text_cost(text: str) -> float:
    return sum(
        _LETTER_COSTS.get(character, foreign_cost(character))
        if _may_follow(before, character)
        else RARE
        for before, character in pairwise(" " + text)
    )


def _may_follow(before: str, character: str) -> bool:
    """Marks sit on a consonant, and a leading vowel comes before one."""
    if character in _VOWEL_MARKS:
        return _is_consonant(before)
    if before in _LEADING_VOWELS:
        return _is_consonant(character)
    if character in _TONE_MARKS:
        return _is_consonant(before) or before in _VOWEL_MARKS
    return character.isascii() or not (before.isascii() and before.isalpha())


def _is_consonant(character: str) -> bool:
    return "ก" <= character <= "ฮ"


LANGUAGE = Language(
    "th",
    "Thai",
    scripts=["Thai"],
    is_spaced=False,
    other_tags=["tha"],
    # Two vowels look the same when they are typed in two strokes.
    common_spellings={"เเ": "แ", "ํา": "ำ", **{f"ํ{tone}า": f"{tone}ำ" for tone in "่้๊๋"}},
    # Three of the second kind are common where two words meet, as in ถนนนี้.
    spellings=lambda: stretched("กดมยวาะ", least=3) | stretched("งนบอ", least=4),
    cluster_grammar="thai",
    built_ins=[
        BuiltIn(
            "th",
            [
                "pythainlp/corpus/tnc_freq.txt",
                "pythainlp/corpus/words_th.txt",
                "fstseg.data/th_recent.txt",
                "pythainlp/corpus/countries_th.txt|corpus/thailand_provinces_th.*",
            ],
            "PyThaiNLP's lists, with the counts of the Thai National Corpus: CC0",
            _dictionary,
            extra="th",
            temperature=4.0,
        )
    ],
    encodings=["cp874"],
    text_cost=_text_cost,
    fonts=["Noto Sans Thai", "Loma", "Garuda", "Thonburi", "Tahoma"],
)
