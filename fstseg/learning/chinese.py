"""What training knows of Chinese. It comes from files of the wordfreq package."""

import gzip
from functools import cache
from pathlib import Path

from fstseg.storage.cache import package_folder
from fstseg.text.folding import Folding, width_and_case


@cache
def either_script() -> Folding:
    """Width and case, and each traditional character as its simplified form."""
    import msgpack

    path = _path("_chinese_mapping.msgpack.gz")
    simplified = msgpack.unpackb(gzip.decompress(path.read_bytes()), strict_map_key=False)
    return Folding.of(width_and_case().table, {code: ord(to) for code, to in simplified.items()})


def jieba_entries() -> dict[str, tuple[int, str]]:
    """jieba's words, each with its count and its part of speech."""
    rows = map(str.split, _path("jieba_zh_orig.txt").read_text("utf-8").splitlines())
    return {word: (int(count), tag) for word, count, tag in rows}


def wordfreq_counts() -> dict[str, float]:
    """The words of wordfreq's large list, which has today's, with their frequencies."""
    from wordfreq import cB_to_freq, read_cBpack

    bands = read_cBpack(str(_path("large_zh.msgpack.gz")))
    return {word: cB_to_freq(-centibels) for centibels, words in enumerate(bands) for word in words}


def _path(name: str) -> Path:
    return package_folder("wordfreq") / "data" / name
