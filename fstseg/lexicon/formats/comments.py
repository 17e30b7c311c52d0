"""Tell comments from the entries that start with `#`, such as `#话题#` and the sign itself."""

import re

from fstseg.lexicon.formats.columns import names_columns
from fstseg.lexicon.formats.entries import DictionaryFile

_COMMENT = re.compile(r"#++\s")
_TIGHT_COMMENT = re.compile(r"#+$|#[^#\d\t,;]+ [^#\d\t,;]{3,}$")
_COUNTED_SIGN = re.compile(
    r"#+(?:\s+[A-Za-z]{1,4})?\s+\d[\d.,]*(?:\s+[A-Za-z]+|\t.*|(?: \w+ \d+)+)?"
)
_HAS_COUNT = re.compile(r"\s\d[\d.,]*(?:\s|$)")


def blank(file: DictionaryFile) -> None:
    """Empty the comment lines, so that the others keep their numbers."""
    lines = file.lines
    entries = (number - 1 for number, line in file.numbered() if line[0] != "#")
    top = next(entries, len(lines))  # how many lines stand above the first entry
    has_counts = file.mostly(_HAS_COUNT.search)
    has_tabs = file.mostly(lambda line: "\t" in line)
    has_row_numbers = file.mostly(lambda line: line[0].isdecimal())
    has_heading = any(_COMMENT.match(line.strip()) for line in lines[:top])
    for index in [index for index, line in enumerate(lines) if "#" in line]:
        line = lines[index].strip()
        if _COMMENT.match(line):
            is_header = has_row_numbers and names_columns(line.split("\t"))
            is_row = has_tabs and "\t" in line and (index >= top or is_header)
            counts_the_sign = has_counts and _COUNTED_SIGN.fullmatch(line) is not None
            is_comment = not is_row and not counts_the_sign
        else:
            is_tight = index < top and _TIGHT_COMMENT.match(line) is not None
            is_comment = is_tight and (has_heading or " " in line)
        if is_comment:
            lines[index] = ""
            file.findings.comments += 1
