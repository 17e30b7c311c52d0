"""`explain` for the terminal: the text between its critical points, over a table of fragments."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len

from fstseg.theory.ambiguity import Description
from fstseg.theory.tokenizations import approximately, written
from fstseg.views.escaping import visible
from fstseg.views.tables import aligned, counted, padded
from fstseg.workbench.explanation import Choice, Explanation, PlacedFragment

_MARKS = ("FT", "BT", "ST")

# The words of a longer fragment would run off any screen.
_LONGEST_DRAWN = 40
_FEATURES_SHOWN = 5


def explanation_text(explanation: Explanation, width: int) -> str:
    lines = [*_figure(explanation, width), summary(explanation)]
    if explanation.fragments:
        lines += ["", *_table(explanation)]
    for paragraph in model_paragraphs(explanation):
        lines += ["", *map(visible, paragraph)]
    return "".join(f"{line}\n" for line in lines)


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
            f"A boundary at {decision.position} is {_confidence(decision.probability)} likely. "
            f"In nats for {written(decision.cut)} over {written(decision.joined)}:",
            *(f"{nats:+7.2f}  {name}" for name, nats in votes),
        ]


def summary(explanation: Explanation) -> str:
    return (
        f"{counted(len(explanation.fragments), 'critical fragment')}, "
        f"{counted(explanation.tokenization_count, 'tokenization')}, "
        f"{approximately(explanation.critical_count)} critical"
    )


def conventional_name(fragment: Description) -> str:
    chain = f", chain {fragment.chain_length}" if fragment.chain_length > 1 else ""
    return (fragment.name or "") + chain


def hidden_by(fragment: Description) -> str:
    if fragment.ambiguity not in ("hidden", "both"):
        return ""
    return "listed words" if fragment.hidden_in_listed_words else "completion"


def model_choice(choices: Sequence[Choice]) -> str:
    return " / ".join(f"{each.text} {_confidence(each.probability)}" for each in choices)


def _confidence(probability: float) -> str:
    # Rounding must not promise certainty.
    return ">99%" if 0.995 <= probability < 1 - 1e-9 else f"{probability:.0%}"


def _figure(explanation: Explanation, width: int) -> Iterator[str]:
    """A column for each stretch between critical points, wrapped to the terminal's width."""
    columns, position = [], 0
    for fragment in explanation.fragments:
        if position < fragment.start:
            columns.append([str(position), "| "])
        columns.append([str(fragment.start), f"|{visible(fragment.text)}", *_words_below(fragment)])
        position = fragment.end
    row: list[list[str]] = []
    used = 0
    for column in columns:
        size = max(len(column[0]) + 1, *map(cell_len, column))
        if row and used + size + len(str(position)) > width:
            yield from _side_by_side(row, column[0])
            row, used = [], 0
        row.append(column)
        used += size
    if row:
        yield from _side_by_side(row, str(position))


def _side_by_side(columns: list[list[str]], end: str) -> Iterator[str]:
    sizes = [max(len(column[0]) + 1, *map(cell_len, column)) for column in columns]
    for cells in zip_longest(*columns, [end, "|"], fillvalue=""):
        yield "".join(map(padded, cells, [*sizes, 0])).rstrip(" ")
    yield ""


def _words_below(fragment: PlacedFragment) -> list[str]:
    """The longer words inside a fragment, each under its own characters, in few rows."""
    text, rows = fragment.text, list[str]()
    for start, end in fragment.spans if len(text) <= _LONGEST_DRAWN else ():
        if 1 < end - start < len(text):
            indent = 1 + cell_len(visible(text[:start]))
            if all(cell_len(row) >= indent for row in rows):
                rows.append("")
            free = next(at for at, row in enumerate(rows) if cell_len(row) < indent)
            rows[free] = padded(rows[free], indent) + visible(text[start:end])
    return rows


def _table(explanation: Explanation) -> list[str]:
    rows = [["at", "class", "hidden by", "name", "all", "critical", "", "", "", "model"]]
    for fragment in explanation.fragments:
        facts = [
            f"{fragment.start}-{fragment.end}",
            fragment.ambiguity,
            hidden_by(fragment),
            conventional_name(fragment),
            approximately(fragment.tokenization_count),
        ]
        choice = model_choice(fragment.model)
        for reading in fragment.critical:
            marks = [mark if mark in reading.marks else "" for mark in _MARKS]
            rows.append([*facts, written(reading.words), *marks, choice])
            facts, choice = [""] * len(facts), ""
        if more := fragment.critical_count - len(fragment.critical):
            rows.append([*facts, f"and {approximately(more)} more", "", "", "", ""])
    if not explanation.model:
        rows[0][-1] = ""
    return aligned(rows, "<<<<><<<<<")
