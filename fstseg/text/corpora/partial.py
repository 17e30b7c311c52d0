"""KyTea's partial annotation: between characters, `|` is a boundary, `-` none, a space unknown."""

import re
from collections.abc import Iterator

from fstseg.text.boundary import Boundary
from fstseg.text.corpora.lines import Lines, share
from fstseg.text.sentence import Sentence
from fstseg.text.streams import excerpt

_MARKS = {"|": Boundary.YES, "-": Boundary.NO, " ": Boundary.UNKNOWN, "?": Boundary.UNKNOWN}
# A character, perhaps escaped; any `/tags`, which run to the next bar; and the mark after it.
_ANNOTATED = re.compile(r"(?:\\(?=[-| ?/&\\]))?(.)(?:/((?:\\.|[^|])*+))?([-| ?]|$)")
_FIRST_TAG = re.compile(r"(?:\\.|[^/&])*")
_ESCAPE = re.compile(r"\\(.)")
_MARGINS = re.compile(r"^\s+|(?<![\\\s])\s+$")


def fits(lines: Lines) -> bool:
    parsed = [sentence for line in lines.sample if (sentence := _parse(line))]
    marks = {mark for sentence in parsed for mark in sentence.boundaries[1:-1]}
    # Spaces alone, or bars alone, are one-character words in another format.
    is_distinct = Boundary.NO in marks or marks == {Boundary.YES, Boundary.UNKNOWN}
    is_tagged = any(s.tags and len(s.tags) > 1 and all(s.tags) for s in parsed)
    return (is_distinct or is_tagged) and share(_parse, lines.sample) > 0.7


def read(lines: Lines) -> Iterator[Sentence]:
    for number, line in lines.numbered:
        if not line.strip():
            continue
        trimmed = _MARGINS.sub("", line) if "\\" in line else line.strip()
        keep_tags = lines.keep_tags
        sentence = _parse(trimmed, number, keep_tags) or _parse(line, number, keep_tags)
        if sentence is None:
            raise lines.error(
                number, f"{excerpt(line)} does not have |, - or a space between all characters"
            )
        yield sentence


def _parse(line: str, number: int = 0, keep_tags: bool = True) -> Sentence | None:
    text, marks = line[::2], line[1::2]
    is_plain = len(line) % 2 == 1 and set(marks) <= _MARKS.keys()
    tags: list[str | None] = []
    if (not is_plain or "\\" in line) and (annotated := _parse_annotated(line)):
        text, marks, tags = annotated
    elif not is_plain:
        return None
    sentence = Sentence(text, bytes(_MARKS[mark] for mark in f"|{marks}|"), number)
    if not (keep_tags and any(tags)):
        return sentence
    return sentence.annotated(_first_tag(tags[end - 1] or "") for _, end in sentence.spans)


def _parse_annotated(line: str) -> tuple[str, str, list[str | None]] | None:
    """The characters, the marks between them, and the tags after each."""
    characters, tags, marks, position = [], [], [], 0
    while position < len(line):
        if not (match := _ANNOTATED.match(line, position)):
            return None
        characters.append(match[1])
        tags.append(match[2])
        marks.append(match[3])
        position = match.end()
    return "".join(characters), "".join(marks[:-1]), tags


def _first_tag(tags: str) -> str:
    """`/` parts the kinds of tag, and `&` the candidates for one."""
    first = _FIRST_TAG.match(tags)
    return _ESCAPE.sub(r"\1", first[0]) if first else ""
