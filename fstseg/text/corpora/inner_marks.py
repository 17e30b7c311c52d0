"""The marks that corpora put inside words, and that no text has: `học_sinh`, `អ្នក~គ្រូ`."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from fstseg.text.boundary import Boundary
from fstseg.text.inner_spaces import inner_space_mark, with_inner_spaces
from fstseg.text.sentence import Sentence
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

# khPOS joins a compound with _, a prefix with ~ and a suffix with ^. myPOS joins one with |.
_JOINING_MARK = re.compile(rf"(?<={UNSPACED.pattern})[_~^|](?={UNSPACED.pattern})")
_SHARE_OF_WORDS = 0.01  # fewer could be the writers' own, as in 好~好
_WORDS_WITH_A_COMPOUND = 30  # so many Vietnamese words all but surely hold one of two syllables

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
    mark = inner_space_mark(words)
    if mark and any(mark in word[1:-1] or " " in word for word in words):
        between = "" if format in _WITH_OWN_TEXT else " "
        has_real_spaces = any(" " in word for word in words)
        spelling = str if has_real_spaces else partial(with_inner_spaces, mark)
        return partial(_respelled, spelling, between)
    if mark and len(words) > _WORDS_WITH_A_COMPOUND:
        notes.append(f"each syllable is read as a word; join those of one word with {mark}")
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
