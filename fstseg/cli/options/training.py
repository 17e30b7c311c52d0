"""The options of `fstseg train` that belong to one method."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import partial
from typing import Annotated, Any

from typer import Option

from fstseg.errors import FstsegError
from fstseg.languages.detection import unspaced_language
from fstseg.lexicon.lexicon import Lexicon, lexicon_of, table_of
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.lexicon.sources import Part, merged, read_parts
from fstseg.segmenter.segmenter import Segmenter, pipeline_of
from fstseg.text.files import read_lines
from fstseg.text.streams import name_of

_loglinear = partial(Option, rich_help_panel="For --method loglinear")
_phrase = partial(Option, rich_help_panel="For --method phrase")
_wordclass = partial(Option, rich_help_panel="For --method wordclass")


@dataclass(frozen=True)
class TrainingChoice:
    """Each has the name that `fstseg.train` knows it by. None leaves it to the method."""

    fast: Annotated[
        bool | None,
        _loglinear("--fast", help="Train a smaller, faster model that is a little less accurate."),
    ] = None
    dictionary: Annotated[
        list[str] | None,
        _loglinear(
            "-d",
            "--dict",
            metavar="NAME_OR_FILE",
            help="A dictionary that helps to find words which the corpus lacks, such as zh for "
            "Chinese; repeatable.",
        ),
    ] = None
    raw: Annotated[
        list[str] | None,
        _loglinear(metavar="FILE", help="Unsegmented text to learn likely words from; repeatable."),
    ] = None
    order: Annotated[
        int | None,
        _loglinear(
            metavar="N", help="Also weigh words by an N-gram language model, with N from 1 to 5."
        ),
    ] = None
    language_model: Annotated[
        str | None,
        _loglinear(
            "--lm", metavar="FILE", help="Weigh words by this language model, in ARPA format."
        ),
    ] = None

    max_length: Annotated[
        int | None, _phrase(metavar="N", help="The most characters in a phrase.", show_default="10")
    ] = None
    prune: Annotated[
        int | None, _phrase(metavar="N", help="Drop phrases seen fewer than N times.")
    ] = None
    smoothing: Annotated[
        float | None,
        _phrase(
            metavar="X",
            help="How far to distrust a rare phrase's counts; 0 takes them as they are.",
            show_default="4",
        ),
    ] = None

    alpha: Annotated[
        float | None,
        _wordclass(metavar="X", help="A word scores its length to this power.", show_default="2"),
    ] = None
    bias: Annotated[
        float | None,
        _wordclass(
            metavar="X",
            help="The weight of examples that are not words. A higher one accepts fewer new words.",
            show_default="0.7",
        ),
    ] = None
    window: Annotated[
        int | None,
        _wordclass(
            metavar="N",
            help="How many characters --algorithm windowed sees at a time.",
            show_default="5",
        ),
    ] = None
    classifier: Annotated[
        bool | None, _wordclass(help="Guess new words, or use the dictionary alone.")
    ] = None

    def given(self, reading: ReadingOptions) -> dict[str, Any]:
        settings = {name: value for name, value in asdict(self).items() if value is not None}
        if self.dictionary:
            settings["dictionary"] = _apart(read_parts(self.dictionary, reading))
        if self.raw:
            settings["raw"] = _lines_of(self.raw, reading.encoding)
        return settings

    def advice(self, trained: Segmenter, *, is_update: bool) -> str | None:
        model = pipeline_of(trained).model
        if self.dictionary or is_update or not model.has_features:
            return None
        language = unspaced_language(table_of(model.lexicon).commonest_characters())
        if not (language and language.training_dictionary):
            return None
        return (
            f"for {language.name}, train with -d {language.training_dictionary}: "
            "the model then finds many more new words"
        )


def _apart(parts: list[Part]) -> list[Lexicon]:
    """Each dictionary has features of its own. A later count of 0 still removes a word."""
    lexicons = []
    removed: dict[str, float | None] = {}
    for part in reversed(parts):
        lexicons.append(lexicon_of(merged([part, removed] if removed else [part])))
        if isinstance(part, Mapping):
            removed |= {word: 0 for word, count in part.items() if count == 0}
    return lexicons[::-1]


def _lines_of(paths: list[str], encoding: str | None) -> Iterator[str]:
    for path in paths:
        has_text = False
        for line in read_lines(path, encoding=encoding):
            has_text = has_text or bool(line.strip())
            yield line
        if not has_text:
            raise FstsegError(f"{name_of(path)} is empty; --raw takes text like that to be cut")
