"""An e-mail address stays whole.

Example: 寄到li.na@example.org吧 → 寄 到 li.na@example.org 吧
"""

import pynini

from fstseg.machines.acceptors import any_of

from .characters import ascii_letter, ascii_letter_or_digit

EFFECT = "glue"


def grammar() -> pynini.Fst:
    plain = ascii_letter_or_digit()
    mailbox = plain + (plain | any_of("._%+-")).star
    label = plain + (plain | any_of("-")).star
    return mailbox + any_of("@") + (label + any_of(".")).plus + ascii_letter() ** (2, ...)
