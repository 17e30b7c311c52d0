"""The features of a space that may be inside a word. They read two syllables on each side of it."""

from collections.abc import Iterator, Sequence
from typing import Generic, NamedTuple

from fstseg.models.loglinear.features.templates import Number, pair
from fstseg.runtime.crf.scorer import (
    ACRONYM,
    BOTH_COUNTS,
    BOTH_SYLLABLES,
    CODE_BITS,
    FAR_LEFT_SYLLABLE,
    FAR_RIGHT_SYLLABLE,
    LEFT_COUNTS,
    LEFT_SYLLABLE,
    PAIR_WORDHOOD,
    PUNCTUATION,
    REDUPLICATION,
    RIGHT_COUNTS,
    RIGHT_SYLLABLE,
    SYLLABLE_BASE,
    SYLLABLE_LENGTH,
    SYLLABLE_SHAPES,
    SYMBOL,
    WORDHOOD,
)

_WORD_OF_64_BITS = 2**64 - 1
_ALONE = (PUNCTUATION, SYMBOL)


class Sides(NamedTuple, Generic[Number]):
    """The syllables that touch one space. For a space that is not there, all is 0."""

    left: Number
    """A hash of its folded characters."""
    right: Number
    left_length: Number
    right_length: Number
    left_shape: Number
    """The class of its first character, and whether that and the second are capitals."""
    right_shape: Number
    opens_line: Number
    reduplication: Number
    """A bit each for the same start, as in `ngần ngại`, the same end, and the same throughout."""


class Wordhood(NamedTuple, Generic[Number]):
    """What the corpus says for the syllables beside a space being words, alone or together.

    For each: 0 if the corpus lacks it, 1 if it is never a word there, and more the oftener it is.
    For both: 0 if they never met, 1 if they were always cut, and else 2.
    """

    left: Number
    right: Number
    both: Number


class Space(NamedTuple, Generic[Number]):
    sides: Sides[Number]
    wordhood: Wordhood[Number]


NO_SPACE = Space(Sides(0, 0, 0, 0, 0, 0, 0, 0), Wordhood(0, 0, 0))


def sides_of(text: str, codes: Sequence[int], classes: Sequence[int], space: int) -> Sides[int]:
    """`text` has a line feed at each end. A punctuation mark or a symbol is a syllable alone."""

    def syllable(way: int) -> range:
        near = at = space + way
        while abs(at - space) <= SYLLABLE_LENGTH and not text[at].isspace():
            if at != near and (classes[near] in _ALONE or classes[at] in _ALONE):
                break
            at += way
        return range(near, at, way)

    def hashed(places: range) -> int:
        value = 0
        for at in places:
            value = (value * SYLLABLE_BASE + codes[at]) & _WORD_OF_64_BITS
        return value

    def shape(first: int, length: int) -> int:
        is_acronym = length > 1 and text[first + 1].isupper()
        return ACRONYM * is_acronym + 2 * classes[first] + text[first].isupper()

    left, right = syllable(-1), syllable(1)
    one, other = list(codes[left.stop + 1 : space]), list(codes[space + 1 : right.stop])
    same_start, same_end = one[:1] == other[:1], one[-2:] == other[-2:]
    return Sides(
        left=hashed(left),
        right=hashed(right),
        left_length=len(left),
        right_length=len(right),
        left_shape=shape(space - len(left), len(left)),
        right_shape=shape(space + bool(right), len(right)),
        opens_line=int(text[left.stop] == "\n"),
        reduplication=same_start + 2 * same_end + 4 * (one == other),
    )


def counted_values(sides: Sides[Number]) -> dict[int, Number]:
    """By template. Each takes the row of its class in `context_counts`, and has a wordhood."""
    both = ((sides.left << CODE_BITS) + sides.right) & _WORD_OF_64_BITS
    return {LEFT_COUNTS: sides.left, RIGHT_COUNTS: sides.right, BOTH_COUNTS: both}  # type: ignore[dict-item]


def own_values(
    before: Space[Number], here: Space[Number], after: Space[Number]
) -> Iterator[tuple[int, Number]]:
    """The templates with rows of their own. `before` and `after` are one syllable away."""
    sides = here.sides
    yield SYLLABLE_SHAPES, pair(pair(sides.opens_line, sides.left_shape), sides.right_shape)
    yield REDUPLICATION, pair(pair(sides.left_shape, sides.right_shape), sides.reduplication)
    yield LEFT_SYLLABLE, sides.left
    yield RIGHT_SYLLABLE, sides.right
    yield BOTH_SYLLABLES, counted_values(sides)[BOTH_COUNTS]
    yield FAR_LEFT_SYLLABLE, before.sides.left
    yield FAR_RIGHT_SYLLABLE, after.sides.right
    left, right, both = here.wordhood
    yield WORDHOOD, pair(pair(left, right), both)
    # A syllable that makes a known word with its other neighbour is taken.
    yield PAIR_WORDHOOD, pair(pair(before.wordhood.both, both), after.wordhood.both)


def read_back(text: str) -> int:
    """How many of the last characters the next space may read: two syllables and their spaces."""
    tail = text[-2 * (SYLLABLE_LENGTH + 1) :]
    spaces = [at for at, character in enumerate(tail) if character == " "]
    return len(tail) - (spaces[-2] if len(spaces) > 1 else 0)


def unsettled(text: str) -> int:
    """The length of the text from the first space whose features may read further."""
    if " " not in text[-SYLLABLE_LENGTH - 1 :]:
        return 0
    tail = text[-read_back(text) :]
    return len(tail) - tail.index(" ")
