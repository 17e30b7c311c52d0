"""A spelling model: what a word costs that the dictionary does not list.

It is a union of shapes, such as a personal name of three characters. In a shape, each character has
a cost for standing first, inside and last, and a word costs their sum.
"""

from array import array
from collections.abc import Collection, Container, Iterator, Sequence
from dataclasses import dataclass, replace

from fstseg.languages.record import Shape
from fstseg.lazy import cached_property
from fstseg.runtime.arrays import Tables, mapping_of, runs_of
from fstseg.runtime.searches.speller import NEVER, PAIR_SHAPES, ROW_WIDTH, SHAPES, Speller
from fstseg.storage.table_file import Contents
from fstseg.text.folding import Folding


@dataclass(frozen=True, eq=False)
class SpellingModel:
    names: Sequence[str]
    longest: Sequence[int]
    """For each of the runtime's places for a shape; 0 where there is none."""
    tables: Tables

    @classmethod
    def of(cls, shapes: Sequence[Shape], folding: Folding) -> "SpellingModel":
        pairs = [each for each in shapes if each.longest == 2]
        longer = [each for each in shapes if each.longest > 2]
        unused = Shape("", 0, {}, {}, {})
        placed = pairs + [unused] * (PAIR_SHAPES - len(pairs)) + longer
        placed += [unused] * (SHAPES - len(placed))
        columns = [each.first for each in placed] + [each.last for each in placed]
        columns += [each.inner for each in placed[PAIR_SHAPES:]]
        characters = list(dict.fromkeys(each for column in columns for each in column))
        costs = array("h", (c.get(each, NEVER) for each in ("", *characters) for c in columns))
        numbers = {ord(each): number for number, each in enumerate(characters, 1)}
        tables = {"costs": memoryview(costs), "numbers": runs_of(numbers)}
        names, longest = [each.name for each in placed], [each.longest for each in placed]
        return cls(names, longest, tables).folded(folding)

    @classmethod
    def from_contents(cls, contents: Contents) -> "SpellingModel":
        shapes = contents.description["shapes"]
        model = cls([str(name) for name, _ in shapes], [n for _, n in shapes], contents.tables)
        model.native  # noqa: B018 (checks the tables)
        return model

    def contents(self) -> Contents:
        return Contents({"shapes": list(zip(self.names, self.longest, strict=True))}, self.tables)

    def folded(self, folding: Folding, alphabet: Container[str] | None = None) -> "SpellingModel":
        """With each character in the row of the one that it folds to.

        The runtime spells only with its dictionary's characters, so others must be left out.
        """
        numbers = mapping_of(self.tables["numbers"])
        if alphabet is not None:
            numbers = {code: n for code, n in numbers.items() if chr(code) in alphabet}
        kept = {code: number for code, number in numbers.items() if code not in folding.table}
        kept |= {code: numbers[to] for code, to in folding.table.items() if to in numbers}
        return replace(self, tables={**self.tables, "numbers": runs_of(kept)})

    def without(self, names: Collection[str]) -> "SpellingModel":
        pairs = zip(self.names, self.longest, strict=True)
        longest = [0 if name in names else length for name, length in pairs]
        return self if longest == list(self.longest) else replace(self, longest=longest)

    @cached_property
    def native(self) -> Speller:
        return Speller(self.tables, list(self.longest))

    @cached_property
    def shapes(self) -> list[Shape]:
        numbers, costs = mapping_of(self.tables["numbers"]), self.tables["costs"]

        def column(place: int) -> dict[str, int]:
            by_row = costs[place::ROW_WIDTH]
            return {chr(code): by_row[n] for code, n in numbers.items() if by_row[n] != NEVER}

        return [
            Shape(
                self.names[at],
                longest if at >= PAIR_SHAPES else 2,
                column(at),
                column(2 * SHAPES + at - PAIR_SHAPES) if at >= PAIR_SHAPES else {},
                column(SHAPES + at),
            )
            for at, longest in enumerate(self.longest)
            if longest >= (2 if at < PAIR_SHAPES else 3)
        ]

    def words_in(self, text: str) -> Iterator[tuple[int, int, int]]:
        """The (start, end, cost) of each span that has one of the shapes."""
        for _, longest, first, inner, last in self.shapes:
            for start, opening in enumerate(text):
                if (cost := first.get(opening)) is None:
                    continue
                for at in range(start + 1, min(start + longest, len(text))):
                    if text[at] in last and (longest == 2 or at > start + 1):
                        yield start, at + 1, cost + last[text[at]]
                    if text[at] not in inner:
                        break
                    cost += inner[text[at]]
