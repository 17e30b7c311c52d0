"""Tibetan. A dot, the tsheg, ends each syllable, and some particles are written inside the last."""

from collections.abc import Mapping

from fstseg.languages.record import Language, Vocabulary
from fstseg.text.folding import width_and_case

_TSHEG = "་"
_AFFIXED = "འི ས ར འོ འམ འང འིས"
_FREE = (
    "གི ཀྱི གྱི ཡི གིས ཀྱིས གྱིས ཡིས ལ ན དུ ཏུ སུ རུ ནས ལས དང ནི ཀྱང ཡང སྟེ ཏེ དེ ཅིང ཞིང ཤིང ཅེས ཞེས ཅིག ཞིག ཤིག རྣམས དག ཚོ མ མི"
)
"""The commonest particles, which a word list may well leave out. Model-written."""

_PARTICLE_SHARE = 0.005
_UNLISTED_NATS = 30.0  # what `grammars/syllables.py` asks for a whole one


def _word_forms(word: str) -> list[str]:
    """A word's last tsheg is left out before a punctuation mark, and often in a dictionary."""
    bare = word.removesuffix(_TSHEG)
    if not (bare and "ཀ" <= bare[-1] <= "ྼ"):
        return [word]
    # A last འ gives way to a particle: དགའ and ས make དགས.
    return [bare, bare + _TSHEG, *([bare[:-1]] if bare[-1] == "འ" and len(bare) > 2 else [])]


def _completed(counts: Mapping[str, float]) -> Vocabulary:
    """With the particles. A listed word and one of them cost less than an unlisted syllable."""
    if counts.keys() <= {_TSHEG}:  # no list at all, which leaves syllables
        return Vocabulary({_TSHEG: 1}, width_and_case(), unlisted_nats=_UNLISTED_NATS)
    least = max(min(counts.values()), _PARTICLE_SHARE * sum(counts.values()))
    forms: dict[str, float] = {}
    for word, count in counts.items():
        for form in _word_forms(word):
            forms[form] = forms.get(form, 0) + count
    # Without its tsheg, a free particle would be taken for the start of other syllables.
    particles = [*_AFFIXED.split(), *(each + _TSHEG for each in f"{_AFFIXED} {_FREE}".split())]
    forms |= {each: max(forms.get(each, 0), least) for each in particles}
    return Vocabulary(forms, width_and_case(), unlisted_nats=_UNLISTED_NATS)


LANGUAGE = Language(
    "bo",
    "Tibetan",
    scripts=["Tibetan"],
    is_spaced=False,
    other_tags=["bod", "tib"],
    spellings=lambda: {"༌": _TSHEG},  # the tsheg at which no line may break
    word_forms=_word_forms,
    completed=_completed,
    cluster_grammar="tibetan",
    grammars=["syllables"],
    fonts=["Noto Serif Tibetan", "Tibetan Machine Uni", "Kailasa", "Microsoft Himalaya"],
)
