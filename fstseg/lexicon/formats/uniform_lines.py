"""A short cut for the large files that programs write, in which all lines have one shape."""

import re
from itertools import count, repeat

from fstseg.lexicon.formats.columns import TOTAL
from fstseg.lexicon.formats.entries import DictionaryFile, Entries


def read_if_uniform(file: DictionaryFile, separator: str) -> Entries | None:
    """The entries, if every line is a plain word and count, and all or none have a tag."""
    if not file.lines or separator not in " \t,;":
        return None
    width = 3 if file.lines[0].count(separator) > 1 else 2
    tag = f"{separator}[a-z]++" * (width - 2)
    text = "\n".join(file.lines) + "\n"
    if not re.fullmatch(rf'(?:[^\s"{separator}]++{separator}[0-9]{{1,15}}+{tag}\n)++', text):
        return None
    fields = text.replace(separator, " ").split()
    if TOTAL.fullmatch(fields[-width]):
        return None
    has_tags = width == 3 and file.options.keep_tags
    if file.findings.format == "counts":
        file.findings.columns = {"word": 1, "count": 2} | ({"tag": 3} if width == 3 else {})
    tags = fields[2::width] if has_tags else repeat("")
    return zip(count(1), fields[::width], map(float, fields[1::width]), tags)
