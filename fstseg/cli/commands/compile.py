"""`fstseg compile`."""

from dataclasses import replace
from typing import Annotated

from typer import Argument, Typer

from fstseg.cli.options import common
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.output.streams import check_target, note
from fstseg.errors import FstsegError
from fstseg.languages.registry import NEEDS_ONE
from fstseg.lexicon.sources import names_auto
from fstseg.segmenter.segmenter import summary_of

app = Typer()


@app.command("compile", rich_help_panel=common.LEARNING)
@with_option_groups
def compile_(
    choice: SegmenterChoice,
    path: common.ModelOutput,
    sources: Annotated[
        list[str] | None,
        Argument(metavar="[DICTIONARY]...", help="Built-in names or files, as with -d."),
    ] = None,
    encoding: common.Encoding = None,
) -> None:
    """Compile dictionaries, your words and your grammars into one file that loads at once.

    Example: fstseg compile zh terms.txt -o mine.fstseg
    """
    choice = replace(choice, dictionaries=[*(sources or ()), *(choice.dictionaries or ())])
    if not choice.names_dictionary and choice.model is None:
        raise FstsegError("name a dictionary to compile, as in: fstseg compile words.txt -o MODEL")
    inputs = [choice.dictionaries, choice.user_dicts, choice.force_dicts, choice.grammars]
    check_target(
        path, [source for group in inputs for source in group or ()], may_replace_model=True
    )
    if any(map(names_auto, [*(choice.dictionaries or ()), choice.model])):
        raise FstsegError(NEEDS_ONE)
    segmenter = choice.segmenter(lambda: "", encoding)
    segmenter.save(path)
    note(f"wrote {path}: {summary_of(segmenter)}")
