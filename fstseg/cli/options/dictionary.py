"""The dictionary that a command's options ask for, or that its text suggests."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from unicodedata import normalize

from fstseg.cli.options import common
from fstseg.cli.output.streams import note
from fstseg.errors import FstsegError
from fstseg.languages.detection import UNSPACED
from fstseg.lexicon.completion import completed_for_its_language
from fstseg.lexicon.lexicon import Lexicon, lexicon_of, table_of
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.lexicon.sources import merged, names_auto, read_part, read_parts
from fstseg.text.scripts import count_in

_WIDE_COMMAS = re.compile(r"[，、；､]")


@dataclass(frozen=True)
class ReadingChoice:
    """How to read dictionary files."""

    dict_format: common.DictionaryFormat = None
    word_column: common.WordColumn = None
    skip_bad_lines: common.SkipBadLines = False
    side: common.Side = None

    def reading(self, encoding: str | None) -> ReadingOptions:
        return ReadingOptions(
            self.dict_format,
            encoding,
            self.word_column,
            self.skip_bad_lines,
            from_shell=True,
            side=self.side,
        )


@dataclass(frozen=True)
class DictionaryChoice(ReadingChoice):
    dictionaries: common.Dictionaries = None
    words: common.Words = None
    fold: common.Fold = False

    @property
    def names_dictionary(self) -> bool:
        return bool(self.dictionaries) or self.words is not None

    @property
    def goes_by_script(self) -> bool:
        """Whether it names no dictionary, or `auto` alone."""
        named = self.dictionaries or []
        return self.words is None and len(named) < 2 and all(map(names_auto, named))

    def lexicons(self, sample: Callable[[], str], encoding: str | None) -> Callable[[str], Lexicon]:
        """From each line of the text to its dictionary, which `auto` chooses line by line."""
        if self.goes_by_script:
            from fstseg.cli.options.by_script import lexicon_by_script

            return lexicon_by_script(sample())
        lexicon = self.lexicon(sample, encoding)
        return lambda _: lexicon

    def lexicon(self, sample: Callable[[], str], encoding: str | None) -> Lexicon:
        """Merge -d and --words. With neither, choose a built-in by the script of `sample()`."""
        if self.goes_by_script:
            from fstseg.cli.options.by_script import by_script
            from fstseg.segmenter.choosing import for_most_of

            return for_most_of(by_script(sample()), sample()).lexicon
        sources, options = self.dictionaries or (), self.reading(encoding)
        if self.words is None:
            parts = read_parts(sources, options)
        else:
            parts = [*(read_part(each, options) for each in sources), listed_words(self.words)]
        lexicon = completed_for_its_language(lexicon_of(merged(parts, fold=self.fold)))
        if not lexicon.folding and all(isinstance(part, dict) for part in parts):
            _suggest_folding(lexicon, sample())
        elif not lexicon.folding and table_of(lexicon).analysers:
            _suggest_folding_capitals(lexicon, sample())
        return lexicon


def listed_words(argument: str) -> dict[str, float | None]:
    """The words of --words. An input method types ， or 、 for the comma; alone, each is a word."""
    words = []
    for piece in filter(None, map(str.strip, argument.split(","))):
        words += list(filter(None, map(str.strip, _WIDE_COMMAS.split(piece)))) or [piece]
    if not words:
        raise FstsegError("--words lists no word; write it as --words a,b,ab")
    if joined := next(filter(_has_other_separator, words), None):
        note(f"--words takes {joined!r} as one word; put commas between words")
    return dict.fromkeys(words)


def _has_other_separator(word: str) -> bool:
    neighbours = re.findall(r"(?=([^\s;|/])[\s;|/]+([^\s;|/]))", word)
    return any(count_in(UNSPACED, before + after) == 2 for before, after in neighbours)


def _suggest_folding(lexicon: Lexicon, text: str) -> None:
    def folded(spelling: str) -> str:
        return normalize("NFKC", spelling).lower()

    if text and not lexicon.spans(text):
        text = folded(text)
        if found := next((word for word in lexicon if folded(word) in text), None):
            note(
                f"no word of the dictionary occurs in the text as it is written; with --fold, "
                f"which ignores case and width, {found!r} would"
            )


def _suggest_folding_capitals(lexicon: Lexicon, text: str) -> None:
    """`lt-proc` lets a capital match a small letter, so its users will expect that."""
    for word in re.findall(r"\w+", text[:10_000]):
        if word.istitle() and word not in lexicon and word.lower() in lexicon:
            note(f"the analyser has {word.lower()!r} but not {word!r}; --fold ignores case")
            return
