"""The built-in dictionaries. They come from installed packages and compile on first use."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

from fstseg.extras import require_installed
from fstseg.lexicon.table import WordTable
from fstseg.storage.cache import cached, package_folder
from fstseg.text.folding import Folding, width_and_case

_WORDFREQ_LANGUAGES = (
    "ar bg bn ca cs da de el en es fa fi fil fr he hi hu id is it ja ko lt lv mk ms nb nl pl pt "
    "ro ru sh sk sl sv ta tr uk ur vi"
)
NAMES = ("demo", "zh", "th", *_WORDFREQ_LANGUAGES.split())

# wordfreq gives frequencies. As counts in this many words, they merge sensibly with a user's.
_WORDFREQ_TOTAL = 1e8


@cache
def load(name: str) -> WordTable:
    files = _files(name)
    readers: dict[str, Callable[..., WordTable]] = {"demo": _demo, "zh": _chinese, "th": _thai}
    read = readers.get(name, _wordfreq)
    package = Path(__file__).parents[1]
    compilers = ["lexicon/builtin.py", "lexicon/table.py", "lexicon/costs.py", "text/folding.py"]
    sources = [*files, *(package / compiler for compiler in compilers)]
    return cached(name, sources, lambda: read(*files).contents, WordTable.from_contents)


def _files(name: str) -> list[Path]:
    if name == "demo":
        return [package_folder("fstseg.data") / "demo.txt"]
    if name == "th":
        require_installed("pythainlp", extra="th", purpose="the Thai dictionary")
        return [package_folder("pythainlp") / "corpus" / "tnc_freq.txt"]
    folder = package_folder("wordfreq") / "data"
    if name == "zh":
        return [folder / "jieba_zh_orig.txt", folder / "_chinese_mapping.msgpack.gz"]
    large = folder / f"large_{name}.msgpack.gz"
    return [large if large.exists() else folder / f"small_{name}.msgpack.gz"]


def _demo(path: Path) -> WordTable:
    return WordTable(dict.fromkeys(path.read_text("utf-8").split()).items(), width_and_case())


def _chinese(words: Path, simplifications: Path) -> WordTable:
    import gzip

    import msgpack

    simplified = msgpack.unpackb(
        gzip.decompress(simplifications.read_bytes()), strict_map_key=False
    )
    folding = Folding.of(width_and_case().table, {code: ord(to) for code, to in simplified.items()})
    rows = (line.split() for line in words.read_text("utf-8").splitlines())
    return WordTable({word: int(count) for word, count, _ in rows}.items(), folding)


def _thai(path: Path) -> WordTable:
    rows = (line.rpartition("\t") for line in path.read_text("utf-8-sig").splitlines())
    counts = {word.strip(): int(count) for word, _, count in rows if word.strip()}
    return WordTable(counts.items(), width_and_case())


def _wordfreq(path: Path) -> WordTable:
    from wordfreq import cB_to_freq, read_cBpack

    counts = {
        word: _WORDFREQ_TOTAL * cB_to_freq(-centibels)
        for centibels, words in enumerate(read_cBpack(str(path)))
        for word in words
        if word and word == word.strip()
    }
    if "_de." in path.name:
        # The list spells ß as ss, and folding never changes a length.
        counts |= {word.replace("ss", "ß"): count for word, count in counts.items() if "ss" in word}
    return WordTable(counts.items(), width_and_case())
