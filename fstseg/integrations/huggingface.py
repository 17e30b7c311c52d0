"""A pre-tokenizer for Hugging Face's `tokenizers`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fstseg.errors import MissingExtraError
from fstseg.extras import install_command, needing
from fstseg.integrations.model_source import ModelSource, segmenter_of
from fstseg.segmenter.segmenter import Segmenter
from fstseg.text.tokens import Token

with needing("tokenizers", extra="huggingface"):
    from tokenizers.pre_tokenizers import PreTokenizer

if not hasattr(PreTokenizer, "custom"):
    raise MissingExtraError(
        "tokenizers 1.0 and later take no pre-tokenizer written in Python; "
        f"install an earlier one with: {install_command('tokenizers<1')}"
    )

from tokenizers import NormalizedString, PreTokenizedString

__all__ = ["pre_tokenizer"]

_SLICED_DIRECTLY = 32


def pre_tokenizer(model: ModelSource, *, keep_whitespace: bool = False) -> PreTokenizer:
    """Make a pre-tokenizer that cuts text into a segmenter's words.

    Args:
        model: A `Segmenter`, or whatever `fstseg.load` takes.
        keep_whitespace: Keep runs of whitespace as pieces.

    Returns:
        A value for `Tokenizer.pre_tokenizer`, which `tokenizers` cannot save or pickle. Offsets
        refer to the text before normalization.

    Raises:
        FstsegError: `model` cannot be loaded.
    """
    return PreTokenizer.custom(_Splitter(segmenter_of(model), keep_whitespace))


@dataclass(frozen=True)
class _Splitter:
    segmenter: Segmenter
    keep_whitespace: bool

    def pre_tokenize(self, text: PreTokenizedString) -> None:
        text.split(self._words)

    def _words(self, _index: int, text: NormalizedString) -> list[NormalizedString]:
        tokens = self.segmenter.tokenize(text.normalized, keep_whitespace=self.keep_whitespace)
        return list(_slices(text, tokens, 0))


def _slices(
    text: NormalizedString, tokens: Sequence[Token], origin: int
) -> Iterator[NormalizedString]:
    """A slice costs as much as the whole string, so halving keeps a long text from squaring."""
    if len(tokens) <= _SLICED_DIRECTLY:
        yield from (text[token.start - origin : token.end - origin] for token in tokens)
        return
    middle = len(tokens) // 2
    for half in tokens[:middle], tokens[middle:]:
        start, end = half[0].start, half[-1].end
        yield from _slices(text[start - origin : end - origin], half, start)
