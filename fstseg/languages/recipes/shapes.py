"""From example words to the shapes of a spelling model."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import log

from fstseg.languages.record import Shape
from fstseg.runtime.constants import SCALE


def character_costs(
    characters: Iterable[str], *, least: int = 1, plus: float = 0
) -> dict[str, int]:
    """-log of each character's share, `plus` so many nats. One seen too seldom has none."""
    counts = Counter(characters)
    total = log(counts.total() or 1) + plus
    return {each: round(SCALE * (total - log(n))) for each, n in counts.most_common() if n >= least}


def shape_of(
    words: Sequence[str], *, nats: float, longest: int, name: str = "", least: int = 1
) -> Shape:
    """The shape of `words`, which have two characters each, or else all have more.

    `nats` is what the shape costs, beside its characters. Lengths are taken to be
    geometric, which makes the machine of a long shape a loop.
    """
    inner = "".join(word[1:-1] for word in words)
    going_on = 1 - len(words) / len(inner) if inner else 0
    each_inner = -log(going_on) if going_on else 0
    opening = nats - log(1 - going_on) - each_inner
    first: Mapping[str, int] = character_costs((w[0] for w in words), least=least, plus=opening)
    last = character_costs((word[-1] for word in words), least=least)
    return Shape(name, longest, first, character_costs(inner, least=least, plus=each_inner), last)
