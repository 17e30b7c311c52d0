"""`explain` and `survey` as web pages: one file each, which asks the network for nothing."""

from base64 import b64encode
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from importlib.resources import files

from markupsafe import Markup

from fstseg.errors import LimitError
from fstseg.languages.detection import unspaced_language
from fstseg.theory.ambiguity import KINDS
from fstseg.views import explanations, readings, surveys
from fstseg.views.arcs import RADIUS, Diagram, word_diagram
from fstseg.views.html import render
from fstseg.views.tables import Table, counted, percent
from fstseg.workbench.census import Example, example_at
from fstseg.workbench.explanation import Analyses, Explanation, PlacedFragment
from fstseg.workbench.readings import least_doubt
from fstseg.workbench.survey import Survey, SurveyedFragment, described, findings_of

ROWS_A_CLASS = 500
"""A browser sorts a few thousand rows at once; the CSV has them all."""


@dataclass(frozen=True)
class _Row:
    fragment: PlacedFragment | SurveyedFragment
    in_doubt: bool
    figure: str
    """The second column: where the fragment is, or how often it occurs."""
    order: int
    examples: Sequence[Example]
    remark: str = ""
    verdict: str | None = None
    analyses: Analyses | None = None

    def analysis_lines(self, words: Sequence[str]) -> list[str]:
        return readings.analysis_lines(words, self.analyses, most=readings.ANALYSES_ON_A_PAGE)

    @property
    def diagram(self) -> Diagram | None:
        text = self.fragment.text
        try:
            return word_diagram(text, self.fragment.spans, {0, len(text)})
        except LimitError:
            return None


def explanation_page(lines: Sequence[tuple[int, Explanation]]) -> str:
    """`lines` holds each explanation with its line number."""
    rows: list[_Row] = []
    for number, explanation in lines:
        for fragment in explanation.fragments:
            place = f"{fragment.start}–{fragment.end}"
            example = example_at(explanation.text, number, fragment.start, fragment.end)
            choice = explanations.model_choice(fragment.model)
            figure = f"{number}: {place}" if len(lines) > 1 else place
            rows.append(
                _Row(
                    fragment,
                    fragment.doubt >= least_doubt(explanation.calibration),
                    figure,
                    len(rows),
                    [example],
                    choice and f"Model: {choice}",
                    analyses=explanation.analyses,
                )
            )
    rows.sort(key=lambda row: -row.fragment.doubt)
    classes = Counter(row.fragment.ambiguity for row in rows)
    chart = Table(
        "Classes of ambiguity",
        ["class", "fragments", ""],
        "<>>",
        [[kind, f"{classes[kind]:,}", percent(classes[kind], len(rows))] for kind in KINDS],
        bars=[classes[kind] / (len(rows) or 1) for kind in KINDS],
    )
    texts = [explanation for _, explanation in lines]
    notes = dict.fromkeys(readings.basis_note(each.basis, each.calibration) for each in texts)
    return _page(
        title="Ambiguity in a text",
        headline=f"{counted(len(lines), 'line')}, {counted(len(rows), 'critical fragment')}",
        texts=texts,
        least_doubt=least_doubt,
        model_paragraphs=explanations.model_paragraphs,
        tables=[chart],
        figure="At",
        rows=rows,
        note=" ".join(notes),
    )


def survey_page(survey: Survey, top: int) -> str:
    rows, gold, findings = [], survey.gold, findings_of(survey)
    shown: Counter[str] = Counter()
    for each in sorted(findings, key=lambda each: each.priority, reverse=True):
        in_doubt = any(each.priority)
        group = "doubtful" if in_doubt else each.type.profile.kind
        shown[group] += 1
        if shown[group] <= ROWS_A_CLASS:
            found = described(survey, each)
            examples = [] if found.verdict else found.examples
            rows.append(
                _Row(
                    found,
                    in_doubt,
                    f"{found.tokens:,}",
                    found.tokens,
                    examples,
                    verdict=found.verdict,
                )
            )
    tables = [*surveys.statistics(survey), surveys.missed_table(survey, top)]
    cut = (
        f" Here are the first {ROWS_A_CLASS} in doubt, and the {ROWS_A_CLASS} commonest others of "
        "each class; the CSV and the JSON have them all."
    )
    return _page(
        title="Ambiguity in a corpus",
        headline=surveys.headline(survey),
        texts=[],
        tables=tables + (surveys.gold_tables(gold, top) if gold else []),
        figure="Tokens",
        rows=rows,
        note=readings.survey_note(survey.basis, survey.calibration)
        + (cut if len(rows) < len(findings) else ""),
    )


def _page(*, rows: Sequence[_Row], **content: object) -> str:
    language = unspaced_language("".join(row.fragment.text for row in rows[:1000]))
    assets = files("fstseg.views.templates")
    script = (assets / "page.js").read_text("utf-8")
    return render(
        "page.html",
        **content,
        rows=rows,
        kinds=KINDS,
        radius=RADIUS,
        # The same character has different forms in Chinese and Japanese fonts.
        language=language.tag if language else "",
        style=Markup((assets / "page.css").read_text("utf-8")),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )
