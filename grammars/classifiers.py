"""A numeral or a demonstrative and its classifier are two words, though dictionaries list many.

Example: 这位老师有一条狗 → 这 位 老师 有 一 条 狗
"""

import pynini

from fstseg.machines.acceptors import any_of

EFFECT = "ban"


def grammar() -> pynini.Fst:
    numeral = any_of("一二两兩三四五六七八九十几幾")
    demonstrative = any_of("这這那该該每")
    # Left out: 个, 种, 次 and units of time, on which the standards differ; those that make
    # an adverb with 一, as 道 and 面 do; and 本, which would join the next word, as in 本书.
    classifier = any_of(
        "位项項条條场場名份部支句张張座家只隻段首批件颗顆所篇枚辆輛艘架棵匹幅栋棟间間封双雙套杯瓶碗笔筆届屆"
    )
    return (numeral | demonstrative) + classifier
