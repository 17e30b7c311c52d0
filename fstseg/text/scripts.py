"""Telling which script a text is in, cheaply enough to do at start-up."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator

Script = tuple[tuple[int, int], ...]
"""Ranges of code points, with both ends."""

HAN = ((0x3005, 0x3007), (0x3400, 0x9FFF), (0xF900, 0xFAFF), (0x20000, 0x323AF))
COMMON_HAN = HAN[1:2]
"""Without the marks, the compatibility forms and the rarest characters."""
KANA = ((0x3041, 0x30FA), (0x30FC, 0x30FF), (0x31F0, 0x31FF), (0xFF66, 0xFF9F))
LATIN = (
    *((0x41, 0x5A), (0x61, 0x7A), (0xC0, 0xD6), (0xD8, 0xF6), (0xF8, 0x2AF), (0x1E00, 0x1EFF)),
    *((0xFF21, 0xFF3A), (0xFF41, 0xFF5A)),
)

ALPHABETS: dict[str, Script] = {
    "Greek": ((0x370, 0x3FF), (0x1F00, 0x1FFF)),
    "Cyrillic": ((0x400, 0x52F), (0x1C80, 0x1C8F), (0xA640, 0xA69F)),
    "Armenian": ((0x530, 0x58F),),
    "Hebrew": ((0x590, 0x5FF), (0xFB1D, 0xFB4F)),
    "Arabic": ((0x600, 0x6FF), (0x750, 0x77F), (0x870, 0x8FF), (0xFB50, 0xFDFF), (0xFE70, 0xFEFC)),
    "Syriac": ((0x700, 0x74F),),
    "Thaana": ((0x780, 0x7BF),),
    "N'Ko": ((0x7C0, 0x7FF),),
    "Devanagari": ((0x900, 0x97F),),
    "Bengali": ((0x980, 0x9FF),),
    "Gurmukhi": ((0xA00, 0xA7F),),
    "Gujarati": ((0xA80, 0xAFF),),
    "Odia": ((0xB00, 0xB7F),),
    "Tamil": ((0xB80, 0xBFF),),
    "Telugu": ((0xC00, 0xC7F),),
    "Kannada": ((0xC80, 0xCFF),),
    "Malayalam": ((0xD00, 0xD7F),),
    "Sinhala": ((0xD80, 0xDFF),),
    "Georgian": ((0x10A0, 0x10FF), (0x1C90, 0x1CBF)),
    "Hangul": ((0x1100, 0x11FF), (0x3131, 0x318E), (0xAC00, 0xD7FF)),
    "Ethiopic": ((0x1200, 0x139F), (0x2D80, 0x2DDF)),
    "Cherokee": ((0x13A0, 0x13FF), (0xAB70, 0xABBF)),
    "Canadian syllabics": ((0x1400, 0x167F),),
    "Mongolian": ((0x1800, 0x18AF),),
    "Ol Chiki": ((0x1C50, 0x1C7F),),
    "Coptic": ((0x2C80, 0x2CFF),),
    "Tifinagh": ((0x2D30, 0x2D7F),),
    "Meetei Mayek": ((0xABC0, 0xABFF),),
    "Adlam": ((0x1E900, 0x1E95F),),
}
"""The scripts, beside Latin, that are written with spaces between words."""

SCRIPTS: dict[str, Script] = {
    "Latin": LATIN,
    "Han": HAN,
    "Kana": KANA,
    "Thai": ((0xE01, 0xE5B),),
    "Lao": ((0xE80, 0xEFF),),
    "Tibetan": ((0xF00, 0xFFF),),
    "Burmese": ((0x1000, 0x109F),),
    "Khmer": ((0x1780, 0x17FF),),
    **ALPHABETS,
}

LETTER_WEIGHTS = {"Han": 4, "Kana": 4, "Hangul": 4, "Thai": 2}
"""A letter of one of these says as much as several do in an alphabet."""


def character_class(script: Script) -> str:
    """A regular expression for one character."""
    return f"[{''.join(f'{first:c}-{last:c}' for first, last in script)}]"


def codes_of(script: Script) -> Iterator[int]:
    return (code for first, last in script for code in range(first, last + 1))


def letters_by_script(text: str) -> Counter[str]:
    """How many letters each script has. Those of the scripts not named here count under ""."""
    codes = sorted(map(ord, filter(str.isalpha, text)))
    counts = Counter({name: _count_sorted(script, codes) for name, script in SCRIPTS.items()})
    counts[""] = len(codes) - counts.total()
    return +counts


def count_in(script: Script, text: str) -> int:
    return _count_sorted(script, sorted(map(ord, text)))


def _count_sorted(script: Script, codes: list[int]) -> int:
    return sum(bisect_right(codes, last) - bisect_left(codes, first) for first, last in script)


def is_latin(text: str) -> bool:
    """Whether at least half of the letters are Latin."""
    return 2 * count_in(LATIN, text) >= sum(map(str.isalpha, text))
