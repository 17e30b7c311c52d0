"""The workbench's results, in the shape and the words in which the page shows them."""

from collections.abc import Sequence
from typing import Any

from fstseg.lexicon.lexicon import Lexicon
from fstseg.views.readings import ANALYSES_ON_A_PAGE, analysis_lines, chance, class_of_reading
from fstseg.workbench.explanation import analyses_in
from fstseg.workbench.readings import RankedReading
from fstseg.workbench.settling.changes import Change

Json = dict[str, Any]

_CHANGES = 200


def reading_json(reading: RankedReading, lexicon: Lexicon) -> Json:
    analyses = analyses_in([reading.words], lexicon)
    return {
        "words": reading.words,
        "probability": reading.probability,
        "chance": chance(reading.probability),
        "class": class_of_reading(reading),
        "marks": reading.marks,
        "analyses": analysis_lines(reading.words, analyses, most=ANALYSES_ON_A_PAGE),
    }


def changes_json(changes: Sequence[Change]) -> Json:
    return {
        "tokens": sum(each.tokens for each in changes),
        "types": len(changes),
        "commonest": changes[:_CHANGES],
    }
