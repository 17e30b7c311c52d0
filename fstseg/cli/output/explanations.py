"""What `explain` writes."""

import sys
from collections.abc import Iterable, Iterator

from fstseg import limits
from fstseg.cli.output.listings import report_each_line
from fstseg.cli.output.streams import save
from fstseg.cli.output.terminal import width_for
from fstseg.errors import LimitError
from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.segmenter import Segmenter
from fstseg.theory.analysis import Analysis
from fstseg.views.escaping import to_json
from fstseg.views.explanations import explanation_text
from fstseg.workbench.decisions import explained
from fstseg.workbench.explanation import Explanation


def explain_lines(
    texts: Iterable[str],
    lexicon: Lexicon,
    segmenter: Segmenter | None,
    path: str | None,
    html: str | None,
    *,
    complete: bool,
    unit: str,
    everything: bool,
    limit: int | None,
    json: bool,
    gaps: list[int],
) -> None:
    width = width_for(path)
    page: list[tuple[int, Explanation]] = []
    lines = fragments = 0

    def report(analysis: Analysis) -> Iterator[str]:
        nonlocal lines, fragments
        lines += 1
        explanation = explained(analysis, segmenter, limit, gaps)
        if html:
            page.append((lines, explanation))
            if (fragments := fragments + len(explanation.fragments)) > limits.PAGE_ROWS:
                raise LimitError(
                    f"a page holds at most {limits.PAGE_ROWS:,} fragments; use survey for a corpus"
                )
        if json:
            yield to_json(explanation) + "\n"
        elif (path or not html) and explanation.fragments:
            yield "\n" * (lines > 1) + explanation_text(explanation, width, everything=everything)

    all_formed = report_each_line(texts, lexicon, path, report, complete=complete, unit=unit)
    if html:
        from fstseg.views.pages import explanation_page

        save(html, explanation_page(page))
    if not all_formed:
        sys.exit(1)
