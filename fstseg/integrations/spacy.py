"""A spaCy tokenizer, which an entry point registers as `fstseg.Tokenizer.v1`."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any, Self

from fstseg.errors import FstsegError
from fstseg.extras import needing
from fstseg.integrations.model_source import ModelSource, segmenter_of
from fstseg.segmenter.loading import open_model
from fstseg.segmenter.segmenter import Segmenter, contents_of_segmenter, unpickled
from fstseg.storage import table_file

with needing("spacy", extra="spacy"):
    from spacy.language import Language
    from spacy.scorer import Scorer
    from spacy.tokens import Doc
    from spacy.training import Example
    from spacy.vocab import Vocab

__all__ = ["set_tokenizer"]


def set_tokenizer(nlp: Language, model: ModelSource) -> None:
    """Make a pipeline tokenize with a segmenter. The saved pipeline holds the whole model.

    Args:
        nlp: The pipeline. Its tokenizer is replaced, and so is that section of its config, which
            `spacy.load` reads.
        model: A `Segmenter`, or whatever `fstseg.load` takes.

    Raises:
        FstsegError: `model` cannot be loaded.
    """
    nlp.tokenizer = _Tokenizer(nlp.vocab, segmenter_of(model))
    name = os.fspath(model) if isinstance(model, str | os.PathLike) else None
    nlp.config["nlp"]["tokenizer"] = {"@tokenizers": "fstseg.Tokenizer.v1", "model": name}


def _configured(model: str | None = None) -> Callable[[Language], "_Tokenizer"]:
    return lambda nlp: _Tokenizer(nlp.vocab, model)


class _Tokenizer:
    def __init__(self, vocab: Vocab, model: ModelSource | None) -> None:
        self.vocab = vocab
        self._model = model

    @cached_property
    def segmenter(self) -> Segmenter:
        # Opened late: a saved pipeline brings its own copy, and its config's file may be gone.
        if self._model is None:
            raise FstsegError('the tokenizer has no model; set model = "zh" in [nlp.tokenizer]')
        return segmenter_of(self._model)

    def __call__(self, text: str) -> Doc:
        """As in spaCy, a word owns one space after it, and other whitespace is a token."""
        words: list[str] = []
        spaces: list[bool] = []
        for piece in self.segmenter.segment(text, keep_whitespace=True):
            if words and piece.isspace() and piece[0] == " ":
                spaces[-1], piece = True, piece[1:]
            if piece:
                words.append(piece)
                spaces.append(False)
        return Doc(self.vocab, words=words, spaces=spaces)

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        """As in spaCy's own tokenizer, `batch_size` has no effect."""
        return map(self, texts)

    def score(self, examples: Iterable[Example]) -> Any:
        return Scorer.score_tokenization(examples)

    def to_disk(self, path: str | os.PathLike[str], **_: object) -> None:
        self.segmenter.save(path)

    def from_disk(self, path: str | os.PathLike[str], **_: object) -> Self:
        self.segmenter = open_model(path)
        return self

    def to_bytes(self, **_: object) -> bytes:
        return bytes(table_file.encode(contents_of_segmenter(self.segmenter)))

    def from_bytes(self, data: bytes, **_: object) -> Self:
        with table_file.interpreting():
            self.segmenter = unpickled(bytearray(data), "native")
        return self
