"""`fstseg info`."""

from collections.abc import Iterator
from json import dumps
from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.dictionary import ReadingChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.output.file_reports import file_report
from fstseg.cli.output.streams import output
from fstseg.errors import FstsegError
from fstseg.lexicon.mecab.folders import folder_of, is_mecab_source
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.lexicon.sources import opening_model
from fstseg.segmenter.loading import open_mecab
from fstseg.segmenter.model_file import facts_of
from fstseg.segmenter.segmenter import pipeline_of
from fstseg.segmenter.storage import open_model
from fstseg.storage.table_file import is_table_file
from fstseg.views.escaping import visible

app = Typer()


@app.command(rich_help_panel=common.LEARNING)
@with_option_groups
def info(
    files: ReadingChoice,
    model: Annotated[str, Argument(metavar="FILE", help="A model file, a dictionary or a corpus.")],
    json: common.Json = False,
    arpa: Annotated[
        str | None,
        Option(metavar="FILE", help="Also write a model's word language model as an ARPA file."),
    ] = None,
    corpus_format: common.CorpusFormat = None,
    encoding: common.Encoding = None,
) -> None:
    """Show what a model holds, or how a dictionary or a corpus is read.

    Example: fstseg info words.csv
    """
    if arpa is None:
        report, problem = report_on(model, files.reading(encoding), corpus_format, json=json)
    else:
        report, problem = _written(_facts(model), json=json), None
        _write_language_model(model, arpa)
    with output(None) as write:
        write(report)
    if problem:
        raise FstsegError(problem)


def report_on(
    source: str, options: ReadingOptions, corpus_format: str | None = None, *, json: bool = False
) -> tuple[str, str | None]:
    """What was learned of a file, and why it cannot be used, if it cannot."""
    if is_mecab_source(source):
        return _written(_mecab_facts(source), json=json), None
    if is_table_file(source) or not (source == "-" or Path(source).exists()):
        return _written(_facts(source), json=json), None
    from fstseg.workbench import file_facts

    facts = file_facts.facts_of(source, options, corpus_format)
    if json or facts["kind"] == "analyser":
        return _written(facts, json=json), facts.get("problem")
    return file_report(facts, skips_bad_lines=options.skip_bad_lines), facts["problem"]


def _mecab_facts(source: str) -> dict[str, object]:
    model = pipeline_of(open_mecab(source)).model
    return {"kind": model.kind, "folder": str(folder_of(source)), **model.facts()}


def _written(facts: dict[str, object], *, json: bool) -> str:
    return dumps(facts, ensure_ascii=False) + "\n" if json else "".join(_lines(facts))


def _facts(model: str) -> dict[str, object]:

    with opening_model(model) as contents:
        is_joint = contents.description["kind"] == "joint"
    if is_joint:
        from fstseg.joint import translator

        return translator.facts_of(model)
    return facts_of(model)


def _write_language_model(model: str, path: str) -> None:
    from fstseg.learning.ngram.arpa import commonest_spellings, write_arpa

    trained = pipeline_of(open_model(model)).model
    language = trained.word_language_model()
    if language is None:
        raise FstsegError(f"{model} has no language model; the default of `fstseg train` has one")
    if is_table_file(path):
        raise FstsegError(f"{path} is a model file's name; give --arpa another")
    spellings = commonest_spellings(language, trained.lexicon.counts, trained.language_folding())
    write_arpa(language, path, spellings)


def _lines(facts: dict[str, object]) -> Iterator[str]:

    for name, value in facts.items():
        if isinstance(value, dict):
            value = [f"{key} {each}" for key, each in value.items()]
        if isinstance(value, list):
            value = ", ".join(map(str, value)) or "none"
        shown = f"{value:,}" if type(value) is int else str(value)
        yield f"{name.replace('_', ' '):<{max(map(len, facts))}}  {visible(shown)}\n"
