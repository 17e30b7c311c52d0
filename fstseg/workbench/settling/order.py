"""Which types to settle first: those that are expected to be cut wrongly most often."""

from collections.abc import Iterable
from functools import partial
from math import prod
from typing import NamedTuple

from fstseg.lexicon.lexicon import table_of
from fstseg.theory.blocks import words_of
from fstseg.theory.rare_words import has_counts
from fstseg.theory.shapes import Ends
from fstseg.workbench.census import FragmentType
from fstseg.workbench.readings import IN_DOUBT, WordShares, doubt_of
from fstseg.workbench.settling.segmenter_setup import SegmenterSetup
from fstseg.workbench.survey import census_of, raw_survey


class Question(NamedTuple):
    text: str
    tokens: int
    doubt: float
    """The chance that an occurrence is cut wrongly."""
    miscuts: float
    """How many are expected to be, by the counts' own odds. It sets the order."""


def questions_of(lines: Iterable[str], setup: SegmenterSetup) -> list[Question]:
    """The types in doubt, most valuable first.

    `survey` looks for true ambiguity. Here a type that is always cut alike matters as much, if the
    cut may be wrong; and a model is wrong most often where a dictionary disagrees with it.
    """
    segmenter = None if setup.is_dictionary_alone else setup.segmenter
    survey = raw_survey(lines, setup.lexicon, segmenter, examples=0, unit=setup.unit)
    shares = WordShares(setup.lexicon) if has_counts(setup.lexicon) else None
    ask = partial(_by_dictionary, shares) if setup.has_second_opinion else _by_minority
    types = census_of(survey).types
    ambiguous = {
        each.text: each for each in types if each.profile.kind != "none" or len(each.usages) > 1
    }
    found = [each for each in map(ask, ambiguous.values()) if each.doubt >= IN_DOUBT]
    if shares and setup.has_second_opinion and (calibration := table_of(setup.lexicon).calibration):
        ask = partial(_by_dictionary, WordShares(setup.lexicon, calibration.temperature))
        found = [each._replace(doubt=ask(ambiguous[each.text]).doubt) for each in found]
    return sorted(found, key=lambda each: -each.miscuts)


def _by_minority(found: FragmentType) -> Question:
    counts = [usage.tokens for usage in found.usages.values()]
    minority = sum(counts) - max(counts, default=0)
    return Question(found.text, found.tokens, minority / max(sum(counts), 1), minority)


def _by_dictionary(shares: WordShares | None, found: FragmentType) -> Question:
    text, profile = found.text, found.profile
    total, doubt = shares.weigh(text, profile) if shares is not None else (0.0, 0.0)
    doubt = doubt_of(profile, None) if shares is None else doubt
    if not found.usages:
        return Question(text, found.tokens, doubt, found.tokens * doubt)

    def agreement(ends: Ends) -> float:
        """The dictionary's probability of a reading."""
        if shares is None or not total:
            return 1 - doubt if ends in profile.shape.critical else 0.0
        if ends not in profile.shape.exhaustive:
            return 0.0
        return prod(shares[word] for word in words_of(text, ends)) / total

    counts = {ends: usage.tokens for ends, usage in found.usages.items()}
    seen = sum(counts.values())
    agreed = sum(count * agreement(ends) for ends, count in counts.items())
    miscuts = seen - min(agreed, max(counts.values()))
    return Question(text, found.tokens, miscuts / seen, miscuts)
