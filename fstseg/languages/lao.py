"""Lao."""

import re
from pathlib import Path

from fstseg.languages.recipes import icu
from fstseg.languages.recipes.spellings import stretched
from fstseg.languages.recipes.uncounted import estimated
from fstseg.languages.record import BuiltIn, Language, Vocabulary

_BLOCK = 0xE80
_REPETITION = "ໆ"
_ONE_SYLLABLE = 5
_REPEATED_SHARE = 0.1


def _dictionary(library: Path, wiktionary: Path, dictionary: Path, common: Path) -> Vocabulary:
    is_word = re.compile("[ກ-ໄ່-ໍໜໝ]+").fullmatch
    lists = [path.read_text("utf-8-sig").split("\n") for path in (wiktionary, dictionary)]
    lists.append(icu.words(library, _BLOCK))
    vocabulary = estimated([set(filter(is_word, each)) for each in lists], common)
    counts = vocabulary.counts
    short = [word for word in counts if len(word) <= _ONE_SYLLABLE]
    counts |= {word + _REPETITION: _REPEATED_SHARE * counts[word] for word in short}
    return vocabulary


def _spellings() -> dict[str, str]:
    """Three pairs of consonants may be written as one letter, or one below the other."""
    pairs = {"ຫນ": "ໜ", "ຫມ": "ໝ", "ຫລ": "ຫຼ"}
    return pairs | stretched("ກດມຍວາະ", least=3) | stretched("ງນບອ", least=4)


LANGUAGE = Language(
    "lo",
    "Lao",
    scripts=["Lao"],
    is_spaced=False,
    other_tags=["lao"],
    near_misses=["la", "laos", "laotian"],
    # Two vowels look the same when they are typed in two strokes.
    common_spellings={"ເເ": "ແ", "ໍາ": "ຳ", **{f"ໍ{tone}າ": f"{tone}ຳ" for tone in "່້໊໋"}},
    spellings=_spellings,
    cluster_grammar="lao",
    built_ins=[
        BuiltIn(
            "lo",
            [
                icu.SOURCE,
                "laonlp/corpus/wiktionary-20210720.txt",
                "laonlp/corpus/Lao-Dictionary.txt",
                "fstseg.data/lo_common.txt",
            ],
            f"{icu.TERMS}; LaoNLP's lists: CC BY-SA 3.0 and BSD",
            _dictionary,
            extra="lo",
            yields_to_files=True,
            temperature=3.2,
        )
    ],
    fonts=["Noto Sans Lao", "Lao Sangam MN", "Lao UI", "DejaVu Sans"],
)
