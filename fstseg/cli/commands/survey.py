"""`fstseg survey`."""

import gc
from typing import Annotated

from typer import Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.corpus import GoldInput
from fstseg.cli.options.dictionary import DictionaryChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.text import TextChoice
from fstseg.cli.output.progress import with_progress
from fstseg.errors import FstsegError

app = Typer()


@app.command("survey", rich_help_panel=common.WORKBENCH)
@with_option_groups
def survey_command(
    given: TextChoice,
    dictionary: DictionaryChoice,
    gold: Annotated[
        bool, Option("--gold", help="The corpus is segmented: measure Guo's claims on it.")
    ] = False,
    own_words: Annotated[
        bool, Option("--own-words", help="With --gold: the corpus's words are the dictionary.")
    ] = False,
    corpus_format: Annotated[
        str | None, Option(metavar="NAME", help="With --gold: the format; detected by default.")
    ] = None,
    top: Annotated[int, Option(metavar="N", min=1, help="Fragments in each list.")] = 10,
    examples: Annotated[
        int, Option(metavar="N", min=0, help="Concordance lines for each fragment.")
    ] = 3,
    html: common.Html = None,
    csv: Annotated[
        str | None, Option("--csv", metavar="FILE", help="Write every fragment for a spreadsheet.")
    ] = None,
    output: common.Output = None,
    json: common.Json = False,
) -> None:
    """Count the classes of ambiguity across a corpus.

    Example: fstseg survey -i corpus.txt --html survey.html
    """
    from fstseg.cli.output.surveys import write_survey
    from fstseg.workbench.gold import gold_survey
    from fstseg.workbench.survey import survey

    if not gold and (own_words or corpus_format):
        raise FstsegError("--own-words and --corpus-format need a segmented corpus; add --gold")
    if own_words and dictionary.names_dictionary:
        raise FstsegError("--own-words takes the place of -d and --words; give one or the other")
    # A survey keeps many small objects and makes no cycles, so collecting often only stalls it.
    gc.set_threshold(200_000)
    if gold:
        corpus = GoldInput(given, corpus_format)
        lexicon = (
            corpus.own_words(fold=dictionary.fold)
            if own_words
            else dictionary.lexicon(corpus.sample, given.encoding)
        )
        sources = map(with_progress, corpus.corpora)
        found, claims = gold_survey(sources, lexicon, examples=examples)
    else:
        source = given.open()
        lexicon = dictionary.lexicon(source.sample, given.encoding)
        lines = with_progress(source.lines())
        found, claims = survey(lines, lexicon, examples=examples), None
    write_survey(found, claims, output, html, csv, top=top, json=json)
