"""Any text would pass for a word list, so look for signs that it was not meant as one."""

import re

from fstseg.lexicon.formats.entries import DictionaryFile
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

_REMEDY = "or pass --dict-format words if each line is a word"

_MARKUP = re.compile(r"<\?xml|<!DOCTYPE|<html")
_JSON = re.compile(r'[{\[][\s{\[]*"[^"\n]*"\s*[,:\]]')
_WORD_AND_COUNT = re.compile(r"[^\d\s,;，][,;，]\s*+\d+$")
_WORD_AND_TAG = re.compile(r"[^/\0-\x7f]+/[a-z]+")
_LIST_MARK = re.compile(r"\D[,;|，、；]|[^\0-\x7f] (?=[^\0-\x7f])")
_COLUMN_MARK = re.compile(r"[\t,;\[]")


def refuse_other_files(file: DictionaryFile) -> None:
    """Binary files, JSON, XML and corpora."""
    if "\0" in "".join(file.lines):
        number = next(number for number, line in file.numbered() if "\0" in line)
        raise file.error(number, f"text has no NUL characters; remove them, {_REMEDY}")
    start = "\n".join(file.sample[:5])
    if _MARKUP.match(start) or _JSON.match(start):
        raise file.error(1, f"this is JSON or markup; save the words as CSV, {_REMEDY}")
    if file.mostly(_is_segmented_sentence):
        raise file.error(1, f"these are sentences; give a list with a word on a line, {_REMEDY}")


def refuse_other_lists(file: DictionaryFile) -> None:
    """Words side by side, words with tags, or a few lines such as `word,5`."""
    if len(file.sample) == 1 and len(_LIST_MARK.findall(file.sample[0])) > 1:
        raise file.error(1, f"all the words are on one line; give each a line, {_REMEDY}")
    if file.mostly(_WORD_AND_TAG.fullmatch):
        raise file.error(1, f"the words have /tags; put a space before each tag instead, {_REMEDY}")
    whole = "".join(file.lines)
    if any(mark in whole for mark in ",;，"):
        for number, line in file.numbered():
            if _WORD_AND_COUNT.search(line):
                raise file.error(
                    number,
                    f"{excerpt(line)} seems to have a count, though most lines have none; "
                    f"pass --dict-format counts, {_REMEDY}",
                )


def _is_segmented_sentence(line: str) -> bool:
    words = _COLUMN_MARK.split(line, 1)[0].split()
    return sum(UNSPACED.match(word) is not None for word in words) > 3
