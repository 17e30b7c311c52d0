"""CC-CEDICT: `traditional simplified [pinyin] /gloss/`. Both spellings are words."""

import re

from fstseg.lexicon.formats.entries import DictionaryFile, Entries
from fstseg.text.streams import excerpt

_ENTRY = re.compile(r"(\S++)\s++(\S++)\s++\[[^/]*/")


def fits(file: DictionaryFile) -> bool:
    return file.mostly(_ENTRY.match)


def read(file: DictionaryFile) -> Entries:
    for number, line in file.numbered():
        if line.startswith("#"):
            continue
        if not (entry := _ENTRY.match(line)):
            shape = "`traditional simplified [pinyin] /gloss/`"
            file.reject(number, f"{excerpt(line)} is not {shape}; mend it")
            continue
        yield number, entry[1], None, ""
        yield number, entry[2], None, ""
