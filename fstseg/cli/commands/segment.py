"""`fstseg segment`."""

from collections.abc import Callable, Iterator
from json import dumps
from typing import Annotated

from typer import Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.by_script import warn_of_unreadable
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.options.text import Input
from fstseg.cli.output.streams import output
from fstseg.cli.output.text_format import TextFormat
from fstseg.errors import FstsegError, require_choice
from fstseg.segmenter.batches import in_order
from fstseg.segmenter.choosing import for_most_of
from fstseg.segmenter.routes import Routes
from fstseg.segmenter.segmenter import Segmenter, fst_path, pipeline_of, source_of
from fstseg.segmenter.tagging import (
    mecab_output,
    mecab_ranking,
    output_types,
    require_tags,
    tagged_words,
)

app = Typer()

_FORMATS = ("text", "jsonl", "conllu", "bmes", "mecab")

LineWriter = Callable[[str, int], str]
"""From a line and its number to its output."""


@app.command(rich_help_panel=common.LEARNING)
@with_option_groups
def segment(
    choice: SegmenterChoice,
    texts: common.Texts = None,
    inputs: common.Inputs = None,
    path: common.Output = None,
    encoding: common.Encoding = None,
    json: common.Json = False,
    format: Annotated[
        str,
        Option(
            metavar="NAME",
            help="The output's format: text, jsonl, conllu, bmes, mecab, or one that a MeCab "
            "dictionary defines, such as yomi.",
        ),
    ] = "text",
    tags: Annotated[bool, Option("--tags", help="Give each word its part of speech.")] = False,
    placeholder_heads: Annotated[
        bool,
        Option(
            "--placeholder-heads",
            help="In conllu, add a dummy tree, which the Universal Dependencies tools require.",
        ),
    ] = False,
    sep: Annotated[
        str, Option(metavar="TEXT", help="What goes between words.", show_default="a space")
    ] = " ",
    inner_space: Annotated[
        str | None,
        Option(
            metavar="TEXT",
            help="What the text format writes for a space inside a word.",
            show_default="_ for Vietnamese, and otherwise a space",
        ),
    ] = None,
    nbest: Annotated[
        int | None,
        Option(metavar="K", min=1, help="List each line's K best tokenizations, with their costs."),
    ] = None,
    jobs: Annotated[
        int, Option(metavar="N", help="How many threads to use. The lines stay in order.")
    ] = 1,
) -> None:
    """Cut text into words: one line out for each line in.

    Example: fstseg segment 研究生命起源
    """
    if json and format not in ("text", "jsonl"):
        raise FstsegError(f"--json means --format jsonl, so it cannot go with --format {format}")
    format = "jsonl" if json else format
    if nbest and format in ("conllu", "bmes"):
        raise FstsegError(
            f"{format} holds one tokenization a sentence; use text, jsonl or mecab with --nbest"
        )
    if placeholder_heads and format != "conllu":
        raise FstsegError("--placeholder-heads fills columns of CoNLL-U; add --format conllu")
    for flag, value in ("--sep", sep), ("--inner-space", inner_space or ""):
        if any("\ud800" <= each <= "\udfff" for each in value):
            raise FstsegError(f"{flag} {value!a} is not valid in the terminal's encoding")
    source = Input(texts, inputs, encoding)
    segmenter = choice.segmenter(source.sample, encoding)
    if format not in _FORMATS:
        # An output type belongs to one dictionary, which must then cut every line.
        segmenter = for_most_of(segmenter, source.sample())
        require_choice("format", format, [*_FORMATS, *output_types(pipeline_of(segmenter))])
    if tags or format == "mecab":
        require_tags(pipeline_of(for_most_of(segmenter, source.sample())))
    if not isinstance(source_of(segmenter), Routes):  # which checks every line
        warn_of_unreadable(source.sample())
    plain = TextFormat(segmenter, sep, inner_space)
    results: Iterator[str | bytes]
    if format == "text" and not (nbest or tags) and segmenter.engine == "native":
        results = in_order(plain.block, source.blocks(), jobs)
    else:
        if format == "mecab" or format not in _FORMATS:
            writer = _mecab_writer(segmenter, nbest, None if format == "mecab" else format)
        elif nbest:
            writer = _nbest_writer(segmenter, nbest, format, plain, tags=tags)
        else:
            writer = _writer(segmenter, format, plain, tags=tags, heads=placeholder_heads)
        results = in_order(
            lambda lines: "".join(writer(*each) for each in lines), _numbered(source), jobs
        )
    with output(path) as write:
        for result in results:
            write(result)


def _numbered(source: Input) -> Iterator[list[tuple[str, int]]]:
    count = 0
    for block in source.blocks():
        lines = [(line, count + at) for at, line in enumerate(block[:-1].split("\n"), 1)]
        count += len(lines)
        yield lines


def _writer(
    segmenter: Segmenter, format: str, plain: TextFormat, *, tags: bool, heads: bool
) -> LineWriter:
    from fstseg.text.writers import WRITERS, as_conllu

    tokens = segmenter.tag if tags else segmenter.tokenize
    if format == "text":
        return lambda line, _: plain.line(line, tokens(line)) + "\n"
    if heads:
        return lambda line, number: as_conllu(line, tokens(line), number, heads=True)
    return lambda line, number: WRITERS[format](line, tokens(line), number)


def _mecab_writer(segmenter: Segmenter, count: int | None, output_type: str | None) -> LineWriter:
    source = source_of(segmenter)
    if count and count > 1:
        return lambda line, _: mecab_ranking(source, segmenter.lattice(line), count, output_type)
    return lambda line, _: mecab_output(source, line, fst_path(segmenter, line), output_type)


def _nbest_writer(
    segmenter: Segmenter, count: int, format: str, plain: TextFormat, *, tags: bool
) -> LineWriter:
    from fstseg.text import writers

    def ranked(line: str) -> Iterator[tuple[float, writers.Tokens]]:
        for tokens, cost in segmenter.lattice(line).nbest(count, keep_whitespace=tags):
            yield cost, tagged_words(source_of(segmenter), line, tokens) if tags else tokens

    def as_text(line: str, number: int) -> str:
        return "".join(
            f"{number}\t{cost:.3f}\t{plain.line(line, tokens)}\n" for cost, tokens in ranked(line)
        )

    def as_jsonl(line: str, number: int) -> str:
        candidates = [
            {"cost": cost, "tokens": writers.token_records(tokens)} for cost, tokens in ranked(line)
        ]
        record = {"text": line, "tokens": candidates[0]["tokens"], "nbest": candidates}
        return dumps(record, ensure_ascii=False) + "\n"

    return as_text if format == "text" else as_jsonl
