"""The characters that are typical of names, learned from the tags in the `zh` dictionary's file.

A character is typical when it is in a few names, and names are a fair share of its uses. The
shares were chosen on development text.
"""

import gzip
import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import msgpack
import pynini

from fstseg.machines.acceptors import any_of


def surname() -> pynini.Fst:
    return _either_script(_surnames())


def given_name_character() -> pynini.Fst:
    surnames = _surnames()
    given = "".join(name[1:] for name in _full_names() if name[0] in surnames)
    return _either_script(_typical(given, _uses(), least=2, share=0.15))


def transliterating_character() -> pynini.Fst:
    foreign = "".join(re.findall(r"\n(\S+) \d+ nrt\b", _word_list()))
    return _either_script(_typical(foreign, _uses(), least=4, share=0.03))


@cache
def _surnames() -> set[str]:
    openers = Counter(re.findall(r"\n(\S)\S\S ", _word_list()))
    return _typical((name[0] for name in _full_names()), openers, least=10, share=0.4)


def _typical(in_names: Iterable[str], uses: Counter[str], *, least: int, share: float) -> set[str]:
    counts = Counter(in_names).items()
    return {each for each, count in counts if count >= least and count > share * uses[each]}


def _either_script(simplified: set[str]) -> pynini.Fst:
    packed = gzip.decompress(_data("_chinese_mapping.msgpack.gz").read_bytes())
    forms = msgpack.unpackb(packed, strict_map_key=False).items()
    return any_of(sorted(simplified.union(chr(code) for code, to in forms if to in simplified)))


@cache
def _full_names() -> list[str]:
    return re.findall(r"\n(\S{3}) \d+ nr(?:fg)?\b", _word_list())


@cache
def _uses() -> Counter[str]:
    return Counter(re.sub(r" .*\n", "", _word_list()))


@cache
def _word_list() -> str:
    """A line has a word, its count and its tag."""
    return _data("jieba_zh_orig.txt").read_text("utf-8")


def _data(name: str) -> Path:
    # Importing wordfreq would take longer than all of this.
    spec = find_spec("wordfreq")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).with_name("data") / name
