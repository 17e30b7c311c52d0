"""Vietnamese."""

from fstseg.languages.recipes.word_lists import from_wordfreq
from fstseg.languages.record import Language

LANGUAGE = Language(
    "vi",
    "Vietnamese",
    other_tags=["vie"],
    near_misses=["vn"],
    telling_letters="ơư" + "".join(map(chr, range(ord("ạ"), ord("ỹ") + 1, 2))),
    built_ins=[from_wordfreq("vi")],
)
