"""Rime's .dict.yaml: a YAML header that ends with `...`, then columns between tabs."""

import re

from fstseg.lexicon.formats.entries import DictionaryFile, Entries
from fstseg.lexicon.formats.numbers import NUMBER, Notation
from fstseg.text.streams import excerpt

_HEADER_LINES = 2000
_HEADER_KEYS = {"name", "version", "sort", "columns"}
_DEFAULT_COLUMNS = ["text", "code", "weight"]
_COMMENT = re.compile(r"(?:^|\s)#.*")
_PRESET = re.compile(r"^\s*(use_preset_vocabulary(?=:\s*true)|vocabulary(?=:))", re.MULTILINE)
# The list is either `[text, weight]` or lines such as `- text`.
_COLUMNS = re.compile(r"^\s*columns:\s*+(\[[^\]]*\]|(?:-[^\n]*\s*+)+)", re.MULTILINE)


def fits(file: DictionaryFile) -> bool:
    length = _header_length(file)
    header = [line.strip() for line in file.lines[: length or _HEADER_LINES]]
    keys = {line.partition(":")[0] for line in header if ":" in line} & _HEADER_KEYS
    # A header whose end is missing fits too, so that it is refused rather than read as words.
    return bool(keys) and (length > 0 or "---" in header)


def read(file: DictionaryFile) -> Entries:
    length = _header_length(file)
    if not length:
        raise file.error(1, "a Rime dictionary's header must end with a line `...`; add it")
    header = "\n".join(_COMMENT.sub("", line) for line in file.lines[:length])
    listed = _COLUMNS.search(header)
    columns = re.findall(r"\w+", listed[1]) if listed else _DEFAULT_COLUMNS
    if "text" not in columns:
        raise file.error(1, "`columns` in the header does not list `text`; add it")
    if "import_tables:" in header:
        file.note("the tables under `import_tables` are not read; name each as a file")
    if preset := _PRESET.search(header):
        file.note(
            f"the phrases and weights that `{preset[1]}` brings in are not read; "
            "name their file too, which is usually Rime's essay.txt"
        )
    roles = {"text": "word", "weight": "count"}
    file.findings.columns = {roles[name]: n for n, name in enumerate(columns, 1) if name in roles}
    notation, has_comments = Notation(file, ["0.5"]), True  # decimals follow a point
    for number, line in enumerate(file.lines[length:], length + 1):
        if has_comments and line.startswith("#"):
            has_comments = line.strip() != "# no comment"
        elif line.strip():
            row = dict(zip(columns, map(str.strip, line.split("\t")), strict=False))
            word, weight = row.get("text", ""), row.get("weight", "")
            if "\t" not in line.strip() and " " in word and NUMBER.fullmatch(word.split()[-1]):
                file.reject(number, f"{excerpt(line)} has no tabs; put one between columns")
            elif word or not line.startswith(("\u3000", " ")):  # the space is never a word here
                # A percentage shares out another table's count, and 0 only ranks a word last.
                is_count = weight and not weight.endswith("%")
                count = notation.count(weight, number) if is_count else None
                yield number, word, count or None, ""


def _header_length(file: DictionaryFile) -> int:
    lines = enumerate(file.lines[:_HEADER_LINES], 1)
    return next((number for number, line in lines if line.strip() == "..."), 0)
