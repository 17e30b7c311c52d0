"""Finding the listed words that are made of other listed words."""

from collections.abc import Iterable, Mapping


def compounds_among(
    words: Iterable[str], counts: Mapping[str, float], *, times: float = 3, part: int = 2
) -> set[str]:
    """Those made of words of `part` or more characters, each `times` as common as the whole."""
    return {word for word in words if is_made_of_words(word, counts, times * counts[word], part)}


def is_made_of_words(text: str, counts: Mapping[str, float], least: float, part: int = 2) -> bool:
    """Whether it is two or more words of `part` or more characters, with counts of `least`."""
    for cut in range(part, len(text) - part + 1):
        if counts.get(text[:cut], 0) >= least:
            rest = text[cut:]
            if counts.get(rest, 0) >= least or is_made_of_words(rest, counts, least, part):
                return True
    return False
