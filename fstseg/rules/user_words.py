"""A user's own words: preferred, forced, split or removed, over any model."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, groupby
from typing import Any

from fstseg.errors import FstsegError
from fstseg.lexicon.costs import USUAL_RARITY, cost_of
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.lexicon.sources import read_part
from fstseg.lexicon.table import WordTable, check_overlaps
from fstseg.lexicon.word_lists import Entries, checked_entries
from fstseg.runtime.arrays import integers
from fstseg.runtime.constants import SCALE
from fstseg.runtime.rules.user_words import UserWords
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.double_array import compile_words
from fstseg.text.equivalents import Spellings
from fstseg.text.folding import Folding

Words = Entries | os.PathLike[str]
_Counts = dict[str, float | None]

# Some models weigh a word by its neighbours, so one that barely won alone would often lose in a
# sentence. Of 0 to 8 nats, 4 did best on development data with its new words as the user's.
MARGIN_IN_CONTEXT = 4 * SCALE


@dataclass(frozen=True)
class Edits:
    """What the user asked for, folded. Never changed in place."""

    preferred: Mapping[str, float | None] = field(default_factory=dict)
    forced: frozenset[str] = frozenset()
    split: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    removed: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return any((self.preferred, self.forced, self.split, self.removed))

    def changed(
        self,
        folding: Folding,
        words: Words,
        force: Words,
        split: Iterable[Sequence[str]],
        remove: Words,
        *,
        forms: Callable[[_Counts], _Counts] = dict,
    ) -> "Edits":
        """Removing a word that the user added undoes that; removing any other word bans it.

        `forms` adds the other ways in which those words stand in a text.
        """
        counts = forms(_folded(words, folding))
        added = {word: count for word, count in counts.items() if count != 0}
        forced = set(forms(_folded(force, folding)))
        splits = dict(_split_of(parts, folding) for parts in split)
        dropped = {*forms(_folded(remove, folding)), *(counts.keys() - added.keys())}
        asked = [added.keys() | forced, splits.keys(), dropped]
        for word, twins in groupby(sorted(word for group in asked for word in group)):
            if len(list(twins)) > 1:
                raise FstsegError(
                    f"{word!r} can be added, split or removed, but only one at a time"
                )
        mentioned = dropped.union(added, forced, splits)
        gone = dropped.union(splits)
        preferred = {word: count for word, count in self.preferred.items() if word not in gone}
        for word, count in added.items():
            known_counts = filter(None, [count, self.preferred.get(word)])
            preferred[word] = max(known_counts, default=None)
        return Edits(
            preferred,
            (self.forced - gone) | forced,
            {word: cuts for word, cuts in self.split.items() if word not in mentioned} | splits,
            self.removed | dropped.difference(self.preferred, self.forced, self.split),
        )

    def in_usual_spelling(self, spellings: Spellings, folding: Folding) -> "Edits":
        """With each word as `spellings` writes a text, so that it can be found there."""

        def usual(word: str) -> str:
            return folding.apply(spellings.respelled(word))

        def usual_split(word: str) -> tuple[str, tuple[int, ...]]:
            origins = spellings.native.apply(word)[1]
            return usual(word), tuple(at for at, to in enumerate(origins) if to in self.split[word])

        return Edits(
            {usual(word): count for word, count in self.preferred.items()},
            frozenset(map(usual, self.forced)),
            {word: cuts for word, cuts in map(usual_split, self.split) if cuts},
            frozenset(map(usual, self.removed)),
        )

    @property
    def banned(self) -> frozenset[str]:
        return self.removed.difference(self.preferred, self.forced)

    def described(self) -> dict[str, Any]:
        return {
            "preferred": sorted(self.preferred.items()),
            "forced": sorted(self.forced),
            "split": [
                [word[start:end] for start, end in zip((0, *cuts), (*cuts, None), strict=True)]
                for word, cuts in sorted(self.split.items())
            ],
            "removed": sorted(self.removed),
        }

    @classmethod
    def from_description(cls, description: Mapping[str, Any], folding: Folding) -> "Edits":
        preferred, forced = dict(description["preferred"]), description["forced"]
        edits = cls().changed(folding, preferred, forced, description["split"], ())
        return replace(edits, removed=frozenset(_folded(description["removed"], folding)))


class Overlay:
    """Edits compiled for the runtime: one small automaton for each kind."""

    def __init__(self, edits: Edits, costs: Mapping[str, int], folding: Folding) -> None:
        self.edits, self.costs, self._folding = edits, costs, folding
        self._split_points: list[int] = []
        split = {}
        for word, cuts in edits.split.items():
            split[word] = len(self._split_points)
            self._split_points += *cuts, 0
        values = {
            "forced": dict.fromkeys(edits.forced, 0),
            "split": split,
            "preferred": costs,
            "removed": dict.fromkeys(edits.banned, 0),
        }
        self._words = values
        self._automata = {
            kind: _automaton(words, folding) for kind, words in values.items() if words
        }
        forced, splits, preferred, removed = map(self._automata.get, values)
        points = integers(self._split_points)
        self.native = (
            UserWords(forced, splits, preferred, removed, points) if self._automata else None
        )

    def occurrences(self, kind: str, text: str) -> list[tuple[int, int, int]]:
        """The (start, end, value) of each word of one kind in `text`."""
        if kind not in self._automata:
            return []
        check_overlaps(self._automata[kind], text)
        automaton = self._automata[kind]
        return [(start, end, automaton.value(n)) for start, end, n in automaton.matches(text)]

    def word_table(self, kind: str) -> WordTable:
        return WordTable(dict.fromkeys(self._words[kind]).items(), self._folding)

    def split_offsets(self, value: int) -> Iterable[int]:
        return self._split_points[value : self._split_points.index(0, value)]


def unigram_cost(lexicon: Lexicon, count: float | None) -> int:
    """What a user's word would cost among the words of `lexicon`."""
    if count is None:
        return cost_of(1, USUAL_RARITY)
    return max(0, cost_of(count, table_of(lexicon).total))


def _automaton(values: Mapping[str, int], folding: Folding) -> Automaton:
    return Automaton(compile_words(list(values), values.values(), folding.table))


def _folded(words: Words, folding: Folding) -> dict[str, float | None]:
    if isinstance(words, os.PathLike):
        part = read_part(words)
        words = dict.fromkeys(part.counts) if isinstance(part, WordTable) else part
    elif isinstance(words, str):
        raise FstsegError(
            f"expected a list of words, as [{words!r}], or the pathlib.Path of a file"
        )
    return {folding.apply(word): count for word, count in checked_entries(words)}


def _split_of(parts: Sequence[str], folding: Folding) -> tuple[str, tuple[int, ...]]:
    if isinstance(parts, str) or not isinstance(parts, Sequence) or len(parts) < 2:
        raise FstsegError(f"a split lists two or more parts, as [('中', '将')], not {parts!r}")
    list(checked_entries(parts))
    [word] = _folded(["".join(parts)], folding)
    return word, tuple(accumulate(map(len, parts[:-1])))
