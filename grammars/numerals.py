"""A Chinese numeral is offered as a word. It must compete, as 一 also ends 统一 and 唯一.

Example: 约三百五十万人，占百分之十二点五 → 约 三百五十万 人 ， 占 百分之十二点五
"""

import pynini

from fstseg.machines.acceptors import any_of

from . import decimals, numbers
from .characters import any_word

EFFECT = "offer"
COST = 11.0


def whole_number() -> pynini.Fst:
    figure, zero = any_of("一二两兩三四五六七八九"), any_of("零〇○").ques
    tens = figure.ques + any_of("十") + figure.ques
    hundreds = figure + any_of("百") + zero + (tens | figure).ques
    thousands = figure + any_of("千") + zero + (hundreds | tens | figure).ques
    group = (thousands | hundreds | tens | figure).optimize()
    myriads = group + any_of("万萬") + (zero + group).ques
    return (group + any_of("亿億") + (zero + (myriads | group)).ques) | myriads | group


def written_with(number: pynini.Fst, with_point: pynini.Fst) -> pynini.Fst:
    whole, figure = whole_number().optimize(), any_of("零〇○一二三四五六七八九")
    scale = any_word("万 亿 万亿 萬 億 萬億")
    decimal = (whole | figure) + any_of("点點") + figure ** (1, 4)
    fraction = (whole | any_of("百千")) + any_word("分之") + (whole | decimal)
    ordinal = any_of("第") + (whole | number)
    scaled = (number | with_point | decimal) + scale
    return pynini.union(whole, decimal, fraction, ordinal, scaled)


def time_of_day() -> pynini.Fst:
    """Only the longest match is offered, so this keeps 八点二十分 from being read as 8.2."""
    figure, ten = any_of("一二三四五六七八九"), any_of("十")
    hour = figure | any_of("两兩零") | (any_of("二").ques + ten + figure.ques)
    minutes = any_of("二三四五").ques + ten + figure.ques + any_of("分").ques
    few_minutes = any_of("零〇") + figure + any_of("分")
    return hour + any_of("点點") + (minutes | few_minutes | any_word("一刻 三刻"))


def grammar() -> pynini.Fst:
    return written_with(numbers.grammar(), decimals.grammar()) | time_of_day()
