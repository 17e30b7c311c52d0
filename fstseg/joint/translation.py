"""What the decoder gives."""

from typing import NamedTuple

from fstseg.joint.features import Features


class Translation(NamedTuple):
    """A tokenization of the source, with its translation.

    Attributes:
        words: The translation's words.
        tokens: The source's words.
        alignment: Pairs of an index into `tokens` and one into `words`.
        unknown: The indices of the tokens that were copied through.
        features: The derivation's feature values.
        cost: Their weighted sum.
    """

    words: tuple[str, ...]
    tokens: tuple[str, ...]
    alignment: tuple[tuple[int, int], ...]
    unknown: tuple[int, ...]
    features: Features
    cost: float

    @property
    def text(self) -> str:
        """The translation's words, with spaces between them."""
        return " ".join(self.words)


def followed_by(first: Translation, second: Translation) -> Translation:
    tokens, words = len(first.tokens), len(first.words)
    return Translation(
        first.words + second.words,
        first.tokens + second.tokens,
        first.alignment + tuple((tokens + i, words + j) for i, j in second.alignment),
        first.unknown + tuple(tokens + i for i in second.unknown),
        Features(*map(sum, zip(first.features, second.features, strict=True))),
        first.cost + second.cost,
    )
