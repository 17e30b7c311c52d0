"""What `explain` writes."""

import shutil
import sys
from collections.abc import Iterable, Iterator

from fstseg import limits
from fstseg.cli.output.listings import report_each_line
from fstseg.cli.output.streams import save
from fstseg.errors import LimitError
from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.segmenter import Segmenter
from fstseg.theory.analysis import Analysis
from fstseg.views.escaping import to_json
from fstseg.views.explanations import explanation_text
from fstseg.workbench.decisions import with_decisions
from fstseg.workbench.explanation import Explanation, explain


def explain_lines(
    texts: Iterable[str],
    lexicon: Lexicon,
    segmenter: Segmenter | None,
    path: str | None,
    html: str | None,
    *,
    complete: bool,
    limit: int | None,
    json: bool,
    gaps: list[int],
) -> None:
    # Wrapping depends on the terminal only when there is one, so that files come out the same.
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() and not path else 80
    page: list[tuple[int, Explanation]] = []
    lines = fragments = 0

    def report(analysis: Analysis) -> Iterator[str]:
        nonlocal lines, fragments
        lines += 1
        lattice = segmenter.lattice(analysis.text) if segmenter else None
        explanation = explain(analysis, lattice, limit)
        if segmenter and lattice:
            explanation = with_decisions(explanation, segmenter, lattice, gaps)
        if html:
            page.append((lines, explanation))
            if (fragments := fragments + len(explanation.fragments)) > limits.PAGE_ROWS:
                raise LimitError(
                    f"a page holds at most {limits.PAGE_ROWS:,} fragments; use survey for a corpus"
                )
        if json:
            yield to_json(explanation) + "\n"
        elif path or not html:
            yield "\n" * (lines > 1) + explanation_text(explanation, width)

    all_formed = report_each_line(texts, lexicon, path, report, complete=complete)
    if html:
        from fstseg.views.pages import explanation_page

        save(html, explanation_page(page))
    if not all_formed:
        sys.exit(1)
