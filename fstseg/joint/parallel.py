"""Parallel text: a file with tabs, or two files."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from fstseg.errors import FstsegError
from fstseg.extras import needing
from fstseg.text.files import read_lines
from fstseg.text.streams import StrPath, excerpt, line_error, name_of

Pair = tuple[str, str]
Parallel = StrPath | Iterable[Pair]

_QUOTED = re.compile(r'"(?:[^"]|"")*"')


def pairs_of(
    parallel: Parallel, targets: StrPath | None = None, encoding: str | None = None
) -> list[Pair]:
    """`parallel` is pairs, a file of them, or with `targets` a file of source sentences."""
    if isinstance(parallel, str | os.PathLike):
        if targets is None:
            pairs = _unquoted(list(_from_columns(parallel, encoding)))
        else:
            pairs = _from_two_files(parallel, targets, encoding)
    elif isinstance(parallel, Iterable) and targets is None:
        pairs = [_checked(pair, number) for number, pair in enumerate(parallel, 1)]
    else:
        raise FstsegError("parallel text is one path, two paths, or pairs of strings")
    if not any(source.strip() and target.strip() for source, target in pairs):
        raise FstsegError("the parallel text has no sentence pairs")
    return pairs


def target_words(text: str) -> list[str]:
    """In lower case and with punctuation split off, as BLEU counts them."""
    return _tokenizer()(text.lower()).split()


@cache
def _tokenizer() -> Callable[[str], str]:
    with needing("sacrebleu", extra="joint", purpose="splitting the target into words"):
        from sacrebleu.tokenizers.tokenizer_13a import Tokenizer13a
    return Tokenizer13a()  # type: ignore[no-untyped-call]


def _from_columns(path: StrPath, encoding: str | None) -> Iterator[Pair]:
    for number, line in enumerate(read_lines(path, encoding=encoding), 1):
        if line.strip():
            source, *others = line.split("\t")
            if not others:
                raise line_error(
                    name_of(path),
                    number,
                    f"expected a sentence, a tab and its translation, not {excerpt(line)}; "
                    "if the translations are in another file, name it too",
                )
            yield source, others[0]


def _unquoted(pairs: list[Pair]) -> list[Pair]:
    """Spreadsheets quote every cell, or those that hold quotation marks. Speech is quoted too."""
    always = all(_QUOTED.fullmatch(cell) for pair in pairs for cell in pair)

    def plain(cell: str) -> str:
        is_quoted = always or ('""' in cell and _QUOTED.fullmatch(cell))
        return cell[1:-1].replace('""', '"') if is_quoted else cell

    return [(plain(source), plain(target)) for source, target in pairs]


def _from_two_files(sources: StrPath, targets: StrPath, encoding: str | None) -> list[Pair]:
    first, second = (list(read_lines(path, encoding=encoding)) for path in (sources, targets))
    for longer, shorter in ((first, second), (second, first)):
        while len(longer) > len(shorter) and not longer[-1].strip():
            longer.pop()
    if len(first) != len(second):
        raise FstsegError(
            f"{name_of(sources)} has {len(first):,} lines and {name_of(targets)} has "
            f"{len(second):,}; each line needs its translation on the same line of the other"
        )
    return list(zip(first, second, strict=True))


def _checked(pair: object, number: int) -> Pair:
    match pair:
        case [str(source), str(target)]:
            return source, target
    raise FstsegError(f"pair {number} is not two strings: {pair!r:.60}")
