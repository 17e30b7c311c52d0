"""The characters that are typical of names, learned from the tags in jieba's list.

A character is typical when it is in a few names, and names are a fair share of its uses. The
shares were chosen on development text.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from fstseg.languages.chinese import jieba_list
from fstseg.languages.chinese.forms import simplifications

if TYPE_CHECKING:
    import pynini


class Positions(NamedTuple):
    """A grammar as the characters allowed at each position, which needs no pynini to compile."""

    allowed: list[set[str]]
    shortest: int
    """How many characters a match has at least."""

    def acceptor(self) -> "pynini.Fst":
        from fstseg.machines.acceptors import accept, any_of

        rest = accept("")
        for at, characters in reversed(list(enumerate(self.allowed))):
            rest = any_of(sorted(characters)) + rest
            rest = rest.ques if at >= self.shortest else rest
        return rest


def surname() -> set[str]:
    return _either_script(_surnames())


def given_name_character() -> set[str]:
    surnames = _surnames()
    given = "".join(name[1:] for name in _full_names() if name[0] in surnames)
    return _either_script(_typical(given, _uses(), least=2, share=0.15))


def transliterating_character() -> set[str]:
    foreign = "".join(_tagged("nrt"))
    return _either_script(_typical(foreign, _uses(), least=4, share=0.03))


@cache
def _surnames() -> set[str]:
    openers = Counter(word[0] for word in _word_list().words if len(word) == 3)
    return _typical((name[0] for name in _full_names()), openers, least=10, share=0.4)


def _typical(in_names: Iterable[str], uses: Counter[str], *, least: int, share: float) -> set[str]:
    counts = Counter(in_names).items()
    return {each for each, count in counts if count >= least and count > share * uses[each]}


def _either_script(simplified: set[str]) -> set[str]:
    traditional = (chr(code) for code, to in simplifications().items() if chr(to) in simplified)
    return simplified.union(traditional)


@cache
def _full_names() -> list[str]:
    return [word for word in _tagged("nr", "nrfg") if len(word) == 3]


def _tagged(*tags: str) -> list[str]:
    listed = _word_list()
    return [word for word, tag in zip(listed.words, listed.tags, strict=True) if tag in tags]


@cache
def _uses() -> Counter[str]:
    return Counter("".join(_word_list().words))


_word_list = cache(jieba_list.columns)
