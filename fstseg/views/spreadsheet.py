"""A survey's fragments as CSV that a spreadsheet shows as written."""

import csv
import io
import re

from fstseg.theory.tokenizations import digits, written
from fstseg.views.escaping import visible
from fstseg.views.readings import likely
from fstseg.views.surveys import gold_readings, share_of
from fstseg.workbench.survey import Survey, described, findings_of, in_doubt

_HEADINGS = (
    "fragment,tokens,class,hidden in listed words,name,length,chain length,tokenizations,"
    "critical tokenizations,critical,FT,BT,ST,missed by all three,line,example"
)
_DOUBT_HEADINGS = "doubt rank,doubt,verdict,readings,examples of the readings"

# What a spreadsheet would read as a formula, a truth value, an error, a number or a date.
_INTERPRETED = re.compile(r"\s*[-=+@#'＝＋－＠]|(true|false)$|\W*\d[\W\de]*$", re.IGNORECASE)


def survey_csv(survey: Survey) -> bytes:
    """A row for each fragment type. The byte order mark tells Excel that it is UTF-8."""
    gold, findings = survey.gold, findings_of(survey)
    ranks = {each.type.text: rank for rank, each in enumerate(in_doubt(survey), 1)}
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(_HEADINGS.split(",") + ["gold"] * bool(gold) + _DOUBT_HEADINGS.split(","))
    for fragment in (described(survey, each) for each in findings):
        readings = [each for each in fragment.readings if each.tokens] or likely(fragment.readings)
        lines = [(each, each.examples[0]) for each in readings if each.examples]
        found = [(written(each.words), each.marks) for each in fragment.critical]
        lists = [
            [words for words, _ in found],
            *([words for words, marks in found if mark in marks] for mark in ("FT", "BT", "ST")),
            [words for words, marks in found if not marks],
        ]
        example = fragment.examples[0] if fragment.examples else None
        writer.writerow(
            [
                as_text(fragment.text),
                fragment.tokens,
                fragment.ambiguity,
                "yes" if fragment.hidden_in_listed_words else "no",
                fragment.name,
                len(fragment.text),
                fragment.chain_length,
                digits(fragment.tokenization_count),
                digits(fragment.critical_count),
                *(as_text(" | ".join(each)) for each in lists),
                example and example.line,
                example and as_text(f"{example.left}[{fragment.text}]{example.right}"),
                *([as_text(" | ".join(gold_readings(gold, fragment)))] if gold else []),
                ranks.get(fragment.text),
                f"{fragment.doubt:.4f}",
                fragment.verdict,
                as_text(" | ".join(f"{written(r.words)} {share_of(r)}".strip() for r in readings)),
                as_text(" | ".join(f"{e.left}[{written(r.words)}]{e.right}" for r, e in lines)),
            ]
        )
    return stream.getvalue().encode("utf-8-sig")


def as_text(cell: str) -> str:
    """A leading apostrophe keeps a cell from being interpreted."""
    cell = visible(cell)
    return f"'{cell}" if _INTERPRETED.match(cell) else cell
