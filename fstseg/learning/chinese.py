"""What training knows of Chinese: the lists that `zh` is made of, each as it is."""

from functools import cache
from pathlib import Path

from fstseg.lexicon.recipes.lists import frequency_bands, own_words, unpacked
from fstseg.storage.cache import package_folder
from fstseg.text.folding import Folding, width_and_case

_RECENT_WORD = 5e-6  # the least frequency of a word of our own list


@cache
def either_script() -> Folding:
    """Width and case, and each traditional character as its simplified form."""
    simplified = unpacked(_path("_chinese_mapping.msgpack.gz"))
    return Folding.of(width_and_case().table, {code: ord(to) for code, to in simplified.items()})


def jieba_entries() -> dict[str, tuple[int, str]]:
    """jieba's words, each with its count and its part of speech."""
    rows = map(str.split, _path("jieba_zh_orig.txt").read_text("utf-8").splitlines())
    return {word: (int(count), tag) for word, count, tag in rows}


def wordfreq_counts() -> dict[str, float]:
    """The frequencies of wordfreq's large list, with our own list of recent words."""
    bands = frequency_bands(_path("large_zh.msgpack.gz"))
    counts = {word: frequency for frequency, words in bands for word in words}
    recent = own_words(package_folder("fstseg.data") / "zh_recent.txt")
    return counts | {word: max(counts.get(word, 0), _RECENT_WORD) for word in recent}


def _path(name: str) -> Path:
    return package_folder("wordfreq") / "data" / name
