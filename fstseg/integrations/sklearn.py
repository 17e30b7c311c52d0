"""A tokenizer for scikit-learn's vectorizers."""

import re

from fstseg.integrations.model_source import ModelSource, segmenter_of

__all__ = ["Tokenizer"]

_WORD_CHARACTER = re.compile(r"\w")


class Tokenizer:
    """A vectorizer's `tokenizer`. Its pickle holds the model, so it needs no file elsewhere.

    Args:
        model: A `Segmenter`, or whatever `fstseg.load` takes.
        keep_punctuation: Keep the tokens with no letter, digit or underscore, which scikit-learn's
            own tokenizer drops.

    Raises:
        FstsegError: `model` cannot be loaded.
    """

    def __init__(self, model: ModelSource, *, keep_punctuation: bool = False) -> None:
        self._segmenter = segmenter_of(model)
        self._keep_punctuation = keep_punctuation

    def __call__(self, text: str) -> list[str]:
        """Cut one document.

        Args:
            text: The document.

        Returns:
            Its words, without whitespace.

        Raises:
            FstsegError: `text` is not a string.
            LimitError: It is too long.
        """
        words = self._segmenter.segment(text)
        return words if self._keep_punctuation else list(filter(_WORD_CHARACTER.search, words))

    def __repr__(self) -> str:
        return f"Tokenizer({self._segmenter!r}, keep_punctuation={self._keep_punctuation})"
