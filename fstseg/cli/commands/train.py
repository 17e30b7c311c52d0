"""`fstseg train`."""

import sys
from typing import Annotated

from typer import Argument, Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.dictionary import ReadingChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.training import TrainingChoice
from fstseg.cli.output.streams import check_target, note
from fstseg.segmenter.segmenter import summary_of
from fstseg.text.abridging import abridged
from fstseg.text.corpus import Sentence, read_corpus

app = Typer()

_SHOWN_WORDS = 15


@app.command(rich_help_panel=common.LEARNING)
@with_option_groups
def train(
    settings: TrainingChoice,
    files: ReadingChoice,
    corpora: Annotated[
        list[str],
        Argument(metavar="CORPUS...", help="Files of segmented text; - is standard input."),
    ],
    path: common.ModelOutput,
    method: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="The kind of model: loglinear (the default, and the most accurate), phrase, "
            "wordclass or unigram.",
        ),
    ] = None,
    update: Annotated[
        str | None,
        Option(
            metavar="MODEL",
            help="Start from this model, and add the corpus to what it has learned.",
        ),
    ] = None,
    fold: Annotated[
        bool,
        Option(
            help="Treat variants of a character (such as width and case) as one, and use the "
            "grammars that suit the corpus."
        ),
    ] = True,
    tags: Annotated[bool, Option("--tags", help="Learn the corpus's parts of speech too.")] = False,
    xpos: Annotated[
        bool, Option("--xpos", help="As --tags, from CoNLL-U's XPOS column in place of UPOS.")
    ] = False,
    calibrate: Annotated[
        bool, Option(help="Fit the chances that explain shows to this corpus.")
    ] = True,
    corpus_format: common.CorpusFormat = None,
    encoding: common.Encoding = None,
) -> None:
    """Learn a segmenter from a segmented corpus.

    Example: fstseg train corpus.txt -o news.fstseg
    """
    from fstseg.segmenter import training

    check_target(path, [*corpora, *(settings.raw or ())], may_replace_model=True)
    given = settings.given(files.reading(encoding))
    segmenter = training.train(
        (
            each
            for corpus in corpora
            for each in read_corpus(
                corpus,
                format=corpus_format,
                encoding=encoding,
                keep_tags=tags or xpos,
                on_start=_show_reading,
            )
        ),
        method=method,
        update=update,
        fold=fold,
        tags="xpos" if xpos else tags,
        calibrate=calibrate,
        progress=True,
        **given,
    )
    segmenter.save(path)
    note(f"wrote {path}: {summary_of(segmenter)}")
    if advice := settings.advice(segmenter, is_update=update is not None):
        note(advice)


def _show_reading(name: str, format: str, first: Sentence) -> None:
    """A misread corpus shows in its first words, and the training may take minutes."""
    if sys.stderr is not None and sys.stderr.isatty():
        words = " | ".join(abridged(first.words[:_SHOWN_WORDS], len(first.words)))
        note(f"reading {name} in the format {format}; its first sentence is: {words}")
