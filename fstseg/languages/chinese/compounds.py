"""The entries of `zh` that the standards of segmentation mostly write as several words."""

import re
from collections.abc import Mapping

from fstseg.languages.recipes.compounds import is_made_of_words

# How many times as common as the whole its parts must be.
_IN_FOUR_CHARACTERS, _IN_MORE, _BESIDE_A_PARTICLE = 5, 1, 3
_AFTER_A_PREFIX, _BEFORE_A_SUFFIX = 50, 200
# A prefix or a suffix is a word by itself, with this count or more.
_FREE = 2000
# With such a count, a word of three or of four characters is established, whatever its parts.
_ESTABLISHED_THREE, _ESTABLISHED_FOUR = 100, 1000

_PARTICLES_BEFORE = (
    "不没未很最更太较这那每各该本某此在从对把被据为和与向以于有是要就也都还又再已所可能"
)
_PARTICLES_AFTER = "着了过们的地得上下中里内外前后间时到出在于为成给向是有"
_NUMERAL = "[一二两三四五六七八九十百千几多数]+"
_TITLES = (
    "先生|主席|总理|书记|教授|小姐|女士|老师|[部局市省县校厂院所处队]长|经理|医生|师傅|将军|同志"
)

_PHRASE = re.compile(
    f"(?!一个|千米|百年|千年|多元|多次|多种)第?{_NUMERAL}[个种次年天岁人倍类层级期步周元米名位家项条]"
    "|就是|不[到了]|很[大好高]|更好|最大"
)
_JOINED = re.compile(".+的..+|..+的.|.+[和与及]..+")
_TITLED = re.compile(f".(?:{_TITLES})")


def compounds(counts: Mapping[str, float], tags: Mapping[str, str]) -> set[str]:
    """`tags` are jieba's: i is an idiom, nt an organization, and those from nr personal names."""

    def is_beside_particle(word: str, count: float) -> bool:
        least = _BESIDE_A_PARTICLE * count
        return (word[0] in _PARTICLES_BEFORE and counts.get(word[1:], 0) > least) or (
            word[-1] in _PARTICLES_AFTER and counts.get(word[:-1], 0) > least
        )

    def is_affixed(word: str, count: float) -> bool:
        if word[2] in free and counts.get(word[:2], 0) > _BEFORE_A_SUFFIX * count:
            return True
        tail = counts.get(word[1:], 0) if word[0] in free else 0
        return tail > _AFTER_A_PREFIX * count and tail > counts.get(word[:2], 0)

    def splits_of_three(word: str, count: float) -> bool:
        return bool(
            _PHRASE.fullmatch(word)
            or is_beside_particle(word, count)
            or (_TITLED.fullmatch(word) and tags.get(word, "").startswith("nr"))
            or (is_affixed(word, count) and not tags.get(word, "").startswith("nr"))
        )

    def splits_of_more(word: str, count: float) -> bool:
        if is_made_of_words(word, counts, _IN_MORE * count) and (
            len(word) > 4
            or (
                count <= _ESTABLISHED_FOUR
                and is_made_of_words(word, counts, _IN_FOUR_CHARACTERS * count)
            )
            or tags.get(word) == "nt"
        ):
            return True
        return bool(
            is_beside_particle(word, count)
            or (len(word) == 4 and _PHRASE.fullmatch(word))
            or (_JOINED.fullmatch(word) and tags.get(word) != "i")
        )

    free = {word for word, count in counts.items() if count > _FREE}
    found = set()
    for word, count in counts.items():
        if len(word) < 3:
            splits = bool(_PHRASE.fullmatch(word))
        elif len(word) == 3:
            splits = count <= _ESTABLISHED_THREE and splits_of_three(word, count)
        else:
            splits = splits_of_more(word, count)
        if splits:
            found.add(word)
    return found
