"""Equivalent spellings: sequences of characters that are cut as their usual spelling is.

Unlike folding, this may change a text's length. So a search runs on the usual spelling, and its
boundaries are moved back to the original.
"""

import json
import unicodedata
import zlib
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from itertools import accumulate, permutations, product
from typing import Any, NamedTuple

from fstseg.errors import DamagedTablesError
from fstseg.languages.detection import languages_in
from fstseg.languages.registry import LANGUAGES
from fstseg.lazy import cached_property
from fstseg.runtime.arrays import integers, nested, runs_of
from fstseg.runtime.constants import ZERO_WIDTH_SPACE
from fstseg.runtime.rules import respeller as roles
from fstseg.runtime.rules.respeller import Respeller
from fstseg.runtime.tables.double_array import compile_words
from fstseg.storage.cache import Sources, cached, code_of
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

_COMPOSED_PLANES = 0x20000
_LONGEST_VARIANT = 32
# Text that is copied from a PDF is full of these.
_LIGATURES = {each: unicodedata.normalize("NFKC", each) for each in "ﬀﬁﬂﬃﬄﬅﬆĳĲ"}


class Respelled(NamedTuple):
    text: str
    origins: Sequence[int]
    """Where each of its gaps is in the text as written."""
    joined: Sequence[int]
    """The gaps inside the usual spelling of one variant, which are never cut."""


class Spellings:
    """Those that all segmenters take, and some of one's own, which its model file stores."""

    def __init__(self, own: Mapping[str, str]) -> None:
        self.own = own

    @classmethod
    def from_description(cls, own: Any) -> "Spellings":
        for spelling in (each for pair in own.items() for each in pair):
            if not (isinstance(spelling, str) and 0 < len(spelling) <= _LONGEST_VARIANT):
                raise DamagedTablesError("its equivalent spellings are malformed")
        return cls(own) if own else COMMON_SPELLINGS

    def usual(self, text: str) -> Respelled:
        """The definition: replace the leftmost longest variants."""
        written: list[str] = []
        origins: list[int] = []
        joined: list[int] = []
        at = 0
        while at < len(text):
            pieces = (text[at : at + length] for length in self._lengths)
            piece = next((each for each in pieces if each in self.variants), text[at])
            usual = self.variants.get(piece, piece)
            joined += range(len(written) + 1, len(written) + len(usual))
            written += usual
            origins += (at + min(inside, len(piece) - 1) for inside in range(len(usual)))
            at += len(piece)
            if piece not in self.variants and at < len(text) and text[at] in SELECTORS:
                at += scripts.count_in(SELECTOR_BASES, piece) > 0
        return Respelled("".join(written), [*origins, len(text)], joined)

    def respelled(self, text: str) -> str:
        """The text of `usual`, found natively."""
        return self.native.apply(text)[0]

    @cached_property
    def variants(self) -> dict[str, str]:
        """Each, with its usual spelling."""
        return {**_common_variants(), **self.own}

    @property
    def lengthens(self) -> bool:
        return any(len(usual) > len(variant) for variant, usual in self.own.items())

    @cached_property
    def key(self) -> bool | int:
        """What a dictionary stores, to say that its words are in the usual spelling."""
        return zlib.crc32(self._own_as_bytes) if self.own else True

    @cached_property
    def native(self) -> Respeller:
        code = code_of("text/equivalents.py", "text/scripts.py", "languages")
        sources: Sources = [*code, self._own_as_bytes]
        return cached("equivalents", sources, self._compile, lambda it: Respeller(it.tables))

    @cached_property
    def _own_as_bytes(self) -> bytes:
        return json.dumps(self.own, sort_keys=True).encode()

    @cached_property
    def _lengths(self) -> list[int]:
        return sorted(set(map(len, self.variants)), reverse=True)

    def _compile(self) -> Contents:
        role_of = dict.fromkeys(scripts.codes_of(SELECTOR_BASES), roles.TAKES_SELECTOR)
        role_of |= dict.fromkeys(map(ord, SELECTORS), roles.SELECTS)
        for variant in self.variants:
            own = (roles.OPENS, roles.CONTINUES) if len(variant) > 1 else (roles.STANDS_ALONE,)
            for code, role in zip(map(ord, variant), own, strict=False):
                role_of[code] = role_of.get(code, 0) | role
        automaton = compile_words(list(self.variants), [0] * len(self.variants), {})
        tables = {
            "roles": runs_of(role_of),
            "usual": integers(map(ord, "".join(self.variants.values()))),
            "ends": integers(accumulate(map(len, self.variants.values()), initial=0)),
        }
        return Contents({}, {**tables, **nested("variants", automaton)})


COMMON_SPELLINGS = Spellings({})
"""All that a model file of format 2 has."""


def spellings_for(sample: str, *, ligatures: bool) -> Spellings:
    """For a new dictionary or model, by the languages of some of its words.

    Only a dictionary takes `ligatures`: other models' lattices have a node inside every word,
    and one inside a ligature would have no place in the text.
    """
    return _spellings(frozenset(each.tag for each in languages_in(sample)), ligatures)


@lru_cache(maxsize=32)
def _spellings(tags: frozenset[str], ligatures: bool) -> Spellings:
    own = {chr(ZERO_WIDTH_SPACE): " ", **(_LIGATURES if ligatures else {})}
    for language in (each for each in LANGUAGES if each.tag in tags):
        own |= language.spellings()
    return Spellings(own)


@cache
def _common_variants() -> dict[str, str]:
    typed = dict(pair for language in LANGUAGES for pair in language.common_spellings.items())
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
