"""The dictionary that a command's options ask for, or that its text suggests."""

from collections.abc import Callable
from dataclasses import dataclass

from fstseg.cli.options import common
from fstseg.cli.output.streams import note
from fstseg.errors import FstsegError
from fstseg.lexicon.lexicon import Lexicon, lexicon_of
from fstseg.lexicon.sources import merged, read_part
from fstseg.text.scripts import unspaced_language


@dataclass(frozen=True)
class DictionaryChoice:
    dictionaries: common.Dictionaries = None
    words: common.Words = None
    dict_format: common.DictionaryFormat = None
    fold: common.Fold = False

    @property
    def names_dictionary(self) -> bool:
        return bool(self.dictionaries) or self.words is not None

    def lexicon(self, sample: Callable[[], str], encoding: str | None) -> Lexicon:
        """Merge -d and --words. With neither, choose a built-in by the script of `sample()`."""
        parts = [
            read_part(source, format=self.dict_format, encoding=encoding)
            for source in self.dictionaries or ()
        ]
        if self.words is not None:
            listed = [word.strip() for word in self.words.split(",") if word.strip()]
            if not listed:
                raise FstsegError("--words lists no word; write it as --words a,b,ab")
            parts.append(dict.fromkeys(listed))
        if parts:
            return lexicon_of(merged(parts, fold=self.fold))
        name = _suggested(sample())
        note(f"using the built-in dictionary {name}; -d or --words chooses another")
        return Lexicon.load(name)


def _suggested(text: str) -> str:
    if language := unspaced_language(text):
        return language
    covered = {at for start, end in Lexicon.load("demo").spans(text) for at in range(start, end)}
    return "demo" if all(at in covered or each.isspace() for at, each in enumerate(text)) else "en"
