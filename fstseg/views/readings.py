"""How a fragment's readings are worded, in the terminal, on a page and in a notebook."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from fstseg.lexicon.calibration import Calibration
from fstseg.theory.ambiguity import Description
from fstseg.workbench.readings import IN_DOUBT, Basis, RankedReading

_Reading = TypeVar("_Reading", bound=RankedReading)

_BASES = {
    "gold": "Readings are the corpus's own cuts.",
    "model": "Readings are the model's, in context.",
    "counts": "Readings go by the dictionary's counts alone, with no context.",
    "classes": "The dictionary has no counts, so doubt means critical ambiguity.",
}

ANALYSES_ON_A_PAGE = 5
"""Of each word."""

_LIKELY = 3


def basis_note(basis: Basis, calibration: Calibration | None) -> str:
    """What the readings go by, and which kind of chance they have."""
    if basis == "classes":
        return _BASES[basis]
    if calibration is None:
        kind = "Chances are its own odds, not calibrated, and likely to be too sure."
    elif calibration.is_fitted:
        kind = "Chances are calibrated on segmented text."
    else:
        kind = f"Chances are rough: they use a default temperature of {calibration.temperature:g}."
    return f"{_BASES[basis]} {kind}"


def survey_note(basis: Basis, calibration: Calibration | None) -> str:
    """Where a model or the corpus cuts, a survey shows shares of the occurrences, not chances."""
    return basis_note(basis, calibration) if basis == "counts" else _BASES[basis]


def likely(readings: Sequence[_Reading]) -> list[_Reading]:
    """Those worth a line: the first two, a third with some chance, and those of FT and BT."""
    shortest = next((each for each in readings if "ST" in each.marks), None)
    return [
        each
        for place, each in enumerate(readings)
        if place < 2
        or (place < _LIKELY and _has_a_chance(each))
        or {"FT", "BT"}.intersection(each.marks)
        or each is shortest
    ]


def _has_a_chance(reading: RankedReading) -> bool:
    return reading.critical if reading.probability is None else reading.probability >= IN_DOUBT


def analysis_lines(
    words: Sequence[str], analyses: Mapping[str, Sequence[str]] | None, *, most: int | None = None
) -> list[str]:
    """A line for each word of a reading that has any. One that has none was added by completion."""
    lines = []
    for word in words:
        if found := (analyses or {}).get(word):
            more = len(found) - len(found[:most])
            lines.append(f"{word}: {'  '.join(found[:most])}" + f"  and {more:,} more" * (more > 0))
    return lines


def chance(probability: float | None) -> str:
    """Rounding must promise neither certainty nor impossibility."""
    if probability is None:
        return ""
    if 0 < probability < 0.005:
        return "<1%"
    return ">99%" if 0.995 <= probability < 1 - 1e-9 else f"{probability:.0%}"


def class_of_reading(reading: RankedReading) -> str:
    if reading.critical:
        return "critical"
    return "hidden" if reading.listed else "unlisted"


def conventional_name(fragment: Description) -> str:
    chain = f", chain {fragment.chain_length}" if fragment.chain_length > 1 else ""
    return (fragment.name or "") + chain


def hidden_by(fragment: Description) -> str:
    if fragment.ambiguity not in ("hidden", "both"):
        return ""
    return "listed words" if fragment.hidden_in_listed_words else "completion"


def class_of(fragment: Description) -> str:
    """As in `both: overlapping, chain 3`."""
    if fragment.ambiguity == "hidden" and not fragment.hidden_in_listed_words:
        return "hidden by completion"
    return ": ".join(filter(None, [fragment.ambiguity, conventional_name(fragment)]))
