"""A dictionary audit for the terminal."""

from fstseg.theory.tokenizations import written
from fstseg.views.escaping import visible
from fstseg.views.tables import Table, counted
from fstseg.views.wrapping import WIDTH, fitted
from fstseg.workbench.audit import Audit

_CLASHES = "clashes a million words"


def audit_text(audit: Audit, width: int = WIDTH) -> str:
    sections = [f"{visible(verdict(audit))}\n", *(each.as_text() for each in audit_tables(audit))]
    return fitted("\n".join(sections).rstrip("\n").split("\n"), width)


def audit_tables(audit: Audit) -> list[Table]:
    cause = f" through {', '.join(audit.added)}" if audit.added else ""
    hidden = Table(
        f"{counted(audit.hidden_count, 'word')} with hidden ambiguity{cause}",
        ["word", "count", "splits as", _CLASHES],
        "<><>",
        [
            [each.word, _number(each.count), written(each.parts), _rate(each.clash)]
            for each in audit.hidden
        ],
        _rest(audit.hidden_count - len(audit.hidden)),
    )
    overlaps = Table(
        f"{counted(audit.overlap_count, 'overlapping pair')}{cause}",
        ["text", "left", "count", "right", "count", _CLASHES],
        "<<><>>",
        [
            [
                each.text,
                each.left,
                _number(each.left_count),
                each.right,
                _number(each.right_count),
                _rate(each.clash),
            ]
            for each in audit.overlaps
        ],
        _rest(audit.overlap_count - len(audit.overlaps)),
    )
    return [hidden, overlaps]


def verdict(audit: Audit) -> str:
    return f"{counted(audit.words, 'word')}. {_verdict(audit)}"


def _rate(clash: float) -> str:
    rate = clash * 1e6
    return f"{rate:,.0f}" if rate >= 10 else f"{rate:.2g}"


def _verdict(audit: Audit) -> str:
    if audit.unambiguous:
        return "Every text has at most one tokenization into listed words."
    if audit.witness is None:
        return f"Some texts have several tokenizations even without {', '.join(audit.added)}."
    ways = " and ".join(map(written, audit.witness.tokenizations))
    now = " now" if audit.added else ""
    return f"Some texts{now} have several tokenizations. A shortest is {audit.witness.text}: {ways}"


def _number(count: float) -> str:
    return f"{count:,.0f}" if count == int(count) or count > 1000 else f"{count:.3g}"


def _rest(count: int) -> str:
    return f"and {count:,} more; --limit sets how many are listed" if count else ""
