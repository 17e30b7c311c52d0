"""`fstseg explain`."""

from dataclasses import replace
from typing import Annotated

from typer import Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.options.text import TextChoice
from fstseg.errors import FstsegError
from fstseg.segmenter.segmenter import pipeline_of

app = Typer()


@app.command(rich_help_panel=common.WORKBENCH)
@with_option_groups
def explain(
    given: TextChoice,
    choice: SegmenterChoice,
    html: common.Html = None,
    gaps: Annotated[
        list[int] | None,
        Option(
            "--at",
            metavar="N",
            min=1,
            help="Show what decided a log-linear model at this position.",
        ),
    ] = None,
    limit: common.ListLimit = 10,
    output: common.Output = None,
    json: common.Json = False,
    complete: common.Complete = True,
) -> None:
    """Show where a text is ambiguous, and how. With -m, what a model makes of it.

    Example: fstseg explain 研究生命起源 -m zh
    """
    from fstseg.cli.output.explanations import explain_lines

    source = given.open()
    segmenter = None
    if not choice.is_dictionary_alone:
        # Here -d may go with -m: it is then the dictionary to analyze by.
        alone = replace(choice, dictionaries=None, words=None) if choice.model else choice
        segmenter = alone.segmenter(source.sample, given.encoding)
    if gaps and not (segmenter and pipeline_of(segmenter).active_model.has_features):
        raise FstsegError("--at shows a log-linear model's features; give one with -m")
    if segmenter and not choice.names_dictionary:
        lexicon = segmenter.lexicon
    else:
        lexicon = choice.lexicon(source.sample, given.encoding)
    explain_lines(
        source.lines(),
        lexicon,
        segmenter,
        output,
        html,
        complete=complete,
        limit=limit or None,
        json=json,
        gaps=gaps or [],
    )
