"""`fstseg info`."""

from collections.abc import Iterator
from json import dumps
from typing import Annotated

from typer import Argument, Option, Typer

from fstseg.cli.options import common
from fstseg.cli.output.streams import output
from fstseg.errors import FstsegError
from fstseg.lexicon.sources import opening_model
from fstseg.segmenter.loading import open_model
from fstseg.segmenter.model_file import facts_of
from fstseg.segmenter.segmenter import pipeline_of
from fstseg.storage.table_file import is_table_file
from fstseg.views.escaping import visible

app = Typer()


@app.command(rich_help_panel=common.LEARNING)
def info(
    model: Annotated[str, Argument(metavar="MODEL", help="A model file.")],
    json: common.Json = False,
    arpa: Annotated[
        str | None,
        Option(metavar="FILE", help="Also write its word language model as an ARPA file."),
    ] = None,
) -> None:
    """Show what a model file holds, after checking that it is sound.

    Example: fstseg info news.fstseg
    """
    facts = _facts(model)
    if arpa is not None:
        _write_language_model(model, arpa)
    with output(None) as write:
        write(dumps(facts, ensure_ascii=False) + "\n" if json else "".join(_lines(facts)))


def _facts(model: str) -> dict[str, object]:

    with opening_model(model) as contents:
        is_joint = contents.description["kind"] == "joint"
    if is_joint:
        from fstseg.joint import translator

        return translator.facts_of(model)
    return facts_of(model)


def _write_language_model(model: str, path: str) -> None:
    from fstseg.learning.ngram.arpa import write_arpa

    language = pipeline_of(open_model(model)).model.word_language_model()
    if language is None:
        raise FstsegError(f"{model} has no language model; the default of `fstseg train` has one")
    if is_table_file(path):
        raise FstsegError(f"{path} is a model file's name; give --arpa another")
    write_arpa(language, path)


def _lines(facts: dict[str, object]) -> Iterator[str]:

    for name, value in facts.items():
        if isinstance(value, dict):
            value = [f"{key} {each}" for key, each in value.items()]
        if isinstance(value, list):
            value = ", ".join(map(str, value)) or "none"
        shown = f"{value:,}" if type(value) is int else str(value)
        yield f"{name.replace('_', ' '):<{max(map(len, facts))}}  {visible(shown)}\n"
