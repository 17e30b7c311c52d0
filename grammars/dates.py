"""A year, month, day, hour or minute is offered as one word with its unit.

Example: 2001年12月31日 → 2001年 12月 31日
"""

import pynini

from fstseg.machines.acceptors import any_of

from .characters import digit

EFFECT = "offer"
COST = 11.0


def written_with(arabic: pynini.Fst) -> pynini.Fst:
    figure, ten = any_of("一二三四五六七八九"), any_of("十")
    # Two figures before 年 are a duration, which corpora write as two words.
    year = (arabic**4 | (figure | any_of("零〇○Ｏ")) ** 4) + any_of("年")
    in_figures = arabic ** (1, 2) + any_of("月日时時")
    spelled = (figure | (any_of("二三").ques + ten + figure.ques)) + any_of("月日")
    return pynini.union(year, in_figures, spelled)


def grammar() -> pynini.Fst:
    return written_with(digit())
