"""A corpus's types of fragment, ranked by how much their reading is in doubt."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from typing import Any, Literal, NamedTuple

from fstseg import limits
from fstseg.errors import FstsegError
from fstseg.lazy import cached_property
from fstseg.lexicon.calibration import Calibration, temperature_of
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.segmenter.segmenter import Segmenter
from fstseg.text.sentence import Sentence
from fstseg.theory.rare_words import has_counts
from fstseg.workbench.census import Census, CountedFragment, Example, FragmentCounter, FragmentType
from fstseg.workbench.gold import GoldComparison, GoldSurvey
from fstseg.workbench.readings import (
    Basis,
    RankedReading,
    WordShares,
    by_counts,
    doubt_of,
    least_doubt,
    ranked,
    reading_of,
    weight_and_doubt,
)
from fstseg.workbench.report import Report

Verdict = Literal["true", "pseudo"]

_READINGS = 10

_TELLING_DOUBT = 0.06
"""Well past this, more doubt by the counts' own odds does not make true ambiguity likelier.
Chosen on People's Daily."""


@dataclass(frozen=True)
class CountedReading(RankedReading):
    """A `RankedReading` in a corpus. If a model or the corpus cuts, `probability` is its share.

    Attributes:
        tokens: How often it was chosen. None if no model or corpus cut the text.
        examples: Concordance lines in which it was.
    """

    tokens: int | None
    examples: list[Example]


@dataclass(frozen=True)
class SurveyedFragment(CountedFragment):
    """A type of fragment: a `Description`, with its `tokens`, `examples` and readings.

    Attributes:
        doubt: The share of its occurrences that its first reading misses.
        verdict: `true` ambiguity if it was cut in several ways, and `pseudo` if always alike. None
            if it has no ambiguity, or no model or corpus cut it.
        readings: The likeliest first.
    """

    doubt: float
    verdict: Verdict | None
    readings: list[CountedReading]


class Finding(NamedTuple):
    type: FragmentType
    doubt: float
    verdict: Verdict | None
    priority: tuple[int, float, float]
    """The evidence of a second reading; the promise of one; the misreadings that are expected.
    All are 0 if it is not in doubt."""


class Survey(Report):
    """The ambiguity of a corpus. Made by `survey`.

    Attributes:
        lines: How many lines it has.
        characters: How many characters.
        basis: What gives the readings their shares: the corpus's `gold` cuts, a `model`'s, the
            dictionary's `counts`, or Guo's `classes`.
        gold: For a segmented corpus, how Guo's claims fare on it.
        calibration: What calibrated the chances that counts give. None if they are their own odds.
    """

    calibration: Calibration | None = None  # as in a survey that an earlier release pickled

    def __init__(
        self, counter: FragmentCounter, basis: Basis | None, gold: GoldSurvey | None
    ) -> None:
        self._census, self._lexicon = counter.census(), counter.lexicon
        self._has_counts = has_counts(self._lexicon)
        self.lines: int = self._census.lines
        self.characters: int = self._census.characters
        self.basis: Basis = basis or ("counts" if self._has_counts else "classes")
        self.gold: GoldSurvey | None = gold
        self.calibration = table_of(self._lexicon).calibration if self._has_counts else None

    @cached_property
    def doubtful(self) -> list[SurveyedFragment]:
        """The types whose reading is in doubt, those worth settling most first."""
        return [described(self, each) for each in in_doubt(self)]

    @cached_property
    def fragments(self) -> list[SurveyedFragment]:
        """Every type, commonest first."""
        return [described(self, each) for each in self._findings]

    @property
    def figures(self) -> dict[str, Any]:
        """The tables of tokens and types, under the keys that `survey --json` prints."""
        census = self._census
        tables: dict[str, Any] = {
            "classes": census.classes,
            "kinds": census.features,
            "lengths": census.lengths,
            "chain_lengths": census.chain_lengths,
            "maximum_matching": census.maximum_matching,
        }
        return {"total": asdict(census.total)} | {
            name: {row: asdict(tally) for row, tally in table.items()}
            for name, table in tables.items()
        }

    def records(self) -> list[dict[str, Any]]:
        """Each type as a plain dictionary: the doubtful ones in their order, then the rest."""
        order = sorted(self._findings, key=lambda each: each.priority, reverse=True)
        return [asdict(described(self, each)) for each in order]

    def __repr__(self) -> str:
        return f"<Survey of {self.lines:,} lines, {len(self._census.types):,} types of fragment>"

    @cached_property
    def _findings(self) -> list[Finding]:
        total, shares = self._census.total.tokens, WordShares(self._lexicon)
        return [self._finding(each, total, shares) for each in self._census.types]

    def _finding(self, found: FragmentType, total: int, shares: WordShares) -> Finding:
        text, profile, chances = found.text, found.profile, found.tokens - 1.0
        if profile.kind == "none" and len(found.usages) < 2:
            return Finding(found, 0.0, None, (0, 0.0, 0.0))
        if self._has_counts:
            lattice = shares.lattice(text, profile)
            probability, own_doubt = weight_and_doubt(lattice)
            _, doubt = weight_and_doubt(lattice, temperature_of(self.calibration))
            # A string that is far commoner than its words predict is a set phrase or a term, which
            # a corpus cuts by one convention. Only the occurrences that they do predict may vary.
            chances = min(chances, 1 + total * probability)
        else:
            doubt = own_doubt = doubt_of(profile, None)
        promise = chances * own_doubt**2 / (own_doubt**2 + _TELLING_DOUBT**2)
        is_in_doubt = doubt >= least_doubt(self.calibration)
        expected = (promise, found.tokens * doubt) if is_in_doubt else (0.0, 0.0)
        if not found.usages:
            return Finding(found, doubt, None, (0, *expected))
        counts = [usage.tokens for usage in found.usages.values()]
        minority = sum(counts) - max(counts)
        verdict: Verdict = "true" if minority else "pseudo"
        # A model's minority readings are often its mistakes, so that their number says little.
        seen = minority if self.basis == "gold" else min(minority, 1)
        priority = seen, expected[0], minority + expected[1]
        return Finding(found, minority / sum(counts), verdict, priority)


