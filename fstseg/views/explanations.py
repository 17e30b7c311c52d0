"""`explain` for the terminal: the text, segmented, over its doubtful places."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter

from rich.cells import cell_len

from fstseg.theory.tokenizations import approximately, written
from fstseg.views.escaping import visible
from fstseg.views.readings import (
    analysis_lines,
    basis_note,
    chance,
    class_of,
    class_of_reading,
    likely,
)
from fstseg.views.tables import aligned, counted
from fstseg.views.wrapping import filled, fitted
from fstseg.workbench.explanation import Choice, Explanation, PlacedFragment
from fstseg.workbench.readings import least_doubt, rivals_overlap

_FEATURES_SHOWN = 5
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

# A paragraph of 200 characters, with its places and its totals, should fit on a screen.
_ROWS, _CHARACTERS_A_ROW = 24, 10


def explanation_text(explanation: Explanation, width: int, *, everything: bool = False) -> str:
    places = shown_places(explanation, everything=everything)
    lines = list(filled(marked_text(explanation, places), width))
    if places:
        lines += ["", *_table(explanation, places, width, everything=everything)]
    has_more = len(places) < len(explanation.fragments)
    lines += ["", totals(explanation) + (" --all lists them." if has_more else "")]
    if everything:
        lines.append(sizes(explanation))
    lines.append(basis_note(explanation.basis, explanation.calibration))
    for paragraph in model_paragraphs(explanation):
        lines += ["", *map(visible, paragraph)]
    return fitted(lines, width)


def shown_places(explanation: Explanation, *, everything: bool = False) -> list[PlacedFragment]:
    """The most doubtful that fit, overlaps first. If none is in doubt, the nearest to it."""
    order = sorted(
        explanation.fragments,
        key=lambda each: (-each.doubt, not each.hidden_in_listed_words, each.ambiguity == "none"),
    )
    if everything:
        return order
    places: list[PlacedFragment] = []
    rows = max(_ROWS, len(explanation.text) // _CHARACTERS_A_ROW)
    for each in sorted(explanation.doubtful, key=lambda it: not rivals_overlap(it.readings)):
        rows -= len(likely(each.readings))
        if rows >= 0:
            places.append(each)
    return places or [each for each in order[:1] if len(each.readings) > 1]


def marked_text(explanation: Explanation, places: Sequence[PlacedFragment]) -> list[str]:
    """The words, each with the mark after it. Brackets hold those that touch a doubtful place."""
    tokens = explanation.tokens
    numbers = {each.start: str(number) for number, each in enumerate(places, 1)}
    marked = {each.start: each for each in (*explanation.doubtful, *places[:1])}
    before, after = [""] * len(tokens), [""] * len(tokens)
    for start, each in sorted(marked.items()):
        first = bisect_right(tokens, each.start, key=attrgetter("end"))
        last = bisect_left(tokens, each.end, key=attrgetter("start")) - 1
        if first <= last and len(each.readings) > 1:
            before[first] += "["
            after[last] += "]" + numbers.get(start, "").translate(_RAISED)
    for place, (token, following) in enumerate(pairwise(tokens)):
        after[place] += "/" if token.end == following.start else " "
    words = (visible(written([token.text])) for token in tokens)
    return list(map("".join, zip(before, words, after, strict=True)))


def totals(explanation: Explanation) -> str:
    fragments, doubtful = explanation.fragments, len(explanation.doubtful)
    least = least_doubt(explanation.calibration)
    plain = sum(each.ambiguity == "none" and each.doubt < least for each in fragments)
    return (
        f"{counted(len(fragments), 'fragment')}: {doubtful:,} in doubt, "
        f"{len(fragments) - doubtful - plain:,} settled, {plain:,} unambiguous."
    )


def sizes(explanation: Explanation) -> str:
    return (
        f"{counted(explanation.tokenization_count, 'tokenization')}, "
        f"{approximately(explanation.critical_count)} critical."
    )


def place_rows(places: Sequence[PlacedFragment], *, everything: bool = False) -> list[list[str]]:
    """A row for each reading, under the headings."""
    rows = [["", "at", "reading", "chance", "", "chosen by", "class"]]
    rows += (row for _, row in _rows(places, everything))
    if not any(row[3] for row in rows[1:]):
        rows[0][3] = ""
    return rows


def _rows(
    places: Sequence[PlacedFragment], everything: bool
) -> Iterator[tuple[Sequence[str], list[str]]]:
    """Each with the words of its reading."""
    for number, each in enumerate(places, 1):
        place, kind = [str(number), f"{each.start}-{each.end}"], class_of(each)
        for reading in each.readings if everything else likely(each.readings):
            cells = [written(reading.words), chance(reading.probability), class_of_reading(reading)]
            yield reading.words, [*place, *cells, " ".join(reading.marks), kind]
            place, kind = ["", ""], ""
        if everything and (more := each.tokenization_count - sum(r.listed for r in each.readings)):
            yield (), ["", "", f"and {approximately(more)} more", "", "", "", ""]


def model_paragraphs(explanation: Explanation) -> Iterator[list[str]]:
    """Paragraphs on the user's words that lost, and on what decided the model's close calls."""
    if explanation.lost_words:
        yield [
            f"Your word {w.text} at {w.start}-{w.end} lost: {w.reason}."
            for w in explanation.lost_words
        ]
    for decision in explanation.decisions:
        votes = list(decision.features.items())
        if rest := votes[_FEATURES_SHOWN:]:
            votes[_FEATURES_SHOWN:] = [
                (counted(len(rest), "other feature"), sum(n for _, n in rest))
            ]
        yield [
            f"A boundary at {decision.position} is {chance(decision.probability)} likely. "
            f"In nats for {written(decision.cut)} over {written(decision.joined)}:",
            *(f"{nats:+7.2f}  {name}" for name, nats in votes),
        ]


def model_choice(choices: Sequence[Choice]) -> str:
    return " / ".join(f"{each.text} {chance(each.probability)}" for each in choices)


def analyses_by_row(
    explanation: Explanation, places: Sequence[PlacedFragment], *, everything: bool = False
) -> list[list[str]]:
    """The lines of analyses that go with each row of `place_rows`."""
    analyses, most = explanation.analyses, None if everything else 1
    return [analysis_lines(words, analyses, most=most) for words, _ in _rows(places, everything)]


def _table(
    explanation: Explanation, places: Sequence[PlacedFragment], width: int, *, everything: bool
) -> list[str]:
    """In a narrow terminal a long class is shortened, and then the columns are given up."""
    analyses = analyses_by_row(explanation, places, everything=everything)
    rows = place_rows(places, everything=everything)
    for row, line in zip(rows, aligned(rows, "><<><<<"), strict=True):
        if cell_len(line) > width:
            row[-1] = row[-1].split(":")[0].split(" ")[0]
    lines = aligned(rows, "><<><<<")
    if max(map(cell_len, lines)) <= width:
        indent = " " * (lines[0].index("reading") + 2)
        return [
            each
            for line, below in zip(lines, [[], *analyses], strict=True)
            for each in (line, *(indent + visible(analysis) for analysis in below))
        ]
    lines = []
    _, *unshortened = place_rows(places, everything=everything)
    for row, below in zip(unshortened, analyses, strict=True):
        number, at, words, probability, *facts, kind = row
        lines += [f"{number}  {at}  {kind}"] if number else []
        lines.append("   " + visible("  ".join(filter(None, [probability, words, *facts]))))
        lines += ("     " + visible(analysis) for analysis in below)
    return lines
