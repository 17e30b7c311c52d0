"""jieba's interface over a segmenter, written from jieba's documentation."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from math import prod
from threading import RLock
from typing import IO, TYPE_CHECKING

from fstseg.errors import FstsegError, require_choice
from fstseg.integrations.model_source import ModelSource, segmenter_of
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.lexicon.word_lists import checked_entries
from fstseg.segmenter.segmenter import Segmenter, pipeline_of

__all__ = [
    "DEFAULT_DICT",
    "Tokenizer",
    "add_word",
    "cut",
    "cut_for_search",
    "del_word",
    "dt",
    "initialize",
    "lcut",
    "lcut_for_search",
    "load_userdict",
    "setLogLevel",
    "set_dictionary",
    "suggest_freq",
    "tokenize",
]

DEFAULT_DICT = None
"""Stands for the built-in dictionary `zh`."""

_Text = str | bytes
_Located = tuple[str, int, int]

_WHITESPACE = re.compile(r"\s")
_WHITESPACE_TOKEN = re.compile(r"\r\n|.", re.DOTALL)
_SEARCH_LENGTHS = (2, 3)

# Not a field of Tokenizer, so that `lcut` can be pickled.
_EDITING = RLock()


class Tokenizer:
    """A main dictionary, and the words added to it and deleted from it.

    Args:
        dictionary: A `Segmenter`, or whatever `fstseg.load` takes. By default `zh`, which is loaded
            on first use.

    Raises:
        FstsegError: `dictionary` cannot be loaded.
    """

    _loaded: Segmenter | None

    def __init__(self, dictionary: ModelSource | None = DEFAULT_DICT) -> None:
        self._reset(dictionary)

    def cut(
        self, sentence: _Text, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> Iterator[str]:
        """Cut a text into words, when the first is asked for.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            cut_all: Give every dictionary word of two or more characters, and the tokens that those
                leave out.
            HMM: Has no effect.
            use_paddle: Must be false.

        Returns:
            The words in order. Each whitespace character is a token, and so is CR LF.

        Raises:
            FstsegError: `sentence` is not a string or such bytes, or `use_paddle` is true.
        """
        yield from self.lcut(sentence, cut_all, HMM, use_paddle)

    def lcut(
        self, sentence: _Text, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> list[str]:
        """Cut a text into a list of words.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            cut_all: Give every dictionary word of two or more characters, and the tokens that those
                leave out.
            HMM: Has no effect.
            use_paddle: Must be false.

        Returns:
            The tokens of `cut`.

        Raises:
            FstsegError: `sentence` is not a string or such bytes, or `use_paddle` is true.
        """
        if use_paddle:
            raise FstsegError("there is no paddle mode; give set_dictionary a trained model")
        cutter, text = self._cutter(), _decoded(sentence)
        return cutter.all_words(text) if cut_all else cutter.words(text)

    def cut_for_search(self, sentence: _Text, HMM: bool = True) -> Iterator[str]:
        """Cut a text for a search index.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            HMM: Has no effect.

        Returns:
            Each token of `cut`, after the dictionary words of two and three characters inside it.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        return (word for word, _, _ in self.tokenize(sentence, "search"))

    def lcut_for_search(self, sentence: _Text, HMM: bool = True) -> list[str]:
        """Cut a text for a search index, into a list.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            HMM: Has no effect.

        Returns:
            The tokens of `cut_for_search`.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        return list(self.cut_for_search(sentence))

    def tokenize(
        self, unicode_sentence: _Text, mode: str = "default", HMM: bool = True
    ) -> Iterator[_Located]:
        """Cut a text into words with their offsets.

        Args:
            unicode_sentence: A string, or bytes in UTF-8 or GBK.
            mode: `default` for the tokens of `cut`, or `search` for those of `cut_for_search`.
            HMM: Has no effect.

        Returns:
            The (word, start, end) of each token, in code points.

        Raises:
            FstsegError: The text is not a string or such bytes, or there is no such mode.
        """
        require_choice("mode", mode, ("default", "search"))
        cutter, text = self._cutter(), _decoded(unicode_sentence)
        return cutter.for_search(text) if mode == "search" else cutter.located(text)

    def add_word(self, word: _Text, freq: float | None = None, tag: str | None = None) -> None:
        """Add a word, which then wins where it stands alone. The last edit of a word holds.

        Args:
            word: The word.
            freq: Its count. A larger one competes harder in context, and 0 deletes the word.
            tag: Has no effect.

        Raises:
            FstsegError: `word` is empty or has whitespace at an end, or `freq` is negative or not a
                finite number.
        """
        if isinstance(freq, str) and freq.strip().isdecimal():  # a field of a line, as it was read
            freq = int(freq)
        self._edit({_decoded(word): freq})

    def del_word(self, word: _Text) -> None:
        """Delete a word, so that it is cut wherever it can be.

        Args:
            word: The word, listed or added.

        Raises:
            FstsegError: `word` is empty or has whitespace at an end.
        """
        self.add_word(word, 0)

    def suggest_freq(self, segment: _Text | tuple[str, ...] | list[str], tune: bool = False) -> int:
        """Work out the count that keeps a word whole, or its parts apart.

        Args:
            segment: A word to keep whole, or two or more parts to keep apart.
            tune: Also add the word with that count, or delete the word that the parts spell.

        Returns:
            The count.

        Raises:
            FstsegError: `segment` is neither a word nor a tuple or list of two or more.
        """
        if isinstance(segment, str | bytes):
            word = _decoded(segment)
            parts = self._base.segment(word)
            count = max(self._count(word), self._tie(parts) + (len(parts) > 1), 1)
            edit = count
        elif isinstance(segment, tuple | list) and len(segment) > 1:
            parts = list(map(_decoded, segment))
            word = "".join(parts)
            count, edit = min(self._count(word), self._tie(parts)), 0
        else:
            raise FstsegError(f"expected a word or its parts, as ('中', '将'), not {segment!r}")
        if tune:
            self.add_word(word, edit)
        return int(count)

    def load_userdict(self, f: str | os.PathLike[str] | IO[str] | IO[bytes]) -> None:
        """Add the words of a user dictionary.

        Args:
            f: A path or an open file, with `word[ count][ tag]` on each line. Tags are ignored.

        Raises:
            FstsegError: `f` is neither, cannot be read or is malformed.
        """
        from fstseg.lexicon.formats import read_entries
        from fstseg.lexicon.reading_options import ReadingOptions
        from fstseg.lexicon.sources import read_file

        options = ReadingOptions("jieba", lenient=True)
        if isinstance(f, str | os.PathLike):
            self._edit(read_file(f, options))
        elif hasattr(f, "read"):
            name, content = str(getattr(f, "name", "the user dictionary")), f.read()
            data = content.encode("utf-8", "surrogatepass") if isinstance(content, str) else content
            self._edit(read_entries(iter([data]), name, options).counts)
        else:
            raise FstsegError(f"expected a path or an open file, not {type(f).__name__}")

    def set_dictionary(self, dictionary_path: ModelSource) -> None:
        """Replace the main dictionary, and forget the words added and deleted so far.

        Args:
            dictionary_path: A `Segmenter`, or whatever `fstseg.load` takes.

        Raises:
            FstsegError: It cannot be loaded.
        """
        self._reset(dictionary_path)

    def initialize(self, dictionary: ModelSource | None = None) -> None:
        """Load now what the first cut would.

        Args:
            dictionary: If given, it is passed to `set_dictionary` first.

        Raises:
            FstsegError: The dictionary cannot be loaded.
        """
        if dictionary is not None:
            self.set_dictionary(dictionary)
        self._cutter()

    @property
    def _base(self) -> Segmenter:
        with _EDITING:
            if self._loaded is None:
                self._loaded = segmenter_of("zh").using(grain="coarse")
            return self._loaded

    def _reset(self, dictionary: ModelSource | None) -> None:
        loaded = None if dictionary is None else segmenter_of(dictionary)
        with _EDITING:
            self._loaded = loaded
            self._edits: dict[str, float | None] = {}
            self._compiled: _Cutter | None = None

    def _edit(self, counts: dict[str, float | None]) -> None:
        """Edits wait for the next cut, so that a loop of `add_word` compiles once."""
        fold = pipeline_of(self._base).model.word_folding.apply
        folded = {fold(word): count for word, count in checked_entries(counts)}
        with _EDITING:
            self._edits |= folded
            self._compiled = None

    def _cutter(self) -> "_Cutter":
        with _EDITING:
            if self._compiled is None:
                self._compiled = _Cutter(self._base.with_words(self._edits), dict(self._edits))
            return self._compiled

    def _count(self, word: str) -> float:
        lexicon = self._base.lexicon
        edited = self._edits.get(pipeline_of(self._base).model.word_folding.apply(word))
        return lexicon.counts.get(lexicon.folding.apply(word), 0) if edited is None else edited

    def _tie(self, parts: Sequence[str]) -> float:
        """The count of a word that is as probable as `parts` in a row."""
        if len(parts) < 2:
            return 0
        total = table_of(self._base.lexicon).total
        return total * prod((self._count(part) or 1) / total for part in parts)


@dataclass(frozen=True)
class _Cutter:
    """The three modes, on one state of a Tokenizer's words."""

    segmenter: Segmenter
    edits: dict[str, float | None]

    def words(self, text: str) -> list[str]:
        pieces = self.segmenter.segment(text, keep_whitespace=True)
        if not _WHITESPACE.search(text):
            return pieces
        return [
            word
            for piece in pieces
            for word in (_WHITESPACE_TOKEN.findall(piece) if piece.isspace() else [piece])
        ]

    def located(self, text: str) -> Iterator[_Located]:
        end = 0
        for word in self.words(text):
            start, end = end, end + len(word)
            yield word, start, end

    def for_search(self, text: str) -> Iterator[_Located]:
        listed = self._listed(text)
        for word, start, end in self.located(text):
            for length in _SEARCH_LENGTHS:
                if length < len(word):
                    for at in range(start, end - length + 1):
                        if (at, at + length) in listed:
                            yield text[at : at + length], at, at + length
            yield word, start, end

    def all_words(self, text: str) -> list[str]:
        """The longer dictionary words, and the tokens that hold whatever those leave out."""
        spans = self._listed(text)
        covered = {at for start, end in spans for at in range(start, end)}
        for _, start, end in self.located(text):
            if not covered.issuperset(range(start, end)):
                spans.add((start, end))
        return [text[start:end] for start, end in sorted(spans)]

    def _listed(self, text: str) -> set[tuple[int, int]]:
        """Where the dictionary's words of two or more characters lie, after the edits."""
        spans = set(self.segmenter.lexicon.spans(text))
        if self.edits:
            added, deleted = self._added_and_deleted
            spans = spans.union(added.spans(text)).difference(deleted.spans(text))
        return {(start, end) for start, end in spans if end - start > 1}

    @cached_property
    def _added_and_deleted(self) -> tuple[Lexicon, Lexicon]:
        folding = pipeline_of(self.segmenter).model.word_folding
        deleted = [word for word, count in self.edits.items() if count == 0]
        return Lexicon(self.edits, fold=folding), Lexicon(deleted, fold=folding)


