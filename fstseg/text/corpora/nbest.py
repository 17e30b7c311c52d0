"""What `segment --nbest` writes: a line's number, a cost and a tokenization, between tabs."""

import re
from collections.abc import Iterable, Iterator

_RANKED = re.compile(r"([1-9][0-9]*)\t-?[0-9]+\.[0-9]{3}\t(.*)")


def fits(lines: list[str]) -> bool:
    return bool(lines) and all(map(_RANKED.fullmatch, lines))


def best_of_each(numbered: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """The first tokenization of each text, which is then in one of the other formats."""
    last_text = None
    for number, line in numbered:
        if not (ranked := _RANKED.fullmatch(line)):
            yield number, line
        elif ranked[1] != last_text:
            last_text = ranked[1]
            yield number, ranked[2]
