"""wordfreq's lists, which take less time to read than the package takes to import, and our own."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from fstseg.languages.record import BuiltIn, Vocabulary, installed_file
from fstseg.text.folding import Folding, width_and_case

WORDFREQ_TERMS = "wordfreq's list, by Robyn Speer: CC BY-SA 4.0"

# wordfreq gives frequencies. As counts in this many words, they merge sensibly with a user's.
_TOTAL = 1e8


def wordfreq_vocabulary(path: Path) -> Vocabulary:
    entries = (
        (word, _TOTAL * frequency)
        for frequency, words in frequency_bands(path)
        for word in words
        if word and word == word.strip()
    )
    # The lists spell every apostrophe as the straight one.
    folding = Folding.of(width_and_case().table, {ord("’"): ord("'")})
    return Vocabulary(folded_counts(entries, folding), folding)


def from_wordfreq(tag: str, recipe: Callable[[Path], Vocabulary] = wordfreq_vocabulary) -> BuiltIn:
    """A dictionary of wordfreq's large list, or of its small one if it has no other."""
    lists = f"wordfreq/data/*_{tag}.msgpack.gz"
    return BuiltIn(tag, [lists], WORDFREQ_TERMS, lambda largest, *_: recipe(largest))


def folded_counts(entries: Iterable[tuple[str, float]], folding: Folding) -> dict[str, float]:
    """The counts of words that fold alike add up."""
    counts: dict[str, float] = {}
    for word, count in entries:
        folded = folding.apply(word)
        counts[folded] = counts.get(folded, 0) + count
    return counts


def common_list(tag: str) -> Path:
    return installed_file(f"wordfreq/data/small_{tag}.msgpack.gz")


def large_dict() -> dict[str, Any]:
    """An empty dict that is quicker for some 100,000 words.

    One that has only ever had strings as keys does not store their hashes. Each collision then
    fetches a string from memory.
    """
    words: dict[Any, Any] = {None: None}
    del words[None]
    return words


def common_words(tag: str) -> Iterator[tuple[float, list[str]]]:
    return frequency_bands(common_list(tag))


def frequency_bands(path: Path) -> Iterator[tuple[float, list[str]]]:
    """A list of wordfreq's: after a header, the words at each centibel below a frequency of 1."""
    _header, *bands = unpacked(path)
    return ((10 ** (-centibels / 100), words) for centibels, words in enumerate(bands) if words)


def unpacked(path: Path) -> Any:
    import gzip

    import msgpack

    return msgpack.unpackb(gzip.decompress(path.read_bytes()), strict_map_key=False)


def own_words(path: Path) -> list[str]:
    return [word for words in own_sections(path).values() for word in words]


def own_sections(path: Path) -> dict[str, list[str]]:
    """A list of ours, in `data/`: words between spaces, under headings that begin with `#`."""
    sections = (each.partition("\n") for each in f"\n{path.read_text('utf-8')}".split("# "))
    return {heading: words.split() for heading, _, words in sections}
