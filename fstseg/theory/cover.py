"""The cover relation, which orders the tokenizations of a text."""

from collections.abc import Sequence
from itertools import accumulate

from fstseg.errors import FstsegError


def covers(x: Sequence[str], y: Sequence[str]) -> bool:
    """The cover relation, X ≤ Y (Guo's Definition 9).

    Args:
        x: The words of the coarser tokenization.
        y: The words of the finer one.

    Returns:
        Whether both spell one text and `y` has every boundary that `x` has. Whitespace is ignored,
        inside words too.

    Raises:
        FstsegError: `x` or `y` is not a sequence of strings, or is one string.
    """
    (x_text, x_ends), (y_text, y_ends) = _spelled(x), _spelled(y)
    return x_text == y_text and x_ends <= y_ends


def direct_covers(
    tokenizations: Sequence[tuple[str, ...]],
) -> list[tuple[tuple[str, ...], tuple[str, ...]]]:
    """The arcs of the Hasse diagram: X covers Y, with no tokenization between them."""
    below = {x: [y for y in tokenizations if x != y and covers(x, y)] for x in tokenizations}
    return [(x, y) for x in below for y in below[x] if not any(y in below[z] for z in below[x])]


def _spelled(words: Sequence[str]) -> tuple[str, set[int]]:
    if not is_word_string(words):
        raise FstsegError(f"expected a list of words, such as ['ab', 'cd'], not {words!r}")
    solid = ["".join(word.split()) for word in words]
    return "".join(solid), {0, *accumulate(map(len, solid))}


def is_word_string(words: object) -> bool:
    return (
        isinstance(words, Sequence)
        and not isinstance(words, str)
        and all(isinstance(word, str) for word in words)
    )
