"""Guo's claims about corpora (sections 1 and 7.3), measured on a segmented one."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from fstseg.text.boundary import Boundary
from fstseg.text.sentence import Sentence
from fstseg.theory.ambiguity import Profile
from fstseg.theory.blocks import words_of
from fstseg.theory.shapes import Ends
from fstseg.workbench.census import FragmentCounter, ends_between

FOLDS = 10


@dataclass(frozen=True)
class Share:
    """A `count` of a `total`."""

    count: float
    total: int


@dataclass(frozen=True)
class Usage:
    """A gold tokenization's `words`, and its `tokens`."""

    words: tuple[str, ...]
    tokens: int


@dataclass(frozen=True)
class GoldSurvey:
    """How Guo's claims fare on a segmented corpus."""

    claims: dict[str, Share]
    accuracy: dict[str, Share]
    """Of each way to resolve critical ambiguity. ST picks at random among its ties."""
    accuracy_when_seen: dict[str, Share]
    """The same, on the occurrences whose fragment the other nine tenths of the corpus hold."""
    crossing_words: dict[str, int]
    """Gold words with a critical point inside, commonest first. No listed word has one."""
    tokenizations: dict[str, list[Usage]]
    """For each fragment, the corpus's tokenizations of it and their counts."""


class _Case(NamedTuple):
    """A fragment whose edges are gold boundaries, and where its gold words end."""

    text: str
    ends: Ends


class GoldComparison:
    """Compares the fragments of one sentence after another with its gold words."""

    def __init__(self, counter: FragmentCounter) -> None:
        self._counter = counter
        self._profiles: dict[str, Profile] = {}
        self._cases: dict[tuple[str, bytes], _Case] = {}
        self._counts: Counter[_Case] = Counter()
        self._misaligned = 0
        self._crossing: Counter[str] = Counter()
        self.ambiguous: list[list[_Case]] = []
        """For each source, its cases with critical ambiguity, in order."""

    def add(self, sentence: Sentence, blocks: list[str]) -> None:
        gaps = sentence.boundaries
        points = [0, *accumulate(map(len, blocks))]
        for text, (start, end) in zip(blocks, pairwise(points), strict=True):
            own = gaps[start : end + 1]
            if text.isspace() or Boundary.UNKNOWN in own:
                continue
            if own[0] == own[-1] == Boundary.YES:
                self._add_case(text, own)
            else:
                self._misaligned += 1
        crossed = {
            (gaps.rindex(Boundary.YES, 0, at), gaps.index(Boundary.YES, at))
            for at in points
            if gaps[at] == Boundary.NO
        }
        self._crossing.update(
            sentence.text[start:end]
            for start, end in sorted(crossed)
            if Boundary.UNKNOWN not in gaps[start:end] and not sentence.text[start:end].isspace()
        )

    def result(self) -> GoldSurvey:
        counts, ambiguous = self._counts, [case for source in self.ambiguous for case in source]
        fragments = counts.total() + self._misaligned
        whole = sum(count for case, count in counts.items() if len(case.ends) == 1)
        critical = {case for case in counts if case.ends in self._profile(case).shape.critical}
        missed = {case for case in critical if not self._profile(case).found_by(case.ends)}
        tokenizations = defaultdict(list)
        for case, count in counts.most_common():
            tokenizations[case.text].append(Usage(words_of(*case), count))
        claims = {
            "fragments_that_are_tokens": Share(whole, fragments),
            "fragments_on_gold_boundaries": Share(counts.total(), fragments),
            "gold_is_critical": Share(sum(counts[case] for case in critical), counts.total()),
            "gold_is_critical_when_ambiguous": _share(case in critical for case in ambiguous),
            "gold_missed_by_all": _share(case in missed for case in ambiguous),
            "one_tokenization_per_source": self._one_tokenization_per_source(),
        }
        guesses = list(zip(ambiguous, _memorized(ambiguous), strict=True))
        return GoldSurvey(
            claims,
            self._accuracy(guesses),
            self._accuracy([(case, guess) for case, guess in guesses if guess]),
            dict(self._crossing.most_common()),
            dict(tokenizations),
        )

    def _add_case(self, text: str, gaps: bytes) -> None:
        if (text, gaps) not in self._cases:
            if text not in self._profiles:
                self._profiles[text] = self._counter.profile(text)
            self._cases[text, gaps] = _Case(text, ends_between(gaps) or ())
        case = self._cases[text, gaps]
        self._counts[case] += 1
        if self._profile(case).kind in ("both", "critical"):
            self.ambiguous[-1].append(case)

    def _profile(self, case: _Case) -> Profile:
        return self._profiles[case.text]

    def _one_tokenization_per_source(self) -> Share:
        """Of the fragments that recur within a source, those that it always tokenizes alike."""
        alike = []
        for source in self.ambiguous:
            occurrences = Counter(case.text for case in source)
            ways = Counter(case.text for case in set(source))
            alike += [ways[text] == 1 for text, count in occurrences.items() if count > 1]
        return _share(alike)

    def _accuracy(self, guesses: list[tuple[_Case, Ends | None]]) -> dict[str, Share]:
        right = dict.fromkeys(("memorization", "FT", "BT", "ST"), 0.0)
        for case, guess in guesses:
            profile = self._profile(case)
            right["memorization"] += case.ends == (guess or profile.forward)
            right["FT"] += case.ends == profile.forward
            right["BT"] += case.ends == profile.backward
            right["ST"] += profile.is_shortest(case.ends) / profile.shape.shortest.count
        return {method: Share(count, len(guesses)) for method, count in right.items()}


def _memorized(cases: list[_Case]) -> list[Ends | None]:
    """For each case, its fragment's commonest tokenization outside the case's own tenth."""
    guesses: list[Ends | None] = []
    for start, end in pairwise(len(cases) * fold // FOLDS for fold in range(FOLDS + 1)):
        memory: dict[str, Ends] = {}
        for case, _ in Counter(cases[:start] + cases[end:]).most_common():
            memory.setdefault(case.text, case.ends)
        guesses += [memory.get(case.text) for case in cases[start:end]]
    return guesses


def _share(outcomes: Iterable[bool]) -> Share:
    counts = Counter(outcomes)
    return Share(counts[True], counts.total())
