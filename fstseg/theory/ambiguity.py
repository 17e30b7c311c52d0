"""How one critical fragment is ambiguous (Guo, sections 5 and 6)."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from fstseg.lazy import cached_property
from fstseg.theory.blocks import Block, words_of
from fstseg.theory.matching import longest_from_left, longest_from_right, reachable
from fstseg.theory.shapes import Ends, Shape, Span
from fstseg.theory.tokenizations import printable

Kind = Literal["both", "critical", "hidden", "none"]
KINDS: tuple[Kind, ...] = ("both", "critical", "hidden", "none")


@dataclass(frozen=True)
class Reading:
    """A critical tokenization.

    Attributes:
        words: Its words.
        marks: Which of FT, BT and ST find it.
    """

    words: tuple[str, ...]
    marks: tuple[str, ...]


@dataclass(frozen=True)
class Description:
    """What Guo's theory says of a fragment. The field names are those of the commands' JSON.

    Attributes:
        text: Its characters.
        ambiguity: Its class: `critical`, `hidden`, `both` or `none`.
        hidden_in_listed_words: Whether it has hidden ambiguity even without completion.
        name: `overlapping`, `combinational` or None.
        chain_length: The overlaps between its successive outermost words.
        tokenization_count: How many tokenizations it has.
        critical_count: How many of them are critical.
        critical: The first few of those, and always those of FT and BT.
        spans: The words that some tokenization uses, by their offsets in the fragment.
    """

    text: str
    ambiguity: Kind
    hidden_in_listed_words: bool
    name: str | None
    chain_length: int
    tokenization_count: int
    critical_count: int
    critical: list[Reading]
    spans: list[Span]


@dataclass(frozen=True, eq=False)
class Profile:
    """The facts about a fragment that its shape decides, so that many fragments share them."""

    shape: Shape
    unlisted: frozenset[Span]
    forward: Ends | None
    backward: Ends | None

    @cached_property
    def kind(self) -> Kind:
        if self.shape.has_critical_ambiguity:
            return "both" if self.shape.has_hidden_ambiguity else "critical"
        return "hidden" if self.shape.has_hidden_ambiguity else "none"

    @cached_property
    def hidden_in_listed_words(self) -> bool:
        """Completion splits every word into characters; this asks the dictionary as listed."""
        if not self.unlisted:
            return self.shape.has_hidden_ambiguity
        listed = Shape.of(self.shape.length, self.shape.spans - self.unlisted, self.shape.spaces)
        return listed.has_hidden_ambiguity

    @cached_property
    def name(self) -> str | None:
        """Section 5.4. A word that splits only into three or more has neither name."""
        if self.chain_length:
            return "overlapping"
        listed = self.shape.spans - self.unlisted
        halves = ({(0, at), (at, self.shape.length)} for at in range(1, self.shape.length))
        return "combinational" if any(pair <= listed for pair in halves) else None

    @cached_property
    def chain_length(self) -> int:
        """The number of overlaps between successive words that lie inside no other word."""
        outermost, reach = 0, 0
        for _, end in sorted(dict(self.spans).items()):
            outermost += end > reach
            reach = max(reach, end)
        return outermost - 1

    @cached_property
    def spans(self) -> list[Span]:
        return used_spans(self.shape)

    @cached_property
    def missed(self) -> int:
        """How many critical tokenizations are none of FT, BT and ST (Theorem 5)."""
        if self.shape.critical.count == 1:
            return 0
        greedy = {self.forward, self.backward} - {None}
        longer = sum(not self.is_shortest(ends) for ends in greedy if ends)
        return self.shape.critical.count - self.shape.shortest.count - longer

    def is_shortest(self, ends: Ends) -> bool:
        # Lemma 6: a lone critical tokenization is the shortest too.
        lone = self.shape.critical.count == 1
        return ends in (self.shape.critical if lone else self.shape.shortest)

    def found_by(self, ends: Ends) -> tuple[str, ...]:
        found = {"FT": ends == self.forward, "BT": ends == self.backward}
        found["ST"] = self.is_shortest(ends)
        return tuple(name for name, finds in found.items() if finds)

    def describe(self, text: str, limit: int | None) -> Description:
        shown = dict.fromkeys([*islice(self.shape.critical, limit), self.forward, self.backward])
        return Description(
            text,
            self.kind,
            self.hidden_in_listed_words,
            self.name,
            self.chain_length,
            printable(self.shape.exhaustive.count),
            printable(self.shape.critical.count),
            [Reading(words_of(text, ends), self.found_by(ends)) for ends in shown if ends],
            self.spans,
        )


def used_spans(shape: Shape) -> list[Span]:
    """The words that some tokenization uses, in order."""
    reached, useful, spans = reachable(shape), {shape.length}, []
    for start, end in sorted(shape.spans, reverse=True):
        if start in reached and end in useful:
            useful.add(start)
            spans.append((start, end))
    return spans[::-1]


def profiles(block: Block) -> Iterator[tuple[int, Block, Profile]]:
    """Each critical fragment of a well-formed block, with its offset and its profile."""
    forward, backward = longest_from_left(block.shape), longest_from_right(block.shape)[::-1]

    def within(points: list[int], start: int, end: int) -> Ends | None:
        if (points[0], points[-1]) != (0, block.shape.length):
            return None
        inside = points[bisect_right(points, start) : bisect_right(points, end)]
        return tuple(point - start for point in inside)

    for start, fragment in block.fragments():
        end = start + len(fragment.text)
        greedy = within(forward, start, end), within(backward, start, end)
        yield start, fragment, Profile(fragment.shape, fragment.unlisted, *greedy)
