"""Words that hold spaces, as `sinh viên` does, for the models that guess words.

Whitespace bounds every guess, unless the corpus had such words. Then a single space may be opened:
it is either a token of its own or inside a word, and the model decides which.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from fstseg.lazy import cached_property
from fstseg.runtime.arrays import Tables, group_of, nested
from fstseg.runtime.constants import BEFORE_SPACE, SPACE, UNKNOWN
from fstseg.runtime.searches.spaces import SpaceOpener
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.double_array import compile_words
from fstseg.storage.table_file import Contents
from fstseg.text.folding import Folding

# To judge a space that it never saw, a model needs this many examples of each kind. With fewer,
# one `New York` in a Chinese corpus would teach it that no space parts words.
_FEWEST_EXAMPLES = 100


@dataclass(frozen=True, eq=False)
class InnerSpaces:
    inside: int
    """How many of the corpus's spaces are inside words."""
    between: int
    words: Tables
    """An automaton of the words whose spaces are opened. With none, all spaces are."""

    @classmethod
    def of(cls, inside: int, between: int, words: Iterable[str], folding: Folding) -> "InnerSpaces":
        if min(inside, between) >= _FEWEST_EXAMPLES:
            return cls(inside, between, {})
        spaced = sorted({folding.apply(word) for word in words if " " in word})
        return cls(inside, between, compile_words(spaced, [0] * len(spaced), folding.table))

    @classmethod
    def stored_in(cls, contents: Contents) -> "InnerSpaces | None":
        if "spaces" not in contents.description:
            return None
        inside, between = map(int, contents.description["spaces"])
        return cls(inside, between, group_of("spaces", contents.tables))

    def added_to(self, contents: Contents) -> Contents:
        return Contents(
            {**contents.description, "spaces": [self.inside, self.between]},
            {**contents.tables, **nested("spaces", self.words)},
        )

    def facts(self) -> dict[str, object]:
        return {"spaces_inside": "known words" if self.words else "any word"}

    @cached_property
    def native(self) -> SpaceOpener:
        return SpaceOpener(self._automaton)

    def opened(self, text: str, gaps: bytearray) -> bytearray:
        """The gaps, with BEFORE_SPACE and UNKNOWN on the two sides of each space that is opened."""
        spans = self._automaton.matches(text) if self._automaton else [(0, len(text), 0)]
        gaps = gaps.copy()
        for start, end, _ in spans:
            for at in range(start, end):
                if text[at] == " " and gaps[at] == gaps[at + 1] == SPACE:
                    gaps[at], gaps[at + 1] = BEFORE_SPACE, UNKNOWN
        return gaps

    def pending(self, text: str) -> int:
        """How many of the last characters bear on whether a space at or after them is opened."""
        return max(2, self._automaton.pending(text) if self._automaton else 0)

    @cached_property
    def _automaton(self) -> Automaton | None:
        return Automaton(self.words) if self.words else None


def spaces_fit(
    gaps: bytearray, start: int, end: int, cuts: Iterable[int], *, after_cut: bool
) -> bool:
    """Whether an edge cuts each opened space on both sides or on neither."""
    cut = {*cuts, start} if after_cut else set(cuts)
    opened = (at for at in range(start, end) if gaps[at] == BEFORE_SPACE)
    return all((at in cut) == (at + 1 in cut) for at in opened)
