"""The tags of jieba's list, and those that `posseg` gives to what the list lacks."""

import re
from collections.abc import Iterator, Mapping

from fstseg.languages.chinese.tagger import jieba_tagger
from fstseg.lexicon.lexicon import Lexicon

NO_TAG = "x"

_HAN = re.compile("[\u4e00-\u9fd5]+")
_ASCII_TOKEN = re.compile(r"(?P<m>\.*[0-9][.0-9]*)|(?P<eng>[a-zA-Z0-9]+)|\.+|[+#&_]+|.", re.DOTALL)


class ListedTags(Mapping[str, str]):
    """Each word of a lexicon, with its tag in jieba's list or else a guess."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    def __getitem__(self, word: str) -> str:
        if word not in self._lexicon:
            raise KeyError(word)
        return jieba_tagger().tag(word)

    def __iter__(self) -> Iterator[str]:
        return iter(self._lexicon)

    def __len__(self) -> int:
        return len(self._lexicon)


def plain_tag(word: str) -> str:
    """For an unlisted word, with HMM=False."""
    return "eng" if word.isascii() and word.isalnum() else NO_TAG


def guessed_tag(word: str) -> str:
    """For an unlisted word that is not ASCII, with HMM=True."""
    return jieba_tagger().tag(word) if _HAN.fullmatch(word) else NO_TAG


def tagged_ascii(text: str) -> Iterator[tuple[str, str]]:
    """Unlisted ASCII, with HMM=True. Unlike `cut`, `posseg` parts `12GB` and keeps `1.2.3`."""
    return ((each[0], each.lastgroup or NO_TAG) for each in _ASCII_TOKEN.finditer(text))
