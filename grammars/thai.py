"""A Thai character cluster, which spelling shows to be within one word, stays whole.

Example: เรามารัก → เรา มา รัก
"""

import pynini

from fstseg.machines.acceptors import any_of

from .characters import any_word, between

EFFECT = "glue"


def grammar() -> pynini.Fst:
    consonant, tone = between("กฮ"), any_of("่้๊๋").ques
    leading_vowel = any_of("เแโใไ")
    trailing_vowel = any_of("ะาๅำ") | any_word("าะ")
    vowel_sign = any_of("ิีึืฺุู็ํ")

    open_cluster = leading_vowel.ques + consonant + vowel_sign.ques + tone + trailing_vowel.ques
    # These vowels are never written without the consonant that follows them.
    closed = consonant + any_of("ั") + tone + consonant
    diphthong = (
        any_of("เ")
        + consonant
        + ((any_of("ี") + tone + any_of("ย")) | (any_of("ื") + tone + any_of("อ")))
    )
    final_vowel = (vowel_sign.ques + tone + trailing_vowel.ques).optimize()
    # A silenced consonant ends the word of the cluster before it.
    silenced = consonant + any_of("ิุ").ques + any_of("์")
    return (open_cluster | ((closed | diphthong) + final_vowel)) + silenced.ques
