"""The Python lattice format (PLF) that Moses and cdec read."""

import re
from itertools import groupby
from math import exp
from operator import attrgetter

from fstseg.lattice.words import WordLattice
from fstseg.runtime.constants import SCALE
from fstseg.runtime.lattice.distribution import Distribution
from fstseg.runtime.lattice.flat import FlatLattice

DECODERS = ("moses", "cdec")

# At a lattice with no arcs, Moses stops reading its input, and cdec takes the brackets for a word.
_EMPTY = {"moses": "((('*EPS*',1.0,1),),)", "cdec": ""}

# Moses's own corpora and phrase tables are escaped in this way, and `|` would start a factor.
_MOSES_ENTITIES = str.maketrans(
    {"&": "&amp;", "|": "&#124;", "<": "&lt;", ">": "&gt;"}
    | {"'": "&apos;", '"': "&quot;", "[": "&#91;", "]": "&#93;"}
)
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")

# Moses takes the logarithm of a score, and counts all below this as equally unlikely.
_LEAST_LOG = -100


def plf(lattice: WordLattice, decoder: str) -> str:
    """One line. A score is the word's probability given its node: for cdec, the logarithm."""
    if not lattice.arcs:
        return _EMPTY[decoder]
    ahead, columns = _log_weights_ahead(lattice), []
    for source, arcs in groupby(lattice.arcs, key=attrgetter("source")):
        scored = ((arc, min(ahead[arc.target] - arc.cost - ahead[source], 0.0)) for arc in arcs)
        columns.append(
            "".join(
                f"('{_word(arc.word, decoder)}',{_score(score, decoder)},{arc.target - source}),"
                for arc, score in scored
            )
        )
    return "(" + "".join(f"({column})," for column in columns) + ")"


def _log_weights_ahead(lattice: WordLattice) -> list[float]:
    """Of all the paths from each state on: those that lead to it in the lattice turned round."""
    final, arcs = lattice.final, lattice.arcs[::-1]
    spans = [(final - arc.target, final - arc.source) for arc in arcs]
    turned = FlatLattice.of_words(final, spans, [SCALE * arc.cost for arc in arcs])
    return Distribution(turned).node_log_weights()[::-1]


def _word(word: str, decoder: str) -> str:
    word = _CONTROL.sub(lambda match: f"&#{ord(match[0])};", _entities(word, decoder))
    return word.replace("\\", "\\\\").replace("'", "\\'")


def _entities(word: str, decoder: str) -> str:
    return word.translate(_MOSES_ENTITIES) if decoder == "moses" else word


def _score(log_probability: float, decoder: str) -> str:
    score = exp(max(log_probability, _LEAST_LOG)) if decoder == "moses" else log_probability
    return repr(float(f"{score:.7g}"))
