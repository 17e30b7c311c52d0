"""jieba's `Tokenizer`."""

import os
from collections.abc import Iterable, Iterator, Mapping, MutableMapping
from math import log
from threading import RLock
from typing import IO, Any

from fstseg.errors import FstsegError, require_choice
from fstseg.integrations.jieba import builtin
from fstseg.integrations.jieba.cutter import Cutter
from fstseg.integrations.jieba.dictionary_cutter import DictionaryCutter
from fstseg.integrations.jieba.frequencies import Frequencies, whole_if_possible
from fstseg.integrations.jieba.inputs import (
    Text,
    UserDictionary,
    WordList,
    decoded,
    entry_of,
    main_dictionary,
    user_dictionary,
)
from fstseg.integrations.jieba.segmenter_cutter import SegmenterCutter
from fstseg.integrations.model_source import ModelSource, segmenter_of
from fstseg.languages.chinese import jieba_list
from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.segmenter import Segmenter

# Not a field of Tokenizer, so that `lcut` can be pickled.
_EDITING = RLock()


class Tokenizer:
    """A main dictionary, and the words added to it and deleted from it.

    Args:
        dictionary: What `set_dictionary` takes. By default jieba's own, loaded on first use.

    Raises:
        FstsegError: `dictionary` cannot be loaded.

    Attributes:
        dictionary: The main dictionary's absolute path, or else whatever was given.
        user_word_tag_tab: The tags of the added words.
        tmp_dir: Has no effect. The variable `FSTSEG_CACHE` names the cache's folder.
        cache_file: Has no effect.
    """

    dictionary: ModelSource | None
    user_word_tag_tab: dict[str, str]
    tmp_dir: str | None = None
    cache_file: str | None = None

    def __init__(self, dictionary: ModelSource | None = None) -> None:
        self.user_word_tag_tab = {}
        self._main: WordList | Segmenter | None  # None stands for jieba's own list
        self._cutter: Cutter | None
        self._open(dictionary)

    def cut(
        self, sentence: Text, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> Iterator[str]:
        """Cut a text into words, when the first is asked for.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            cut_all: Give every dictionary word of two or more characters, and what those leave out.
            HMM: Look for unknown words among the characters that the dictionary leaves single.
            use_paddle: Has no effect.

        Returns:
            The words in order. Each whitespace character is a token, and so is CR LF.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        cutter, text = cutter_of(self), decoded(sentence)
        yield from cutter.all_words(text) if cut_all else cutter.words(text, HMM)

    def lcut(
        self, sentence: Text, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> list[str]:
        """Cut a text into a list of words.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            cut_all: As for `cut`.
            HMM: As for `cut`.
            use_paddle: Has no effect.

        Returns:
            The tokens of `cut`.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        cutter, text = cutter_of(self), decoded(sentence)
        return cutter.all_words(text) if cut_all else cutter.words(text, HMM)

    def cut_for_search(self, sentence: Text, HMM: bool = True) -> Iterator[str]:
        """Cut a text for a search index.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            HMM: As for `cut`.

        Returns:
            Each token of `cut`, after the dictionary words of two and three characters inside it.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        return (word for word in cutter_of(self).words_for_search(decoded(sentence), HMM))

    def lcut_for_search(self, sentence: Text, HMM: bool = True) -> list[str]:
        """Cut a text for a search index, into a list.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            HMM: As for `cut`.

        Returns:
            The tokens of `cut_for_search`.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        return cutter_of(self).words_for_search(decoded(sentence), HMM)

    def tokenize(
        self, unicode_sentence: Text, mode: str = "default", HMM: bool = True
    ) -> Iterator[tuple[str, int, int]]:
        """Cut a text into words with their offsets.

        Args:
            unicode_sentence: A string, or bytes in UTF-8 or GBK.
            mode: `default` for the tokens of `cut`, or `search` for those of `cut_for_search`.
            HMM: As for `cut`.

        Returns:
            The (word, start, end) of each token, in code points.

        Raises:
            FstsegError: The text is not a string or such bytes, or there is no such mode.
        """
        require_choice("mode", mode, ("default", "search"))
        cutter, text = cutter_of(self), decoded(unicode_sentence)
        locate = cutter.located_for_search if mode == "search" else cutter.located
        return (token for token in locate(text, HMM))

    def add_word(self, word: Text, freq: float | None = None, tag: str | None = None) -> None:
        """Add a word, or change its count. The last edit of a word holds.

        Args:
            word: The word. Whitespace at its ends is dropped, and a blank word is ignored.
            freq: Its count; 0 deletes it. By default, enough to keep it whole where it is alone.
            tag: Its tag, for `posseg` and `analyse`.

        Raises:
            FstsegError: `word` is not a string, or `freq` is negative or not a finite number.
        """
        if entry := entry_of(word, freq):
            with _EDITING:
                cutter_of(self).add(*entry)
                if tag:
                    self.user_word_tag_tab[entry[0]] = tag

    def del_word(self, word: Text) -> None:
        """Delete a word, so that it is cut wherever it can be.

        Args:
            word: The word, listed or added.

        Raises:
            FstsegError: `word` is not a string.
        """
        self.add_word(word, 0)

    def suggest_freq(self, segment: Text | Iterable[Text], tune: bool = False) -> int:
        """Work out the count that keeps a word whole, or its parts apart.

        Args:
            segment: A word to keep whole, or two or more parts to keep apart.
            tune: Also give the word that count.

        Returns:
            The count.

        Raises:
            FstsegError: `segment` is neither a word nor a sequence of parts.
        """
        is_word = isinstance(segment, str | bytes)
        given: Any = [segment] if is_word else segment
        parts = [decoded(part).strip() for part in given] if isinstance(given, Iterable) else []
        if not parts:
            raise FstsegError(f"expected a word or its parts, as ('中', '将'), not {segment!r}")
        if not entry_of("".join(parts), None):
            return 0
        parts = list(filter(None, parts))
        with _EDITING:
            count = cutter_of(self).suggestion(parts)
            if tune:
                cutter_of(self).tune(parts)
        return count

    def load_userdict(self, f: UserDictionary) -> None:
        """Add the words of a user dictionary. A line that is in doubt is logged as a warning.

        Args:
            f: A path, an open file or any iterable of lines, each `word[ count][ tag]`.

        Raises:
            FstsegError: `f` is none of these, or cannot be read. If the file is missing, this is a
                `FileNotFoundError` too.
        """
        findings = user_dictionary(f)
        entries = [entry_of(word, count) for word, count in findings.counts.items()]
        with _EDITING:
            cutter = cutter_of(self)
            for word, count in filter(None, entries):
                cutter.add(word, count)
            self.user_word_tag_tab.update(findings.tags)

    def set_dictionary(self, dictionary_path: ModelSource | None) -> None:
        """Replace the main dictionary, and forget the words added and deleted so far.

        Args:
            dictionary_path: A dictionary file, to be cut as jieba would, or `DEFAULT_DICT`. A
                built-in's name such as `zh`, a model file, a `Lexicon` or a `Segmenter` gives that
                segmenter's own cuts, and `HMM` then has no effect.

        Raises:
            FstsegError: It cannot be loaded. If it is missing, this is a `FileNotFoundError` too.
        """
        self._open(dictionary_path)

    def initialize(self, dictionary: ModelSource | None = None) -> None:
        """Load now what the first cut would.

        Args:
            dictionary: Is passed to `set_dictionary` first, unless it is the one in use.

        Raises:
            FstsegError: The dictionary cannot be loaded.
        """
        with _EDITING:
            if dictionary is not None and _name_of(dictionary) != self.dictionary:
                self._open(dictionary)
            cutter_of(self).words("", hmm=True)

    def check_initialized(self) -> None:
        """Load the dictionary, if that is still to do."""
        self.initialize()

    def get_DAG(self, sentence: Text) -> dict[int, list[int]]:
        """Find every word of a text.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.

        Returns:
            For each position, the last positions of the words that start there; or itself alone.
        """
        cutter, text = cutter_of(self), decoded(sentence)
        graph = {}
        for start in range(len(text)):
            lasts = []
            for last in range(start, len(text)):
                if (count := cutter.count(text[start : last + 1])) is None:
                    break
                if count:
                    lasts.append(last)
            graph[start] = lasts or [start]
        return graph

    def calc(
        self, sentence: Text, DAG: Mapping[int, list[int]], route: dict[int, tuple[float, int]]
    ) -> None:
        """Find the best path through a graph of words, from each position on.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            DAG: What `get_DAG` gives for it.
            route: Gets each path's log probability, and the last position of its first word.
        """
        cutter, text = cutter_of(self), decoded(sentence)

        def score(start: int, end: int) -> float:
            return log(cutter.count(text[start:end]) or 1) - log(cutter.total or 1) + route[end][0]

        route[len(text)] = 0, 0
        for start in reversed(range(len(text))):
            route[start] = max((score(start, last + 1), last) for last in DAG[start])

    def get_dict_file(self) -> IO[bytes]:
        """Open the main dictionary's file.

        Returns:
            The file, in binary mode.

        Raises:
            FstsegError: The main dictionary is a segmenter's.
        """
        if self._main is None:
            return jieba_list.path().open("rb")
        if isinstance(self._main, Segmenter) or not isinstance(self.dictionary, str):
            raise FstsegError("this main dictionary is not a file of words; read them from FREQ")
        return open(self.dictionary, "rb")  # noqa: PTH123

    @property
    def FREQ(self) -> MutableMapping[str, float]:
        """Each word's count, and 0 for the beginning of a word. It can be changed or replaced."""
        return Frequencies(lambda: cutter_of(self), self._set_count, lambda: self._use_counts({}))

    @FREQ.setter
    def FREQ(self, counts: Mapping[str, float]) -> None:
        self._use_counts(counts)

    @property
    def total(self) -> float:
        """The sum that counts are divided by."""
        return whole_if_possible(cutter_of(self).total)

    @total.setter
    def total(self, total: float) -> None:
        cutter_of(self).total = max(float(total), 0)

    @property
    def initialized(self) -> bool:
        """Whether the dictionary is ready. Setting it to False forgets the edits."""
        return self._cutter is not None

    @initialized.setter
    def initialized(self, is_ready: bool) -> None:
        with _EDITING:
            self._cutter = cutter_of(self) if is_ready else None

    def __repr__(self) -> str:
        return f"<Tokenizer dictionary={self.dictionary!r}>"

    def __getstate__(self) -> dict[str, Any]:
        """The edits travel as plain data, and jieba's own dictionary not at all."""
        with _EDITING:
            state, cutter = dict(vars(self)), self._cutter
            state["_main"] = tuple(self._main) if isinstance(self._main, WordList) else self._main
            state["_cutter"] = cutter and (dict(cutter.edits), cutter.total)
            state["user_word_tag_tab"] = dict(self.user_word_tag_tab)
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_loaded" in state:
            state = _migrated(state)
        main, edited = state["_main"], state["_cutter"]
        vars(self).update(state)
        self._main, self._cutter = WordList(*main) if isinstance(main, tuple) else main, None
        if edited:
            cutter = cutter_of(self)
            edits, cutter.total = edited
            for word, count in edits.items():
                cutter.set_count(word, count)

    def _open(self, dictionary: ModelSource | None) -> None:
        main = None if dictionary is None else main_dictionary(dictionary)
        with _EDITING:
            self.dictionary, self._main, self._cutter = _name_of(dictionary), main, None
            self.user_word_tag_tab.clear()

    def _start(self) -> Cutter:
        with _EDITING:
            if self._cutter is None:
                if isinstance(self._main, Segmenter):
                    self._cutter = SegmenterCutter(self._main)
                else:
                    self._cutter = DictionaryCutter(*self._main or (builtin.lexicon(), None))
            return self._cutter

    def _set_count(self, word: str, count: float) -> None:
        if entry := entry_of(word, count):
            with _EDITING:
                cutter_of(self).set_count(*entry)

    def _use_counts(self, counts: Mapping[str, float]) -> None:
        lexicon = Lexicon({word: count for word, count in counts.items() if count})
        with _EDITING:
            self.dictionary, self._main, self._cutter = lexicon, WordList(lexicon, None), None


def cutter_of(tokenizer: Tokenizer) -> Cutter:
    return tokenizer._cutter or tokenizer._start()  # noqa: SLF001


def _name_of(dictionary: ModelSource | None) -> ModelSource | None:
    if isinstance(dictionary, str | os.PathLike) and os.path.exists(dictionary):  # noqa: PTH110
        return os.path.abspath(dictionary)  # noqa: PTH100
    return dictionary


def _migrated(state: dict[str, Any]) -> dict[str, Any]:
    """Release 0.1.0 kept a segmenter, or None for its default, and the edits."""
    state = dict(state)
    main, edits = state.pop("_loaded") or segmenter_of("zh-jieba"), state.pop("_edits")
    del state["_compiled"]
    edited = edits, SegmenterCutter(main).total
    return state | {"dictionary": main, "user_word_tag_tab": {}, "_main": main, "_cutter": edited}
