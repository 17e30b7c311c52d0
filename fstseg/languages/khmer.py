"""Khmer."""

from pathlib import Path

from fstseg.languages.recipes import icu
from fstseg.languages.recipes.uncounted import estimated
from fstseg.languages.record import BuiltIn, Language, Vocabulary

_BLOCK = 0x1780
_COENG = "\u17d2"  # makes the next consonant a subscript
_SHIFTERS = "\u17c9\u17ca"


def _dictionary(library: Path, common: Path) -> Vocabulary:
    words = [word for word in icu.words(library, _BLOCK) if max(word) <= _COENG]
    return estimated([words], common)


def _spellings() -> dict[str, str]:
    """Each looks the same as the usual one on a screen, so typists never see the difference."""
    subscripts = {_COENG + chr(code): _COENG + chr(code) for code in range(ord("ក"), ord("អ") + 1)}
    subscripts["្ត"] = "្ដ"
    vowels = [chr(code) for code in range(ord("ា"), ord("ៅ") + 1)]
    found = {"្ត": "្ដ", "េី": "ើ", "េា": "ោ", "ំា": "ាំ", "ំុ": "ុំ"}
    for typed, usual in subscripts.items():
        found |= {sign + typed: usual + sign for sign in (*vowels, *_SHIFTERS)}
        if typed != "្រ":  # which comes last of two, though it is drawn first
            found["្រ" + typed] = usual + "្រ"
    for first in "្ត", "្ដ", "្ទ", "្ក", "្គ", "្ព":  # those that often have ្រ after them
        found |= {vowel + first + "្រ": subscripts[first] + "្រ" + vowel for vowel in vowels}
    return found


LANGUAGE = Language(
    "km",
    "Khmer",
    scripts=["Khmer"],
    is_spaced=False,
    other_tags=["khm"],
    near_misses=["kh", "cambodian"],
    spellings=_spellings,
    cluster_grammar="khmer",
    built_ins=[
        BuiltIn(
            "km",
            [icu.SOURCE, "fstseg.data/km_common.txt"],
            icu.TERMS,
            _dictionary,
            extra="km",
            yields_to_files=True,
            temperature=3.2,
        )
    ],
    fonts=["Noto Sans Khmer", "Khmer Sangam MN", "Khmer UI"],
)
