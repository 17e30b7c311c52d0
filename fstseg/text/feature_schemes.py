"""What the features of the well-known dictionaries mean. Their number tells which it is."""

import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fstseg.languages.registry import universal_tag
from fstseg.text.features import joined_features

_JAPANESE = "pos1 pos2 pos3 pos4 cType cForm"
_UNIDIC = f"{_JAPANESE} lForm lemma orth pron orthBase pronBase goshu iType iForm fType fForm"
_KANA, _ACCENT = "kana kanaBase form formBase", "aType aConType"

_NAMES = {
    len(names := each.split()): names
    for each in (
        "pos1 pos2 cType cForm lemma reading semantics",  # JUMAN
        "pos semantic_class jongseong reading type start_pos end_pos expression",  # mecab-ko-dic
        f"{_JAPANESE} lemma reading pron",  # IPADIC
        f"{_JAPANESE} lemma reading pron variants compound",  # NAIST-jdic
        _UNIDIC,
        f"{_UNIDIC} {_KANA} iConType fConType {_ACCENT} aModeType",  # as fugashi spells it
        f"{_UNIDIC} iConType fConType type {_KANA} {_ACCENT} aModType lid lemma_id",
    )
}
_BLANK = ("*", "")
_IPADIC_WIDTH, _UNIDIC_WIDTH = 9, 17  # each has kin with more features after these

# A feature that a dictionary lacks is filled from the first of these that it has.
_STAND_INS: dict[str, Sequence[str]] = {
    "pos": ["pos1"],
    "reading": ["kana", "lForm", "pron"],
    "pron": ["reading"],
    **dict.fromkeys(["lForm", "kana", "kanaBase", "form", "formBase"], ("reading",)),
    "pronBase": ["pron", "reading"],
    "orth": ["surface"],
    "orthBase": ["lemma"],
}


class Scheme(NamedTuple):
    places: dict[str, int]
    """Each feature's name, and its place."""
    tag_length: int

    @classmethod
    def of(cls, width: int) -> "Scheme":
        """The features of any other dictionary are named by their places, from 0."""
        names = _NAMES.get(width) or [str(place) for place in range(min(width, 1000))]
        tag_length = sum(name.startswith("pos") for name in names)
        return cls({name: place for place, name in enumerate(names)}, tag_length or 1)

    @staticmethod
    def is_known(width: int) -> bool:
        return width in _NAMES

    def tag(self, features: Sequence[str]) -> str:
        levels = (each.strip(" ") for each in features[: self.tag_length])
        return "-".join([each for each in levels if each not in _BLANK]) or "*"

    def lemma(self, features: Sequence[str]) -> str:
        """Or nothing, if the word is its own."""
        if expression := self._named("expression", features):
            # A contracted Korean form lists its morphemes, as 가/VV/*+았/EP/*.
            morphemes = (each.partition("/")[0] for each in expression.split("+"))
            return "+".join(morphemes) if self._named("type", features) == "Inflect" else ""
        return self._named("lemma", features)

    def line(self, named: Mapping[str, str]) -> str:
        """The features of an entry, from some of them by name."""
        return joined_features(named.get(name) or "*" for name in self.places)

    def other_layout(self, features: Sequence[str], surface: str) -> "Scheme | None":
        """That of a user's features, if they are plainly IPADIC's or UniDic's and this is not."""
        width = len(self.places)
        if "pos1" not in self.places or len(features) < _IPADIC_WIDTH:
            return None
        if len(features) >= _UNIDIC_WIDTH:
            return Scheme.of(_UNIDIC_WIDTH) if width < _UNIDIC_WIDTH else None
        # A row for UniDic may stop early. Its ninth feature is then the word as it is written.
        is_short_unidic = features[8] == surface != features[6]
        is_ipadic = _IPADIC_WIDTH <= width < _UNIDIC_WIDTH
        return None if is_ipadic or is_short_unidic else IPADIC

    def translated(self, features: Sequence[str], layout: "Scheme", surface: str) -> str:
        """Features in another `layout`, in this one's order. An unnamed scheme takes them whole."""
        if not self.is_known(len(self.places)):
            return joined_features(features)
        known = {name: layout._named(name, features) for name in layout.places}  # noqa: SLF001
        known["surface"] = surface
        # mecab-ko-dic notes whether a word ends in a consonant, which decides the particle's form.
        known["jongseong"] = "T" if len(unicodedata.normalize("NFD", surface[-1:])) == 3 else "F"
        filled = {
            name: next(filter(None, map(known.get, (name, *others))), "")
            for name, others in _STAND_INS.items()
        }
        return self.line(known | filled)

    def _named(self, name: str, features: Sequence[str]) -> str:
        place = self.places.get(name, len(features))
        return features[place] if place < len(features) and features[place] not in _BLANK else ""


IPADIC = Scheme.of(_IPADIC_WIDTH)


def tag_levels(tag: str) -> dict[str, str]:
    """The inverse of `Scheme.tag`, by the features' names."""
    return {f"pos{level}": each for level, each in enumerate(tag.split("-", 3), 1)}


def ends_in_known_tag(tag: str) -> bool:
    """Users coin tags from those that there are, as カスタム名詞 from 名詞."""
    endings = [] if tag.isascii() else [tag[start:] for start in range(len(tag) - 1)][-8:]
    return any(map(universal_tag, [tag, *endings]))
