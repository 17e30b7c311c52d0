"""jieba's `word[ count][ tag]`, and HanLP's and Ansj's `word tag count[ tag count...]`."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from fstseg.languages.chinese.jieba_list import JIEBA_TAGS
from fstseg.lexicon.formats.columns import names_word_and_count, note_title
from fstseg.lexicon.formats.entries import DictionaryFile, Entries
from fstseg.lexicon.formats.fields import (
    has_stray_number,
    is_certain,
    is_tag,
    note_spaced_words,
    split_fields,
)
from fstseg.lexicon.formats.numbers import Notation
from fstseg.lexicon.formats.uniform_lines import read_if_uniform
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

_SPACE = re.compile(r"[^\S\n]")
_TITLE_LINES = 10


class _DoubtfulLine(NamedTuple):
    """One that could be a word with a space, or a word and a field."""

    number: int
    line: str
    has_count: bool


def fits(file: DictionaryFile) -> bool:
    """Tell jieba's format from a list of words with spaces, and refuse if it could be either."""
    if not _SPACE.search("\n".join(file.lines)):
        return False
    if len(file.sample) > 1 and file.mostly(_ends_in_tag):
        return True
    lines = counted = certain = 0
    doubts: list[_DoubtfulLine] = []
    for number, line in _entry_lines(file):
        word, count, tag = split_fields(line)
        lines += 1
        counted += bool(count)
        is_phrase = not count and not UNSPACED.search(word)
        if word == line or is_phrase:
            continue
        if is_certain(word, count, tag):
            certain += 1
        else:
            doubts.append(_DoubtfulLine(number, line, has_count=bool(count)))
        if counted == lines == 1000:
            break
    all_have_counts, is_header_alone = counted == lines > 1, not lines and _header_line(file) > 0
    if all_have_counts or is_header_alone:
        return True
    # Among other entries with counts, `ab 15` is one more, but `iPhone 15` may be a name.
    most_lines_have_counts = lines > 1 and 2 * counted > lines
    if most_lines_have_counts:
        doubts = [each for each in doubts if not each.line.islower()]
    if certain:  # where some lines surely have fields, a word after another is a tag too
        doubts = [each for each in doubts if each.has_count]
    if 2 * len(doubts) <= lines:  # a few names such as `中国 CBA` do not make a list one of tags
        doubts = [each for each in doubts if not each.line[-1].isupper()]
    if doubts:
        number, line, has_count = doubts[0]
        raise file.error(
            number,
            f"{excerpt(line)} could be one word, or a word and its "
            f"{'count' if has_count else 'tag'}; "
            "pass --dict-format words or jieba, or give every word a count",
        )
    return certain > 0 or 2 * counted > lines


def read(file: DictionaryFile) -> Entries:
    return read_if_uniform(file, " ") or _read_each_line(file)


def _read_each_line(file: DictionaryFile) -> Entries:
    if header := _header_line(file):
        note_title(file, [number for number, _ in islice(file.numbered(), header)], header)
    notation = Notation(file, (split_fields(line)[1] for _, line in _entry_lines(file)))
    doubtful, has_tags = [], file.mostly(_ends_in_tag)
    for number, line in _entry_lines(file):
        fields = line.split()
        tag = fields[2] if len(fields) == 3 else ""
        is_plain = len(fields) == 2 or tag in JIEBA_TAGS
        if is_plain and fields[1].isdecimal() and len(line) < 300:  # a short cut for most lines
            yield number, fields[0], float(fields[1]), tag
            continue
        word, count, tag = split_fields(line)
        if "\t" in word or (has_stray_number(word) and not _is_numbered_name(word, count, tag)):
            problem = (
                f"{excerpt(line)} is not `word count tag`; mend it, or give a word that holds "
                "a number both a count and a tag"
            )
            first = word.partition("\t")[0].strip() if "\t" in word else fields[0]
            yield number, first, file.miscounted(number, problem), tag
        elif count:
            if " " in word and (not tag or is_tag(word.split()[-1])):
                doubtful.append(word)
            yield number, word, notation.count(count, number), tag
        elif has_tags and not tag and _ends_in_tag(line):
            yield number, line.rsplit(None, 1)[0], None, fields[-1]
        else:
            doubtful.append(word)
            yield number, word, None, tag
    note_spaced_words(file, doubtful)


def _ends_in_tag(line: str) -> bool:
    """In a tag that is in capitals. One such line may be a name, but a file of them is not."""
    fields = line.split()
    return len(fields) > 1 and len(fields[-1]) > 1 and fields[-1].isupper() and is_tag(fields[-1])


def _is_numbered_name(word: str, count: str, tag: str) -> bool:
    """With all three fields, as in `小米 11 5 nz`, the first number is part of the word."""
    return bool(count and tag) and not any(map(is_tag, word.split()[1:]))


def _header_line(file: DictionaryFile) -> int:
    """The number of a line such as `word count`, or 0."""
    for index, (number, line) in enumerate(islice(file.numbered(), _TITLE_LINES)):
        if len(line.split()) <= 3 and names_word_and_count(line.split()):
            return number
        if index > 0 and split_fields(line)[1]:  # a title may end in a number, but not line 2
            break
    return 0


def _entry_lines(file: DictionaryFile) -> Iterator[tuple[int, str]]:
    header = _header_line(file)
    return ((number, line) for number, line in file.numbered() if number > header)
