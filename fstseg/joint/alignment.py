"""Word alignments: from eflomal or from files, and made symmetric."""

import re
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from fstseg.errors import FstsegError
from fstseg.extras import needing
from fstseg.text.files import read_lines
from fstseg.text.streams import StrPath, excerpt, line_error, name_of

Links = set[tuple[int, int]]
Sentences = Sequence[Sequence[str]]

_LINK = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
_NEIGHBOURS = ((-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (-1, 1), (1, -1), (1, 1))


def align(sources: Sentences, targets: Sentences) -> list[Links]:
    """eflomal samples at random and takes no seed, so no two runs give quite the same links."""
    with needing("eflomal", extra="joint", purpose="aligning"):
        from eflomal import Aligner
    with TemporaryDirectory() as folder:
        paths = [str(Path(folder, name)) for name in ("forward", "reverse")]
        try:
            Aligner().align(_numbered(sources), _numbered(targets), *paths)
        except (OSError, subprocess.SubprocessError) as error:
            raise FstsegError(f"eflomal failed ({error}); give --alignments instead") from error
        forward, reverse = (read_alignments(path, sources, targets) for path in paths)
    return list(map(grow_diag_final_and, forward, reverse))


def grow_diag_final_and(forward: Links, reverse: Links) -> Links:
    """Koehn et al. (2003): from the links that both have, towards those that either has."""
    links, either = forward & reverse, forward | reverse
    sources, targets = {i for i, _ in links}, {j for _, j in links}

    def add(i: int, j: int) -> None:
        links.add((i, j))
        sources.add(i)
        targets.add(j)

    size = -1
    while size < (size := len(links)) < len(either):
        for source, target in sorted(links):
            for down, across in _NEIGHBOURS:
                i, j = source + down, target + across
                if (i, j) in either and (i not in sources or j not in targets):
                    add(i, j)
    for i, j in (*sorted(forward), *sorted(reverse)):
        if i not in sources and j not in targets:
            add(i, j)
    return links


def read_alignments(
    path: StrPath, sources: Sentences, targets: Sentences, encoding: str | None = None
) -> list[Links]:
    """A line for each pair, of links such as 0-1: a source word's index, then a target word's."""
    name, lines = name_of(path), list(read_lines(path, encoding=encoding))
    while len(lines) > len(sources) and not lines[-1].strip():
        lines.pop()
    if len(lines) != len(sources):
        raise FstsegError(
            f"{name} has {len(lines):,} lines for {len(sources):,} sentence pairs; "
            "it needs one for each"
        )
    alignments = []
    for number, (line, source, target) in enumerate(zip(lines, sources, targets, strict=True), 1):
        try:
            alignments.append(links_in(line, len(source), len(target)))
        except FstsegError as error:
            raise line_error(name, number, str(error)) from None
    return alignments


def links_in(text: str, source_length: int, target_length: int) -> Links:
    links = set()
    for field in text.split():
        if not (link := _LINK.fullmatch(field)):
            raise FstsegError(f"expected a link such as 0-1, not {excerpt(field)}")
        if int(link[1]) >= source_length or int(link[2]) >= target_length:
            raise FstsegError(
                f"the link {field} lies outside {source_length} source and {target_length} target "
                "words; links count from 0, source first"
            )
        links.add((int(link[1]), int(link[2])))
    return links


def _numbered(sentences: Sentences) -> Iterator[str]:
    """Numbers in place of words, which eflomal would fold and split in its own way."""
    numbers: dict[str, int] = {}
    for words in sentences:
        yield " ".join(str(numbers.setdefault(word, len(numbers))) for word in words)
