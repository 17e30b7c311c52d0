"""The grammars of `zh-jieba`, where they differ from today's. Users' indexes depend on them.

They know only Latin letters, and digits of either width.
"""

import string

import pynini

from . import dates, decimals, domains, numbers, numerals, percentages, ratios, timestamps, urls
from .characters import any_word, between, combining_accent, either_width


def acceptors() -> dict[str, pynini.Fst]:
    digit, plain = either_width(string.digits), either_width(string.ascii_letters)
    letter = plain | between("ÀÖ", "Øö", "øɏ", "Ḁỿ")
    rest = (plain | digit).star
    version = (either_width(".") + digit + rest).star
    number = numbers.written_with(digit, any_word(",")) | between("๐๙").plus
    decimal = decimals.written_with(number, digit, decimals.POINTS)
    return {
        "latin": letter + (letter | combining_accent()).star,
        "codes": plain.plus + either_width("-").ques + digit + rest + version,
        "numbers": number,
        "decimals": decimal,
        "percentages": (number | decimal) + any_word(percentages.SIGNS),
        "ratios": ratios.written_with(digit),
        "timestamps": timestamps.written_with(digit, either_width("012345")),
        "urls": urls.beginning_with(f"{urls.SCHEMES} {domains.OPENINGS}"),
        "numerals": numerals.written_with(number, decimal),
        "dates": dates.written_with(digit),
    }
