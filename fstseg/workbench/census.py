"""Counting a corpus's fragments, on a completed dictionary. Memory grows with types, not lines."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import NamedTuple, TypeVar

from fstseg.lazy import cached_property
from fstseg.lexicon.lexicon import Lexicon
from fstseg.text.boundary import Boundary
from fstseg.text.sentence import Sentence
from fstseg.theory.alphabet import Alphabet
from fstseg.theory.ambiguity import KINDS, Description, Kind, Profile, profiles
from fstseg.theory.blocks import Block
from fstseg.theory.shapes import Ends

CONTEXT = 12
"""Characters on each side of a concordance line."""

_READINGS = 100

_Key = TypeVar("_Key")


@dataclass
class Example:
    """One concordance line.

    Attributes:
        line: The number of the corpus's line, from 1.
        start: The fragment's offset in it, in code points.
        left: The characters before the fragment.
        right: Those after it.
    """

    line: int
    start: int
    left: str
    right: str


def example_at(text: str, line: int, start: int, end: int) -> Example:
    return Example(line, start, text[max(start - CONTEXT, 0) : start], text[end : end + CONTEXT])


@dataclass(frozen=True)
class Tally:
    tokens: int = 0
    types: int = 0


@dataclass(frozen=True)
class CountedFragment(Description):
    """A type of fragment, with how often it occurs and its first concordance lines."""

    tokens: int
    examples: list[Example]


@dataclass
class CutCount:
    """How often a model or a corpus cut a fragment in one way, and where."""

    tokens: int = 0
    examples: list[Example] = field(default_factory=list)


_UNUSED: Mapping[Ends, CutCount] = {}


class FragmentType(NamedTuple):
    text: str
    profile: Profile
    tokens: int
    examples: list[Example]
    usages: Mapping[Ends, CutCount]
    """Commonest first."""

    def describe(self) -> CountedFragment:
        description = vars(self.profile.describe(self.text, _READINGS))
        return CountedFragment(**description, tokens=self.tokens, examples=self.examples)


@dataclass
class Counts:
    """What a stretch of a corpus holds. Blocks are in the order of their first occurrence."""

    lines: int = 0
    characters: int = 0
    blocks: Counter[str] = field(default_factory=Counter)
    examples: dict[str, list[Example]] = field(default_factory=lambda: defaultdict(list))


def merged(stretches: Iterable[Counts], *, examples: int) -> Counts:
    """The counts of consecutive stretches, each of which numbers its own lines from 1."""
    whole = Counts()
    for stretch in stretches:
        for block, found in stretch.examples.items():
            kept = whole.examples[block]
            wanted = found[: examples - len(kept)]
            kept += (replace(each, line=whole.lines + each.line) for each in wanted)
        whole.lines += stretch.lines
        whole.characters += stretch.characters
        whole.blocks.update(stretch.blocks)
    return whole


class FragmentCounter:
    """Counts the fragments of one line after another."""

    def __init__(
        self,
        lexicon: Lexicon,
        examples: int,
        counts: Counts | None = None,
        *,
        unit: str = "cluster",
    ) -> None:
        self.counts = counts or Counts()
        self.lexicon = lexicon
        self._alphabet = Alphabet(unit, lexicon)
        self._uses: dict[tuple[str, bytes], CutCount] = defaultdict(CutCount)
        self._wanted = examples
        self._satisfied: set[str] = set()
        self._profiles: dict[Hashable, Profile] = {}

    def add(self, text: str, line: int) -> list[str]:
        """Count one line, and return its blocks: critical fragments and whitespace."""
        blocks = self._alphabet.blocks(text, self.lexicon)
        counts, satisfied = self.counts, self._satisfied
        counts.lines += 1
        counts.characters += len(text)
        counts.blocks.update(blocks)
        for block, end in zip(blocks, accumulate(map(len, blocks)), strict=True):
            if block not in satisfied:
                examples = counts.examples[block]
                if len(examples) < self._wanted:
                    examples.append(example_at(text, line, end - len(block), end))
                else:
                    satisfied.add(block)
        return blocks

    def observe(self, sentence: Sentence, blocks: list[str]) -> None:
        """Note how a line was cut. A fragment counts if it has a boundary at each edge."""
        gaps = sentence.boundaries
        for block, end in zip(blocks, accumulate(map(len, blocks)), strict=True):
            if len(block) > 1:
                start = end - len(block)
                use = self._uses[block, gaps[start : end + 1]]
                use.tokens += 1
                if len(use.examples) < self._wanted:
                    use.examples.append(example_at(sentence.text, sentence.line, start, end))

    def profile(self, fragment: str) -> Profile:
        inner = frozenset(self._alphabet.inner_positions(fragment))
        layout = (inner, *self.lexicon.spans(fragment), *map(str.isspace, fragment))
        if layout not in self._profiles:
            block = Block.of(fragment, self.lexicon, self._alphabet, complete=True)
            ((_, _, self._profiles[layout]),) = profiles(block)
        return self._profiles[layout]

    def census(self) -> "Census":
        usages: dict[str, dict[Ends, CutCount]] = defaultdict(dict)
        for (text, gaps), use in sorted(self._uses.items(), key=lambda item: -item[1].tokens):
            if (ends := ends_between(gaps)) is not None:
                usages[text][ends] = use
        examples = self.counts.examples
        types = [
            FragmentType(
                text, self.profile(text), tokens, examples[text], usages.get(text, _UNUSED)
            )
            for text, tokens in self.counts.blocks.most_common()
            if not text.isspace()
        ]
        return Census(self.counts.lines, self.counts.characters, types)


def ends_between(gaps: bytes) -> Ends | None:
    """Where a fragment's words end, if its edges are boundaries and all its gaps are known."""
    if Boundary.UNKNOWN in gaps or not gaps[0] == gaps[-1] == Boundary.YES:
        return None
    return tuple(at for at, gap in enumerate(gaps) if at and gap == Boundary.YES)


