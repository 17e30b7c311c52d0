"""`fstseg explain`."""

from typing import Annotated

from typer import Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.analysis import dictionary_and_model
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.options.text import TextChoice
from fstseg.cli.options.theory import TheoryChoice
from fstseg.errors import FstsegError
from fstseg.segmenter.segmenter import pipeline_of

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
            help="Show what decided a log-linear model at this position.",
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
    from fstseg.cli.output.explanations import explain_lines

    source = given.open()
    lexicon, segmenter = dictionary_and_model(choice, source.sample, given.encoding)
    if gaps and not (segmenter and pipeline_of(segmenter).active_model.has_features):
        raise FstsegError("--at shows a log-linear model's features; give one with -m")
    explain_lines(
        source.lines(),
        theory.narrowed(lexicon),
        segmenter,
        output,
        html,
        complete=complete,
        unit=theory.unit,
        everything=everything,
        limit=limit or None,
        json=json,
        gaps=gaps or [],
    )
