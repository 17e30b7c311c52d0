"""The forms of a character that are taken for one another."""

from functools import cache

from fstseg.languages.recipes.word_lists import unpacked
from fstseg.languages.record import installed_file
from fstseg.text.folding import Folding, width_and_case

SIMPLIFICATIONS = "wordfreq/data/_chinese_mapping.msgpack.gz"

# What Taiwan and Hong Kong write for the mainland's marks and characters, beyond `either_script`.
_REGIONAL_FORMS = str.maketrans(
    "「」‧・─著瞭藉彷衞証砲舖籐敍枱祇牠祂妳",
    "“”··—着了借仿卫证炮铺藤叙台只它他你",
)


@cache
def simplifications() -> dict[int, int]:
    """The simplified form of each traditional character."""
    return {code: ord(to) for code, to in unpacked(installed_file(SIMPLIFICATIONS)).items()}


@cache
def either_script() -> Folding:
    """Width and case, and each traditional character as its simplified form."""
    return Folding.of(width_and_case().table, simplifications())


def any_region() -> Folding:
    return Folding.of(either_script().table, _REGIONAL_FORMS)
