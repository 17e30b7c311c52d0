"""Burmese."""

import re
from pathlib import Path

from fstseg.languages.recipes import icu
from fstseg.languages.recipes.uncounted import estimated
from fstseg.languages.record import BuiltIn, Language, Vocabulary
from fstseg.text.scripts import SCRIPTS, count_in

_BLOCK = 0x1000

# Zawgyi is typed in the order that it is drawn, and gives other meanings to some code points.
_ONLY_IN_ZAWGYI = (
    "(?<![\u1000-\u109f\u200b-\u200d])[\u1031\u103b]"  # a sign that opens a word
    "|[\u102b-\u1030\u1036-\u1039][\u1031\u103b]"  # or follows a finished syllable
    "|\u1039(?![\u1000-\u102a])"  # a mark for stacking, with nothing to stack
)


def _dictionary(library: Path, common: Path) -> Vocabulary:
    return estimated([icu.words(library, _BLOCK)], common)


def _spellings() -> dict[str, str]:
    """Two signs on one letter look the same in either order."""
    pairs = ["\u1037\u103a", "\u102d\u102f", "\u102f\u1036", "\u103d\u103e", "\u1036\u1037"]
    return {pair[::-1]: pair for pair in pairs}


def _warning(text: str) -> str | None:
    """One slip of the keys is not enough."""
    letters = count_in(SCRIPTS["Burmese"], text)
    if not letters or len(re.findall(_ONLY_IN_ZAWGYI, text)) < max(2, letters / 50):
        return None
    return (
        "this Burmese seems to be in the Zawgyi encoding, whose words cannot be found; convert it "
        "to Unicode first, as with ICU's transliterator Zawgyi-my"
    )


LANGUAGE = Language(
    "my",
    "Burmese",
    scripts=["Burmese"],
    is_spaced=False,
    other_tags=["mya", "bur"],
    near_misses=["mm", "myanmar"],
    warning=_warning,
    spellings=_spellings,
    cluster_grammar="burmese",
    built_ins=[
        BuiltIn(
            "my",
            [icu.SOURCE, "fstseg.data/my_common.txt"],
            icu.TERMS,
            _dictionary,
            extra="my",
            yields_to_files=True,
            temperature=3.2,
        )
    ],
    fonts=["Noto Sans Myanmar", "Padauk", "Myanmar Text"],
)
