"""The marks that corpora put inside words, and that no text has: `học_sinh`, `អ្នក~គ្រូ`."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from fstseg.text.boundary import Boundary
from fstseg.text.sentence import Sentence
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

# khPOS joins a compound with _, a prefix with ~ and a suffix with ^. myPOS joins one with |.
_JOINING_MARK = re.compile(rf"(?<={UNSPACED.pattern})[_~^|](?={UNSPACED.pattern})")
_SHARE_OF_WORDS = 0.01  # fewer could be the writers' own, as in 好~好

_WITH_OWN_TEXT = ("conllu", "jsonl", "partial")
"""The formats that say where the text had spaces."""


def without_inner_marks(
    start: Sequence[Sentence], format: str, notes: list[str]
) -> Callable[[Sentence], Sentence]:
    """From a corpus's first sentences, the function that respells each as its writer had it."""
    words = [word for sentence in start for word in sentence.words]
    marked = list(filter(_JOINING_MARK.search, words))
    spells_out_text = format in (*_WITH_OWN_TEXT, "bmes")
    if len(marked) > _SHARE_OF_WORDS * len(words) and not spells_out_text:
        notes.append(f"dropped the marks between the parts of words, as in {excerpt(marked[0])}")
        return partial(_respelled, partial(_JOINING_MARK.sub, ""), "")
    return lambda sentence: sentence


def _respelled(spelling: Callable[[str], str], between: str, sentence: Sentence) -> Sentence:
    """With `between` between its words, unless the corpus has whitespace among them."""
    if sentence.is_partial:
        return sentence
    cuts = [at for at, gap in enumerate(sentence.boundaries) if gap == Boundary.YES]
    tokens = [spelling(sentence.text[start:end]) for start, end in pairwise(cuts)]
    if between and not any(map(str.isspace, tokens)):
        tokens = [each for token in tokens for each in (between, token)][1:]
    respelled = Sentence.of(tokens)
    return replace(sentence, text=respelled.text, boundaries=respelled.boundaries)
