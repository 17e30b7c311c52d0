"""`fstseg eval`."""

from dataclasses import fields
from json import dumps
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.dictionary import ReadingChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.output.streams import output
from fstseg.errors import FstsegError
from fstseg.lexicon.sources import read_part
from fstseg.segmenter.choosing import for_most_of
from fstseg.segmenter.segmenter import Segmenter, pipeline_of
from fstseg.segmenter.tagging import require_tags
from fstseg.text.abridging import abridged
from fstseg.text.corpus import Sentence, read_corpus
from fstseg.text.streams import name_of

if TYPE_CHECKING:
    from fstseg.learning.evaluation import Evaluation, Mistake

app = Typer()

_SCORES = {
    "precision": "precision",
    "recall": "recall",
    "f": "F",
    "oov_rate": "OOV rate",
    "oov_recall": "OOV recall",
    "iv_recall": "IV recall",
}
_COUNTS = ("gold_words", "predicted_words", "correct_words")
_SAMPLE_SENTENCES = 50
_LISTED_LINES = 20


@app.command("eval", rich_help_panel=common.LEARNING)
@with_option_groups
def evaluate(
    choice: SegmenterChoice,
    gold: Annotated[
        str,
        Argument(metavar="GOLD", help="A corpus that is segmented correctly.", show_default=False),
    ],
    predicted: Annotated[
        str | None,
        Option(
            metavar="FILE",
            help="Score this segmentation of the same text, rather than a segmenter.",
        ),
    ] = None,
    vocabulary: Annotated[
        str | None,
        Option(
            metavar="FILE",
            help="A dictionary or model whose words count as known, for OOV recall.",
            show_default="the segmenter's own",
        ),
    ] = None,
    errors: Annotated[
        int, Option(metavar="N", min=0, help="List the N commonest errors.", show_default=False)
    ] = 0,
    corpus_format: Annotated[
        str | None, Option(metavar="NAME", help="The format of GOLD; detected by default.")
    ] = None,
    predicted_format: Annotated[
        str | None, Option(metavar="NAME", help="The format of --predicted; detected by default.")
    ] = None,
    skip_mismatched: Annotated[
        bool,
        Option(
            "--skip-mismatched",
            help="Skip the lines whose text differs between the two files, and list them.",
        ),
    ] = False,
    tags: Annotated[bool, Option("--tags", help="Score the parts of speech too.")] = False,
    path: common.Output = None,
    encoding: common.Encoding = None,
    json: common.Json = False,
) -> None:
    """Score a segmenter, or a segmented file, against a gold standard.

    Example: fstseg eval gold.txt -d zh --errors 10
    """
    from fstseg.learning.evaluation import compare, listed_words

    reading = {each.name: getattr(choice, each.name) for each in fields(ReadingChoice)}
    if predicted is not None and choice != SegmenterChoice(**reading):
        raise FstsegError(
            "--predicted scores a file, so it cannot go with the options of a segmenter; "
            "name the known words with --vocabulary"
        )
    if [gold, predicted, vocabulary].count("-") > 1:
        raise FstsegError("standard input can be read only once; name a file in place of one -")
    sentences = list(read_corpus(gold, format=corpus_format, encoding=encoding, keep_tags=tags))
    known = None
    if vocabulary is not None:
        known = listed_words(read_part(vocabulary, choice.reading(encoding)))
    if predicted is None:
        sample = "\n".join(sentence.text for sentence in sentences[:_SAMPLE_SENTENCES])
        segmenter = choice.segmenter(lambda: sample, encoding)
        main = for_most_of(segmenter, sample)
        if tags:
            require_tags(pipeline_of(main))
        guesses, name = _segmented(sentences, segmenter, tags=tags), "the segmenter's output"
        known = main.lexicon if known is None else known
    else:
        guesses = list(
            read_corpus(predicted, format=predicted_format, encoding=encoding, keep_tags=tags)
        )
        name = name_of(predicted)
    names = name_of(gold), name
    result = compare(
        sentences,
        guesses,
        names,
        known,
        skip_mismatched=skip_mismatched,
        option="--skip-mismatched",
        tags=tags,
    )
    mistakes = result.errors(errors) if errors else None
    with output(path) as write:
        write(
            _as_json(result, mistakes, skips=skip_mismatched)
            if json
            else _as_text(result, mistakes)
        )


def _segmented(gold: list[Sentence], segmenter: Segmenter, *, tags: bool) -> list[Sentence]:
    def guessed(sentence: Sentence) -> Sentence:
        if not tags:
            return Sentence.of(segmenter.segment(sentence.text), sentence.line)
        words = segmenter.tag(sentence.text)
        plain = Sentence.of((word.text for word in words), sentence.line)
        return plain.annotated(word.tag for word in words)

    return list(map(guessed, gold))


def _as_json(result: "Evaluation", mistakes: list["Mistake"] | None, *, skips: bool) -> str:
    record = {name: getattr(result, name) for name in (*_SCORES, *_COUNTS)}
    record["f_interval"] = result.interval()
    if result.tag_f is not None:
        record["tag_f"] = result.tag_f
    if skips:
        record["skipped"] = len(result.skipped_lines)
        record["skipped_lines"] = result.skipped_lines
    if mistakes is not None:
        record["errors"] = [mistake._asdict() for mistake in mistakes]
    return dumps(record, ensure_ascii=False) + "\n"


def _as_text(result: "Evaluation", mistakes: list["Mistake"] | None) -> str:
    low, high = result.interval()
    remarks = {"f": f"  (95% interval {low:.4f} to {high:.4f})"}
    lines = [
        f"{label:<12}{score:.4f}{remarks.get(name, '')}"
        for name, label in _SCORES.items()
        if (score := getattr(result, name)) is not None
    ]
    if result.tag_f is not None:
        lines.append(f"{'F with tags':<12}{result.tag_f:.4f}")
    lines.append(
        f"{'words':<12}{result.gold_words:,} gold, {result.predicted_words:,} predicted, "
        f"{result.correct_words:,} correct"
    )
    if skipped := result.skipped_lines:
        listed = ", ".join(abridged(map(str, skipped[:_LISTED_LINES]), len(skipped)))
        which = "line whose texts differ" if len(skipped) == 1 else "lines whose texts differ"
        lines.append(f"{'skipped':<12}{len(skipped):,} {which}: {listed}")
    if mistakes:
        lines += ["", f"{'times':>5}  {'line':>6}  gold -> predicted"]
        lines += [
            f"{each.times:>5}  {each.line:>6}  {' '.join(each.gold)} -> {' '.join(each.predicted)}"
            for each in mistakes
        ]
    return "".join(line + "\n" for line in lines)
