"""`fstseg explain`."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Annotated

from typer import Exit, Option, Typer

from fstseg import limits
from fstseg.cli.options import common
from fstseg.cli.options.analysis import for_each_line, note_context_model
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.options.text import TextChoice
from fstseg.cli.options.theory import TheoryChoice
from fstseg.cli.output.streams import save
from fstseg.errors import FstsegError, LimitError
from fstseg.views.escaping import to_json

app = Typer()


@app.command(rich_help_panel=common.WORKBENCH)
@with_option_groups
def explain(
    given: TextChoice,
    choice: SegmenterChoice,
    theory: TheoryChoice,
    everything: Annotated[
        bool, Option("--all", help="Show the fragments that leave no doubt too.")
    ] = False,
    html: common.Html = None,
    gaps: Annotated[
        list[int] | None,
        Option(
            "--at",
            metavar="N",
            min=1,
            help="Show why a log-linear model cuts, or does not, after the Nth character.",
        ),
    ] = None,
    limit: common.ListLimit = 10,
    output: common.Output = None,
    json: common.Json = False,
    complete: common.Complete = True,
) -> None:
    """Show the places where a text's reading is in doubt, the most doubtful first.

    Example: fstseg explain 研究生命起源
    """
    from fstseg.cli.output.listings import report_each_line
    from fstseg.cli.output.terminal import width_for
    from fstseg.theory.analysis import Analysis
    from fstseg.views.explanations import explanation_text
    from fstseg.workbench.decisions import explained, has_features
    from fstseg.workbench.explanation import Explanation

    source = given.open()
    chosen = lru_cache(maxsize=1)(for_each_line(choice, source.sample, given.encoding))
    if gaps and not has_features(chosen(source.sample())[1]):
        raise FstsegError("--at shows a log-linear model's features; give one with -m")
    page: list[tuple[int, Explanation]] = []
    lines = fragments = 0
    by_counts = ""

    def report(analysis: Analysis) -> Iterator[str]:
        nonlocal lines, fragments, by_counts
        lines += 1
        explanation = explained(analysis, chosen(analysis.text)[1], limit or None, gaps or [])
        fragments += len(explanation.fragments)
        if explanation.basis == "counts" and explanation.doubtful:
            by_counts = by_counts or analysis.text
        if html:
            page.append((lines, explanation))
            if fragments > limits.PAGE_ROWS:
                raise LimitError(
                    f"a page holds at most {limits.PAGE_ROWS:,} fragments; use survey for a corpus"
                )
        if json:
            yield to_json(explanation) + "\n"
        elif (output or not html) and explanation.fragments:
            blank_line = "\n" if lines > 1 else ""
            yield blank_line + explanation_text(
                explanation, width_for(output), everything=everything
            )

    lexicons = theory.each_narrowed(lambda line: chosen(line)[0])
    all_formed = report_each_line(
        source.lines(), lexicons, output, report, complete=complete, unit=theory.unit
    )
    if html:
        from fstseg.views.pages import explanation_page

        save(html, explanation_page(page))
    if by_counts and not json:
        note_context_model(by_counts)
    raise Exit(0 if all_formed else 1)
