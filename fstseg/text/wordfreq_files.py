"""The data files of wordfreq, which take less time to read than the package takes to import."""

from functools import cache
from pathlib import Path
from typing import Any

from fstseg.storage.cache import package_folder
from fstseg.text.folding import Folding, width_and_case

JIEBA_LIST = "jieba_zh_orig.txt"
SIMPLIFICATIONS = "_chinese_mapping.msgpack.gz"


def wordfreq_file(name: str) -> Path:
    return package_folder("wordfreq") / "data" / name


def unpacked(path: Path) -> Any:
    import gzip

    import msgpack

    return msgpack.unpackb(gzip.decompress(path.read_bytes()), strict_map_key=False)


@cache
def either_script() -> Folding:
    """Width and case, and each traditional character as its simplified form."""
    simplified = unpacked(wordfreq_file(SIMPLIFICATIONS))
    return Folding.of(width_and_case().table, {code: ord(to) for code, to in simplified.items()})