def _decoded(text: _Text) -> str:
    if isinstance(text, str):
        return text
    if not isinstance(text, bytes):
        raise FstsegError(f"expected str or bytes, not {type(text).__name__}")
    for encoding in "utf-8", "gb18030":
        with suppress(UnicodeDecodeError):
            return text.decode(encoding)
    raise FstsegError("these bytes are neither UTF-8 nor GBK; decode them first")


def setLogLevel(log_level: int | str) -> None:
    """Do nothing, as nothing is logged.

    Args:
        log_level: Has no effect.
    """


dt = Tokenizer()
"""The default tokenizer. The module's functions are its methods."""
add_word = dt.add_word
cut = dt.cut
cut_for_search = dt.cut_for_search
del_word = dt.del_word
initialize = dt.initialize
lcut = dt.lcut
lcut_for_search = dt.lcut_for_search
load_userdict = dt.load_userdict
set_dictionary = dt.set_dictionary
suggest_freq = dt.suggest_freq
tokenize = dt.tokenize

_NOT_OFFERED = {
    "analyse": "rank keywords with scikit-learn's TfidfVectorizer and fstseg.integrations.sklearn",
    "posseg": "fstseg does not tag parts of speech",
    "enable_paddle": "give set_dictionary a trained model",
    "enable_parallel": "use Segmenter.segment_batch(texts, jobs=N)",
    "disable_parallel": "leave the call out",
    "get_DAG": "use Segmenter.lattice",
    "get_FREQ": "use Segmenter.lexicon.counts",
}


class _NotOfferedError(FstsegError, AttributeError):
    """An AttributeError too, so that `hasattr` answers."""


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _NOT_OFFERED:
            raise _NotOfferedError(f"jieba's {name} is not offered; {_NOT_OFFERED[name]}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
