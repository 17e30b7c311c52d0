"""The first and the last stage: to a text's usual spelling, and back to how it was written.

`RESPELLED` marks after a character count off the variants that end in it, and then the selectors.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest

import numpy as np
import pynini

from fstseg.lazy import cached_property
from fstseg.machines.arc_table import ArcTable, character_labels
from fstseg.text.equivalents import SELECTOR_BASES, SELECTORS, Spellings
from fstseg.text.labels import BOUNDARY, EPSILON, RESPELLED, labels
from fstseg.text.scripts import codes_of

# What must not come next, or else the spelling just read was not the longest.
_Forbidden = frozenset[str]


@lru_cache(maxsize=16)
def _last_characters(spellings: Spellings) -> frozenset[str]:
    """Of the variants. Most texts have none, which is quicker to see than that they lack each."""
    return frozenset(variant[-1] for variant in spellings.variants)


@dataclass(frozen=True)
class Equivalents:
    spellings: Spellings
    characters: frozenset[str] | None
    """Those of the texts as written; None for all."""

    def __bool__(self) -> bool:
        return bool(self._variants or self._selectors)

    @cached_property
    def usual_characters(self) -> frozenset[str] | None:
        return None if self.characters is None else self.characters.union(*self._variants.values())

    @cached_property
    def _variants(self) -> Mapping[str, str]:
        if self.characters is None:
            return self.spellings.variants
        if self.characters.isdisjoint(_last_characters(self.spellings)):
            return {}
        pairs = self.spellings.variants.items()
        return {old: new for old, new in pairs if self.characters.issuperset(old)}

    @cached_property
    def _ranks(self) -> dict[str, int]:
        """The number of marks that stands for each variant, and for each selector."""
        seen: Counter[str] = Counter()
        ranks = {}
        for variant, usual in self.spellings.variants.items():
            seen[usual[-1]] += 1
            ranks[variant] = seen[usual[-1]]
        return ranks | {each: rank for rank, each in enumerate(SELECTORS, max(seen.values()) + 1)}

    @cached_property
    def _selectors(self) -> list[str]:
        return [each for each in SELECTORS if self.characters is None or each in self.characters]

    def respelling_stage(self) -> pynini.Fst:
        """A state remembers what may not come next, and whether a selector would be dropped."""
        longer = defaultdict(set)
        for variant in self._variants:
            for cut in range(1, len(variant)):
                longer[variant[:cut]].add(variant[cut:])
        # Most spellings do not begin with anything forbidden, and are listed once for all states.
        watched = {each for variant in self._variants for each in variant[1:]}
        watched.update(self._selectors)
        alphabet = character_labels(self.characters)
        special = {*watched, *(each for each in (*longer, *self._variants) if len(each) == 1)}
        spellings = list(dict.fromkeys([*sorted(special), *self._variants]))
        bases = set(codes_of(SELECTOR_BASES))

        table, states, unread = ArcTable(), {(_Forbidden(), False): 0}, [(_Forbidden(), False)]
        paths, shared = _Paths(table), table.new_state()

        def state_of(forbidden: _Forbidden, takes_selector: bool) -> int:
            if (key := (forbidden, takes_selector)) not in states:
                states[key] = table.new_state()
                unread.append(key)
            return states[key]

        def add(source: int, spelling: str, forbidden: _Forbidden) -> None:
            if any(map(spelling.startswith, forbidden)):
                return
            rests = {each[len(spelling) :] for each in forbidden if each.startswith(spelling)}
            is_base = len(spelling) == 1 and ord(spelling) in bases
            target = state_of(_Forbidden(rests | longer.get(spelling, set())), is_base)
            written = labels(self._variants.get(spelling, spelling))
            marks = (RESPELLED,) * (self._ranks[spelling] if spelling in self._variants else 0)
            paths.add(source, labels(spelling), written + marks, target)

        plain = np.setdiff1d(alphabet, labels("".join(special)), assume_unique=True)
        targets = np.where(np.isin(plain, list(bases)), state_of(_Forbidden(), True), 0)
        table.add(shared, plain, targets)
        for spelling in spellings:
            if spelling[0] not in watched:
                add(shared, spelling, _Forbidden())
        selectors = np.array(labels("".join(self._selectors)), np.int32)
        own = [each for each in spellings if each[0] in watched and each not in self._selectors]
        dropping = table.new_state()
        most = max((self._ranks[each] for each in self._selectors), default=0)
        counted = [0, *(table.new_state() for _ in range(most))]
        table.add(counted[1:], EPSILON, counted[:-1], written=RESPELLED)
        for selector in self._selectors:
            paths.add(dropping, labels(selector), (), counted[self._ranks[selector]])
        while unread:
            forbidden, takes_selector = key = unread.pop()
            paths.add(states[key], (), (), shared)
            if takes_selector:
                paths.add(states[key], (), (), dropping)
            else:
                table.add(states[key], selectors, 0)
            for spelling in own:
                add(states[key], spelling, forbidden)
        return paths.machine(states.values())

    def restoring_stage(self) -> pynini.Fst:
        """The inverse, on a text that has boundaries."""
        table = ArcTable(2)
        paths, after_character = _Paths(table), 1
        table.add(0, character_labels(self.characters), after_character)
        paths.add(0, (BOUNDARY,), (BOUNDARY,), 0)
        paths.add(after_character, (), (), 0)
        for variant, usual in self._variants.items():
            marks = (RESPELLED,) * self._ranks[variant]
            paths.add(0, labels(usual) + marks, labels(variant), 0)
        for selector in self._selectors:
            paths.add(after_character, (RESPELLED,) * self._ranks[selector], labels(selector), 0)
        return paths.machine([0])


class _Paths:
    """Paths that read all of their input before they write, and so can share their beginnings."""

    def __init__(self, table: ArcTable) -> None:
        self._table = table
        self._children: dict[tuple[int, int], int] = {}
        self._arcs: list[tuple[int, int, int, int]] = []

    def add(self, state: int, read: tuple[int, ...], written: tuple[int, ...], target: int) -> None:
        for label in read[:-1]:
            if (state, label) not in self._children:
                self._children[state, label] = self._table.new_state()
                self._arcs.append((state, label, EPSILON, self._children[state, label]))
            state = self._children[state, label]
        *steps, last = zip_longest(read[-1:] or [EPSILON], written, fillvalue=EPSILON)
        for step in steps:
            following = self._table.new_state()
            self._arcs.append((state, *step, following))
            state = following
        self._arcs.append((state, *last, target))

    def machine(self, finals: Iterable[int]) -> pynini.Fst:
        sources, read, written, targets = np.array(self._arcs, np.int32).T
        self._table.add(sources, read, targets, written=written)
        return self._table.machine(dict.fromkeys(finals, 0))