def census_of(survey: Survey) -> Census:
    return survey._census


def findings_of(survey: Survey) -> list[Finding]:
    return survey._findings


def in_doubt(survey: Survey) -> list[Finding]:
    found = (each for each in survey._findings if any(each.priority))
    return sorted(found, key=lambda each: each.priority, reverse=True)


def described(survey: Survey, finding: Finding) -> SurveyedFragment:
    found = finding.type
    text, profile, usages = found.text, found.profile, found.usages
    odds = by_counts(text, profile, survey._lexicon) if survey._has_counts else None
    order = ranked(profile, odds, _READINGS)
    if usages:
        seen = sum(usage.tokens for usage in usages.values())
        shares = {ends: usage.tokens / seen for ends, usage in usages.items()}
        order = {ends: shares.get(ends, 0.0) for ends in (*usages, *order)}
    never_chosen = 0 if usages else None
    readings = [
        CountedReading(
            **vars(reading_of(text, profile, ends, probability)),
            tokens=usages[ends].tokens if ends in usages else never_chosen,
            examples=usages[ends].examples if ends in usages else [],
        )
        for ends, probability in order.items()
    ]
    return SurveyedFragment(
        **vars(found.describe()), doubt=finding.doubt, verdict=finding.verdict, readings=readings
    )


def raw_survey(
    lines: Iterable[str],
    lexicon: Lexicon,
    segmenter: Segmenter | None = None,
    *,
    examples: int,
    unit: str = "cluster",
) -> Survey:
    counter = FragmentCounter(lexicon, examples, unit=unit)
    for number, line in _numbered(lines):
        blocks = counter.add(line, number)
        if segmenter:
            words = segmenter.segment(line, keep_whitespace=True)
            counter.observe(Sentence.of(words, number), blocks)
    return Survey(counter, "model" if segmenter else None, None)


def gold_survey(
    sources: Iterable[Iterable[Sentence]], lexicon: Lexicon, *, examples: int, unit: str = "cluster"
) -> Survey:
    counter = FragmentCounter(lexicon, examples, unit=unit)
    comparison = GoldComparison(counter)
    for source in sources:
        comparison.ambiguous.append([])
        for sentence in source:
            blocks = counter.add(sentence.text, sentence.line)
            counter.observe(sentence, blocks)
            comparison.add(sentence, blocks)
    return Survey(counter, "gold", comparison.result())


def _numbered(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines, 1):
        try:
            limits.check_text(line)
        except FstsegError as error:
            raise type(error)(f"line {number}: {error}") from None
        yield number, line.rstrip("\r\n")