@dataclass(frozen=True)
class Census:
    lines: int
    characters: int
    types: list[FragmentType]
    """Commonest first."""

    @property
    def total(self) -> Tally:
        return self._tally(lambda _: True)

    @property
    def classes(self) -> dict[Kind, Tally]:
        tallies = self._tallies(lambda profile: profile.kind)
        return {kind: tallies.get(kind, Tally()) for kind in KINDS}

    @property
    def features(self) -> dict[str, Tally]:
        return {
            "hidden_in_listed_words": self._tally(lambda each: each.hidden_in_listed_words),
            "overlapping": self._tally(lambda each: each.name == "overlapping"),
            "combinational": self._tally(lambda each: each.name == "combinational"),
        }

    @property
    def lengths(self) -> dict[int, Tally]:
        return dict(sorted(self._tallies(lambda profile: profile.shape.length).items()))

    @property
    def chain_lengths(self) -> dict[int, Tally]:
        tallies = self._tallies(lambda profile: profile.chain_length)
        return {length: tallies[length] for length in sorted(tallies) if length}

    @property
    def critically_ambiguous(self) -> Tally:
        return self._tally(lambda profile: profile.shape.has_critical_ambiguity)

    @property
    def maximum_matching(self) -> dict[str, Tally]:
        """Among the fragments with critical ambiguity; on the others FT, BT and ST agree."""

        def among(holds: Callable[[Profile], bool]) -> Tally:
            return self._tally(lambda each: each.shape.has_critical_ambiguity and holds(each))

        return {
            "all_agree": among(lambda each: each.shape.critical.count - each.missed == 1),
            "ft_differs_from_bt": among(lambda each: each.forward != each.backward),
            "ft_not_shortest": among(lambda each: not each.is_shortest(each.forward or ())),
            "bt_not_shortest": among(lambda each: not each.is_shortest(each.backward or ())),
            "several_shortest": among(lambda each: each.shape.shortest.count > 1),
            "critical_missed_by_all": among(lambda each: each.missed > 0),
        }

    def commonest(self, holds: Callable[[Profile], bool]) -> Iterator[CountedFragment]:
        return (each.describe() for each in self.types if holds(each.profile))

    @cached_property
    def _by_profile(self) -> dict[Profile, Tally]:
        counts = defaultdict(list)
        for each in self.types:
            counts[each.profile].append(each.tokens)
        return {profile: Tally(sum(tokens), len(tokens)) for profile, tokens in counts.items()}

    def _tallies(self, key: Callable[[Profile], _Key]) -> dict[_Key, Tally]:
        tallies: dict[_Key, Tally] = {}
        for profile, tally in self._by_profile.items():
            so_far = tallies.get(group := key(profile), Tally())
            tallies[group] = Tally(so_far.tokens + tally.tokens, so_far.types + tally.types)
        return tallies

    def _tally(self, holds: Callable[[Profile], bool]) -> Tally:
        return self._tallies(holds).get(True, Tally())
