"""A Lao character cluster, which spelling shows to be within one word, stays whole.

Example: ເຮົາຮັກໄກ່ → ເຮົາ ຮັກ ໄກ່
"""

import pynini

from fstseg.machines.acceptors import any_of

from .characters import any_word, between

EFFECT = "glue"


def grammar() -> pynini.Fst:
    consonant, tone = between("ກຮ", "ໜໟ"), any_of("່້໊໋").ques
    onset = any_of("ເແໂໃໄ").ques + consonant + any_of("ຼ").ques
    trailing_vowel = any_of("ະາຳ") | any_word("າະ")
    open_vowel = any_of("ິີຶືຸູໍ").ques + tone + trailing_vowel.ques
    # These vowels are never written without the letter that follows them.
    closed = (any_of("ັົ") + tone) | (any_of("ັ").ques + tone + any_of("ຽ"))
    closed_vowel = (closed + consonant + any_of("ະ").ques) | (any_of("ົ") + tone + any_of("າ"))
    diphthong = any_of("ເ") + consonant + any_of("ຼ").ques + any_of("ຶື") + tone + any_of("ອ")
    cluster = (onset + (open_vowel | closed_vowel | (tone + any_of("ຽ")))) | diphthong
    # A silenced consonant ends the word of the cluster before it.
    return cluster + (consonant + any_of("໌")).ques
