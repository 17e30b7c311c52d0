"""`fstseg survey`."""

import gc
from typing import Annotated

from typer import Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.analysis import dictionary_and_model, note_context_model
from fstseg.cli.options.by_script import noting_other_scripts
from fstseg.cli.options.corpus import GoldInput
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.options.text import TextChoice
from fstseg.cli.options.theory import TheoryChoice
from fstseg.cli.output import streams
from fstseg.cli.output.progress import with_progress
from fstseg.errors import FstsegError
from fstseg.views.escaping import to_json

app = Typer()


@app.command("survey", rich_help_panel=common.WORKBENCH)
@with_option_groups
def survey_command(
    given: TextChoice,
    choice: SegmenterChoice,
    theory: TheoryChoice,
    gold: Annotated[
        bool,
        Option("--gold", help="The corpus is already segmented: report how it cuts each fragment."),
    ] = False,
    own_words: Annotated[
        bool,
        Option("--own-words", help="With --gold, use the corpus's own words as the dictionary."),
    ] = False,
    corpus_format: Annotated[
        str | None,
        Option(metavar="NAME", help="With --gold, the corpus's format; detected by default."),
    ] = None,
    top: Annotated[
        int, Option(metavar="N", min=1, help="How many fragments each list shows.")
    ] = 10,
    examples: Annotated[
        int,
        Option(
            metavar="N",
            min=0,
            help="How many examples in context to show for each fragment or reading.",
        ),
    ] = 3,
    html: common.Html = None,
    csv: Annotated[
        str | None,
        Option(
            "--csv",
            metavar="FILE",
            help="Write a spreadsheet with a row for each distinct fragment.",
        ),
    ] = None,
    output: common.Output = None,
    json: common.Json = False,
) -> None:
    """Find the strings of a corpus whose reading is in doubt, and count its ambiguities.

    Example: fstseg survey -i corpus.txt --html survey.html
    """
    from fstseg.cli.output.terminal import width_for
    from fstseg.views.spreadsheet import survey_csv
    from fstseg.views.surveys import survey_record, survey_text
    from fstseg.workbench.survey import gold_survey, raw_survey

    if not gold and (own_words or corpus_format):
        raise FstsegError("--own-words and --corpus-format need a segmented corpus; add --gold")
    if own_words and (choice.names_dictionary or choice.model):
        raise FstsegError(
            "--own-words takes the place of -d, -m and --words; give one or the other"
        )
    # A survey keeps many small objects and makes no cycles, so collecting often only stalls it.
    gc.set_threshold(200_000)
    if gold:
        corpus = GoldInput(given, corpus_format)
        lexicon = theory.narrowed(
            corpus.own_words(fold=choice.fold)
            if own_words
            else dictionary_and_model(choice, corpus.sample, given.encoding)[0]
        )
        sources = map(with_progress, corpus.corpora)
        found = gold_survey(sources, lexicon, examples=examples, unit=theory.unit)
    else:
        source = given.open()
        lexicon, segmenter = dictionary_and_model(choice, source.sample, given.encoding)
        lines, lexicon = with_progress(source.lines()), theory.narrowed(lexicon)
        if choice.goes_by_script:
            lines = noting_other_scripts(lines, source.sample())
        found = raw_survey(lines, lexicon, segmenter, examples=examples, unit=theory.unit)
        if found.basis == "counts" and not json:
            note_context_model(source.sample())
    if html:
        from fstseg.views.pages import survey_page

        streams.save(html, survey_page(found, top))
    if csv:
        streams.save(csv, survey_csv(found))
    # Beside a page or a spreadsheet, the report is printed only if it is asked for.
    if json or output or not (html or csv):
        with streams.output(output) as write:
            if json:
                write(to_json(survey_record(found)) + "\n")
            else:
                write(survey_text(found, top, width_for(output)))
