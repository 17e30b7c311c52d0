"""Words with their parts of speech, as `jieba.posseg` gives them."""

from collections import ChainMap
from collections.abc import Iterator, MutableMapping
from dataclasses import dataclass

from fstseg.errors import FstsegError
from fstseg.integrations import jieba
from fstseg.integrations.jieba.inputs import Text, decoded
from fstseg.integrations.jieba.tokenizer import Tokenizer, cutter_of
from fstseg.integrations.model_source import ModelSource

__all__ = ["POSTokenizer", "cut", "dt", "initialize", "lcut", "pair"]


@dataclass(unsafe_hash=True, repr=False)
class pair:
    """A word and its tag. It unpacks as `word, flag`, sorts by word and prints as `word/flag`.

    Args:
        word: The word.
        flag: Its tag.
    """

    word: str
    flag: str

    def __iter__(self) -> Iterator[str]:
        return iter((self.word, self.flag))

    def __lt__(self, other: "pair") -> bool:
        return self.word < other.word

    def __str__(self) -> str:
        return f"{self.word}/{self.flag}"

    def __repr__(self) -> str:
        return f"pair({self.word!r}, {self.flag!r})"

    def encode(self, arg: str = "utf-8") -> bytes:
        """Write `word/flag` as bytes.

        Args:
            arg: The encoding.

        Returns:
            The bytes.
        """
        return str(self).encode(arg)


class POSTokenizer:
    """Tags the words of a tokenizer, and follows its edits.

    Args:
        tokenizer: By default a new one, on jieba's own dictionary.

    Raises:
        FstsegError: `tokenizer` is not a `Tokenizer` of fstseg's.
    """

    def __init__(self, tokenizer: Tokenizer | None = None) -> None:
        if not isinstance(tokenizer, Tokenizer | None):
            kind = f"{type(tokenizer).__module__}.{type(tokenizer).__name__}"
            raise FstsegError(f"expected a {jieba.__name__}.Tokenizer, not a {kind}")
        self.tokenizer = tokenizer or Tokenizer()

    def cut(self, sentence: Text, HMM: bool = True) -> Iterator[pair]:
        """Cut a text into tagged words, when the first is asked for.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            HMM: Look for unknown words, and guess their tags.

        Returns:
            A `pair` for each word. Whitespace and punctuation have the tag `x`.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        yield from self.lcut(sentence, HMM)

    def lcut(self, sentence: Text, HMM: bool = True) -> list[pair]:
        """Cut a text into a list of tagged words.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            HMM: As for `cut`.

        Returns:
            The pairs of `cut`.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        tokenizer = self.tokenizer
        tagged = cutter_of(tokenizer).tagged(decoded(sentence), HMM, tokenizer.user_word_tag_tab)
        return [pair(word, tag) for word, tag in tagged]

    def initialize(self, dictionary: ModelSource | None = None) -> None:
        """Load now what the first cut would.

        Args:
            dictionary: As for `Tokenizer.initialize`.

        Raises:
            FstsegError: The dictionary cannot be loaded.
        """
        self.tokenizer.initialize(dictionary)
        self.lcut("")

    @property
    def word_tag_tab(self) -> MutableMapping[str, str]:
        """The tag of each listed or added word. Setting one overrules the dictionary."""
        listed = cutter_of(self.tokenizer).tags
        return ChainMap(self.tokenizer.user_word_tag_tab, listed)  # type: ignore[arg-type]

    def __repr__(self) -> str:
        return f"<POSTokenizer tokenizer={self.tokenizer!r}>"

    def __getattr__(self, name: str) -> object:
        """As in jieba, it has the tokenizer's `add_word` and the rest, but not its other cuts."""
        if name.startswith("_") or name.endswith(("tokenize", "tokenizer", "_for_search")):
            raise AttributeError(f"'POSTokenizer' object has no attribute {name!r}")
        return getattr(self.tokenizer, name)


dt = POSTokenizer(jieba.dt)
"""Tags the words of `jieba.dt`."""
initialize = dt.initialize


def cut(sentence: Text, HMM: bool = True, use_paddle: bool = False) -> Iterator[pair]:
    """Cut a text into tagged words with `dt`.

    Args:
        sentence: A string, or bytes in UTF-8 or GBK.
        HMM: Look for unknown words, and guess their tags.
        use_paddle: Has no effect.

    Returns:
        A `pair` for each word.

    Raises:
        FstsegError: `sentence` is not a string or such bytes.
    """
    return dt.cut(sentence, HMM)


def lcut(sentence: Text, HMM: bool = True, use_paddle: bool = False) -> list[pair]:
    """Cut a text into a list of tagged words with `dt`.

    Args:
        sentence: A string, or bytes in UTF-8 or GBK.
        HMM: As for `cut`.
        use_paddle: Has no effect.

    Returns:
        The pairs of `cut`.

    Raises:
        FstsegError: `sentence` is not a string or such bytes.
    """
    return dt.lcut(sentence, HMM)
