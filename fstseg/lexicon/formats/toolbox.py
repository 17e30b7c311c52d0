"""Toolbox and Shoebox lexicons: a field on each line, after a marker such as `\\lx`."""

import re

from fstseg.lexicon.formats.entries import DictionaryFile, Entries, Entry

_FIELD = re.compile(r"\\(\w+)(?:\s+(.*))?")
# In the Multi-Dictionary Formatter's set: lexeme, citation form, subentry and variant.
_WORD_MARKERS = ("lx", "lc", "se", "va")


def fits(file: DictionaryFile) -> bool:
    fields = [field for line in file.sample if (field := _FIELD.fullmatch(line)) and field[2]]
    return any(field[1] in ("lx", "_sh") for field in fields) or 2 * len(fields) > len(file.sample)


def read(file: DictionaryFile) -> Entries:
    chosen = file.options.word_column
    markers = _WORD_MARKERS if chosen is None else (str(chosen).lstrip("\\"),)
    entries: list[Entry] = []
    seen: dict[str, None] = {}
    untagged = 0
    for number, line in file.numbered():
        if not (field := _FIELD.fullmatch(line)) or not field[2]:  # a field may wrap, or be empty
            continue
        marker, text = field.groups()
        seen[marker] = None
        if marker in markers:
            untagged = len(entries) if marker in (markers[0], "se") else untagged
            entries.append((number, text, None, ""))
        elif marker == "ps":
            entries[untagged:] = [(at, word, None, text) for at, word, _, _ in entries[untagged:]]
            untagged = len(entries)
    others = [marker for marker in seen if not marker.startswith("_")]
    if others and markers[0] not in seen:
        raise file.error(
            1,
            f"no field is marked \\{markers[0]}; name the marker of the words with --word-column "
            f"({', '.join(others[:12])})",
        )
    return entries
