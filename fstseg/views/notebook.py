"""Pictures and tables for Jupyter, which shows an object's plain `repr` where it gets None."""

from typing import cast

from fstseg import limits
from fstseg.errors import LimitError, MissingExtraError
from fstseg.lattice.lattice import Lattice
from fstseg.theory.ambiguity import used_spans
from fstseg.theory.analysis import Analysis, placed_blocks
from fstseg.views import audits, explanations, surveys
from fstseg.views.arcs import word_diagram
from fstseg.views.drawing import draw
from fstseg.views.html import render
from fstseg.views.pictures import lattice_dot, rendered
from fstseg.views.readings import basis_note
from fstseg.views.tables import Table
from fstseg.workbench.audit import Audit
from fstseg.workbench.explanation import Explanation
from fstseg.workbench.report import Report
from fstseg.workbench.survey import Survey

_TOP = 10


def analysis_picture(analysis: Analysis) -> str | None:
    if len(analysis.text) > limits.PICTURE_LENGTH or not analysis.exhaustive:
        return None
    spans = [
        (offset + start, offset + end)
        for offset, block in placed_blocks(analysis)
        for start, end in used_spans(block.shape)
    ]
    try:
        diagram = word_diagram(analysis.text, spans, analysis.critical_points)
        return rendered(lattice_dot(diagram), "svg").decode()
    except (LimitError, MissingExtraError):
        return None


def lattice_picture(lattice: Lattice) -> str | None:
    try:
        return draw(lattice).decode()
    except (LimitError, MissingExtraError):
        return None


def report_html(report: Report) -> str:
    """Plain tables, which take the notebook's own style."""
    parts: list[str | Table]
    if isinstance(report, Explanation):
        places = explanations.shown_places(report)
        headings, *rows = explanations.place_rows(places)
        alignment = "><<><<<"
        if report.analyses:
            headings, alignment = [*headings, "analyses"], alignment + "<"
            for row, lines in zip(rows, explanations.analyses_by_row(report, places), strict=True):
                row.append("; ".join(lines))
        parts = [
            "".join(explanations.marked_text(report, places)),
            Table("", headings, alignment, rows),
            f"{explanations.totals(report)} {basis_note(report.basis, report.calibration)}",
            *(line for paragraph in explanations.model_paragraphs(report) for line in paragraph),
        ]
    elif isinstance(report, Survey):
        parts = [surveys.headline(report), surveys.doubt_table(report, _TOP)]
        parts += surveys.statistics(report)[:2]
    else:
        parts = [audits.verdict(cast(Audit, report)), *audits.audit_tables(cast(Audit, report))]
    return render("notebook.html", parts=parts)
