"""A dictionary from word lists that have no counts.

The settings were chosen on development text in Khmer, Lao and Burmese.
"""

from collections import Counter
from collections.abc import Collection, Container, Iterable
from itertools import chain
from math import sqrt
from pathlib import Path

from fstseg.languages.recipes.shapes import shape_of
from fstseg.languages.recipes.word_lists import own_sections
from fstseg.languages.record import Vocabulary
from fstseg.text.folding import width_and_case

_COMMON = 100
_UNLISTED_NATS, _LONGEST = 3.0, 16


def estimated(lists: Iterable[Collection[str]], own: Path) -> Vocabulary:
    """A word is taken to be commoner if more lists have it, and if more entries are made from it.

    `own` is a list of ours. Beside the commonest words, it has particles: an entry that is another
    word with one of those after it is a phrase, which the fine grain splits.
    """
    ours = own_sections(own)
    common = ours["Common"]
    # The lists have most single letters, which would break up any word that they lack.
    votes = Counter(word for each in lists for word in sorted(each) if len(word) > 1)
    known = {*votes, *common}
    halves = {word: _halves(word, known) for word in votes}
    derived = Counter(chain.from_iterable(chain.from_iterable(halves.values())))
    counts = {word: count * sqrt(1 + derived[word]) for word, count in votes.items()}
    counts |= {word: max(counts.get(word, 0), _COMMON) for word in common}
    particles = set(ours.get("Particles", ()))
    phrases = {word for word in votes if any(last in particles for _, last in halves[word])}
    roots = [word for word in votes if len(word) > 2 and not halves[word]]
    shape = shape_of(roots, nats=_UNLISTED_NATS, longest=_LONGEST)
    return Vocabulary(counts, width_and_case(), phrases.difference(common) or None, [shape])


def _halves(word: str, known: Container[str]) -> list[tuple[str, str]]:
    """Each way in which it is two words."""
    pairs = ((word[:cut], word[cut:]) for cut in range(1, len(word)) if word[:cut] in known)
    return [(first, last) for first, last in pairs if last in known]
