"""In Vietnamese, several syllables that begin with capitals are offered as one name.

Example: Ông Trần Quốc Tuấn đến → Ông | Trần Quốc Tuấn | đến
"""

import pynini

from fstseg.machines.acceptors import accept, any_of
from fstseg.text.scripts import LATIN, codes_of

from .characters import any_word

EFFECT = "offer"
# More than most listed words cost, so that one of those wins where they overlap.
COST = 16.0
ENDS_OPEN = True

# Titles and the like, which have a capital only because they open a sentence. Model-written.
OPENERS = (
    "Ông Bà Anh Chị Cô Chú Bác Em Cậu Cụ Thầy Bé Cháu Thằng Dì Mẹ Theo Ở Tại Từ Về Với Khi Còn "
    "Nhưng Và Rồi Nếu Vì Do Để Trong Sau Người Xã Huyện Tỉnh Quận Phường Sông Đến Của Là Thì Cả"
)


def grammar() -> pynini.Fst:
    letters = list(map(chr, codes_of(LATIN)))
    capital, small = any_of(filter(str.isupper, letters)), any_of(filter(str.islower, letters))
    syllable = (capital + small ** (1, 6)).optimize()
    first = pynini.difference(syllable, any_word(OPENERS).optimize())
    return first + (accept(" ") + syllable) ** (1, 3)
