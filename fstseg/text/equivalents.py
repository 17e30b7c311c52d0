"""Equivalent spellings: sequences of characters that are cut as their usual spelling is.

Unlike folding, this shortens a text. So a search runs on the usual spelling, and its boundaries
are moved back to the original.
"""

import unicodedata
from collections.abc import Sequence
from functools import cache
from itertools import permutations, product

from fstseg.languages.registry import LANGUAGES
from fstseg.runtime.arrays import integers, nested, runs_of
from fstseg.runtime.rules.respeller import CONTINUES, OPENS, SELECTS, TAKES_SELECTOR, Respeller
from fstseg.runtime.tables.double_array import compile_words
from fstseg.storage.cache import cached, code_of
from fstseg.storage.table_file import Contents
from fstseg.text import scripts

SELECTORS = "".join(map(chr, [*range(0xFE00, 0xFE10), *range(0xE0100, 0xE01F0)]))
"""Variation selectors. One is dropped after a character of `SELECTOR_BASES`."""

# Han, kana, signs and emoji. After a space, a joiner or half of a flag, dropping a selector would
# change the grapheme clusters.
SELECTOR_BASES = (
    *scripts.HAN,
    (0x21, 0x7E),
    (0xA9, 0xA9),
    (0xAE, 0xAE),
    (0x2030, 0x205E),
    (0x2100, 0x2BFF),
    (0x3001, 0x3029),
    (0x3030, 0x3096),
    (0x30A0, 0x33FF),
    (0x1F000, 0x1F1E5),
    (0x1F200, 0x1F3FA),
    (0x1F400, 0x1FAFF),
)

_LONGEST_VARIANT = 4
_COMPOSED_PLANES = 0x20000


def usual_spelling(text: str) -> tuple[str, Sequence[int]]:
    """The definition: replace the leftmost longest variants. Also where each gap is in `text`."""
    usual_of, at = variants(), 0
    written: list[str] = []
    origins: list[int] = []
    while at < len(text):
        pieces = (text[at : at + length] for length in range(_LONGEST_VARIANT, 1, -1))
        piece = next((each for each in pieces if each in usual_of), text[at])
        usual = usual_of.get(piece, piece)
        written += usual
        origins += range(at, at + len(usual))
        at += len(piece)
        if len(piece) == 1 and at < len(text) and text[at] in SELECTORS:
            at += scripts.count_in(SELECTOR_BASES, piece) > 0
    return "".join(written), [*origins, len(text)]


def respelled(text: str) -> str:
    """The text of `usual_spelling`, found natively."""
    return respeller().apply(text)[0]


@cache
def variants() -> dict[str, str]:
    """Each sequence of two or more characters, with its usual spelling, which is shorter."""
    typed = dict(pair for language in LANGUAGES for pair in language.spellings.items())
    return _decomposed() | _half_width_kana() | typed


def _decomposed() -> dict[str, str]:
    """NFD, and all that lies between it and NFC: Vietnamese is often typed as ê and a tone."""
    found = {}
    for character in map(chr, range(_COMPOSED_PLANES)):
        if len(parts := unicodedata.normalize("NFD", character)) == 1:
            continue
        for marks in permutations(parts[1:]):
            for joined in range(len(marks)):
                base = unicodedata.normalize("NFC", parts[0] + "".join(marks[:joined]))
                spelling = base + "".join(marks[joined:])
                if unicodedata.normalize("NFC", spelling) == character:
                    found[spelling] = character
    return found


def _half_width_kana() -> dict[str, str]:
    kana = map(chr, [*range(0x3041, 0x30FF), *range(0xFF66, 0xFF9E)])
    pairs = map("".join, product(kana, "ﾞﾟ\u3099\u309a"))
    voiced = {pair: unicodedata.normalize("NFKC", pair) for pair in pairs}
    return {pair: usual for pair, usual in voiced.items() if len(usual) == 1}


@cache
def respeller() -> Respeller:
    sources = code_of("text/equivalents.py", "text/scripts.py", "languages")
    return cached("equivalents", sources, _compile, lambda contents: Respeller(contents.tables))


def _compile() -> Contents:
    usual_of = variants()
    roles = dict.fromkeys(scripts.codes_of(SELECTOR_BASES), TAKES_SELECTOR)
    roles |= dict.fromkeys(map(ord, SELECTORS), SELECTS)
    for variant in usual_of:
        for character, role in zip(variant, (OPENS, CONTINUES), strict=False):
            roles[ord(character)] = roles.get(ord(character), 0) | role
    usual = integers(ord(each) for text in usual_of.values() for each in text.ljust(2, "\0"))
    automaton = compile_words(list(usual_of), [0] * len(usual_of), {})
    return Contents({}, {"roles": runs_of(roles), "usual": usual, **nested("variants", automaton)})
