"""The list of languages, and what is looked up across all of them."""

import re
import unicodedata
from functools import cache, lru_cache

from fstseg.extras import extra_command
from fstseg.languages import (
    burmese,
    cantonese,
    chinese,
    english,
    japanese,
    khmer,
    korean,
    lao,
    others,
    thai,
    tibetan,
    vietnamese,
)
from fstseg.languages.record import BuiltIn, Language

# Of those that share a script, the first is its usual language. The rest are tried in order.
LANGUAGES = (
    chinese.LANGUAGE,
    japanese.LANGUAGE,
    cantonese.LANGUAGE,
    korean.LANGUAGE,
    thai.LANGUAGE,
    lao.LANGUAGE,
    khmer.LANGUAGE,
    burmese.LANGUAGE,
    tibetan.LANGUAGE,
    english.LANGUAGE,
    vietnamese.LANGUAGE,
    *others.LANGUAGES,
)

AUTO = "auto"
"""The name of the segmenter that chooses among the built-ins."""
NEEDS_ONE = (
    "auto chooses among several dictionaries, and this needs a single one; name one, such as "
    f"{LANGUAGES[0].tag}"
)

BUILT_INS = {each.name: each for language in LANGUAGES for each in language.built_ins}
TAGGERS = {name: each for language in LANGUAGES for name, each in language.taggers.items()}
CLUSTER_GRAMMARS = tuple(each.cluster_grammar for each in LANGUAGES if each.cluster_grammar)

_SCRIPT_CODES = "hans|hant|jpan|kore|thai|laoo|khmr|mymr|tibt|latn|cyrl|arab"
_TAG = rf"([a-z]{{2,3}})(-({_SCRIPT_CODES}))?(-([a-z]{{2}}|\d{{3}}))?"


def named_by_tag(tag: str) -> BuiltIn | None:
    """A tag may have any case, a script and a region, as `zh_Hant_TW` has."""
    tag = tag.lower().replace("_", "-")
    if match := re.fullmatch(_TAG, tag):
        tag = next((each.tag for each in LANGUAGES if match[1] in each.other_tags), match[1])
    return BUILT_INS.get(tag)


def near_miss(name: str) -> str | None:
    """The built-in that was probably meant."""
    from difflib import get_close_matches

    name = name.lower().replace("_", "-")
    meant = {each.partition("-")[2] or each: each for each in BUILT_INS}
    meant |= {each: each for each in BUILT_INS}
    for language in (each for each in LANGUAGES if each.built_ins):
        meant |= dict.fromkeys([language.name.lower(), *language.near_misses], language.tag)
    if close := get_close_matches(name, meant, 1, 0.75):
        return meant[close[0]]
    return None if "." in name else meant.get(name.partition("-")[0])


def best_installed(language: Language) -> tuple[str, str]:
    """The built-in to use if none is named, and any advice to end a note with."""
    best, *others = names = language.defaults or [language.tag]
    name = next((each for each in names if BUILT_INS[each].is_installed), names[-1])
    if name not in others:
        return name, ""
    return name, f". {best} is far more accurate: {extra_command(BUILT_INS[best].extra)}"


@lru_cache(maxsize=4096)
def universal_tag(tag: str) -> str | None:
    """The nearest UPOS, by the tag alone, where the treebanks also look at the sentence.

    It goes by the most of the tag's levels that are known, and by a contraction's first part.
    """
    tag = tag.partition("+")[0]
    while tag and tag not in _universal_tags():
        tag = tag.rpartition("-")[0]
    return _universal_tags().get(tag)


def universal_tag_of(word: str, tag: str) -> str | None:
    """As `universal_tag`. Where one tag serves for all that is no word, the word itself decides."""
    universal = universal_tag(tag)
    if universal != "X" or tag == "X":
        return universal
    categories = {unicodedata.category(each)[0] for each in word}
    if categories == {"P"}:
        return "PUNCT"
    return "SYM" if "S" in categories and categories.isdisjoint("LN") else universal


@cache
def _universal_tags() -> dict[str, str]:
    nearest = (pair for language in LANGUAGES for pair in language.tags.items())
    return {tag: universal for universal, tags in nearest for tag in (universal, *tags.split())}
