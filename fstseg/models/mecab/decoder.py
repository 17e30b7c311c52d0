"""MeCab's lattice: listed and unknown words, each entry joined to those before it by the matrix."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from fstseg.decoding.trellis import Column, Decoder, Move, Moves
from fstseg.errors import DamagedTablesError
from fstseg.lexicon.mecab.dictionary import MecabDictionary
from fstseg.rules.constraints import Constraints
from fstseg.runtime.constants import SCALE
from fstseg.runtime.mecab import search as layout
from fstseg.runtime.mecab.edges import COST_STEP
from fstseg.text.boundary import Boundary

EDGE = 0  # the id of a sentence's start and of its end
_SPACE = " "


class Entry(NamedTuple):
    left: int
    right: int
    cost: int
    number: int
    """Counted through all of the dictionary's parts."""


class Candidate(NamedTuple):
    end: int
    entries: list[Entry]
    """None at all for spaces that are skipped."""


class CharacterClass(NamedTuple):
    categories: int
    """A bit for each that it belongs to."""
    category: int
    length: int
    group: bool
    invoke: bool


class MecabDecoder(Decoder):
    """A state is the right id of the last word."""

    start = EDGE

    def __init__(self, dictionary: MecabDictionary) -> None:
        self._dictionary, tables = dictionary, dictionary.shared.tables
        self._categories, self._connection = tables["categories"], dictionary.connection
        self._has_space_penalties = "space_penalties" in tables
        self._unit = round(COST_STEP * SCALE / dictionary.cost_factor) / COST_STEP
        self._class_of = cache(self._unpacked_class)

    def moves_over(self, text: str, constraints: Constraints) -> Moves:
        arriving: dict[int, list[tuple[int, list[Entry]]]] = defaultdict(list)
        for start, (end, entries) in self.candidates(text, constraints):
            arriving[end].append((start, entries))

        def moves(
            end: int, columns: Sequence[Column], offers: Sequence[tuple[int, int]]
        ) -> Iterator[Move]:
            for start, entries in arriving.get(end, ()):
                for before in columns[start]:
                    steps = [
                        (right, self._connection(before.state, left) + cost)
                        for left, right, cost, _ in entries
                    ]
                    for right, cost in steps or [(before.state, 0)]:
                        total = cost + (self._connection(right, EDGE) if end == len(text) else 0)
                        yield Move(start, before, right, (end,), total * self._unit, is_listed=True)

        return moves

    def lookahead(self, text: str) -> int:
        """Whether unknown words start somewhere depends on the longer words that do."""
        unsettled = [start for start in self._recent(len(text)) if self._run_decides(text, start)]
        return max(1, self._pending(text), len(text) - min(unsettled, default=len(text)))

    def history(self, text: str, end: int, earliest: int) -> int:
        reaching = (
            start
            for start in self._recent(earliest)
            if max(self._unknown_ends(text, start, len(text)), default=0) > earliest
        )
        first = min(earliest - self._pending(text[:earliest]), next(reaching, earliest))
        # What a word costs may depend on a space before it.
        return first - 1 if self._follows_space(text, first) else first

    def candidates(self, text: str, constraints: Constraints) -> Iterator[tuple[int, Candidate]]:
        """Each with its start."""
        gaps, bans = constraints.gaps, constraints.bans
        ban_starts, offers = {start for start, _ in bans}, defaultdict(list)
        for start, end, cost in constraints.offers:
            offers[start].append((end, cost))
        next_open, limit = list(range(len(text) + 1)), len(text)
        for start in reversed(range(len(text))):
            if gaps[start + 1] == Boundary.YES:
                limit = start + 1
            if gaps[start] == Boundary.NO:
                next_open[start] = next_open[start + 1]
                continue
            unit_end = next_open[start + 1]
            if text[start:unit_end].isspace():
                whitespace = Candidate(unit_end, self._whitespace(text[start:unit_end]))
                yield start, self._penalized(whitespace, text, start)
                continue
            listed = [
                each
                for each in self._listed(text, start)
                if each.end <= limit and gaps[each.end] != Boundary.NO
                if (start, each.end) not in bans
            ]
            character_class, ends = self._class_of(text[start]), set()
            if character_class.invoke or not listed:
                # An unknown word grows until it may be cut.
                ends = {next_open[end] for end in self._unknown_ends(text, start, limit)}
            if start in ban_starts or not (listed or ends):
                ends.add(unit_end)
            unknown = [Candidate(end, self._unknown(character_class)) for end in sorted(ends)]
            offered = (each for offer in offers[start] for each in self._offered(*offer, listed))
            for candidate in (*listed, *unknown, *offered):
                if candidate.end <= len(text):
                    yield start, self._penalized(candidate, text, start)

    def _penalized(self, candidate: Candidate, text: str, start: int) -> Candidate:
        """In mecab-ko, a particle or an ending costs more after a space."""
        if not self._follows_space(text, start):
            return candidate
        penalty = self._dictionary.space_penalty
        entries = [x._replace(cost=x.cost + penalty(x.number)) for x in candidate.entries]
        return Candidate(candidate.end, entries)

    def _follows_space(self, text: str, start: int) -> bool:
        """One that is skipped, and only where that makes a difference."""
        before = text[start - 1] if start > 0 and self._has_space_penalties else ""
        return before.isspace() and self._are_alike(before, _SPACE)

    def _listed(self, text: str, start: int) -> Iterator[Candidate]:
        for number, trie in enumerate(self._dictionary.tries[1:], 1):
            for end, entries in trie.prefixes(text, start)[0]:
                yield Candidate(end, self._entries(number, entries))

    def _unknown_ends(self, text: str, start: int, limit: int) -> Iterator[int]:
        """The run of like characters, if it is short enough; and its first few prefixes."""
        first = self._class_of(text[start])
        run_end = self._run_end(text, start, limit) if first.group else None
        if run_end and run_end - start - 1 <= self._dictionary.longest_group:
            yield run_end
        for end in range(start + 1, start + 1 + first.length):
            if end == run_end:
                return
            yield end
            if end == limit or not self._are_alike(text[start], text[end]):
                return

    def _run_end(self, text: str, start: int, limit: int) -> int:
        """Or any end so far off that the true one would make no difference."""
        end, limit = start + 1, min(limit, start + self._reach + 1)
        while end < limit and self._are_alike(text[end - 1], text[end]):
            end += 1
        return end

    def _whitespace(self, run: str) -> list[Entry]:
        """A run is skipped, or else is one word, with the entries of the first that is not."""
        word = next((each for each in run if not self._are_alike(each, _SPACE)), None)
        if word is None:
            return []
        entries = [entry for each in self._listed(word, 0) for entry in each.entries]
        character_class = self._class_of(word)
        if character_class.invoke or not entries:
            entries += self._unknown(character_class)
        return entries

    def _offered(self, end: int, cost: int, listed: list[Candidate]) -> Iterator[Candidate]:
        """An offered word keeps its entries if it is listed, and is otherwise a noun."""
        cost = cost * self._dictionary.cost_factor // SCALE
        homographs = [each.entries for each in listed if each.end == end]
        for entries in homographs or [self._entries(0, [self._dictionary.noun])]:
            extra = cost - min(entry.cost for entry in entries)
            yield Candidate(end, [entry._replace(cost=entry.cost + extra) for entry in entries])

    def _unknown(self, character_class: CharacterClass) -> list[Entry]:
        first, count = self._categories[2 * character_class.category :][:2]
        return self._entries(0, range(first, first + count))

    def _entries(self, trie: int, numbers: Iterable[int]) -> list[Entry]:
        first, (lefts, rights) = self._dictionary.first_numbers[trie], self._dictionary.shape
        entries = [Entry(*self._dictionary.tries[trie].entry(at), first + at) for at in numbers]
        if any(each.left >= lefts or each.right >= rights for each in entries):
            raise DamagedTablesError("inconsistent connection ids")
        return entries

    def _unpacked_class(self, character: str) -> CharacterClass:
        code = ord(character) if ord(character) < layout.CLASSED_CHARACTERS else 0
        bits = self._dictionary.shared.tables["classes"][code]
        return CharacterClass(
            bits & layout.CATEGORY_MASK,
            (bits >> layout.CATEGORY_BITS) % layout.CATEGORIES,
            (bits >> layout.LENGTH_SHIFT) & layout.LONGEST_PREFIX,
            bool((bits >> layout.GROUP_SHIFT) & 1),
            bool(bits >> layout.INVOKE_SHIFT),
        )

    def _are_alike(self, first: str, second: str) -> bool:
        return bool(self._class_of(first).categories & self._class_of(second).categories)

    @property
    def _reach(self) -> int:
        """The length of the longest unknown word."""
        return max(self._dictionary.longest_group + 1, layout.LONGEST_PREFIX)

    def _recent(self, end: int) -> range:
        return range(max(0, end - self._reach), end)

    def _run_decides(self, text: str, start: int) -> bool:
        """Whether a run that is still going on may leave its first character as the only word."""
        first = self._class_of(text[start])
        return (
            first.group and not first.length and self._run_end(text, start, len(text)) == len(text)
        )

    def _pending(self, text: str) -> int:
        """The length of the longest ending of `text` that is a word or begins one."""
        for start in range(len(text)):
            if any(
                each.prefixes(text, start)[1] == len(text) for each in self._dictionary.tries[1:]
            ):
                return len(text) - start
        return 0
