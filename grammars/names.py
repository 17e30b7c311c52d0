"""A surname and a given name of two characters are offered as one word.

Example: 记者郭晓彬报道 → 记者 郭晓彬 报道
"""

from typing import TYPE_CHECKING

from .name_characters import Positions, given_name_character, surname

if TYPE_CHECKING:
    import pynini

EFFECT = "offer"
# Less than three rare characters cost apart, and more than three common ones or two words do.
COST = 24.0


def positions() -> Positions:
    given = given_name_character()
    return Positions([surname(), given, given], shortest=3)


def grammar() -> "pynini.Fst":
    return positions().acceptor()
