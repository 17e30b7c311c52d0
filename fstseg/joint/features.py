"""The paper's 16 features (section 3.1)."""

from typing import NamedTuple


class Features(NamedTuple):
    """Values, or the weights of them. A derivation costs their weighted sum; the cheapest wins.

    Probabilities are costs, -log P in nats. The rest are counts. The first eight are those of
    translation, and the others those of tokenization, with the paper's names in brackets.

    Attributes:
        direct: P(target side | source side), over the rules.
        reverse: P(source side | target side), over the rules.
        direct_lexical: `direct`, estimated word for word.
        reverse_lexical: `reverse`, estimated word for word.
        target_language: The translation's probability in the target's language model.
        target_words: The words of the translation.
        rules: The rules used.
        glues: The glue rules used.
        tags: The probability of each character's place in its word (ME).
        source_language: The tokenization's probability in the source's language model (LM).
        source_words: The words of the tokenization (WC).
        unknown_units: The units in words that are copied through (OCC).
        unknown_1: The copied words of one unit (OD, as are the next three).
        unknown_2: Those of two units.
        unknown_3: Those of three units.
        unknown_longer: Those of more.
    """

    direct: float = 0.0
    reverse: float = 0.0
    direct_lexical: float = 0.0
    reverse_lexical: float = 0.0
    target_language: float = 0.0
    target_words: float = 0.0
    rules: float = 0.0
    glues: float = 0.0

    tags: float = 0.0
    source_language: float = 0.0
    source_words: float = 0.0
    unknown_units: float = 0.0
    unknown_1: float = 0.0
    unknown_2: float = 0.0
    unknown_3: float = 0.0
    unknown_longer: float = 0.0


TRANSLATION, TOKENIZATION = Features._fields[:8], Features._fields[8:]

FOR_TRANSLATION = Features(
    direct=0.3,
    reverse=0.8,
    direct_lexical=0.2,
    reverse_lexical=0.35,
    target_language=1.0,
    target_words=-1.6,
    tags=0.8,
    unknown_units=3.0,
)
"""Where tuning for BLEU starts: round numbers near those tuned on Chinese to English."""

FOR_TOKENIZATION = Features(tags=1.0, source_language=0.1)
"""Where tuning for F starts."""


def only(weights: Features, names: tuple[str, ...]) -> Features:
    return Features(**{name: getattr(weights, name) for name in names})
