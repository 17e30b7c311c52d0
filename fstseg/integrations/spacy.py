"""A spaCy tokenizer, which an entry point registers as `fstseg.Tokenizer.v1`."""

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, pairwise
from operator import add
from typing import Any, Self

from fstseg.errors import FstsegError
from fstseg.extras import needing
from fstseg.integrations.model_source import ModelSource, segmenter_of
from fstseg.languages.registry import universal_tag_of
from fstseg.lazy import cached_property
from fstseg.segmenter.segmenter import Segmenter, source_of, unpickled
from fstseg.segmenter.storage import contents_of_segmenter, open_model
from fstseg.storage import table_file
from fstseg.text.tokens import Word

with needing("spacy", extra="spacy"):
    from spacy.language import Language
    from spacy.scorer import Scorer
    from spacy.tokens import Doc
    from spacy.training import Example

__all__ = ["set_tokenizer"]

_TAGGING = {"token.tag", "token.pos", "token.lemma"}


def set_tokenizer(nlp: Language, model: ModelSource) -> None:
    """Make a pipeline tokenize with a segmenter. The saved pipeline holds the whole model.

    A model with tags also sets `tag_`, `pos_` and `lemma_`, unless a component of the pipeline
    sets one of them.

    Args:
        nlp: The pipeline. Its tokenizer is replaced, and so is that section of its config, which
            `spacy.load` reads.
        model: A `Segmenter`, or whatever `fstseg.load` takes.

    Raises:
        FstsegError: `model` cannot be loaded.
    """
    nlp.tokenizer = _Tokenizer(nlp, segmenter_of(model))
    name = os.fspath(model) if isinstance(model, str | os.PathLike) else None
    nlp.config["nlp"]["tokenizer"] = {"@tokenizers": "fstseg.Tokenizer.v1", "model": name}


def _configured(model: str | None = None) -> Callable[[Language], "_Tokenizer"]:
    return lambda nlp: _Tokenizer(nlp, model)


def _with_whitespace(text: str, words: Iterable[Word]) -> list[str]:
    edges = [0, *(edge for word in words for edge in (word.start, word.end)), len(text)]
    return [text[start:end] for start, end in pairwise(edges) if start < end]


class _Tokenizer:
    _nlp: Language | None = None  # for a pickle that has no such attribute

    def __init__(self, nlp: Language, model: ModelSource | None) -> None:
        self.vocab, self._nlp, self._model = nlp.vocab, nlp, model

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
        tagged = self.segmenter.tag(text) if self._sets_tags() else None
        pieces = (
            self.segmenter.segment(text, keep_whitespace=True)
            if tagged is None
            else _with_whitespace(text, tagged)
        )
        for piece in pieces:
            if words and piece.isspace() and piece[0] == " ":
                spaces[-1], piece = True, piece[1:]
            if piece:
                words.append(piece)
                spaces.append(False)
        if tagged is None:
            return Doc(self.vocab, words=words, spaces=spaces)
        labels = {x.start: (x.tag, universal_tag_of(x.text, x.tag) or "X", x.lemma) for x in tagged}
        starts = accumulate(map(add, map(len, words), spaces), initial=0)
        rows = [
            labels.get(at, ("_SP", "SPACE", word)) for word, at in zip(words, starts, strict=False)
        ]
        tags, pos, lemmas = ([row[kind] for row in rows] for kind in range(3))
        return Doc(self.vocab, words=words, spaces=spaces, tags=tags, pos=pos, lemmas=lemmas)

    def _sets_tags(self) -> bool:
        """spaCy's own components leave alone a tag that is already there."""
        nlp = self._nlp
        if nlp is None or not source_of(self.segmenter).has_tags:
            return False
        return all(_TAGGING.isdisjoint(nlp.get_pipe_meta(name).assigns) for name in nlp.pipe_names)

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
