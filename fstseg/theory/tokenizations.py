"""A lazy set of tokenizations of one text: any choice of one from each block."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain, islice
from math import prod
from typing import TYPE_CHECKING, Literal, cast

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.extras import require_pynini
from fstseg.text.abridging import abridged
from fstseg.theory.blocks import Block, words_of
from fstseg.theory.cover import is_word_string
from fstseg.theory.shapes import Cuts

if TYPE_CHECKING:
    import pynini

Operation = Literal["exhaustive", "critical", "forward", "backward", "shortest"]

_SHOWN = 3
_ALWAYS_PRINTED = 10**sys.int_info.str_digits_check_threshold


class Tokenizations:
    """A lazy set of tokenizations of one text. Made by the properties of `Analysis`.

    Iteration gives tuples of words, by longest first word, then longest second word, and so on.
    `in` tests a sequence of words, and an empty set is false. There is no `len`, which stops at
    2**63: use `count`. Any of these raises `LimitError` for the rare text whose words overlap in
    too many ways to determinize.
    """

    def __init__(self, blocks: Sequence[Block], operation: Operation) -> None:
        self._blocks = blocks
        self._operation = operation

    def count(self) -> int:
        """How many there are, exactly at any size, without listing them."""
        sizes = Counter(self._cuts(block).count for block in self._blocks)
        return printable(prod(size**times for size, times in sizes.items()))

    def __bool__(self) -> bool:
        return all(self._cuts(block).count for block in self._blocks)

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        if not self:
            return
        # An odometer: `itertools.product` would first list each block's choices in full.
        chosen = [words_of(block.text, self._cuts(block).first or ()) for block in self._blocks]
        wheels = {
            place: self._turning(block)
            for place, block in reversed(list(enumerate(self._blocks)))
            if self._cuts(block).count > 1
        }
        while True:
            yield tuple(chain.from_iterable(chosen))
            for place, wheel in wheels.items():
                chosen[place], came_round = next(wheel)
                if not came_round:
                    break
            else:
                return

    def __contains__(self, words: object) -> bool:
        if not is_word_string(words):
            return False
        text = "".join(block.text for block in self._blocks)
        ends = _ends(text, cast(Sequence[str], words))
        if ends is None:
            return False
        start = 0
        for block in self._blocks:
            inside = tuple(end for end in range(1, len(block.text) + 1) if start + end in ends)
            if inside not in self._cuts(block):
                return False
            start += len(block.text)
        return True

    def fst(self) -> "pynini.Fst":
        """A transducer from the text to these tokenizations, `machines.BOUNDARY` after each word.

        Raises:
            LimitError: The text is too long for a lattice.
        """
        require_pynini("a machine of tokenizations")
        from fstseg.theory.machine_shapes import tokenizer_of

        text = "".join(block.text for block in self._blocks)
        if len(text) > limits.LATTICE_LENGTH:
            raise LimitError(
                f"a lattice holds at most {limits.LATTICE_LENGTH:,} characters, "
                f"and this text has {len(text):,}; analyze it a sentence at a time"
            )
        return tokenizer_of(((each.text, each.shape) for each in self._blocks), self._operation)

    def __repr__(self) -> str:
        count = self.count()
        shown = abridged(map(written, islice(self, _SHOWN)), count)
        return f"<{self._operation} tokenizations ({approximately(count)}): {', '.join(shown)}>"

    def _cuts(self, block: Block) -> Cuts:
        cuts: Cuts = getattr(block.shape, self._operation)
        return cuts

    def _turning(self, block: Block) -> Iterator[tuple[tuple[str, ...], bool]]:
        """The block's choices from the second on, for ever, and whether each is the first again."""
        cuts = self._cuts(block)
        while True:
            for ends in islice(cuts, 1, None):
                yield words_of(block.text, ends), False
            yield words_of(block.text, cuts.first or ()), True


def written(words: Sequence[str]) -> str:
    """Guo's notation, `ab/cd`. A backslash escapes a slash or a backslash inside a word."""
    return "/".join(word.replace("\\", "\\\\").replace("/", "\\/") for word in words)


class _HugeCount(int):
    """Exact as a number, but shown rounded where Python refuses to print so many digits."""

    def __repr__(self) -> str:
        try:
            return super().__repr__()
        except ValueError:
            return approximately(self)


def printable(count: int) -> int:
    """The same number, safe to show in a `repr`, a record or a data frame."""
    return count if count < _ALWAYS_PRINTED else _HugeCount(count)


def digits(count: int) -> str:
    """`str` refuses an integer of more than 4,300 digits."""
    return f"{Decimal(count):f}"


def approximately(count: int) -> str:
    return f"{count:,}" if count < 10**12 else f"about {Decimal(count):.2e}"


def _ends(text: str, words: Sequence[str]) -> set[int] | None:
    """Where `words`, and the whitespace between them, end in `text`, if they spell it."""
    ends: set[int] = set()
    position = 0
    remaining = list(reversed(words))
    while position < len(text):
        # A word can start with a space, if a combining mark stands on it.
        if remaining and remaining[-1].strip() and text.startswith(remaining[-1], position):
            position += len(remaining.pop())
        elif text[position].isspace():
            position += 1
        else:
            return None
        ends.add(position)
    return None if remaining else ends
