"""Reading the lists."""

from collections.abc import Iterator
from pathlib import Path

from fstseg.text.wordfreq_files import unpacked


def frequency_bands(path: Path) -> Iterator[tuple[float, list[str]]]:
    """A list of wordfreq's: after a header, the words at each centibel below a frequency of 1."""
    _header, *bands = unpacked(path)
    return ((10 ** (-centibels / 100), words) for centibels, words in enumerate(bands) if words)


def own_words(path: Path) -> list[str]:
    """A list of ours, in `data/`: words between spaces, and lines of comment."""
    lines = path.read_text("utf-8").splitlines()
    return [word for line in lines if not line.startswith("#") for word in line.split()]
