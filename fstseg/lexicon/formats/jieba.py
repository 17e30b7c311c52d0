"""jieba's `word[ count][ tag]`, in which the word itself may hold spaces."""

import re
from collections.abc import Iterator
from itertools import islice
from string import ascii_letters, ascii_lowercase

from fstseg.lexicon.formats.columns import names_word_and_count, note_title
from fstseg.lexicon.formats.entries import DictionaryFile, Entries
from fstseg.lexicon.formats.numbers import NUMBER, Notation
from fstseg.lexicon.formats.uniform_lines import read_if_uniform
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

# The part-of-speech tags of the ICTCLAS family, which jieba uses.
_KNOWN_TAGS = frozenset(
    [
        *ascii_lowercase,
        *(f"{letter}g" for letter in ascii_letters),
        *("ad", "an", "df", "mq", "nr", "ns", "nt", "nx", "nz", "nw", "nrt", "nrfg", "rr", "rz"),
        *("ud", "uj", "ul", "uv", "uz", "vd", "vi", "vn", "vq", "eng", "PER", "LOC", "ORG"),
    ]
)
_LATIN_TAG = re.compile(r"[a-z][a-z_]*\d?")
_SPACE = re.compile(r"[^\S\n]")
_TITLE_LINES = 10


def fits(file: DictionaryFile) -> bool:
    """Tell jieba's format from a list of words with spaces, and refuse if it could be either."""
    if not _SPACE.search("\n".join(file.lines)):
        return False
    lines = counted = certain = 0
    doubts: list[tuple[int, str, str]] = []
    for number, line in _entry_lines(file):
        word, count, tag = _split(line)
        lines += 1
        counted += bool(count)
        if word == line or (not count and not UNSPACED.search(word)):
            continue
        if _is_certain(word, count, tag):
            certain += 1
        else:
            doubts.append((number, line, count))
        if counted == lines == 1000:
            break
    if counted == lines > 1:
        return True
    # Among other entries with counts, `ab 15` is one more, but `iPhone 15` may be a name.
    doubts = [
        (number, line, count)
        for number, line, count in doubts
        if not (2 * counted > lines > 1 and line.islower()) and (count or not certain)
    ]
    if doubts:
        number, line, count = doubts[0]
        raise file.error(
            number,
            f"{excerpt(line)} could be one word, or a word and its {'count' if count else 'tag'}; "
            "pass --dict-format words or jieba, or give every word a count",
        )
    return certain > 0 or 2 * counted > lines


def read(file: DictionaryFile) -> Entries:
    return read_if_uniform(file, " ") or _read_each_line(file)


def _read_each_line(file: DictionaryFile) -> Entries:
    if header := _header_line(file):
        note_title(file.name, [number for number, _ in islice(file.numbered(), header)], header)
    notation = Notation(file.name, (_split(line)[1] for _, line in _entry_lines(file)))
    for number, line in _entry_lines(file):
        fields = line.split()
        is_plain = len(fields) == 2 or (len(fields) == 3 and fields[2] in _KNOWN_TAGS)
        if is_plain and fields[1].isdecimal() and len(line) < 300:  # a short cut for most lines
            yield number, fields[0], float(fields[1])
            continue
        word, count, _ = _split(line)
        if _has_stray_number(word):
            raise file.error(
                number,
                f"{excerpt(line)} is not `word count tag`; mend it, or put a tab between the "
                "word and its count and pass --dict-format counts",
            )
        yield number, word, notation.count(count, number) if count else None


def _header_line(file: DictionaryFile) -> int:
    """The number of a line such as `word count`, or 0."""
    for index, (number, line) in enumerate(islice(file.numbered(), _TITLE_LINES)):
        if len(line.split()) <= 3 and names_word_and_count(line.split()):
            return number
        if index > 0 and _split(line)[1]:  # a title may end in a number, but these are entries
            break
    return 0


def _entry_lines(file: DictionaryFile) -> Iterator[tuple[int, str]]:
    header = _header_line(file)
    for number, line in file.numbered():
        is_comment = line[0] == "#" and line.startswith("# ") and not NUMBER.match(line, 2)
        if number > header and not is_comment:
            yield number, line


def _split(line: str) -> tuple[str, str, str]:
    """The word, count and tag, of which the last two may be empty or in either order."""
    fields = line.rsplit(None, 2)
    if len(fields) == 1:
        return line, "", ""
    last = fields[-1]
    if len(fields) == 3:
        word, middle, _ = fields
        if NUMBER.fullmatch(middle) and _may_be_tag(word, last, after_count=True):
            return word, middle, last
        if NUMBER.fullmatch(last) and middle in _KNOWN_TAGS:
            return word, last, middle
    rest = line.removesuffix(last).rstrip()
    if NUMBER.fullmatch(last):
        return rest, last, ""
    return (rest, "", last) if _may_be_tag(rest, last, after_count=False) else (line, "", "")


def _may_be_tag(word: str, field: str, *, after_count: bool) -> bool:
    """Users coin tags, but the last word of `ice cream` or `iPhone 15 Pro` is none."""
    if field in _KNOWN_TAGS:
        return True
    is_unspaced = UNSPACED.match(word[-1]) is not None
    if is_unspaced and after_count and field.isalpha():
        return True
    return (is_unspaced or after_count) and _LATIN_TAG.fullmatch(field) is not None


def _is_certain(word: str, count: str, tag: str) -> bool:
    if count and UNSPACED.search(word):
        return True
    return count == "0" or tag in _KNOWN_TAGS


def _has_stray_number(word: str) -> bool:
    """Whether a field that starts like a count follows a word in a script without spaces."""
    first, *others = word.split()
    return bool(UNSPACED.match(first[-1])) and any(NUMBER.match(field) for field in others)
