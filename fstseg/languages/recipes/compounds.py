"""Finding the listed words that are made of other listed words."""

from collections.abc import Iterable, Mapping


def compounds_among(
    words: Iterable[str], counts: Mapping[str, float], *, times: float = 3, part: int = 2
) -> set[str]:
    """Those made of words of `part` or more characters, each `times` as common as the whole."""

    def is_made_of_words(text: str, least: float) -> bool:
        return any(
            counts.get(text[:cut], 0) >= least
            and (counts.get(rest := text[cut:], 0) >= least or is_made_of_words(rest, least))
            for cut in range(part, len(text) - part + 1)
        )

    return {w for w in words if len(w) >= 2 * part and is_made_of_words(w, times * counts[w])}
